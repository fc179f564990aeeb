// Each point is shared among the four nodes round it, in proportion. That changes a kernel by at most an eighth of the
// spacing squared, times its two second derivatives, which come to at most 8 over the radius squared for the quartic,
// and 12 for the triweight.

#include "methods/kde/kernel_sum.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/sorting/radix_sort.h"

namespace clusterscope {

std::optional<MergedPoints> mergedPoints(const KernelSum& sum, const Progress& progress) {
    const double nodesPerRadius = sum.kernel.shape == KernelShape::Quartic ? 208 : 256;
    // The others have a corner or a step, which spreading would blur.
    if (sum.kernel.shape != KernelShape::Quartic && sum.kernel.shape != KernelShape::Triweight)
        return {};
    const double spacing = sum.kernel.bandwidth * sum.grid.cellSize / nodesPerRadius;
    const double perUnit = 1 / spacing;
    const Box bounds = boundsOf(sum.points);
    if (2 * (bounds.width() * perUnit + 2) * (bounds.height() * perUnit + 2) > static_cast<double>(sum.points.size()))
        return {};
    const auto columns = static_cast<std::size_t>(bounds.width() * perUnit) + 2;
    const auto rows = static_cast<std::size_t>(bounds.height() * perUnit) + 2;
    const Point corner{bounds.xMin, bounds.yMin};

    std::vector<double> nodes(columns * rows);
    for (std::size_t i = 0; i < sum.points.size(); ++i) {
        if (i % lightBlock == 0)
            progress.report(static_cast<double>(i) / static_cast<double>(sum.points.size()));
        const Point place = (sum.points[i] - corner) * perUnit;
        const auto column = static_cast<std::uint32_t>(place.x);
        const auto row = static_cast<std::uint32_t>(place.y);
        const double weight = sum.weights.empty() ? 1 : sum.weights[i];
        const double right = place.x - column;
        const double upper = weight * (place.y - row);
        double* const node = &nodes[row * columns + column];
        node[0] += (weight - upper) * (1 - right);
        node[1] += (weight - upper) * right;
        node[columns] += upper * (1 - right);
        node[columns + 1] += upper * right;
    }

    MergedPoints merged;
    for (std::uint32_t row = 0; row < rows; ++row) {
        for (std::uint32_t column = 0; column < columns; ++column) {
            if (const double weight = nodes[row * columns + column]; weight > 0) {
                merged.points.push_back(corner + Point{column * spacing, row * spacing});
                merged.weights.push_back(weight);
            }
        }
    }
    return merged;
}

} // namespace clusterscope
