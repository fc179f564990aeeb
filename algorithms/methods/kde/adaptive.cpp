#include "methods/kde/discs.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/smoothing/other_places.h"

namespace clusterscope {

std::vector<double> adaptiveBandwidths(std::span<const Point> points, std::span<const double> weights, double bandwidth,
                                       const Progress& progress) {
    constexpr double widest = 5;
    const DistinctPlaces distinct(points);
    const std::vector<double> totals = distinct.totals(weights);
    std::vector<std::size_t> weighing;
    std::vector<Point> places;
    std::vector<double> own;
    for (std::size_t place = 0; place < totals.size(); ++place) {
        if (totals[place] > 0) {
            weighing.push_back(place);
            places.push_back(distinct.places()[place]);
            own.push_back(totals[place]);
        }
    }

    std::vector<double> logPilots = OtherPlaces(places, own).logGaussianSums(bandwidth, progress);
    double sum = 0;
    double weight = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
        logPilots[i] = std::log(own[i] + std::exp(logPilots[i]));
        sum += own[i] * logPilots[i];
        weight += own[i];
    }
    std::vector<double> bandwidths(points.size(), bandwidth);
    for (std::size_t i = 0; i < own.size(); ++i)
        for (const std::uint32_t point : distinct.pointsAt(weighing[i]))
            bandwidths[point] *= std::min(std::exp((sum / weight - logPilots[i]) / 2), widest);
    return bandwidths;
}

void checkOwnKernels(const KernelSum& sum, std::span<const double> bandwidths) {
    // The points at a place have one bandwidth, and so one kernel.
    const DistinctPlaces distinct(sum.points);
    double covered = 0;
    for (std::size_t place = 0; place < distinct.places().size(); ++place) {
        const SmoothingKernel kernel{sum.kernel.shape,
                                     bandwidths[distinct.pointsAt(place).front()] / sum.grid.cellSize};
        covered += std::min(4 * kernel.reach() * kernel.reach(), static_cast<double>(sum.grid.cellCount()));
    }
    if (covered > limits::pairEvaluations)
        refuse(message("The adaptive kernels would cover %1 cells in all; the limit is %2. Use cells %3 times as wide.",
                       covered, limits::pairEvaluations, std::ceil(std::sqrt(covered / limits::pairEvaluations))));
}

void sumOwnKernels(const KernelSum& sum, std::span<const double> bandwidths, std::span<float> cells,
                   const Progress& progress) {
    std::vector<std::pair<KernelSample, SmoothingKernel>> kernels;
    const DistinctPlaces distinct(sum.points);
    for (std::size_t place = 0; place < distinct.places().size(); ++place) {
        for (const std::uint32_t point : distinct.pointsAt(place)) {
            KernelSample sample = sum.sample(point);
            const SmoothingKernel kernel{sum.kernel.shape, bandwidths[point] / sum.grid.cellSize};
            sample.weight *= kernel.peak() / sum.kernel.peak();
            if (point != distinct.pointsAt(place).front() && kernels.back().second.bandwidth == kernel.bandwidth) {
                kernels.back().first.weight += sample.weight;
                continue;
            }
            kernels.emplace_back(sample, kernel);
        }
    }
    fillByBands(sum.grid, cells, progress, [&](RasterBand& band) {
        for (const auto& [sample, kernel] : kernels) {
            if (band.rows.between(sample.y - kernel.reach() - 1, sample.y + kernel.reach() + 1).size() <= 0)
                continue;
            progress.check();
            if (kernel.shape == KernelShape::Gaussian)
                stampGaussians({&sample, 1}, kernel, band);
            else
                for (const RadialDisc& disc : discsOf(kernel))
                    stampDiscs({&sample, 1}, disc, band);
        }
    });
}

} // namespace clusterscope
