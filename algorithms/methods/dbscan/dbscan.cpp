#include "methods/dbscan/dbscan.h"

#include "methods/dbscan/cells.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/grids/grid_size.h"

#include <array>
#include <utility>

namespace clusterscope {
namespace {

constexpr std::uint64_t beyondEveryCell = std::numeric_limits<std::int64_t>::max();
constexpr std::uint32_t noCell = std::numeric_limits<std::uint32_t>::max();

GriddedPoints sortIntoCells(std::span<const Point> points, double eps, int minPoints, const Progress& progress) {
    const Box bounds = boundsOf(points);
    checkEpsResolves(eps, bounds, 1e-9);

    // Two empty cells on every side keep the keys of a neighbourhood in their rows.
    const double perUnit = 1 / (0.7 * eps);
    const auto cellAt = [=](double offset) { return static_cast<std::int64_t>(offset * perUnit) + 2; };
    const std::uint64_t rowStep = cellAt(bounds.width()) + 3;
    const auto keyOf = [&](std::size_t i) {
        return cellAt(points[i].y - bounds.yMin) * rowStep + cellAt(points[i].x - bounds.xMin);
    };
    GriddedPoints grid{{eps * eps, static_cast<std::size_t>(minPoints), rowStep},
                       sortItems(points.size(), (cellAt(bounds.height()) + 1) * rowStep, progress.part(0, 0.7), keyOf)};

    const std::size_t padded = points.size() + SortedKeys::spare;
    grid.sorted.keys.resize(padded, beyondEveryCell);
    grid.xs.resize(padded);
    grid.ys.resize(padded);
    parallelBlocks(padded, lightBlock, progress.part(0.7, 1), [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i) {
            const Point point = i < points.size() ? points[grid.sorted.order[i]] : Point{};
            grid.xs[i] = point.x;
            grid.ys[i] = point.y;
        }
    });
    return grid;
}

/// Also notes each core point's cell, and noCell for the other points.
CoreCells gatherCoreCells(const GriddedPoints& grid, std::span<const PointRole> roles,
                          std::span<std::uint32_t> cellOf) {
    const std::size_t cores = std::ranges::count(roles, PointRole::Core);
    CoreCells cells;
    cells.keys.resize(cores + 1);
    cells.starts.resize(cores + 1);
    cells.points.resize(cores + 1);
    // Every point is written and only core ones are kept, which is faster than a branch that cannot be guessed.
    std::uint32_t kept = 0;
    std::uint32_t cellCount = 0;
    std::uint64_t lastKey = 0;
    for (std::size_t i = 0; i < grid.size(); ++i) {
        const std::uint64_t key = grid.sorted.keys[i];
        const std::uint32_t isCore = roles[i] == PointRole::Core;
        cells.keys[cellCount] = key;
        cells.starts[cellCount] = kept;
        cells.points[kept] = grid.at(i);
        kept += isCore;
        cellCount += isCore & static_cast<std::uint32_t>(key != lastKey);
        lastKey = std::max(lastKey, key * isCore);
        cellOf[i] = cellCount * isCore - 1;
    }
    cells.keys.resize(cellCount + 1);
    cells.keys.back() = beyondEveryCell;
    cells.starts[cellCount] = kept;
    return cells;
}

/// Finds the cell of the nearest core point within eps, for points that come in order.
class NearestCore {
public:
    NearestCore(const CoreCells& cells, const NeighbourRule& rule, std::uint64_t firstKey)
        : mCells(cells), mRule(rule) {
        for (int row = 0; row < NeighbourRule::rows; ++row)
            mCursors[row] = static_cast<std::uint32_t>(cells.firstFrom(rule.firstKey(firstKey, row)));
    }

    std::uint32_t cellFor(Point point, std::uint64_t key) {
        double least = mRule.squaredEps;
        Point nearest;
        std::uint32_t found = noCell;
        for (int row = 0; row < NeighbourRule::rows; ++row) {
            const std::uint64_t from = mRule.firstKey(key, row);
            while (mCells.keys[mCursors[row]] < from)
                ++mCursors[row];
            for (std::uint32_t cell = mCursors[row]; mCells.keys[cell] < from + 5; ++cell) {
                for (const Point core : mCells.pointsOf(cell)) {
                    const double squared = squaredDistance(point, core);
                    if (squared < least || (squared == least && (found == noCell || core < nearest))) {
                        least = squared;
                        nearest = core;
                        found = cell;
                    }
                }
            }
        }
        return found;
    }

private:
    const CoreCells& mCells;
    const NeighbourRule& mRule;
    std::array<std::uint32_t, NeighbourRule::rows> mCursors{};
};

/// Points in a block of a search around each: fewer when each may have many neighbours to look through.
std::size_t searchBlock(const NeighbourRule& rule) {
    return std::clamp<std::size_t>(1'000'000 / rule.minPoints, 16, 8192);
}

void attachBorders(const GriddedPoints& grid, const CoreCells& cells, std::span<PointRole> roles,
                   std::span<std::uint32_t> cellOf, const Progress& progress) {
    parallelBlocks(grid.size(), searchBlock(grid.rule), progress, [&](std::size_t begin, std::size_t end) {
        NearestCore nearest(cells, grid.rule, grid.sorted.keys[begin]);
        for (std::size_t i = begin; i < end; ++i) {
            if (roles[i] != PointRole::Border)
                continue;
            const bool repeated = i > begin && grid.at(i) == grid.at(i - 1);
            cellOf[i] = repeated ? cellOf[i - 1] : nearest.cellFor(grid.at(i), grid.sorted.keys[i]);
            roles[i] = cellOf[i] == noCell ? PointRole::Noise : PointRole::Border;
        }
    });
}

/// Fills in the clusters' sizes and returns the cluster of each cell, after a 0 that stands for no cell.
std::vector<std::uint32_t> numberClusters(const CoreCells& cells, UnionFind sets, std::span<const std::uint32_t> cellOf,
                                          DensityClusters& clusters) {
    // A set's root is its first cell, so the sets are met from south to north.
    std::vector<std::uint32_t> labels(cells.size() + 1);
    std::vector<std::int64_t> coreSizes(1);
    for (std::uint32_t cell = 0; cell < cells.size(); ++cell) {
        const std::uint32_t root = sets.find(cell);
        if (root == cell) {
            labels[root + 1] = static_cast<std::uint32_t>(coreSizes.size());
            coreSizes.push_back(0);
        }
        labels[cell + 1] = labels[root + 1];
        coreSizes[labels[root + 1]] += cells.starts[cell + 1] - cells.starts[cell];
    }
    std::vector<std::uint32_t> sizes(coreSizes.size());
    for (const std::uint32_t cell : cellOf)
        ++sizes[labels[cell + 1]];

    const std::uint32_t largest = std::ranges::max(sizes);
    const SortedKeys bySize =
        sortItems(sizes.size() - 1, largest + 1ULL, {}, [&](std::size_t set) { return largest - sizes[set + 1]; });
    std::vector<std::uint32_t> numbers(sizes.size());
    for (const std::uint32_t set : bySize.order) {
        clusters.sizes.push_back(sizes[set + 1]);
        clusters.coreSizes.push_back(coreSizes[set + 1]);
        numbers[set + 1] = static_cast<std::uint32_t>(clusters.sizes.size());
    }
    clusters.noiseCount = sizes[0];
    clusters.coreCount = cells.starts[cells.size()];
    for (std::uint32_t& label : labels)
        label = numbers[label];
    return labels;
}

} // namespace

void checkNeighbourRule(double eps, int minPoints) {
    if (!(eps > 0) || !std::isfinite(eps))
        refuse(message("The distance between neighbours (eps) must be greater than zero."));
    if (minPoints < 1)
        refuse(message("The least number of points around a core point must be 1 or more."));
}

void checkEpsResolves(double eps, const Box& bounds, double finest) {
    const double extent = std::max(bounds.width(), bounds.height());
    if (eps < extent * finest || eps < 1e-100)
        refuse(message("A distance of %1 is too small for points that lie up to %2 apart. Use %3 or more.", eps, extent,
                       roundSizeBelow(std::max(2.5 * extent * finest, 1e-99))));
}

DensityClusters findDensityClusters(std::span<const Point> points, double eps, int minPoints,
                                    const Progress& progress) {
    checkNeighbourRule(eps, minPoints);
    if (points.empty())
        return {};

    GriddedPoints grid = sortIntoCells(points, eps, minPoints, progress.part(0, 0.3));
    UnsetVector<PointRole> roles(grid.size());
    parallelBlocks(grid.size(), searchBlock(grid.rule), progress.part(0.3, 0.5),
                   [&](std::size_t begin, std::size_t end) { markCorePoints(grid, begin, end, roles); });
    UnsetVector<std::uint32_t> cellOf(grid.size());
    const CoreCells cells = gatherCoreCells(grid, roles, cellOf);
    attachBorders(grid, cells, roles, cellOf, progress.part(0.5, 0.65));

    // Only the order is still needed; the rest makes room for the results.
    const NeighbourRule rule = grid.rule;
    const UnsetVector<std::uint32_t> order = std::exchange(grid, {}).sorted.order;
    DensityClusters clusters;
    const std::vector<std::uint32_t> numbers =
        numberClusters(cells, linkCoreCells(cells, rule, progress.part(0.65, 0.9)), cellOf, clusters);
    clusters.clusterOf.resize(points.size());
    clusters.roles.resize(points.size());
    // One thread for each result: threads that scatter into the same one would fight over its cache lines.
    parallelFor(2, progress.part(0.9, 1), [&](std::size_t result) {
        if (result == 0)
            for (std::size_t i = 0; i < order.size(); ++i)
                clusters.clusterOf[order[i]] = numbers[cellOf[i] + 1];
        else
            for (std::size_t i = 0; i < order.size(); ++i)
                clusters.roles[order[i]] = roles[i];
    });
    return clusters;
}

} // namespace clusterscope
