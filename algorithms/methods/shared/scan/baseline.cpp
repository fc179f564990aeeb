#include "methods/shared/scan/baseline.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

/// Replicates count cases in 32 bits.
constexpr double mostScanCases = 2e9;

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

void checkScanCounts(const AreaCounts& counts) {
    if (counts.cellCount() < 2)
        refuse("A scan compares areas with one another, so it needs at least 2; there are ", counts.cellCount(), ".");
    const double cases = totalOf(counts.cases);
    if (cases > mostScanCases)
        refuse("There are ", cases, " cases in all, and a scan takes at most ", mostScanCases,
               ". Check that the cases field is not the population.");
    if (cases > 0 && cases < 0.5)
        refuse("The cases add up to ", cases, ", which rounds to none. Give counts of cases, not rates.");
}

} // namespace

ScanHypothesis hypothesisOf(ScanModel model) {
    if (model == ScanModel::Permutation)
        return {poissonModel(), forPlaceAndTime()};
    return {model == ScanModel::Bernoulli ? bernoulliModel() : poissonModel(), forTotal()};
}

ScanBaseline scanBaseline(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases) {
    checkScanSettings(settings);
    checkScanCounts(counts);
    const auto [model, adjustment] = hypothesisOf(settings.model);

    std::vector<double> expected = adjustment.weights(counts, model);
    const double cases = totalOf(counts.cases);
    const double unscaled = totalOf(expected);
    if (!std::isfinite(unscaled))
        refuse("The populations or expected counts are too large to add up. Check their field.");
    for (double& value : expected)
        value = unscaled > 0 ? value / unscaled * cases : 0;

    const std::span<const double> people = adjustment.people(counts);
    std::vector<double> sizes =
        people.empty() || settings.sharesExpected ? expected : std::vector(people.begin(), people.end());
    // The allowance admits a window of exactly the share, however its sum was rounded.
    const double maxSize = settings.maxShare * totalOf(sizes) * (1 + 1e-12);
    return {std::move(expected),
            std::move(sizes),
            maxSize,
            {cases, model.controls(counts), settings.direction, leastHighCases}};
}

} // namespace clusterscope
