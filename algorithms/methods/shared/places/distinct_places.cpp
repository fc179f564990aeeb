#include "methods/shared/places/distinct_places.h"

#include "methods/shared/sorting/radix_sort.h"

#include <tbb/parallel_sort.h>

#include <algorithm>
#include <numeric>

namespace clusterscope {
namespace {

/// The finite points by x, y and index: sorted by a rounded x, and then exactly where that ties.
std::vector<std::uint32_t> indexesInOrder(std::span<const Point> points) {
    const auto finite =
        static_cast<std::size_t>(std::ranges::count_if(points, [](Point point) { return isFinite(point); }));
    std::vector<std::uint32_t> order(finite);
    const auto falls = [](Point a, Point b) { return a.x > b.x || (a.x == b.x && a.y > b.y); };
    if (finite == points.size() && std::ranges::adjacent_find(points, falls) == points.end()) {
        std::iota(order.begin(), order.end(), 0U);
        return order;
    }

    Box bounds;
    for (const Point point : points)
        if (isFinite(point))
            bounds.include(point);
    constexpr std::uint64_t nowhere = (1ULL << 32) - 1;
    const double width = bounds.width() > 0 && std::isfinite(bounds.width()) ? bounds.width() : 0;
    const SortedKeys sorted = sortItems(points.size(), nowhere + 1, {}, [&](std::size_t index) {
        if (!isFinite(points[index]))
            return nowhere;
        return width > 0 ? static_cast<std::uint64_t>((points[index].x - bounds.xMin) / width * (nowhere - 1)) : 0;
    });
    std::copy_n(sorted.order.begin(), finite, order.begin());
    const auto isBefore = [&](std::uint32_t a, std::uint32_t b) {
        return std::pair(points[a], a) < std::pair(points[b], b);
    };
    for (std::size_t begin = 0, end = 0; begin < finite; begin = end) {
        while (end < finite && sorted.keys[end] == sorted.keys[begin])
            ++end;
        if (end - begin > 1)
            tbb::parallel_sort(order.data() + begin, order.data() + end, isBefore);
    }
    return order;
}

} // namespace

DistinctPlaces::DistinctPlaces(std::span<const Point> points)
    : mPointCount(points.size()), mPoints(indexesInOrder(points)) {
    if (!mPoints.empty() && points[mPoints.front()] != points[mPoints.back()]) {
        mPlaces.reserve(mPoints.size());
        mStart.reserve(mPoints.size() + 1);
    }
    for (std::uint32_t at = 0; at < mPoints.size(); ++at) {
        if (const Point point = points[mPoints[at]]; mPlaces.empty() || mPlaces.back() != point) {
            mPlaces.push_back(point);
            mStart.push_back(at);
        }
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

std::vector<std::uint32_t> orderOfPlaces(std::span<const Point> points) {
    Box bounds;
    for (const Point point : points)
        if (isFinite(point))
            bounds.include(point);
    // Places in one column of a lattice differ in x by rounding alone, which must not decide their order.
    const double columnsPerUnit = bounds.width() > 0 ? 1'000'003 / bounds.width() : 0;
    std::vector<std::tuple<double, double, double, std::uint32_t>> keys(points.size());
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        const Point point = points[index];
        keys[index] = isFinite(point) ? std::tuple(std::floor((point.x - bounds.xMin) * columnsPerUnit + 0.381966),
                                                   point.y, point.x, index)
                                      : std::tuple(HUGE_VAL, 0.0, 0.0, index);
    }
    std::ranges::sort(keys);
    std::vector<std::uint32_t> order(points.size());
    std::ranges::transform(keys, order.begin(), [](const auto& key) { return std::get<3>(key); });
    return order;
}

} // namespace clusterscope
