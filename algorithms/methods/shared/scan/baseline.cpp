#include "methods/shared/scan/baseline.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <numeric>

namespace clusterscope {
namespace {

/// Replicates count cases in 32 bits.
constexpr double mostScanCases = 2e9;

double totalOf(std::span<const double> values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

void checkScanSettings(const ScanSettings& settings) {
    if (!(settings.maxShare > 0 && settings.maxShare <= 1))
        refuse("The largest share of the population must be above 0 and at most 1, such as 0.5, not ",
               settings.maxShare, ".");
    if (settings.maxAreas == 0)
        refuse("The largest number of areas in a cluster must be at least 1.");
    if (!(settings.maxRadius > 0))
        refuse("The largest radius must be above 0. Leave it empty for no limit.");
    if (settings.simulation.count < 0 || settings.simulation.count > limits::simulations)
        refuse("The number of simulations must be from 0 to ", limits::simulations, ".");
}

void checkScanCounts(const AreaCounts& counts, ScanModel model) {
    if (counts.cellCount() < 2)
        refuse("A scan compares areas with one another, so it needs at least 2; there are ", counts.cellCount(), ".");
    if (model == ScanModel::Poisson && counts.expected.empty())
        refuse("The Poisson model needs a population or expected counts.");
    if (model == ScanModel::Bernoulli && counts.population.empty())
        refuse("The Bernoulli model needs controls, or a population that includes the cases.");
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
        if (model == ScanModel::Poisson && counts.cases[cell] > 0 && counts.expected[cell] <= 0)
            refuse("Area ", counts.areaOf(cell) + 1, " has cases but expects none. Correct its population.");
        if (model == ScanModel::Bernoulli && counts.cases[cell] > counts.population[cell])
            refuse("Area ", counts.areaOf(cell) + 1, " has more cases than people, which the Bernoulli model rules ",
                   "out. Correct the counts, or use the Poisson model.");
    }
    const double cases = totalOf(counts.cases);
    if (cases > mostScanCases)
        refuse("There are ", cases, " cases in all, and a scan takes at most ", mostScanCases,
               ". Check that the cases field is not the population.");
    if (cases > 0 && cases < 0.5)
        refuse("The cases add up to ", cases, ", which rounds to none. Give counts of cases, not rates.");
}

/// The area's total times the period's total, which is proportional to what the permutation model expects.
std::vector<double> marginProducts(const AreaCounts& counts) {
    const std::vector<double> ofArea = sumOverPeriods(counts.cases, counts.areas);
    std::vector<double> products(counts.cellCount());
    for (std::size_t period = 0; period < counts.periods; ++period) {
        const double ofPeriod = totalOf(std::span(counts.cases).subspan(counts.cell(0, period), counts.areas));
        for (std::size_t area = 0; area < counts.areas; ++area)
            products[counts.cell(area, period)] = ofArea[area] * ofPeriod;
    }
    return products;
}

} // namespace

ScanBaseline scanBaseline(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases) {
    checkScanSettings(settings);
    checkScanCounts(counts, settings.model);
    const bool isBernoulli = settings.model == ScanModel::Bernoulli;
    const bool isPermutation = settings.model == ScanModel::Permutation;

    std::vector<double> expected = isPermutation ? marginProducts(counts)
                                   : isBernoulli ? counts.population
                                                 : counts.expected;
    const double cases = totalOf(counts.cases);
    const double unscaled = totalOf(expected);
    if (!std::isfinite(unscaled))
        refuse("The populations or expected counts are too large to add up. Check their field.");
    for (double& value : expected)
        value = unscaled > 0 ? value / unscaled * cases : 0;

    std::vector<double> sizes = isPermutation || counts.population.empty() ? expected : counts.population;
    // The allowance admits a window of exactly the share, however its sum was rounded.
    const double maxSize = settings.maxShare * totalOf(sizes) * (1 + 1e-12);
    const double controls = isBernoulli ? unscaled - cases : std::numeric_limits<double>::infinity();
    return {std::move(expected), std::move(sizes), maxSize, {cases, controls, settings.direction, leastHighCases}};
}

std::vector<double> sumOverPeriods(std::span<const double> values, std::size_t areas) {
    std::vector<double> sums(areas);
    for (std::size_t start = 0; start < values.size(); start += areas)
        for (std::size_t area = 0; area < areas; ++area)
            sums[area] += values[start + area];
    return sums;
}

} // namespace clusterscope
