#include "methods/neighbours/places.h"

namespace clusterscope {

DistinctPlaces::DistinctPlaces(std::span<const Point> points) : mPointCount(points.size()) {
    std::vector<std::pair<Point, std::uint32_t>> sorted;
    for (std::uint32_t index = 0; index < points.size(); ++index)
        if (std::isfinite(points[index].x) && std::isfinite(points[index].y))
            sorted.emplace_back(points[index], index);
    std::ranges::sort(sorted, {}, &std::pair<Point, std::uint32_t>::first);
    for (const auto& [point, index] : sorted) {
        if (mPlaces.empty() || mPlaces.back() != point) {
            mPlaces.push_back(point);
            mStart.push_back(static_cast<std::uint32_t>(mPoints.size()));
        }
        mPoints.push_back(index);
    }
    mStart.push_back(static_cast<std::uint32_t>(mPoints.size()));
}

Graph DistinctPlaces::linkPoints(std::span<const Graph::Link> placeLinks) const {
    const auto sizeOf = [&](std::size_t place) { return static_cast<double>(pointsAt(place).size()); };
    double count = 0;
    for (std::size_t place = 0; place < mPlaces.size(); ++place)
        count += sizeOf(place) * (sizeOf(place) - 1);
    for (const auto [from, to] : placeLinks)
        count += 2 * sizeOf(from) * sizeOf(to);
    checkLinkCount(count, "Points at one place are all neighbours of one another: merge them into one row a place.");

    std::vector<Graph::Link> links;
    links.reserve(static_cast<std::size_t>(count / 2));
    const auto linkAll = [&](std::size_t from, std::size_t to) {
        for (const std::uint32_t a : pointsAt(from))
            for (const std::uint32_t b : pointsAt(to))
                if (from != to || a < b)
                    links.push_back({a, b});
    };
    for (std::size_t place = 0; place < mPlaces.size(); ++place)
        linkAll(place, place);
    for (const auto [from, to] : placeLinks)
        linkAll(from, to);
    return {mPointCount, links};
}

} // namespace clusterscope
