#include "methods/rates/rates.h"

#include <boost/math/special_functions/digamma.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <boost/math/tools/toms748_solve.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace clusterscope {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

/// digamma(x + step) - digamma(x). For large x the two nearly cancel, so their series are subtracted term by term.
double digammaRise(double x, double step) {
    if (x < 40)
        return boost::math::digamma(x + step, InDoubles()) - boost::math::digamma(x, InDoubles());
    const auto tail = [](double at) {
        const double square = 1 / (at * at);
        return square * (1.0 / 12 - square * (1.0 / 120 - square * (1.0 / 252 - square / 240)));
    };
    return std::log1p(step / x) + step / (2 * x * (x + step)) + (tail(x) - tail(x + step));
}

/// The negative binomial likelihood along the curve on which its derivative in alpha is zero. That equation is linear
/// in beta, so the curve is explicit, every maximum lies on it, and the search has one dimension.
class ProfileLikelihood {
public:
    ProfileLikelihood(std::span<const double> cases, std::span<const double> expected) {
        mCases.reserve(cases.size() + lanes);
        mExpected.reserve(cases.size() + lanes);
        for (std::size_t area = 0; area < cases.size(); ++area)
            if (expected[area] > 0)
                add(cases[area], expected[area]);
        mAreas = mCases.size();
        for (std::size_t count = mAreasAbove.size() - 1; count > 0; --count)
            mAreasAbove[count - 1] += mAreasAbove[count];
        // An area that has and expects nothing adds nothing to any sum.
        const std::size_t padded = (mAreas + block - 1) / block * block;
        mCases.resize(padded);
        mExpected.resize(padded);
    }

    bool isInformative() const { return mAreas > 1 && mTotalCases > 0; }
    double largestExpected() const { return *std::ranges::max_element(mExpected); }

    /// Whether the likelihood rises when a little variance is added to the Poisson model.
    bool risesFromPoisson() const {
        const double ratio = mTotalCases / mTotalExpected;
        double squares = 0;
        for (std::size_t area = 0; area < mAreas; ++area)
            squares += std::pow(mCases[area] - ratio * mExpected[area], 2);
        return squares > mTotalCases * (1 + 1e-9);
    }

    GammaPrior priorAt(double alpha) const {
        std::array<double, lanes> cases{};
        std::array<double, lanes> expected{};
        for (std::size_t first = 0; first < mCases.size(); first += lanes) {
            for (std::size_t lane = 0; lane < lanes; ++lane) {
                const double weight = 1 / (alpha + mExpected[first + lane]);
                cases[lane] += weight * mCases[first + lane];
                expected[lane] += weight * mExpected[first + lane];
            }
        }
        const auto sum = [](const auto& parts) { return (parts[0] + parts[1]) + (parts[2] + parts[3]); };
        return {alpha, alpha * sum(cases) / sum(expected)};
    }

    /// The derivative in beta, which has the sign of the slope along the curve.
    double slope(const GammaPrior& prior) const {
        double rise = 0;
        for (std::size_t count = 0; count < mAreasAbove.size() && mAreasAbove[count] > 0; ++count)
            rise += mAreasAbove[count] / (prior.beta + static_cast<double>(count));
        for (const double cases : mOtherCases)
            rise += digammaRise(prior.beta, cases);
        return rise - sumOfLogs(prior.alpha);
    }

    /// The log likelihood less that of the Poisson model with one risk everywhere.
    double gainOverPoisson(const GammaPrior& prior) const {
        const double base = boost::math::lgamma(prior.beta, InDoubles());
        double gain = mTotalCases * (1 - std::log(prior.alpha * mTotalCases / mTotalExpected));
        for (std::size_t area = 0; area < mAreas; ++area) {
            if (mCases[area] > 0)
                gain += boost::math::lgamma(prior.beta + mCases[area], InDoubles()) - base;
            gain -= (prior.beta + mCases[area]) * std::log1p(mExpected[area] / prior.alpha);
        }
        return gain;
    }

private:
    static constexpr std::size_t lanes = 4;
    static constexpr std::size_t block = 8 * lanes;

    void add(double cases, double expected) {
        mCases.push_back(cases);
        mExpected.push_back(expected);
        mTotalCases += cases;
        mTotalExpected += expected;
        if (cases > static_cast<double>(mAreasAbove.size()) || cases != static_cast<int>(cases))
            mOtherCases.push_back(cases);
        else if (cases > 0)
            ++mAreasAbove[static_cast<std::size_t>(cases) - 1];
    }

    /// The sum of log(1 + expected / alpha). Eight factors share a logarithm; their product is kept as its excess over
    /// one, (1 + a)(1 + b) - 1 = a + b + ab, which loses no digits when alpha is large.
    double sumOfLogs(double alpha) const {
        const double scale = 1 / alpha;
        double sum = 0;
        for (std::size_t start = 0; start < mExpected.size(); start += block) {
            std::array<double, lanes> excess{};
            for (std::size_t first = start; first < start + block; first += lanes)
                for (std::size_t lane = 0; lane < lanes; ++lane)
                    excess[lane] += mExpected[first + lane] * scale * (1 + excess[lane]);
            for (const double value : excess)
                sum += std::log1p(value);
        }
        return sum;
    }

    std::vector<double> mCases;
    std::vector<double> mExpected;
    /// For a whole count d, digamma(beta + d) - digamma(beta) is the sum of 1 / (beta + j) for j from 0 to d - 1. So
    /// areas with small whole counts matter only through how many of them have more than j cases.
    std::array<double, 256> mAreasAbove{};
    std::vector<double> mOtherCases;
    std::size_t mAreas = 0;
    double mTotalCases = 0;
    double mTotalExpected = 0;
};

struct ProfilePoint {
    GammaPrior prior;
    double slope = 0;
};

ProfilePoint profileAt(const ProfileLikelihood& likelihood, double alpha) {
    const GammaPrior prior = likelihood.priorAt(alpha);
    return {prior, likelihood.slope(prior)};
}

GammaPrior maximumBetween(const ProfileLikelihood& likelihood, const ProfilePoint& low, const ProfilePoint& high) {
    // The slope falls off as 1 / alpha^2; scaled, it is nearly straight.
    const auto scaled = [](const ProfilePoint& point) { return point.slope * point.prior.alpha * point.prior.alpha; };
    std::uintmax_t steps = 100;
    const auto [from, to] = boost::math::tools::toms748_solve(
        [&](double alpha) { return scaled(profileAt(likelihood, alpha)); }, low.prior.alpha, high.prior.alpha,
        scaled(low), scaled(high), [](double a, double b) { return std::abs(b - a) <= 1e-10 * a; }, steps);
    return likelihood.priorAt((from + to) / 2);
}

/// Areas of very different size can give the likelihood several maxima, the Poisson model among them: one large area
/// near the overall ratio hides the variation of many small ones. So the whole range of alpha is walked.
std::optional<GammaPrior> fitByLikelihood(std::span<const double> cases, std::span<const double> expected) {
    const ProfileLikelihood likelihood(cases, expected);
    if (!likelihood.isInformative())
        return std::nullopt;

    constexpr double stride = 4;
    const double largest = likelihood.largestExpected();
    ProfilePoint high = profileAt(likelihood, 16 * largest);
    if (high.slope > 0 && likelihood.risesFromPoisson())
        while (high.slope > 0 && high.prior.alpha < 1e10 * largest)
            high = profileAt(likelihood, high.prior.alpha * stride);
    const bool poissonIsMaximum = high.slope > 0 || !likelihood.risesFromPoisson();

    std::vector<GammaPrior> maxima;
    while ((high.slope <= 0 || high.prior.beta > 0.1) && high.prior.alpha > 1e-30 * largest) {
        const ProfilePoint low = profileAt(likelihood, high.prior.alpha / stride);
        if (low.slope > 0 && high.slope <= 0)
            maxima.push_back(maximumBetween(likelihood, low, high));
        high = low;
    }
    if (maxima.size() == 1 && !poissonIsMaximum)
        return maxima.front();

    std::optional<GammaPrior> best;
    double bestGain = 0;
    for (const GammaPrior& prior : maxima) {
        if (const double gain = likelihood.gainOverPoisson(prior); gain > bestGain) {
            best = prior;
            bestGain = gain;
        }
    }
    return best;
}

std::optional<GammaPrior> fitByMoments(std::span<const double> cases, std::span<const double> expected) {
    double areas = 0;
    double mean = 0;
    double squares = 0;
    for (std::size_t area = 0; area < cases.size(); ++area) {
        if (expected[area] > 0) {
            const double ratio = cases[area] / expected[area];
            const double deviation = ratio - mean;
            mean += deviation / ++areas;
            squares += deviation * (ratio - mean);
        }
    }
    // Equal ratios differ by rounding, which is no variance.
    if (areas < 2 || squares <= 1e-24 * areas * mean * mean)
        return std::nullopt;
    const double variance = squares / (areas - 1);
    return GammaPrior{mean / variance, mean * mean / variance};
}

} // namespace

std::optional<GammaPrior> fitGammaPrior(std::span<const double> cases, std::span<const double> expected,
                                        PriorEstimator estimator) {
    return estimator == PriorEstimator::Moments ? fitByMoments(cases, expected) : fitByLikelihood(cases, expected);
}

} // namespace clusterscope
