#pragma once

#include "methods/kde/kernel_sum.h"

#include <array>

// What sumInBands shares with its vector code. Distances are in cells.
namespace clusterscope {

/// The cells from `begin` to before `end` along an axis.
struct CellRange {
    int begin = 0;
    int end = 0;

    int size() const { return end - begin; }
    /// Those of its cells whose centres lie between two positions.
    CellRange between(double from, double to) const {
        return {static_cast<int>(std::clamp<double>(std::ceil(from), begin, end)),
                static_cast<int>(std::clamp<double>(std::floor(to) + 1, begin, end))};
    }
};

/// The sums of a few rows of the raster.
struct RasterBand {
    static constexpr int height = 16;
    /// Room after each row for the rest of a vector.
    static constexpr int padding = 8;

    CellRange rows;
    CellRange columns;
    std::vector<double> sums = std::vector<double>(static_cast<std::size_t>(height) * (columns.size() + padding));

    double* row(int index) { return &sums[static_cast<std::size_t>(index - rows.begin) * (columns.size() + padding)]; }
};

/// Calls fill(band) for each band of the raster, on all threads, and stores its sums.
void fillByBands(const DensityGrid& grid, std::span<float> cells, const Progress& progress,
                 const std::function<void(RasterBand&)>& fill);

/// A function that is zero outside a disc. Inside, with u = (distance / radius)^2, it is a cubic in u plus a multiple
/// of the root of u.
struct RadialDisc {
    double radius = 0;
    std::array<double, 4> cubic{};
    double root = 0;
};

/// These two add each sample's kernel to every cell of the band that it reaches.
void stampDiscs(std::span<const KernelSample> samples, const RadialDisc& disc, RasterBand& band);
void stampGaussians(std::span<const KernelSample> samples, const SmoothingKernel& kernel, RasterBand& band);

/// Along a row a disc without a root is a polynomial of degree 6, and so is any sum of such discs. This holds how
/// that sum changes at each cell of a part of a band.
struct SweepStrip {
    /// Seven coefficients, then the number of discs.
    struct alignas(64) Change {
        std::array<double, 8> terms{};
    };

    CellRange rows;
    CellRange columns;
    /// The polynomials' variable is (column - origin) / radius. It stays small, so little is lost to cancellation.
    double origin = 0;
    /// For each row, one for each column and one past the last.
    std::span<Change> changes;
};

/// Adds each disc's polynomial where it enters a row and subtracts it where it leaves, whatever the radius.
void markDiscEnds(std::span<const KernelSample> samples, const RadialDisc& disc, const SweepStrip& strip);

} // namespace clusterscope
