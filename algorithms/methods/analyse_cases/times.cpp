#include "methods/analyse_cases/analyse_cases.h"
#include "methods/quadrat/quadrat.h"

namespace clusterscope {
namespace {

/// The p-value of the interaction against the controls of the same periods.
double interactionAmongDatedControls(const PeopleInPeriods& cases, const PeopleInPeriods& controls,
                                     const Interaction& limits, const Simulation& simulation,
                                     const Progress& progress) {
    std::vector<Point> places;
    std::vector<double> times;
    std::vector<std::uint32_t> periods;
    std::vector<std::uint32_t> strata;
    const auto addDated = [&](const PeopleInPeriods& people) {
        for (std::size_t person = 0; person < people.periods.size(); ++person) {
            if (people.periods[person] == CasePeriods::undated)
                continue;
            places.push_back(people.places[person]);
            times.push_back(people.times[person]);
            periods.push_back(people.periods[person]);
            if (!people.strata.empty())
                strata.push_back(people.strata[person]);
        }
    };
    addDated(cases);
    const std::size_t caseCount = places.size();
    addDated(controls);
    return interactionAmongControls({places, times}, periods, strata, caseCount, limits, simulation, progress);
}

} // namespace

std::optional<Interaction> testCaseInteraction(Events dated, const PeopleInPeriods& cases,
                                               const PeopleInPeriods& controls, const Simulation& simulation,
                                               const Progress& progress) {
    std::optional<Interaction> found = findInteraction(dated, simulation, progress.part(0, 0.5));
    if (!found || controls.times.empty())
        return found;
    double& pValue = found->close.adjustedP;
    if (pValue <= simulation.alpha)
        pValue =
            std::max(pValue, interactionAmongDatedControls(cases, controls, *found, simulation, progress.part(0.5, 1)));
    return found;
}

SteadyRateTest testSteadyRate(std::vector<std::int64_t> counts, std::span<const double> lengths,
                              const Simulation& simulation, const Progress& progress) {
    const QuadratTest test = testIntervals(std::move(counts), lengths, simulation, progress);
    const std::size_t peak = std::ranges::max_element(test.residuals) - test.residuals.begin();
    return {monteCarloP(test.chiSquare, test.simulated), peak, test.counts[peak], test.expected[peak]};
}

} // namespace clusterscope
