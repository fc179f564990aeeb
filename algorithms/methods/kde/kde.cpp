#include "methods/kde/kde.h"

#include "methods/kde/edge_mass.h"
#include "methods/kde/kernel_sum.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/region.h"
#include "methods/shared/grids/grid_size.h"

#include <bit>
#include <numeric>

namespace clusterscope {
namespace {

void blankOutside(const Region& area, const DensityGrid& grid, std::span<float> cells, const Progress& progress) {
    parallelFor(grid.rows, progress, [&](std::size_t row) {
        for (int column = 0; column < grid.columns; ++column)
            if (!area.contains(grid.centreOf(column, static_cast<int>(row))))
                cells[row * grid.columns + column] = std::numeric_limits<float>::quiet_NaN();
    });
}

void requireStorable(const KernelSum& sum) {
    const double total = sum.weights.empty() ? static_cast<double>(sum.points.size())
                                             : std::accumulate(sum.weights.begin(), sum.weights.end(), 0.0);
    const double highest = total * sum.height;
    if (total > 0 && !(highest > 1e-30 && highest < 1e37))
        refuse(message("Densities of about %1 cannot be stored in a raster. Check the bandwidth and the weights.",
                       highest));
}

} // namespace

DensityGrid DensityGrid::covering(const Box& box, double cellSize) {
    const GridSize size = gridSizeFor(box, cellSize, limits::rasterCells);
    return {{box.xMin, box.yMax}, cellSize, size.columns, size.rows};
}

double automaticCellSize(const Box& box, const SmoothingKernel& kernel) {
    const double longerSide = std::max(box.width(), box.height());
    return roundSizeBelow(std::clamp(kernel.sigma() / 2, longerSide / 2000, longerSide / 400));
}

Box boundsOfKernels(std::span<const Point> points, const SmoothingKernel& kernel) {
    return boundsOf(points).grown(kernel.shape == KernelShape::Gaussian ? 4.1 * kernel.bandwidth : kernel.bandwidth);
}

std::vector<float> estimateDensity(std::span<const Point> points, std::span<const double> weights,
                                   const DensitySettings& settings, const Progress& progress) {
    const auto& [kernel, grid, scale, area, edgeCorrection, bandwidths] = settings;
    if (!(kernel.bandwidth > 0) || !std::isfinite(kernel.bandwidth))
        refuse(message("The bandwidth must be greater than zero."));
    KernelSum sum{points, weights, grid, {kernel.shape, kernel.bandwidth / grid.cellSize}, scale * kernel.peak()};
    requireStorable(sum);
    if (!bandwidths.empty())
        checkOwnKernels(sum, bandwidths);

    std::vector<double> corrected;
    const double start = area && edgeCorrection ? 0.4 : 0;
    if (area && edgeCorrection && !points.empty()) {
        corrected = bandwidths.empty()
                        ? kernelMassesInside(points, kernel, *area, progress.part(0, start))
                        : ownKernelMassesInside(points, kernel.shape, bandwidths, *area, progress.part(0, start));
        for (std::size_t i = 0; i < points.size(); ++i)
            corrected[i] = (weights.empty() ? 1 : weights[i]) / corrected[i];
        sum.weights = corrected;
    }

    const std::optional<MergedPoints> merged =
        bandwidths.empty() && !points.empty() ? mergedPoints(sum, progress.part(start, start)) : std::nullopt;
    if (merged)
        sum = {merged->points, merged->weights, grid, sum.kernel, sum.height};

    std::vector<float> cells(grid.cellCount());
    if (bandwidths.empty() && !sum.points.empty())
        (suitsLattice(sum) ? sumOnLattice : sumInBands)(sum, cells, progress.part(start, 0.95));
    else if (!sum.points.empty())
        sumOwnKernels(sum, bandwidths, cells, progress.part(start, 0.95));
    if (area && !area->isBox())
        blankOutside(*area, grid, cells, progress.part(0.95, 1));
    return cells;
}

SurfaceSummary summariseSurface(std::span<const float> cells, const DensityGrid& grid, const Progress& progress) {
    // Positive floats are in the order of their bits, so the leading bits sort them into narrow classes.
    std::vector<double> massOf(1 << 15);
    std::vector<std::uint32_t> cellsOf(massOf.size());
    SurfaceSummary summary{0, grid.centreOf(0, 0)};
    for (int row = 0; row < grid.rows; ++row) {
        progress.check();
        for (int column = 0; column < grid.columns; ++column) {
            const float value = cells[static_cast<std::size_t>(row) * grid.columns + column];
            if (!(value > 0))
                continue;
            const std::uint32_t level = std::bit_cast<std::uint32_t>(value) >> 16;
            massOf[level] += value;
            ++cellsOf[level];
            if (value > summary.peak)
                summary = {value, grid.centreOf(column, row)};
        }
    }
    const double mass = std::accumulate(massOf.begin(), massOf.end(), 0.0);
    const auto cellsHolding = [&](double share) {
        double count = 0;
        double missing = share * mass;
        for (std::size_t level = massOf.size(); missing > 0 && level-- > 0; missing -= massOf[level])
            if (cellsOf[level] > 0)
                count += std::min(1.0, missing / massOf[level]) * cellsOf[level];
        return count;
    };
    summary.halfMassArea = cellsHolding(0.5) * grid.cellSize * grid.cellSize;

    std::uint32_t level = massOf.size();
    for (double above = 0.02 * cellsHolding(0.95); above > 0 && level > 0;)
        above -= cellsOf[--level];
    const double crowded = mass > 0 ? std::bit_cast<float>(level << 16) : 0;
    summary.rampTop = crowded > 0 && summary.peak > 1.5 * crowded ? crowded : summary.peak;
    return summary;
}

} // namespace clusterscope
