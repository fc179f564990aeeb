#include "processing/shared/scan/scan_places.h"

#include "io/formats/counts/count_doubts.h"
#include "io/formats/values/column_names.h"
#include "io/layers/antimeridian.h"
#include "io/layers/shapes.h"
#include "processing/shared/points/network_parameters.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/tables/table_parameters.h"
#include "processing/shared/tables/table_places.h"

#include <set>

namespace clusterscope {
namespace {

/// In the order given.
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
        }
    }
    if (unplaced.isEmpty())
        return;
    run.log().doubt(run.source().title(), ": left out ", countText(unplaced.size(), "area"), " with no location",
                    lostCases > 0 ? ", and " + shareOfCases(lostCases, totalOf(cases)) : QString(), ": ",
                    listInQuotes(unplaced), ". Give them a geometry to keep them.");
    keepAreas(data, placed);
}

/// Empty unless X_FIELD and Y_FIELD are given.
std::vector<Point> ownCoordinates(const Run& run) {
    if (run.has("X_FIELD") != run.has("Y_FIELD"))
        refuse(run.title("X_FIELD"), " and ", run.title("Y_FIELD"), " go together. Give both or neither.");
    if (!run.has("X_FIELD"))
        return {};
    const std::vector<double> x = run.source().numbers(run.text("X_FIELD"));
    std::vector<Point> points(x.size());
    std::ranges::transform(x, run.source().numbers(run.text("Y_FIELD")), points.begin(), [](double east, double north) {
        return Point{east, north};
    });
    return points;
}

/// Whether X_FIELD and Y_FIELD are named as degrees, or lie where the areas do in degrees.
bool followDegrees(const ScanStudy& study, const Run& run) {
    if (wordsOfName(run.text("Y_FIELD")).contains("lat"))
        return true;
    if (!run.source().hasGeometry() || !study.map.plane.isMetric())
        return false;
    const std::uint32_t row = study.data.firstRows.front();
    return distance(study.map.plane.inDegrees(study.map.centres[row]), study.places.points.front()) < 1;
}

/// Own coordinates are planar, and the radius is in their units. But a radius that is larger than any in degrees shows
/// longitude and latitude to be meant as such.
void interpretOwnCoordinates(ScanStudy& study, const Run& run) {
    const Box bounds = boundsOf(study.places.points);
    const bool areDegrees = Box{-180, -90, 360, 90}.contains({bounds.xMin, bounds.yMin}) &&
                            Box{-180, -90, 360, 90}.contains({bounds.xMax, bounds.yMax}) && followDegrees(study, run);
    const double radius = run.optionalNumber("MAX_RADIUS").value_or(0);
    const QString fields = listText({inQuotes(run.text("X_FIELD")), inQuotes(run.text("Y_FIELD"))});
    if (areDegrees && radius > 360 && study.windows != ScanWindows::Ellipses) {
        study.places.degrees = study.places.points;
        run.log().warn(fields, " are longitude and latitude, so distances and ", run.title("MAX_RADIUS"),
                       " are metres on the globe.");
    } else if (areDegrees) {
        run.log().doubt(fields, " look like degrees, but were taken as planar: circles are squashed, and radii are in "
                                "degrees. Give projected coordinates, or leave both empty to use the centroids.");
    } else if (radius > std::hypot(bounds.width(), bounds.height())) {
        run.log().doubt(run.title("MAX_RADIUS"), " is in the units of ", fields,
                        ", and so larger than the whole map: it limits nothing. Give it in those units.");
    }
}

void readGrid(ScanStudy& study, const Run& run) {
    const Source& source = run.source("CENTRES");
    const Plane& plane = study.map.plane;
    requireGeometry(source, "points");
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
        refuse(source.title(), " has no point near the areas. Check its CRS.");
}

void readNetwork(ScanStudy& study, const Run& run) {
    const Plane& plane = study.map.plane;
    const NetworkLayer lines(run, "NETWORK", "NETWORK_TOLERANCE", plane);
    PointsOnNetwork placed(run, lines, study.places.points);
    std::ranges::sort(placed.moves);
    const Box bounds = boundsOf(study.places.points);
    const QString moved =
        phrase("Distances are along ", inQuotes(lines.source().name()), ". Half the areas were moved up to ",
               planeLengthText(plane, placed.moves[placed.moves.size() / 2]), " to reach it, and the farthest ",
               planeLengthText(plane, placed.moves.back()), ".");
    run.log().add(placed.moves.back() > std::hypot(bounds.width(), bounds.height()) / 10
                      ? Finding::doubt(moved + " Check that the lines cover the study area.")
                      : Finding::reading(moved));
    std::set<std::uint32_t> pieces;
    for (const NetworkSpot spot : placed.spots)
        pieces.insert(lines.network().pieceOf(spot));
    if (pieces.size() > 1)
        run.log().doubt("The areas lie on ", pieces.size(), " separate pieces of ", inQuotes(lines.source().name()),
                        ", and no cluster can span two.");
    study.places.network = std::make_shared<const RoadGraph>(graphThrough(lines.network(), placed.spots));
}

AreaSet areasInTable(Run& run, Plane::Measuring measuring) {
    const Source& source = run.source();
    const TextTable table = textTableOf(source, source.fields().names(), run.reading(), tableOptions(run).mark);
    requireRows(source, table.rowCount());
    const std::optional<CoordinateColumns> columns =
        findCoordinateColumns(table, run.text("X_FIELD"), run.text("Y_FIELD"));
    if (!columns)
        refuse(source.title(),
               " has no geometry, and no columns with the names and values of coordinates. Set X_FIELD and "
               "Y_FIELD, or give a layer of areas as INPUT and this list as CASES_TABLE.");
    TablePlaces places = readTablePlaces(run, table, *columns);
    return areasAt(std::move(places.points), places.crs, source.title(), run.log(), measuring);
}

bool placesTableByCrs(const Run& run) {
    return run.declares("CRS") && !run.source().hasGeometry();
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

void placeAreas(ScanStudy& study, const Run& run) {
    const std::vector<Point> own = placesTableByCrs(run) ? std::vector<Point>() : ownCoordinates(run);
    const std::vector<Point>& points = own.empty() ? study.map.centres : own;
    leaveOutUnplaced(study.data, points, run);
    for (const std::uint32_t row : study.data.firstRows) {
        study.places.points.push_back(points[row]);
        if (own.empty() && !study.map.lonLat.empty())
            study.places.degrees.push_back(study.map.lonLat[row]);
    }
    if (!own.empty() && !study.places.points.empty())
        interpretOwnCoordinates(study, run);
    if (run.has("CENTRES") && run.has("NETWORK"))
        refuse(run.title("CENTRES"), " and ", run.title("NETWORK"), " do not go together. Leave one of them empty.");
    for (const QString name : {"CENTRES", "NETWORK"}) {
        if (run.has(name) && !own.empty())
            refuse(run.title(name), " goes with the layer's geometry. Leave ", run.title("X_FIELD"), " empty.");
        if (run.has(name) && !study.places.points.empty())
            (name == "CENTRES" ? readGrid : readNetwork)(study, run);
    }
}

AreaSet readScanMap(Run& run, Plane::Measuring measuring) {
    if (placesTableByCrs(run))
        return areasInTable(run, measuring);
    if (run.source().hasGeometry() || !run.has("X_FIELD"))
        return readAreas(run.source(), run.log(), run.reading(), measuring);
    AreaSet map{.centres = ownCoordinates(run)};
    requireRows(run.source(), map.centres.size());
    for (const Point centre : map.centres)
        map.geometries.push_back(geometryOf(centre, map.plane));
    return map;
}

} // namespace clusterscope
