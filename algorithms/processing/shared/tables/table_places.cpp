#include "processing/shared/tables/table_places.h"

#include "io/formats/tables/coordinates.h"

namespace clusterscope {
namespace {

Crs crsOfColumns(Run& run, const CoordinateColumns& columns) {
    if (run.has("CRS"))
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

} // namespace

TablePlaces readTablePlaces(Run& run, const TextTable& table, const CoordinateColumns& columns) {
    run.log().read("The coordinates are in ", inQuotes(columns.x->name),
                   columns.x == columns.y ? QString() : " and " + inQuotes(columns.y->name), ".");
    const Crs crs = crsOfColumns(run, columns);
    return {readCoordinates(table, columns,
                            {.isDegrees = crs.isGeographic(), .areaOfUse = crs.areaOfUse().value_or(Box())},
                            run.log().notify()),
            crs};
}

} // namespace clusterscope
