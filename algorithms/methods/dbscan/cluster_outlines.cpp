#include "methods/dbscan/dbscan.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/sorting/radix_sort.h"

namespace clusterscope {
namespace {

std::vector<Point> hullCorners(std::span<const Point> points) {
    const geos::Geometry hull = geos::hullOf(points);
    const MultiPolygon polygons = geos::polygonsOf(hull.get());
    return polygons.empty() ? geos::verticesOf(hull.get()) : polygons[0][0];
}

Polygon outlineOf(std::span<const Point> points, std::span<const std::uint32_t> members, double margin,
                  const Progress& progress) {
    // A large cluster is reduced to its corners as it is gathered, which bounds the memory and allows a cancel.
    std::vector<Point> candidates;
    for (std::size_t i = 0; i < members.size(); ++i) {
        if (i > 0 && i % lightBlock == 0) {
            progress.check();
            candidates = hullCorners(candidates);
        }
        candidates.push_back(points[members[i]]);
    }
    constexpr int segmentsPerQuarter = 4;
    const double aboveRounding = 1e-10 * (std::abs(candidates[0].x) + std::abs(candidates[0].y));
    const geos::Geometry grown = geos::own(GEOSBuffer_r(geos::context(), geos::hullOf(candidates).get(),
                                                        std::max(margin, aboveRounding), segmentsPerQuarter));
    return geos::polygonsOf(grown.get()).at(0);
}

} // namespace

std::vector<Polygon> outlineClusters(std::span<const Point> points, const DensityClusters& clusters,
                                     std::span<const double> margins, const Progress& progress) {
    const SortedKeys sorted = sortItems(points.size(), clusters.sizes.size() + 1, progress.part(0, 0.1),
                                        [&](std::size_t i) { return clusters.clusterOf[i]; });
    std::vector<Polygon> outlines(clusters.sizes.size());
    parallelFor(outlines.size(), progress.part(0.1, 1), [&](std::size_t cluster) {
        const std::size_t first = std::ranges::lower_bound(sorted.keys, cluster + 1) - sorted.keys.begin();
        outlines[cluster] = outlineOf(points, std::span(sorted.order).subspan(first, clusters.sizes[cluster]),
                                      margins[cluster], progress);
    });
    return outlines;
}

} // namespace clusterscope
