#include "processing/shared/tables/table_places.h"

#include "io/formats/tables/coordinates.h"

namespace clusterscope {
namespace {

Crs crsOfColumns(Run& run, const Input<Crs>& crs, const CoordinateColumns& columns) {
    if (run.has(crs))
        return run[crs];
    if (columns.saysDegrees) {
        run.log().read(tr("Longitude and latitude were taken as WGS 84. Set %1 if they are not.", crs.title()));
        return Crs::wgs84();
    }
    run.log().warn(tr("The points have no CRS, so distances will be in the file's own units. If the coordinates are "
                      "degrees or a map grid, set %1.",
                      crs.title()));
    return {};
}

} // namespace

TablePlaces readTablePlaces(Run& run, const Input<Crs>& crs, const TextTable& table, const CoordinateColumns& columns) {
    run.log().read(columns.x == columns.y
                       ? tr("The coordinates are in %1.", inQuotes(columns.x->name))
                       : tr("The coordinates are in %1 and %2.", inQuotes(columns.x->name), inQuotes(columns.y->name)));
    const Crs found = crsOfColumns(run, crs, columns);
    return {readCoordinates(table, columns,
                            {.isDegrees = found.isGeographic(), .areaOfUse = found.areaOfUse().value_or(Box())},
                            run.log().notify()),
            found};
}

} // namespace clusterscope
