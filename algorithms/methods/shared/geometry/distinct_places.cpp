#include "methods/shared/geometry/distinct_places.h"

#include <tbb/parallel_sort.h>

namespace clusterscope {

DistinctPlaces::DistinctPlaces(std::span<const Point> points) : mPointCount(points.size()) {
    std::vector<std::pair<Point, std::uint32_t>> sorted;
    sorted.reserve(points.size());
    for (std::uint32_t index = 0; index < points.size(); ++index)
        if (std::isfinite(points[index].x) && std::isfinite(points[index].y))
            sorted.emplace_back(points[index], index);
    // Written out, as the pairs' own three-way comparison is markedly slower.
    tbb::parallel_sort(sorted, [](const auto& a, const auto& b) {
        if (a.first.x != b.first.x)
            return a.first.x < b.first.x;
        return a.first.y != b.first.y ? a.first.y < b.first.y : a.second < b.second;
    });

    mPlaces.reserve(sorted.size());
    mStart.reserve(sorted.size() + 1);
    mPoints.reserve(sorted.size());
    for (const auto& [point, index] : sorted) {
        if (mPlaces.empty() || mPlaces.back() != point) {
            mPlaces.push_back(point);
            mStart.push_back(static_cast<std::uint32_t>(mPoints.size()));
        }
        mPoints.push_back(index);
    }
    mStart.push_back(static_cast<std::uint32_t>(mPoints.size()));
}

std::vector<double> DistinctPlaces::totals(std::span<const double> weights) const {
    std::vector<double> sums(mPlaces.size());
    for (std::size_t place = 0; place < sums.size(); ++place) {
        if (weights.empty())
            sums[place] = static_cast<double>(pointsAt(place).size());
        else
            for (const std::uint32_t point : pointsAt(place))
                sums[place] += weights[point];
    }
    return sums;
}

} // namespace clusterscope
