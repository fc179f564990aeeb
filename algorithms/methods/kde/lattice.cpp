// A Gaussian is a cubic B-spline convolved with a slightly narrower Gaussian, up to a term in the fourth power of the
// spline's width. So each point is spread over 4 x 4 nodes of a lattice a fifth of a sigma apart, and the nodes are
// smoothed onto the cells, first across and then down. The error is under 3e-5 of a kernel's peak, and no weight is
// negative.

#include "methods/kde/kernel_sum.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/sorting/radix_sort.h"

#include <hwy/cache_control.h>

#include <array>
#include <bit>

namespace clusterscope {
namespace {

constexpr double nodesPerSigma = 5;
constexpr double reachInNodes = 5 * nodesPerSigma;

/// The nodes along one axis: they cover the cells and as far beyond as a kernel reaches.
struct LatticeAxis {
    LatticeAxis(int cells, double sigma)
        : perCell(nodesPerSigma / sigma), nodes(static_cast<std::size_t>((cells - 1) * perCell + 2 * margin) + 1) {}

    double nodeAt(double cell) const { return cell * perCell + margin; }
    bool holds(double node) const { return node >= 1 && node < static_cast<double>(nodes) - 2; }

    static constexpr double margin = reachInNodes + 3;
    double perCell;
    std::size_t nodes;
};

/// The shares of the node before a position's own, of that one and of the two after it.
std::array<double, 4> splineShares(double t) {
    const double s = 1 - t;
    constexpr double sixth = 1.0 / 6;
    return {s * s * s * sixth, (t * t * (3 * t - 6) + 4) * sixth, (s * s * (3 * s - 6) + 4) * sixth, t * t * t * sixth};
}

/// Spreads the points from `begin` to `end`, a few at a time: their nodes are all asked for before any is changed, so
/// that the waits for memory overlap.
void spreadPoints(const KernelSum& sum, std::size_t begin, std::size_t end, const LatticeAxis& across,
                  const LatticeAxis& down, double* nodes) {
    struct Patch {
        double* corner;
        KernelSample inCell;
    };
    std::array<Patch, 32> patches;
    while (begin < end) {
        std::size_t count = 0;
        for (; begin < end && count < patches.size(); ++begin) {
            const KernelSample sample = sum.sample(begin);
            const double x = across.nodeAt(sample.x);
            const double y = down.nodeAt(sample.y);
            if (!across.holds(x) || !down.holds(y))
                continue;
            const auto column = static_cast<std::int64_t>(x);
            const auto row = static_cast<std::int64_t>(y);
            double* corner = nodes + (column - 1) * down.nodes + row - 1;
            patches[count++] = {corner, {x - static_cast<double>(column), y - static_cast<double>(row), sample.weight}};
            for (int i = 0; i < 4; ++i) {
                hwy::Prefetch(corner + i * down.nodes);
                hwy::Prefetch(corner + i * down.nodes + 3);
            }
        }
        for (const auto& [corner, inCell] : std::span(patches).first(count)) {
            const auto columnShares = splineShares(inCell.x);
            const auto rowShares = splineShares(inCell.y);
            for (int i = 0; i < 4; ++i) {
                const double weight = inCell.weight * columnShares[i];
                for (int j = 0; j < 4; ++j)
                    corner[i * down.nodes + j] += weight * rowShares[j];
            }
        }
    }
}

/// The weight at each node, a column after another.
UnsetVector<float> spreadOnLattice(const KernelSum& sum, const LatticeAxis& across, const LatticeAxis& down,
                                   const Progress& progress) {
    // Parts of the points get lattices of their own. Their number follows from the job, not from the threads.
    const std::size_t size = across.nodes * down.nodes;
    const std::size_t count = sum.points.size();
    std::vector<std::vector<double>> parts(std::bit_floor(std::clamp<std::size_t>(count / size, 1, 8)));
    parallelFor(parts.size(), progress, [&](std::size_t part) {
        parts[part].resize(size);
        const std::size_t end = count * (part + 1) / parts.size();
        for (std::size_t first = count * part / parts.size(); first < end; first += lightBlock) {
            progress.check();
            spreadPoints(sum, first, std::min(first + lightBlock, end), across, down, parts[part].data());
        }
    });

    UnsetVector<float> nodes(size);
    parallelBlocks(size, lightBlock, progress.part(1, 1), [&](std::size_t begin, std::size_t end) {
        for (std::size_t node = begin; node < end; ++node) {
            double weight = 0;
            for (const auto& part : parts)
                weight += part[node];
            nodes[node] = static_cast<float>(weight);
        }
    });
    return nodes;
}

/// Smooths lines of nodes, each as long as `result`, onto the line through one cell of the axis.
void smoothOnto(std::size_t cell, const LatticeAxis& axis, const float* lines, std::span<float> result) {
    constexpr double splineVariance = 1.0 / 3;
    constexpr double variance = nodesPerSigma * nodesPerSigma - splineVariance;
    const double centre = axis.nodeAt(static_cast<double>(cell));
    const double first = std::ceil(centre - reachInNodes);
    std::array<float, static_cast<std::size_t>(2 * reachInNodes) + 1> factors;
    for (std::size_t k = 0; k < factors.size(); ++k) {
        const double offset = first + static_cast<double>(k) - centre;
        factors[k] =
            static_cast<float>(nodesPerSigma / std::sqrt(variance) * std::exp(-offset * offset / (2 * variance)));
    }
    combineRows(factors, lines + static_cast<std::size_t>(first) * result.size(), result.size(), result);
}

} // namespace

bool suitsLattice(const KernelSum& sum) {
    if (sum.kernel.shape != KernelShape::Gaussian || sum.kernel.bandwidth < 1)
        return false;
    const auto nodes = static_cast<double>(LatticeAxis(sum.grid.columns, sum.kernel.bandwidth).nodes *
                                           LatticeAxis(sum.grid.rows, sum.kernel.bandwidth).nodes);
    const auto cells = static_cast<double>(sum.grid.cellCount());
    const double width = 2 * sum.kernel.reach();
    const double stamped = static_cast<double>(sum.points.size()) * std::min(cells, width * width);
    return nodes <= std::max(16e6, cells / 4) && stamped > 20 * (nodes + cells);
}

void sumOnLattice(const KernelSum& sum, std::span<float> cells, const Progress& progress) {
    const std::size_t columns = sum.grid.columns;
    const LatticeAxis across(sum.grid.columns, sum.kernel.bandwidth);
    const LatticeAxis down(sum.grid.rows, sum.kernel.bandwidth);
    const UnsetVector<float> nodes = spreadOnLattice(sum, across, down, progress.part(0, 0.5));

    // Columns are smoothed a cache line's worth at a time, and turned into rows.
    constexpr std::size_t together = 16;
    UnsetVector<float> nodeRows(down.nodes * columns);
    parallelBlocks(columns, together, progress.part(0.5, 0.7), [&](std::size_t begin, std::size_t end) {
        UnsetVector<float> smoothed(together * down.nodes);
        for (std::size_t column = begin; column < end; ++column)
            smoothOnto(column, across, nodes.data(), {&smoothed[(column - begin) * down.nodes], down.nodes});
        for (std::size_t row = 0; row < down.nodes; ++row)
            for (std::size_t column = begin; column < end; ++column)
                nodeRows[row * columns + column] = smoothed[(column - begin) * down.nodes + row];
    });
    parallelFor(sum.grid.rows, progress.part(0.7, 1), [&](std::size_t row) {
        smoothOnto(row, down, nodeRows.data(), cells.subspan(row * columns, columns));
    });
}

} // namespace clusterscope
