#pragma once

#include "methods/shared/geometry/geometry.h"

#include <optional>

namespace clusterscope {

/// The distinct places of some cases, for finding cells that hold so many of them that a cell gives none away.
class Crowds {
public:
    static constexpr std::size_t fewestPlaces = 5;

    explicit Crowds(std::span<const Point> cases);

    /// The places are sorted by x.
    std::span<const Point> places() const { return mPlaces; }
    std::vector<Point> placesIn(const Box& box) const;
    /// The smallest square of a lattice with a round side of at least `leastSide` that holds the place and a crowd.
    /// Nothing if no square does.
    std::optional<Box> cellAround(Point place, double leastSide) const;
    /// The round side of squares for a map: at least `leastSide`, and such that three quarters of the places lie in a
    /// square with a crowd.
    double sideForMap(double leastSide) const;

private:
    std::vector<Point> mPlaces;
    double mSpan = 0;
};

/// The column and row of the square that holds a place, in a lattice that has a corner at the origin.
using SquareIndex = std::pair<double, double>;
inline SquareIndex squareOf(Point place, double side) {
    return {std::floor(place.x / side), std::floor(place.y / side)};
}
inline Box boxOf(SquareIndex square, double side) {
    return {square.first * side, square.second * side, (square.first + 1) * side, (square.second + 1) * side};
}

/// The ground that has a crowd near it: the squares of a lattice that hold one together with the eight around them.
class CrowdedGround {
public:
    CrowdedGround(const Crowds& crowds, double side);
    bool contains(Point place) const { return std::ranges::binary_search(mSquares, squareOf(place, mSide)); }

private:
    double mSide;
    std::vector<SquareIndex> mSquares;
};

} // namespace clusterscope
