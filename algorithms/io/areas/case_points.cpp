#include "io/areas/case_points.h"

#include "io/layers/points/point_reader.h"
#include "io/layers/shapes.h"
#include "methods/shared/geometry/containing_polygons.h"

namespace clusterscope {

CountTable casePointsInAreas(const Source& points, TextTable attributes, const Source& areaLayer, const AreaSet& areas,
                             Log& log, const Progress& progress) {
    if (!areas.arePolygons)
        refuse(tr("%1 holds no polygons, so points cannot be counted in it. Choose a layer of polygons.",
                  areaLayer.title()));
    LocatedRows located = readLocations(points, log, progress.part(0, 0.5));
    moveToCrs(located.points, points, areaLayer.crs(), log);
    for (Point& point : located.points)
        point = areas.frame.placed(point);
    std::vector<std::uint32_t> areaOfPoint =
        containingPolygons(located.points, areas.storedPolygons(), progress.part(0.5, 1));
    if (std::ranges::count(areaOfPoint, inNoPolygon) == std::ssize(areaOfPoint))
        refuse(tr(
            "%1 has no point in any area of %2. Check that both cover the same place and that each has the right CRS.",
            points.title(), inQuotes(areaLayer.name())));
    std::ranges::replace(areaOfPoint, inNoPolygon, noIndex);

    // Each part of a multipoint is a row.
    attributes.keepRows(located.rows);
    return {std::move(attributes), std::move(areaOfPoint)};
}

} // namespace clusterscope
