#include "methods/shared/geometry/distinct_places.h"

#include <tbb/parallel_sort.h>

namespace clusterscope {

DistinctPlaces mergeCoincident(std::span<const Point> points, std::span<const double> weights) {
    std::vector<std::pair<Point, std::size_t>> rows;
    rows.reserve(points.size());
    for (std::size_t row = 0; row < points.size(); ++row)
        if (weights.empty() || weights[row] > 0)
            rows.emplace_back(points[row], row);
    tbb::parallel_sort(rows);

    DistinctPlaces places;
    for (const auto& [point, row] : rows) {
        if (places.points.empty() || places.points.back() != point) {
            places.points.push_back(point);
            places.weights.push_back(0);
            places.firstRows.push_back(row);
        }
        places.weights.back() += weights.empty() ? 1 : weights[row];
    }
    return places;
}

} // namespace clusterscope
