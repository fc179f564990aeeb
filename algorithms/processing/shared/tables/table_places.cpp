#include "processing/shared/tables/table_places.h"

#include "io/formats/tables/coordinates.h"

namespace clusterscope {
namespace {

Crs crsOfColumns(Run& run, const CoordinateColumns& columns) {
    if (run.has("CRS") && run.crs("CRS").isValid())
        return run.crs("CRS");
    if (columns.saysDegrees) {
        run.log().read("Longitude and latitude were taken as WGS 84. Set ", run.title("CRS"), " if they are not.");
        return Crs::wgs84();
    }
    run.log().warn("The points have no CRS, so distances will be in the file's own units. If the coordinates are "
                   "degrees or a map grid, set ",
                   run.title("CRS"), ".");
    return {};
}

CoordinateRange rangeOfCrs(const Crs& crs, const Run& run) {
    CoordinateRange range{.isDegrees = crs.isGeographic()};
    if (!crs.isOnEarth() || crs.bounds().isEmpty())
        return range;
    try {
        const QgsCoordinateTransform fromDegrees(Crs::wgs84(), crs);
        const QgsRectangle use = fromDegrees.transformBoundingBox(crs.bounds());
        range.areaOfUse = {use.xMinimum(), use.yMinimum(), use.xMaximum(), use.yMaximum()};
    } catch (const QgsCsException&) {
        run.log().info("The CRS has no usable area, so the coordinates were not checked against it.");
    }
    return range;
}

} // namespace

TablePlaces readTablePlaces(Run& run, const TextTable& table, const CoordinateColumns& columns) {
    run.log().read("The coordinates are in ", inQuotes(columns.x->name),
                   columns.x == columns.y ? QString() : " and " + inQuotes(columns.y->name), ".");
    const Crs crs = crsOfColumns(run, columns);
    return {readCoordinates(table, columns, rangeOfCrs(crs, run), run.log().notify()), crs};
}

} // namespace clusterscope
