#include "methods/farrington/farrington.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/regression/poisson_regression.h"

#include <boost/math/distributions/negative_binomial.hpp>
#include <boost/math/distributions/poisson.hpp>

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>
#include <utility>

namespace clusterscope {
namespace {

/// The known counts that the model is fitted to.
struct SeasonalBaseline {
    std::vector<double> counts;
    /// Counted from the period that is judged, so none is positive.
    std::vector<double> times;
    /// The season's own level is 0. Levels without a known count have no number.
    std::vector<std::uint32_t> levels;
    std::uint32_t levelCount = 0;
    /// How many earlier years have a known count in the season.
    std::size_t years = 0;
};

SeasonalBaseline seasonalBaseline(std::span<const double> counts, std::span<const std::size_t> seasons,
                                  const FarringtonSettings& settings) {
    const std::size_t now = seasons.back();
    const std::size_t window = 2 * settings.halfWindow + 1;
    constexpr std::uint32_t unseen = std::numeric_limits<std::uint32_t>::max();
    SeasonalBaseline baseline{.levelCount = 1};
    std::vector<std::uint32_t> numbers(settings.levels, unseen);
    numbers[0] = 0;
    std::size_t period = seasons.front() - settings.halfWindow;
    // Takes the next periods into a level, and returns whether it got a count.
    const auto take = [&](std::size_t length, std::size_t level) {
        const std::size_t before = baseline.counts.size();
        for (const std::size_t end = period + length; period < end; ++period) {
            if (period + settings.recentLeftOut >= now || std::isnan(counts[period]))
                continue;
            if (numbers[level] == unseen)
                numbers[level] = baseline.levelCount++;
            baseline.counts.push_back(counts[period]);
            baseline.times.push_back(static_cast<double>(period) - static_cast<double>(now));
            baseline.levels.push_back(numbers[level]);
        }
        return baseline.counts.size() > before;
    };
    for (std::size_t year = 0; year + 1 < seasons.size(); ++year) {
        baseline.years += take(window, 0) ? 1 : 0;
        const std::size_t between = seasons[year + 1] - seasons[year] - window;
        const std::size_t blocks = settings.levels - 1;
        for (std::size_t block = 0; block < blocks; ++block)
            take(between / blocks + (block < between % blocks ? 1 : 0), block + 1);
    }
    return baseline;
}

/// A count far above its fit weighs the inverse square of its Anscombe residual. The weights average 1.
std::vector<double> weightsAgainstOutbreaks(std::span<const double> counts, const PoissonFit& fit, double limit) {
    const double dispersion = std::fmax(fit.dispersion, 1);
    std::vector<double> weights(counts.size(), 1);
    for (std::size_t row = 0; row < counts.size(); ++row) {
        const double mean = fit.fitted[row];
        if (counts[row] <= mean || fit.leverages[row] > 1 - 1e-9)
            continue;
        const double root = std::cbrt(mean);
        const double residual = 1.5 * (std::cbrt(counts[row] * counts[row]) - root * root) /
                                std::sqrt(root * dispersion * (1 - fit.leverages[row]));
        if (residual > limit)
            weights[row] = 1 / (residual * residual);
    }
    const double scale = static_cast<double>(weights.size()) / std::accumulate(weights.begin(), weights.end(), 0.0);
    for (double& weight : weights)
        weight *= scale;
    return weights;
}

/// Sets the expected count, the dispersion and the trend. Each level has a column of its own in place of an intercept,
/// so the first coefficient is the log of the count that is expected now.
std::optional<SeasonalThreshold> fitSeasons(const SeasonalBaseline& baseline, bool hasTrend, double outbreakResidual) {
    Design design(baseline.levelCount + (hasTrend ? 1 : 0));
    for (std::size_t row = 0; row < baseline.counts.size(); ++row) {
        const std::array<Design::Term, 2> terms{
            {{baseline.levels[row], 1}, {baseline.levelCount, baseline.times[row]}}};
        design.addRow(std::span(terms).first(hasTrend ? 2 : 1));
    }
    const PoissonFit first = fitPoisson(design, {.counts = baseline.counts});
    if (!first.hasFittedValues() || std::isnan(first.dispersion))
        return std::nullopt;
    const std::vector<double> weights = weightsAgainstOutbreaks(baseline.counts, first, outbreakResidual);
    const bool isReweighted = std::ranges::any_of(weights, [](double weight) { return weight != 1; });
    const PoissonFit fit = isReweighted ? fitPoisson(design, {.counts = baseline.counts, .weights = weights}) : first;
    if (!fit.hasFittedValues())
        return std::nullopt;
    return SeasonalThreshold{.expected = std::exp(fit.coefficients.front()),
                             .dispersion = std::max(fit.dispersion, 1.0),
                             .hasTrend = hasTrend};
}

/// The least count that is exceeded with a probability of at most alpha, under the negative binomial distribution with
/// that mean and dispersion.
double upperCount(double mean, double dispersion, double alpha) {
    const auto isEnough = [&](double count) {
        using namespace boost::math;
        return (dispersion > 1 + 1e-9
                    ? cdf(complement(negative_binomial(mean / (dispersion - 1), 1 / dispersion), count))
                    : cdf(complement(poisson(mean), count))) <= alpha;
    };
    double low = -1;
    double high = std::ceil(mean + 3 * std::sqrt(mean * dispersion));
    while (!isEnough(high))
        low = std::exchange(high, 2 * high + 1);
    while (high - low > 1) {
        const double middle = std::floor((low + high) / 2);
        (isEnough(middle) ? high : low) = middle;
    }
    return high;
}

SeasonalThreshold thresholdFrom(const SeasonalBaseline& baseline, const FarringtonSettings& settings) {
    constexpr std::size_t yearsForTrend = 3;
    if (baseline.years < FarringtonSettings::fewestYears)
        return {};
    const double highest = std::ranges::max(baseline.counts);
    if (highest == 0)
        return {.expected = 0, .threshold = 0, .dispersion = 1};
    std::optional<SeasonalThreshold> fit;
    if (baseline.years >= yearsForTrend)
        fit = fitSeasons(baseline, true, settings.outbreakResidual);
    // A trend that leads beyond every count so far is not believed.
    if (!fit || fit->expected > highest)
        fit = fitSeasons(baseline, false, settings.outbreakResidual);
    if (!fit)
        return {};
    fit->threshold = fit->expected > 0 ? upperCount(fit->expected, fit->dispersion, settings.alpha) : 0;
    return *fit;
}

} // namespace

FarringtonSettings FarringtonSettings::forPeriodsOf(double days) {
    const auto scaled = [&](std::size_t weeks) {
        return static_cast<std::size_t>(std::max(std::round(7 * static_cast<double>(weeks) / days), 1.0));
    };
    FarringtonSettings settings;
    settings.halfWindow = scaled(settings.halfWindow);
    settings.recentLeftOut = scaled(settings.recentLeftOut);
    settings.periodsForFewest = scaled(settings.periodsForFewest);
    return settings;
}

SeasonalThreshold farringtonThreshold(std::span<const double> counts, std::span<const std::size_t> seasons,
                                      const FarringtonSettings& settings) {
    SeasonalThreshold result = thresholdFrom(seasonalBaseline(counts, seasons, settings), settings);
    const std::size_t now = seasons.back();
    double recent = 0;
    for (std::size_t back = 0; back < settings.periodsForFewest && back <= now; ++back)
        recent += std::fmax(counts[now - back], 0);
    result.cases = counts[now];
    result.isAlert = result.cases > result.threshold && recent >= settings.fewestCases;
    return result;
}

std::vector<SeasonalThreshold> farringtonThresholds(std::span<const std::vector<double>> series,
                                                    std::span<const std::size_t> seasons,
                                                    const FarringtonSettings& settings, const Progress& progress) {
    std::vector<SeasonalThreshold> thresholds(series.size());
    parallelFor(series.size(), progress,
                [&](std::size_t index) { thresholds[index] = farringtonThreshold(series[index], seasons, settings); });
    return thresholds;
}

} // namespace clusterscope
