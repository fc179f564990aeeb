#include "processing/shared/scan/scan_places.h"

#include "io/formats/counts/count_ledger.h"
#include "io/formats/values/column_names.h"
#include "io/layers/crs/antimeridian.h"
#include "io/layers/shapes.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/tables/table_places.h"

#include <set>

namespace clusterscope {
namespace {

/// Keeps these areas, in the order given.
void keepAreas(CountData& data, std::span<const std::uint32_t> kept) {
    std::vector<std::uint32_t> numbers(data.counts.areas, noIndex);
    for (std::uint32_t number = 0; number < kept.size(); ++number)
        numbers[kept[number]] = number;
    const auto keep = [&](auto& values) {
        const auto all = std::exchange(values, {});
        for (const std::uint32_t area : kept)
            values.push_back(all[area]);
    };
    keep(data.names);
    keep(data.spokenNames);
    keep(data.firstRows);
    keep(data.rowsOfArea);
    const AreaCounts& counts = data.counts;
    data.counts = regroupedCounts(counts, kept.size(), counts.periods, [&](std::size_t cell) {
        const std::uint32_t number = numbers[counts.areaOf(cell)];
        return number == noIndex ? counts.cellCount() : counts.periodOf(cell) * kept.size() + number;
    });
    for (std::uint32_t& area : data.areaOfRow)
        area = area == noIndex ? noIndex : numbers[area];
    for (std::size_t row = 0; row < data.periodOfRow.size(); ++row)
        if (data.areaOfRow[row] == noIndex)
            data.periodOfRow[row] = noIndex;
}

void leaveOutUnplaced(CountData& data, std::span<const Point> placeOfRow, const Run& run) {
    std::vector<std::uint32_t> placed;
    QStringList unplaced;
    double lostCases = 0;
    const std::vector<double> cases = sumOverPeriods(data.counts.cases, data.counts.areas);
    for (std::uint32_t area = 0; area < data.counts.areas; ++area) {
        if (isFinite(placeOfRow[data.firstRows[area]])) {
            placed.push_back(area);
        } else {
            unplaced << data.spokenNames[area];
            lostCases += cases[area];
            run.mainLedger().leaveOut(tr("its area has no location"), data.rowsOfArea[area], cases[area]);
        }
    }
    if (unplaced.isEmpty())
        return;
    run.log().doubt(lostCases > 0
                        ? trn("%1: left out %n area with no location, and %2: %3. Give them a geometry to keep them.",
                              "%1: left out %n areas with no location, and %2: %3. Give them a geometry to keep them.",
                              unplaced.size(), run.source().title(), shareOfCases(lostCases, totalOf(cases)),
                              listInQuotes(unplaced))
                        : trn("%1: left out %n area with no location: %2. Give them a geometry to keep them.",
                              "%1: left out %n areas with no location: %2. Give them a geometry to keep them.",
                              unplaced.size(), run.source().title(), listInQuotes(unplaced)));
    keepAreas(data, placed);
}

/// There are none unless their fields are given.
std::vector<Point> ownCoordinates(const Run& run, const ScanInputs& inputs) {
    if (run.has(inputs.xField) != run.has(inputs.yField))
        refuse(tr("%1 and %2 go together. Give both or neither.", inputs.xField.title(), inputs.yField.title()));
    if (!run.has(inputs.xField))
        return {};
    const std::vector<double> x = run.source().numbers(run[inputs.xField]);
    std::vector<Point> points(x.size());
    std::ranges::transform(x, run.source().numbers(run[inputs.yField]), points.begin(), [](double east, double north) {
        return Point{east, north};
    });
    return points;
}

/// Whether the fields of the coordinates are named as degrees, or lie where the areas do in degrees.
bool followDegrees(const ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    if (wordsOfName(run[inputs.yField]).contains("lat"))
        return true;
    if (!run.source().hasGeometry() || !study.map.plane.isMetric())
        return false;
    const std::uint32_t row = study.data.firstRows.front();
    return distance(study.map.plane.inDegrees(study.map.centres[row]), study.places.points.front()) < 1;
}

/// Own coordinates are planar, and the radius is in their units. But a radius that is larger than any in degrees shows
/// longitude and latitude to be meant as such.
void interpretOwnCoordinates(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const Box bounds = boundsOf(study.places.points);
    const bool areDegrees = Box{-180, -90, 360, 90}.contains({bounds.xMin, bounds.yMin}) &&
                            Box{-180, -90, 360, 90}.contains({bounds.xMax, bounds.yMax}) &&
                            followDegrees(study, run, inputs);
    const double radius = run[inputs.maxRadius].value_or(0);
    const QString fields = listText({inQuotes(run[inputs.xField]), inQuotes(run[inputs.yField])});
    if (areDegrees && radius > 360 && study.windows != ScanWindows::Ellipses) {
        study.places.degrees = study.places.points;
        run.log().warn(tr("%1 are longitude and latitude, so distances and %2 are metres on the globe.", fields,
                          inputs.maxRadius.title()));
    } else if (areDegrees) {
        run.log().doubt(tr("%1 look like degrees, but were taken as planar: circles are squashed, and radii are in "
                           "degrees. Give projected coordinates, or leave both empty to use the centroids.",
                           fields));
    } else if (radius > std::hypot(bounds.width(), bounds.height())) {
        run.log().doubt(
            tr("%1 is in the units of %2, and so larger than the whole map: it limits nothing. Give it in those units.",
               inputs.maxRadius.title(), fields));
    }
}

void readGrid(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const Source& source = run[inputs.centres];
    const Plane& plane = study.map.plane;
    requireGeometry(source, GeometryKind::Points);
    std::vector<Point>& grid = study.grid;
    const Antimeridian antimeridian(source.crs());
    source.forEach({.geometry = true}, run.reading(), [&](std::size_t, const Feature& feature) {
        grid.push_back(antimeridian.centroidOfWhole(feature.geometry));
    });
    moveToCrs(grid, source, plane.layerCrs(), run.log());
    std::erase_if(grid, [](Point point) { return !isFinite(point); });
    if (!study.places.degrees.empty()) {
        study.places.gridDegrees = grid;
        plane.toLonLat(study.places.gridDegrees);
    }
    plane.toWorking(grid);
    study.places.gridPoints = grid;
    const Box areas = boundsOf(study.places.points);
    const double size = std::hypot(areas.width(), areas.height());
    if (std::ranges::none_of(grid, [&](Point point) { return distance(point, {areas.xMin, areas.yMin}) <= 2 * size; }))
        refuse(tr("%1 has no point near the areas. Check its CRS.", source.title()));
}

void readNetwork(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const Plane& plane = study.map.plane;
    const NetworkLayer lines(run, inputs.network, plane);
    PointsOnNetwork placed(run, lines, study.places.points);
    std::ranges::sort(placed.moves);
    const Box bounds = boundsOf(study.places.points);
    const QString moved =
        tr("Distances are along %1. Half the areas were moved up to %2 to reach it, and the farthest %3.",
           inQuotes(lines.source().name()), planeLengthText(plane, placed.moves[placed.moves.size() / 2]),
           planeLengthText(plane, placed.moves.back()));
    run.log().add(placed.moves.back() > std::hypot(bounds.width(), bounds.height()) / 10
                      ? Finding::doubt(moved + ' ' + tr("Check that the lines cover the study area."))
                      : Finding::reading(moved));
    std::set<std::uint32_t> pieces;
    for (const NetworkSpot spot : placed.spots)
        pieces.insert(lines.network().pieceOf(spot));
    if (pieces.size() > 1)
        run.log().doubt(tr("The areas lie on %1 separate pieces of %2, and no cluster can span two.", pieces.size(),
                           inQuotes(lines.source().name())));
    study.places.network = std::make_shared<const RoadGraph>(graphThrough(lines.network(), placed.spots));
}

AreaSet areasInTable(Run& run, const ScanInputs& inputs, Plane::Measuring measuring) {
    const Source& source = run.source();
    const TextTable table = run.inputs().table(run.schema().mainLayer().parameter());
    requireRows(source, table.rowCount());
    const std::optional<CoordinateColumns> columns =
        findCoordinateColumns(table, run[inputs.xField], run[inputs.yField]);
    if (!columns)
        refuse(tr("%1 has no geometry, and no columns with the names and values of coordinates. Set %2 and %3, or give "
                  "a layer of areas as %4 and this list as %5.",
                  source.title(), inputs.xField.name(), inputs.yField.name(), mainInputName,
                  inputs.counts.casesTable.name()));
    TablePlaces places = readTablePlaces(run, inputs.crs, table, *columns);
    return areasAt(std::move(places.points), places.crs, source.title(), run.log(), measuring);
}

} // namespace

void keepPlacesWithCases(ScanStudy& study) {
    CountData& data = study.data;
    const std::vector<double> cases = sumOverPeriods(data.counts.cases, data.counts.areas);
    std::vector<std::uint32_t> kept;
    for (std::uint32_t area = 0; area < cases.size(); ++area)
        if (cases[area] > 0)
            kept.push_back(area);
    keepAreas(data, kept);
}

void putAreasInOrder(ScanStudy& study) {
    keepAreas(study.data, orderOfAreas(study.map, study.data.firstRows, study.data.names));
    std::ranges::sort(study.data.counts.measurements, {}, [](const Measurement& one) {
        return std::tuple(one.cell, one.value, one.weight, one.isCensored);
    });
}

void placeAreas(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const std::vector<Point> own = inputs.placesListByColumns(run) ? std::vector<Point>() : ownCoordinates(run, inputs);
    const std::vector<Point>& points = own.empty() ? study.map.centres : own;
    leaveOutUnplaced(study.data, points, run);
    for (const std::uint32_t row : study.data.firstRows) {
        study.places.points.push_back(points[row]);
        if (own.empty() && !study.map.lonLat.empty())
            study.places.degrees.push_back(study.map.lonLat[row]);
    }
    if (!own.empty() && !study.places.points.empty())
        interpretOwnCoordinates(study, run, inputs);
    if (run.has(inputs.centres) && run.has(inputs.network.lines))
        refuse(tr("%1 and %2 do not go together. Leave one of them empty.", inputs.centres.title(),
                  inputs.network.lines.title()));
    const Input<Source>& layer = run.has(inputs.centres) ? inputs.centres : inputs.network.lines;
    if (run.has(layer) && !own.empty())
        refuse(tr("%1 goes with the layer's geometry. Leave %2 empty.", layer.title(), inputs.xField.title()));
    if (run.has(layer) && !study.places.points.empty())
        (run.has(inputs.centres) ? readGrid : readNetwork)(study, run, inputs);
}

AreaSet readScanMap(Run& run, const ScanInputs& inputs, Plane::Measuring measuring) {
    if (inputs.placesListByColumns(run))
        return areasInTable(run, inputs, measuring);
    if (run.source().hasGeometry() || !run.has(inputs.xField))
        return readAreas(run.source(), run.log(), run.reading(), measuring);
    AreaSet map{.centres = ownCoordinates(run, inputs)};
    requireRows(run.source(), map.centres.size());
    for (const Point centre : map.centres)
        map.geometries.push_back(geometryOf(centre, map.plane));
    return map;
}

} // namespace clusterscope
