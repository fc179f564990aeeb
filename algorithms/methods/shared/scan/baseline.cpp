#include "methods/shared/scan/baseline.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

/// Replicates count cases in 32 bits.
constexpr double mostScanCases = 2e9;

void checkScanSettings(const ScanSettings& settings) {
    if (!(settings.maxShare > 0 && settings.maxShare <= 1))
        refuse(message("The largest share of the population must be above 0 and at most 1, such as 0.5, not %1.",
                       settings.maxShare));
    if (settings.maxAreas == 0)
        refuse(message("The largest number of areas in a cluster must be at least 1."));
    if (!(settings.maxRadius > 0))
        refuse(message("The largest radius must be above 0. Leave it empty for no limit."));
    if (settings.simulation.count < 0 || settings.simulation.count > limits::simulations)
        refuse(message("The number of simulations must be from 0 to %1.", limits::simulations));
}

void checkScanCounts(const AreaCounts& counts) {
    if (counts.cellCount() < 2)
        refuse(message("A scan compares areas with one another, so it needs at least 2; there are %1.",
                       counts.cellCount()));
    const double cases = totalOf(counts.cases);
    if (cases > mostScanCases)
        refuse(message(
            "There are %1 cases in all, and a scan takes at most %2. Check that the cases field is not the population.",
            cases, mostScanCases));
    if (cases > 0 && cases < 0.5)
        refuse(message("The cases add up to %1, which rounds to none. Give counts of cases, not rates.", cases));
}

void checkScanAdjustments(const AreaCounts& counts, const ScanSettings& settings) {
    const ScanAdjustments& asked = settings.adjustments;
    const bool hasTrend = asked.trend != TimeTrend::None;
    if (counts.periods < 2 && (hasTrend || asked.forPlace || asked.forWeekdays))
        refuse(message("An adjustment for time, weekdays or each area's total needs counts over time, and these have "
                       "one period."));
    if (asked.forPlace && !abilitiesOf(settings.model).hasAdjustments)
        refuse(
            message("Only the Poisson model can be adjusted for each area's total. The permutation model always is."));
    if (!allowsTrend(settings.model, asked.trend))
        refuse(message("Only the Poisson model can be adjusted for a trend. The Bernoulli model can be for each "
                       "period's total, and the permutation model always is."));
    if (asked.trend == TimeTrend::Given &&
        !(std::abs(std::log(asked.growth)) * static_cast<double>(counts.periods) < 500))
        refuse(
            message("The given trend is too steep for a study of %1 periods. Check its percentage.", counts.periods));
}

std::vector<double> casesBeforePeriods(const AreaCounts& counts) {
    std::vector<double> before{0};
    for (const double cases : sumOverAreas(counts.cases, counts.areas))
        before.push_back(before.back() + cases);
    return before;
}

} // namespace

ScanHypothesis::ScanHypothesis(const ScanSettings& settings)
    : model(abilitiesOf(settings.model).hasControls ? bernoulliModel() : poissonModel()),
      adjustment(abilitiesOf(settings.model).keepsMargins ? forPlaceAndTime(settings.adjustments.forWeekdays)
                                                          : forThoseAtRisk(model, settings.adjustments)) {}

std::vector<double> ScanHypothesis::expected(const AreaCounts& counts) const {
    std::vector<double> expected = adjustment->weights(counts);
    const double cases = totalOf(counts.cases);
    const double unscaled = totalOf(expected);
    if (!std::isfinite(unscaled))
        refuse(message("The populations or expected counts are too large to add up. Check their field."));
    for (double& value : expected)
        value = unscaled > 0 ? value / unscaled * cases : 0;
    return expected;
}

ScanLikelihood ScanBaseline::during(PeriodRun run) const {
    if (casesBefore.empty())
        return likelihood;
    return likelihood.among(casesBefore[run.last + 1] - casesBefore[run.first],
                            std::numeric_limits<double>::infinity());
}

ScanBaseline scanBaseline(const AreaCounts& counts, const ScanSettings& settings, double leastHighCases) {
    checkScanSettings(settings);
    checkScanCounts(counts);
    checkScanAdjustments(counts, settings);
    const ScanHypothesis hypothesis(settings);
    const bool isStratified = settings.adjustments.trend == TimeTrend::Stratified;

    std::shared_ptr<const Evidence> evidence;
    if (!comparesCounts(settings.model) || settings.sets != DataSets::One ||
        (isStratified && abilitiesOf(settings.model).hasControls))
        evidence = std::make_shared<const Evidence>(counts, settings, leastHighCases);
    std::vector<double> expected = evidence ? evidence->expectedOfCells() : hypothesis.expected(counts);

    const std::span<const double> people = hypothesis.adjustment->people(counts);
    std::vector<double> sizes = people.empty() || settings.sharesExpected || !comparesCounts(settings.model)
                                    ? expected
                                    : std::vector(people.begin(), people.end());
    const double maxSize = limitAt(settings.maxShare, totalOf(sizes));
    const ScanLikelihood likelihood(totalOf(counts.cases), hypothesis.model.controls(counts), settings.direction,
                                    leastHighCases);
    return {std::move(expected),
            std::move(sizes),
            maxSize,
            likelihood.within(settings.restrictions, abilitiesOf(settings.model).keepsMargins),
            isStratified ? casesBeforePeriods(counts) : std::vector<double>(),
            std::move(evidence)};
}

} // namespace clusterscope
