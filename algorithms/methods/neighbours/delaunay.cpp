#include "methods/neighbours/link_collector.h"
#include "methods/neighbours/neighbours.h"

#include <boost/polygon/voronoi_builder.hpp>

// Boost.Polygon's sweep rather than GEOS's triangulation, which cannot be cancelled and in version 3.11 loses edges.
namespace clusterscope {
namespace {

/// Takes the edges of the Voronoi diagram from its builder, and keeps only which two places each separates.
struct DualEdges {
    using Handles = std::pair<void*, void*>;

    const Progress& progress;
    std::vector<Graph::Link> links;

    void _reserve(std::size_t places) { links.reserve(3 * places); }
    template <typename Site>
    void _process_single_site(const Site& /*site*/) {}
    template <typename Site, typename... Unused>
    Handles _insert_new_edge(const Site& a, const Site& b, const Unused&... /*vertex*/) {
        progress.step(links.size(), links.capacity());
        links.push_back({static_cast<std::uint32_t>(a.initial_index()), static_cast<std::uint32_t>(b.initial_index())});
        return {};
    }
    void _build() {}
};

/// The builder is exact on whole numbers, so points move to a grid of 2^30 steps, by at most 1e-9 of their extent.
/// A power of two as the scale keeps the points of a regular grid on their lines.
std::vector<Point> onWholeNumbers(std::span<const Point> points) {
    Box bounds;
    for (const Point& point : points)
        if (std::isfinite(point.x) && std::isfinite(point.y))
            bounds.include(point);
    int exponent = 0;
    std::frexp(std::max({bounds.width(), bounds.height(), 0.0}), &exponent);
    std::vector<Point> whole(points.size());
    std::ranges::transform(points, whole.begin(), [&](Point point) {
        return Point{std::round(std::ldexp(point.x - bounds.xMin, 30 - exponent)),
                     std::round(std::ldexp(point.y - bounds.yMin, 30 - exponent))};
    });
    return whole;
}

} // namespace

Graph delaunayNeighbours(std::span<const Point> points, const Progress& progress) {
    const DistinctPlaces distinct(onWholeNumbers(points));
    boost::polygon::default_voronoi_builder builder;
    for (const Point& place : distinct.places())
        builder.insert_point(static_cast<std::int32_t>(place.x), static_cast<std::int32_t>(place.y));
    DualEdges edges{progress};
    builder.construct(&edges);
    return linkPoints(distinct, edges.links);
}

} // namespace clusterscope
