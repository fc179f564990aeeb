#include "methods/quadrat/quadrat.h"
#include "methods/rates/rates.h"

#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/negative_binomial.hpp>
#include <boost/math/distributions/poisson.hpp>

#include <numeric>

namespace clusterscope {
namespace {

constexpr double enoughCells = 5;

/// Counts the cells of each class, and tests them against those expected.
void compareFrequencies(FrequencyTest& test, std::span<const std::int64_t> counts) {
    for (const std::int64_t count : counts)
        ++std::ranges::lower_bound(test.classes, count, {}, &FrequencyTest::Class::to)->observed;
    test.chiSquare = 0;
    for (const FrequencyTest::Class& each : test.classes)
        test.chiSquare += std::pow(static_cast<double>(each.observed) - each.expected, 2) / each.expected;
    test.pValue = cdf(complement(boost::math::chi_squared(test.degreesOfFreedom()), test.chiSquare));
}

} // namespace

FrequencyTest testFrequencies(std::span<const std::int64_t> counts) {
    const auto cells = static_cast<double>(counts.size());
    const double points = std::accumulate(counts.begin(), counts.end(), 0.0);
    if (points == 0)
        return {};
    const boost::math::poisson poisson(points / cells);
    const auto exactly = [&](std::int64_t count) { return cells * pdf(poisson, static_cast<double>(count)); };
    const auto below = [&](std::int64_t count) {
        return count > 0 ? cells * cdf(poisson, static_cast<double>(count - 1)) : 0;
    };
    const auto above = [&](std::int64_t count) { return cells * cdf(complement(poisson, static_cast<double>(count))); };

    // A count has a class of its own if it, all below it and all above it each expect enough. Such counts are
    // consecutive, and if there are any, the mode or the count after it is one.
    const auto standsAlone = [&](std::int64_t count) {
        return count > 0 && std::min({below(count), exactly(count), above(count)}) >= enoughCells;
    };
    const auto mode = static_cast<std::int64_t>(poisson.mean());
    std::int64_t low = mode;
    std::int64_t high = mode + 1;
    while (standsAlone(low))
        --low;
    while (standsAlone(high))
        ++high;
    if (high - low < 2)
        return {};

    FrequencyTest test;
    test.classes.push_back({0, low, 0, below(low + 1)});
    for (std::int64_t count = low + 1; count < high; ++count)
        test.classes.push_back({count, count, 0, exactly(count)});
    test.classes.push_back({high, std::numeric_limits<std::int64_t>::max(), 0, above(high - 1)});
    compareFrequencies(test, counts);
    return test;
}

NegativeBinomialFit fitNegativeBinomial(std::span<const std::int64_t> counts) {
    // Poisson counts whose means follow a gamma distribution are negative binomial.
    const std::optional<GammaPrior> means =
        fitGammaPrior(std::vector<double>(counts.begin(), counts.end()), std::vector<double>(counts.size(), 1));
    if (!means)
        return {};
    NegativeBinomialFit fit{means->beta};
    const boost::math::negative_binomial distribution(fit.k, means->alpha / (1 + means->alpha));
    const auto cells = static_cast<double>(counts.size());
    std::vector<FrequencyTest::Class> classes(1);
    double left = cells;
    for (std::int64_t count = 0; left >= enoughCells; ++count) {
        if (classes.back().expected >= enoughCells)
            classes.push_back({count});
        const double expected = cells * pdf(distribution, static_cast<double>(count));
        classes.back().to = count;
        classes.back().expected += expected;
        left -= expected;
    }
    classes.back().to = std::numeric_limits<std::int64_t>::max();
    classes.back().expected += left;
    if (classes.size() >= 4) {
        fit.frequencies.classes = std::move(classes);
        compareFrequencies(fit.frequencies, counts);
    }
    return fit;
}

std::pair<double, double> usualCounts(double expected, double alpha) {
    const boost::math::poisson poisson(expected);
    return {quantile(poisson, alpha / 2), quantile(complement(poisson, alpha / 2))};
}

} // namespace clusterscope
