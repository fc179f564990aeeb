#include "methods/shared/counts/area_counts.h"
#include "methods/shared/dispersion/dispersion.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The weighted least squares fit of each cell's excess variance to a e + b e², with neither below zero.
class VarianceFit {
public:
    void add(double expected, double excess, double weight) {
        const double square = expected * expected;
        mLinear += weight * square;
        mMixed += weight * square * expected;
        mQuadratic += weight * square * square;
        mOnLinear += weight * expected * excess;
        mOnQuadratic += weight * square * excess;
    }

    /// With b at least `least`.
    Dispersion solve(double least) const {
        const double determinant = mLinear * mQuadratic - mMixed * mMixed;
        const double alone = mOnQuadratic / mQuadratic;
        // Where all cells expect about the same, the two cannot be told apart.
        const double joint = determinant > 1e-3 * mLinear * mQuadratic
                                 ? (mOnQuadratic * mLinear - mOnLinear * mMixed) / determinant
                                 : alone;
        return given(std::max(least, std::min(joint, alone)));
    }

    Dispersion given(double riskVariance) const {
        return {riskVariance, 1 + std::max((mOnLinear - riskVariance * mMixed) / mLinear, 0.0)};
    }

private:
    double mLinear = 0;
    double mMixed = 0;
    double mQuadratic = 0;
    double mOnLinear = 0;
    double mOnQuadratic = 0;
};

/// The covariance of an area's risks in successive periods.
class LaggedCovariance {
public:
    /// Residuals are in standard deviations, and so are the expected counts.
    void add(double productOfResiduals, double productOfExpected) {
        mProducts += productOfResiduals * productOfExpected;
        mScale += productOfExpected * productOfExpected;
    }

    /// Returns zero unless the estimate is over two standard errors.
    double value() const { return mProducts > 2 * std::sqrt(mScale) ? mProducts / mScale : 0; }

private:
    double mProducts = 0;
    double mScale = 0;
};

} // namespace

std::vector<double> fittedToMargins(std::vector<double> expected, std::span<const double> cases, std::size_t areas) {
    constexpr int mostRounds = 50;
    const std::vector<double> ofArea = sumOverPeriods(cases, areas);
    for (int round = 0; round < mostRounds; ++round) {
        std::vector<double> factors = sumOverPeriods(expected, areas);
        double worst = 0;
        for (std::size_t area = 0; area < areas; ++area) {
            worst = std::max(worst, std::abs(factors[area] - ofArea[area]) / std::sqrt(ofArea[area] + 1));
            factors[area] = factors[area] > 0 ? ofArea[area] / factors[area] : 0;
        }
        if (round > 0 && worst < 1e-3)
            break;
        for (std::size_t first = 0; first < expected.size(); first += areas) {
            const std::span period = std::span(expected).subspan(first, areas);
            std::ranges::transform(period, factors, period.begin(), std::multiplies());
            const double had = totalOf(period);
            const double factor = had > 0 ? totalOf(cases.subspan(first, areas)) / had : 0;
            for (double& value : period)
                value *= factor;
        }
    }
    return expected;
}

Dispersion dispersionOverTime(std::span<const double> cases, std::span<const double> fitted, std::size_t areas,
                              std::size_t strata) {
    constexpr int mostRounds = 12;
    constexpr double mostPersistence = 0.9;
    const double total = totalOf(fitted);
    const std::vector<double> ofArea = sumOverPeriods(fitted, areas);
    // Where a case is nearly always alone in its cell, only clumps can show.
    const bool isSparse = std::inner_product(fitted.begin(), fitted.end(), fitted.begin(), 0.0) < 0.2 * total;
    Dispersion dispersion;
    for (int round = 0; round < mostRounds && total > 0; ++round) {
        VarianceFit fit;
        LaggedCovariance lagged;
        std::vector<std::pair<double, double>> before(areas);
        bool hasCells = false;
        for (std::size_t first = 0; first < fitted.size(); first += areas) {
            const double periodShare = totalOf(fitted.subspan(first, areas)) / total;
            for (std::size_t area = 0; area < areas; ++area) {
                const double expected = fitted[first + area];
                // Fitting the margins takes the rest of a residual's variance.
                const double freedom = (1 - ofArea[area] / total) * (1 - periodShare * static_cast<double>(strata));
                if (expected <= 0 || freedom < 0.05)
                    continue;
                hasCells = true;
                const double variance = expected * dispersion.inflation(expected);
                const double deviation = std::sqrt(variance);
                // An outbreak must not pass for noise, so a residual counts only up to an ordinary size.
                const double residual = std::min(cases[first + area] - expected, 3.5 * deviation + 2);
                // Taking off the count, not its mean, makes a lone case in a small cell add nothing.
                fit.add(expected, residual * residual / freedom - (expected + residual),
                        1 / (variance * (1 + variance)));
                const std::pair standard{residual / deviation / std::sqrt(freedom), expected / deviation};
                lagged.add(standard.first * before[area].first + periodShare, standard.second * before[area].second);
                before[area] = standard;
            }
        }
        if (!hasCells)
            break;
        const double covariance = isSparse ? 0 : lagged.value();
        const Dispersion last =
            std::exchange(dispersion, isSparse ? fit.given(0) : fit.solve(covariance / mostPersistence));
        dispersion.persistence = covariance > 0 ? covariance / dispersion.riskVariance : 0;
        if (std::abs(dispersion.clumping - last.clumping) <= 0.01 * last.clumping &&
            std::abs(dispersion.riskVariance - last.riskVariance) <= 0.01 * last.riskVariance)
            break;
    }
    return dispersion;
}

} // namespace clusterscope
