#pragma once

#include "methods/shared/geometry/geometry.h"

#include <algorithm>
#include <cmath>
#include <span>

namespace clusterscope {

/// Points, each with a finite time.
struct Events {
    std::span<const Point> places;
    std::span<const double> times;

    std::size_t size() const { return places.size(); }
};

/// A gap between some of these times, lengthened by what rounding can add to one that is equal to it.
inline double inclusiveGap(double gap, std::span<const double> times) {
    const auto [first, last] = std::ranges::minmax(times);
    return gap * (1 + 1e-10) + 2 * std::numeric_limits<double>::epsilon() * std::max(-first, last);
}

} // namespace clusterscope
