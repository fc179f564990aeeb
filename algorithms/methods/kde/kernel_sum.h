#pragma once

#include "methods/kde/kde.h"

#include <optional>

// The ways in which estimateDensity sums kernels.
namespace clusterscope {

/// A point in cell units, where the centre of column c and row r is (c, r).
struct KernelSample {
    double x;
    double y;
    double weight;
};

/// A sum of kernels whose peak is `height` times their point's weight.
struct KernelSum {
    std::span<const Point> points;
    std::span<const double> weights;
    DensityGrid grid;
    /// With its bandwidth in cells.
    SmoothingKernel kernel;
    double height = 1;

    KernelSample sample(std::size_t i) const {
        const double perUnit = 1 / grid.cellSize;
        return {(points[i].x - grid.topLeft.x) * perUnit - 0.5, (grid.topLeft.y - points[i].y) * perUnit - 0.5,
                weights.empty() ? height : height * weights[i]};
    }
};

/// Any kernel, a band of rows at a time.
void sumInBands(const KernelSum& sum, std::span<float> cells, const Progress& progress);

/// Refuses kernels that would cover too many cells in sumOwnKernels().
void checkOwnKernels(const KernelSum& sum, std::span<const double> bandwidths);

/// Each point's kernel at its own bandwidth, in units of the plane, with the mass of the sum's. The time grows
/// with the cells that the kernels cover.
void sumOwnKernels(const KernelSum& sum, std::span<const double> bandwidths, std::span<float> cells,
                   const Progress& progress);

/// For a smooth kernel that is wide for its many points: far fewer weighted points with the same sum, to within 3e-5 of
/// each kernel's peak. Otherwise nothing.
struct MergedPoints {
    std::vector<Point> points;
    std::vector<double> weights;
};
std::optional<MergedPoints> mergedPoints(const KernelSum& sum, const Progress& progress);

/// Whether the kernel is a Gaussian that sumOnLattice handles faster, in moderate memory.
bool suitsLattice(const KernelSum& sum);
/// A Gaussian, in time that grows with points plus cells, whatever the bandwidth.
void sumOnLattice(const KernelSum& sum, std::span<float> cells, const Progress& progress);

/// result[i] is the sum over k of factors[k] rows[k stride + i], added in that order on every instruction set.
void combineRows(std::span<const float> factors, const float* rows, std::size_t stride, std::span<float> result);

} // namespace clusterscope
