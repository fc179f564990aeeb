#pragma once

#include "methods/dbscan/dbscan.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/sorting/radix_sort.h"

// The steps of findDensityClusters. They work on square cells of side 0.7 eps: any two points of a cell are
// neighbours, and all neighbours of a point lie in the 5 x 5 cells around it. Both hold with a margin far above
// rounding. Only occupied cells are stored, sorted by a key that runs along the rows, so five cells of a row are one
// stretch of memory.
namespace clusterscope {

struct NeighbourRule {
    double squaredEps = 0;
    std::size_t minPoints = 0;
    /// What the key gains from one row to the next.
    std::uint64_t rowStep = 0;

    static constexpr int rows = 5;

    /// The key of the first of the five cells in one of the rows around a cell; the last is 4 more.
    std::uint64_t firstKey(std::uint64_t key, int row) const { return key + row * rowStep - 2 * rowStep - 2; }
};

/// The points in the order of their cells. Keys and coordinates are followed by SortedKeys::spare entries that are
/// beyond every cell.
struct GriddedPoints {
    NeighbourRule rule;
    SortedKeys sorted;
    UnsetVector<double> xs;
    UnsetVector<double> ys;

    std::size_t size() const { return sorted.order.size(); }
    Point at(std::size_t i) const { return {xs[i], ys[i]}; }
};

/// Marks the points from `begin` to `end` as Core, as Noise if they have no neighbour, or else for now as Border.
void markCorePoints(const GriddedPoints& grid, std::size_t begin, std::size_t end, std::span<PointRole> roles);

/// The core points, by cell.
struct CoreCells {
    /// Followed by one key beyond every cell.
    UnsetVector<std::uint64_t> keys;
    UnsetVector<std::uint32_t> starts;
    UnsetVector<Point> points;

    std::size_t size() const { return keys.size() - 1; }
    std::span<const Point> pointsOf(std::size_t cell) const {
        return {points.data() + starts[cell], points.data() + starts[cell + 1]};
    }
    std::size_t firstFrom(std::uint64_t key) const { return std::ranges::lower_bound(keys, key) - keys.begin(); }
};

/// Joins the cells that hold a pair of neighbouring core points.
UnionFind linkCoreCells(const CoreCells& cells, const NeighbourRule& rule, const Progress& progress);

void checkNeighbourRule(double eps, int minPoints);

/// Refuses an eps under that share of the longer side, whose cells could not be numbered.
void checkEpsResolves(double eps, const Box& bounds, double finest);

} // namespace clusterscope
