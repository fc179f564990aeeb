#pragma once

#include "methods/shared/geometry/geometry.h"

#include <cstdint>

namespace clusterscope {

/// The distinct places among points, in order of x and then y, and the points at each. Points that are not finite are
/// at none.
class DistinctPlaces {
public:
    explicit DistinctPlaces(std::span<const Point> points);

    std::size_t pointCount() const { return mPointCount; }
    std::span<const Point> places() const { return mPlaces; }
    /// Returns the indices of the points at a place, in ascending order.
    std::span<const std::uint32_t> pointsAt(std::size_t place) const {
        return std::span(mPoints).subspan(mStart[place], mStart[place + 1] - mStart[place]);
    }
    /// The total weight at each place. Without weights each point weighs 1.
    std::vector<double> totals(std::span<const double> weights = {}) const;

private:
    std::size_t mPointCount;
    std::vector<Point> mPlaces;
    std::vector<std::uint32_t> mStart;
    std::vector<std::uint32_t> mPoints;
};

/// The indices of points from west to east and then from south to north, with those that are not finite last. Random
/// draws that are dealt out in this order do not depend on the order of a layer's rows.
std::vector<std::uint32_t> orderOfPlaces(std::span<const Point> points);

} // namespace clusterscope
