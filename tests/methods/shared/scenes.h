#pragma once

#include "methods/shared/geometry/region.h"

#include <gmock/gmock.h>

/// Study areas, lines and patterns for the tests of the point statistics.
namespace clusterscope::test {

/// Concave, with a hole and an island, within 1,000 by 1,000.
Region lakeAndIsland();
/// A wavy outline of many short edges, within 1,000 by 1,000.
Region coast(int corners);
/// Within 1,000 by 1,000: a winding river, two tributaries that join it, a closed lake shore and a repeated vertex.
std::vector<Line> riverSystem();

/// Uniform points, a tight cluster, repeats, and points on the boundary's corners and edges.
std::vector<Point> awkwardPattern(const Region& area, std::size_t count, std::uint64_t seed);
/// Gaussian clusters of five.
std::vector<Point> clusteredPattern(const Region& area, std::size_t count, double spread, Random& random);
/// The centres of a grid of unit squares.
std::vector<Point> latticePattern(int side);

/// Turned about the origin and moved far from it.
std::vector<Point> turned(std::vector<Point> points, double radians);

MATCHER_P(WithinRelative, tolerance, "") {
    const auto [actual, expected] = arg;
    return (std::isnan(actual) && std::isnan(expected)) ||
           std::abs(actual - expected) <= tolerance * std::abs(expected);
}

} // namespace clusterscope::test
