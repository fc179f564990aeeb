#include "methods/kde/kde.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/smoothing/other_places.h"

#include <boost/math/tools/minima.hpp>

#include <numeric>

namespace clusterscope {
namespace {

class CrossValidation {
public:
    explicit CrossValidation(std::span<const Point> points)
        : mDistinct(points), mCounts(mDistinct.totals()), mOthers(mDistinct.places(), mCounts) {
        if (mCounts.size() < 2)
            refuse(
                message("Cross-validation needs points at two or more different places. Give a bandwidth yourself."));
    }

    double score(double sigma, const Progress& progress) const {
        const std::vector<double> logs = mOthers.logGaussianSums(sigma, progress);
        const double ofPeaks = static_cast<double>(mDistinct.pointCount()) *
                               std::log(SmoothingKernel{KernelShape::Gaussian, sigma}.peak());
        return std::inner_product(logs.begin(), logs.end(), mCounts.begin(), ofPeaks);
    }

private:
    DistinctPlaces mDistinct;
    std::vector<double> mCounts;
    OtherPlaces mOthers;
};

} // namespace

double crossValidationScore(std::span<const Point> points, double sigma) {
    return CrossValidation(points).score(sigma, {});
}

ValidatedSigma crossValidatedSigma(std::span<const Point> points, double diagonal, const Progress& progress) {
    constexpr int last = 31;
    const CrossValidation validation(points);
    const auto sigmaAt = [&](double rung) { return diagonal / 1000 * std::pow(500.0, rung / last); };
    const auto lossAt = [&](double rung) { return -validation.score(sigmaAt(rung), progress.part(0, 0)); };
    std::vector<double> losses(last + 1);
    parallelFor(losses.size(), progress.part(0, 0.7),
                [&](std::size_t rung) { losses[rung] = lossAt(static_cast<double>(rung)); });

    const auto best = static_cast<double>(std::ranges::min_element(losses) - losses.begin());
    constexpr int bits = 19;
    const double rung =
        boost::math::tools::brent_find_minima(lossAt, std::max(best - 1, 0.0), std::min<double>(best + 1, last), bits)
            .first;
    return {sigmaAt(rung), std::min(rung, last - rung) < 0.01};
}

} // namespace clusterscope
