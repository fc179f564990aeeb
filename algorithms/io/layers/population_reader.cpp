#include "io/layers/population_reader.h"

#include "io/formats/values/column_names.h"
#include "io/layers/reprojection.h"
#include "io/layers/shapes.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/population/spread_people.h"

namespace clusterscope {
namespace {

/// The corners of a raster's cells in the plane, between those of every so many that are truly projected.
class CellCorners {
public:
    CellCorners(const RasterSource& raster, const QRect& window, const Reprojection& reprojection, const Plane& plane)
        : mWindow(window) {
        for (int row = 0; row <= meshSide; ++row)
            for (int column = 0; column <= meshSide; ++column)
                mNodes.push_back(raster.placement().at(window.left() + 1.0 * column * window.width() / meshSide,
                                                       window.top() + 1.0 * row * window.height() / meshSide));
        reprojection.move(mNodes);
        plane.toWorking(mNodes);
        if (!std::ranges::all_of(mNodes, isFinite))
            refuse(raster.title(), " cannot be transformed to the CRS of the cases. Check both CRSs, and give a study "
                                   "area if the raster reaches far beyond them.");
    }

    Patch cell(int column, int row) const {
        return {{at(column, row + 1), at(column + 1, row + 1), at(column + 1, row), at(column, row)}};
    }

private:
    /// Across 1,000 km this bends an edge by about a metre.
    static constexpr int meshSide = 128;

    Point at(int column, int row) const {
        const double x = 1.0 * (column - mWindow.left()) * meshSide / mWindow.width();
        const double y = 1.0 * (row - mWindow.top()) * meshSide / mWindow.height();
        const int left = cellAlong(x, meshSide);
        const int top = cellAlong(y, meshSide);
        const Point* first = &mNodes[top * (meshSide + 1) + left];
        return Patch{{first[0], first[1], first[meshSide + 2], first[meshSide + 1]}}.at(x - left, y - top);
    }

    QRect mWindow;
    std::vector<Point> mNodes;
};

/// The cells that the study area may touch.
QRect windowOver(const RasterPlacement& placement, const PopulationSite& site, const Reprojection& reprojection) {
    constexpr int across = 32;
    const Box& bounds = site.area.bounds();
    std::vector<Point> places;
    for (int row = 0; row <= across; ++row)
        for (int column = 0; column <= across; ++column)
            places.push_back({std::lerp(bounds.xMin, bounds.xMax, 1.0 * column / across),
                              std::lerp(bounds.yMin, bounds.yMax, 1.0 * row / across)});
    site.plane.toLayer(places);
    reprojection.move(places, Qgis::TransformDirection::Reverse);
    Box cells;
    for (const Point place : places)
        if (isFinite(place))
            cells.include(placement.inCells(place));
    if (cells.isEmpty())
        return {};
    cells = cells.grown(2 + 0.002 * std::max(cells.width(), cells.height()));
    return {QPoint(cellAlong(cells.xMin, placement.columns), cellAlong(cells.yMin, placement.rows)),
            QPoint(cellAlong(cells.xMax, placement.columns), cellAlong(cells.yMax, placement.rows))};
}

/// NaN where a row has no value.
std::vector<double> peopleByRow(const Source& source, const QString& field, Log& log) {
    std::vector<double> people = source.numbers(field);
    const auto isNegative = [](double value) { return value < 0; };
    if (const auto first = std::ranges::find_if(people, isNegative); first != people.end())
        refuse(source.where(first - people.begin(), field), " is ", *first, " (",
               countText(std::ranges::count_if(people, isNegative), "negative value"),
               " in all). People cannot be negative: correct it, or empty it if it means unknown.");
    if (const auto unknown = std::ranges::count_if(people, [](double value) { return std::isnan(value); }))
        log.doubt(source.title(), " has no value in ", inQuotes(field), " for ", countText(unknown, "feature"),
                  ", where nobody is then taken to live. Fill them in if that is wrong.");
    if (meaningOfName(field) == ColumnMeaning::Rate)
        log.doubt(source.title(), ": the name ", inQuotes(field),
                  " suggests a rate or a density, but it was taken for the number of people.");
    return people;
}

Population finishPopulation(SpreadPeople& spread, const QString& title, const PopulationSite& site, Log& log) {
    if (spread.isEmpty())
        refuse(title, " has no people in the study area. Check that both cover the same place and that each has the "
                      "right CRS.");
    if (const double missed = 1 - spread.coveredShare(); missed > 0.001)
        log.add({phrase(title, " has no data for ", percentText(missed),
                        " of the study area, where nobody is then taken to live."),
                 site.isGiven && missed > 0.02 ? Finding::Weight::Doubt : Finding::Weight::Reading});
    if (spread.cutShare() > 0.05)
        log.doubt("The study area cuts through the population's cells or polygons, so ", percentText(spread.cutShare()),
                  " of its people were reckoned by area. An excess at its edge may come from that alone.");
    return spread.finish();
}

} // namespace

GivenArea outlineOf(const RasterSource& raster, const QgsCoordinateTransformContext& transformContext) {
    const RasterPlacement& grid = raster.placement();
    const Ring ring{grid.at(0, 0), grid.at(0, grid.rows), grid.at(grid.columns, grid.rows), grid.at(grid.columns, 0),
                    grid.at(0, 0)};
    return {raster.title(), geometryOf(MultiPolygon{{ring}}, Plane()), raster.crs(), transformContext, true};
}

Population readPopulation(const RasterSource& raster, int band, const PopulationSite& site, Log& log,
                          const Progress& progress) {
    const Reprojection reprojection(raster.crs(), site.plane.layerCrs(), site.transformContext, raster.title(), log);
    SpreadPeople spread(site.area, progress.part(0, 0));
    const QRect window = windowOver(raster.placement(), site, reprojection);
    if (window.isEmpty())
        return finishPopulation(spread, raster.title(), site, log);

    const CellCorners corners(raster, window, reprojection, site.plane);
    std::size_t negatives = 0;
    double least = 0;
    raster.forEachRow(band, window, limits::rasterCells, progress, [&](int row, std::span<const double> values) {
        for (int column = 0; column < std::ssize(values); ++column) {
            if (std::isnan(values[column]))
                continue;
            const Patch cell = corners.cell(window.left() + column, row);
            if (values[column] >= 0) {
                spread.addCell(cell, values[column]);
            } else if (site.area.contains(cell.centroid())) {
                ++negatives;
                least = std::min(least, values[column]);
            }
        }
    });
    if (negatives > 0)
        refuse(raster.title(), " has ", countText(negatives, "negative cell"), " in the study area, down to ", least,
               ". People cannot be negative. If that value means no data, declare it so in the layer's properties.");
    return finishPopulation(spread, raster.title(), site, log);
}

Population readPopulation(const Source& polygons, const QString& field, const PopulationSite& site, Log& log,
                          const Progress& progress) {
    std::vector<MultiPolygon> shapes = readPolygons(polygons, site.plane, log, progress.part(0, 0.4));
    const std::vector<double> people = peopleByRow(polygons, field, log);
    const Progress cutting = progress.part(0.4, 1);
    SpreadPeople spread(site.area, cutting.part(0, 0));
    std::size_t repaired = 0;
    for (std::size_t row = 0; row < shapes.size(); ++row) {
        cutting.report(static_cast<double>(row) / static_cast<double>(shapes.size()));
        if (!std::isnan(people[row]) && std::isfinite(boundsOf(shapes[row]).area()))
            repaired += spread.addPolygon(std::move(shapes[row]), people[row]);
    }
    if (repaired > 0)
        log.warn(polygons.title(), ": repaired ", countText(repaired, "invalid polygon"), " for this run.");
    Population population = finishPopulation(spread, polygons.title(), site, log);
    if (const double twice = population.overlapShare(cutting.part(1, 1)); twice > 0.02)
        refuse(polygons.title(), " has polygons that overlap: ", percentText(twice),
               " of its people lie in two. Keep one polygon for each area, with all its people, and no totals.");
    return population;
}

std::vector<double> peopleAt(const PointSet& places, const QString& field, Log& log) {
    const std::vector<double> ofRow = peopleByRow(places.source(), field, log);
    const auto partsOf = [&](std::uint32_t row) {
        return std::ranges::upper_bound(places.rows(), row) - std::ranges::lower_bound(places.rows(), row);
    };
    std::vector<double> people;
    for (const std::uint32_t row : places.rows())
        people.push_back(std::fmax(ofRow[row], 0) / static_cast<double>(partsOf(row)));
    return people;
}

QString populationFieldOf(const Source& source) {
    QStringList names = source.fields().names();
    names.erase(std::remove_if(names.begin(), names.end(),
                               [](const QString& name) { return meaningOfName(name) != ColumnMeaning::Population; }),
                names.end());
    return names.size() == 1 ? names.front() : QString();
}

} // namespace clusterscope
