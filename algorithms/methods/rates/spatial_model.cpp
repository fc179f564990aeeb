#include "methods/rates/hyperparameter_lattice.h"
#include "methods/rates/rates.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/counts/area_counts.h"

#include <boost/math/distributions/normal.hpp>

#include <algorithm>
#include <numbers>

namespace clusterscope {
namespace {

/// The posterior of one quantity, over all the values of sigma and rho.
class PosteriorMixture {
public:
    PosteriorMixture(const Bym2Posterior& posterior, std::size_t quantity) : mWeights(posterior.weights) {
        double squares = 0;
        for (std::size_t node = 0; node < mWeights.size(); ++node) {
            const SkewedNormal& part = mParts.emplace_back(posterior.marginals[node][quantity]);
            mMean += mWeights[node] * part.mean;
            squares += mWeights[node] * (part.mean * part.mean + part.deviation * part.deviation);
        }
        mDeviation = std::sqrt(std::max(squares - mMean * mMean, 1e-16));
    }

    double shareAbove(double value) const { return std::clamp(1 - at(value).shareBelow, 0.0, 1.0); }

    /// The quantile that a standard normal has at `score`, by Newton's method within a bracket.
    double quantile(double score) const {
        const double share = shareBelowScore(score);
        double low = mMean - 1000 * mDeviation;
        double high = mMean + 1000 * mDeviation;
        double value = mMean + score * mDeviation;
        for (int round = 0; round < 100; ++round) {
            const auto [shareBelow, density] = at(value);
            (shareBelow < share ? low : high) = value;
            const double step = std::clamp((share - shareBelow) / (density + 1e-300), -mDeviation, mDeviation);
            // What is left after a step is about its square.
            if (std::abs(step) < 3e-3 * mDeviation)
                return value + step;
            value = value + step > low && value + step < high ? value + step : (low + high) / 2;
        }
        return value;
    }

    RiskEstimate estimate(double score) const { return {quantile(0), quantile(-score), quantile(score)}; }

private:
    struct Distribution {
        double shareBelow = 0;
        double density = 0;
    };

    static double shareBelowScore(double score) { return std::erfc(-score / std::numbers::sqrt2) / 2; }

    /// Hall's (1992) cubic, which never falls, takes the skew out of each part.
    Distribution at(double value) const {
        Distribution sum;
        for (std::size_t node = 0; node < mParts.size(); ++node) {
            const SkewedNormal& part = mParts[node];
            const double raw = (value - part.mean) / part.deviation;
            const double bend = part.skewness / 6 * raw;
            const double score = raw * (1 - bend + bend * bend / 3) + part.skewness / 6;
            sum.shareBelow += mWeights[node] * shareBelowScore(score);
            sum.density += mWeights[node] * std::exp(-score * score / 2) * (1 - bend) * (1 - bend) / part.deviation;
        }
        sum.density *= std::numbers::inv_sqrtpi / std::numbers::sqrt2;
        return sum;
    }

    std::span<const double> mWeights;
    std::vector<SkewedNormal> mParts;
    double mMean = 0;
    double mDeviation = 0;
};

} // namespace

SpatialModel fitSpatialModel(std::span<const double> cases, std::span<const double> expected, const Graph& neighbours,
                             std::span<AreaRate> areas, const Design* design, double alpha, const Progress& progress) {
    if (!(totalOf(cases) > 0))
        refuse(message("There are no cases, so the spatial model cannot be fitted."));
    Design interceptAlone(1);
    while (design == nullptr && interceptAlone.rows() < areas.size())
        interceptAlone.addRow({{0, 1}});
    const Design& terms = design != nullptr ? *design : interceptAlone;
    const Bym2Model model(cases, expected, neighbours, terms);
    const Bym2Posterior posterior = integrateOverHyperparameters(model, areas.size(), progress.part(0, 0.9));

    const double score = boost::math::quantile(boost::math::normal(), 1 - alpha / 2);
    parallelBlocks(areas.size(), 16, progress.part(0.9, 1), [&](std::size_t begin, std::size_t end) {
        for (std::size_t area = begin; area < end; ++area) {
            if (!(expected[area] > 0))
                continue;
            const PosteriorMixture logRisk(posterior, area);
            const auto [median, lower, upper] = logRisk.estimate(score);
            areas[area].bym = {std::exp(median), std::exp(lower), std::exp(upper)};
            areas[area].bymExceedance = logRisk.shareAbove(0);
        }
    });
    SpatialModel result{.scalingFactor = model.scalingFactor()};
    std::size_t quantity = areas.size();
    while (result.coefficients.size() < terms.columns())
        result.coefficients.push_back(PosteriorMixture(posterior, quantity++).estimate(score));
    result.sigma = std::exp(PosteriorMixture(posterior, quantity).quantile(0));
    result.rho = 1 / (1 + std::exp(-PosteriorMixture(posterior, quantity + 1).quantile(0)));
    return result;
}

} // namespace clusterscope
