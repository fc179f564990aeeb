#include "methods/shared/geometry/containing_polygons.h"

#include "methods/shared/geometry/geos.h"
#include "methods/shared/indexes/box_index.h"

namespace clusterscope {

std::vector<std::uint32_t> containingPolygons(std::span<const Point> points, std::span<const MultiPolygon> polygons,
                                              const Progress& progress) {
    std::vector<Box> boxes(polygons.size());
    std::ranges::transform(polygons, boxes.begin(), [](const MultiPolygon& polygon) { return boundsOf(polygon); });
    const BoxIndex index(std::move(boxes));
    std::vector<std::vector<std::uint32_t>> candidates(polygons.size());
    std::vector<std::uint32_t> found;
    const Progress searching = progress.part(0, 0.3);
    for (std::uint32_t point = 0; point < points.size(); ++point) {
        searching.step(point, points.size());
        const auto [x, y] = points[point];
        if (!std::isfinite(x + y))
            continue;
        index.meeting({x, y, x, y}, found);
        for (const std::uint32_t polygon : found)
            candidates[polygon].push_back(point);
    }

    std::vector<std::uint32_t> holders(points.size(), inNoPolygon);
    const auto release = [](const GEOSPreparedGeometry* prepared) {
        GEOSPreparedGeom_destroy_r(geos::context(), prepared);
    };
    std::size_t tested = 0;
    for (std::uint32_t polygon = 0; polygon < polygons.size(); ++polygon) {
        if (candidates[polygon].empty())
            continue;
        const geos::Geometry shape = geos::fromPolygons(polygons[polygon]);
        const std::unique_ptr<const GEOSPreparedGeometry, decltype(release)> prepared(
            GEOSPrepare_r(geos::context(), shape.get()), release);
        for (const std::uint32_t point : candidates[polygon]) {
            if (++tested % 1024 == 0)
                progress.report(0.3 + 0.7 * polygon / static_cast<double>(polygons.size()));
            if (holders[point] == inNoPolygon &&
                GEOSPreparedIntersects_r(geos::context(), prepared.get(), geos::fromPoint(points[point]).get()) == 1)
                holders[point] = polygon;
        }
    }
    return holders;
}

} // namespace clusterscope
