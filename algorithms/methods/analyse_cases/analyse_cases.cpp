#include "methods/analyse_cases/analyse_cases.h"

#include "methods/analyse_cases/listing.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/population/spread_people.h"
#include "methods/shared/simulation/envelope.h"
#include "methods/shared/sorting/items_at.h"

namespace clusterscope {
namespace {

/// The cases that have a date, one by one, as a population of their own.
struct DatedCases {
    DatedCases(CasePlaces cases, const CasePeriods& all) : periods{all.count} {
        for (std::uint32_t index = 0; index < all.ofCase.size(); ++index) {
            if (all.ofCase[index] != CasePeriods::undated) {
                indices.insert(indices.end(), static_cast<std::size_t>(cases.countAt(index)), index);
                places.resize(indices.size(), cases.places[index]);
                periods.ofCase.resize(indices.size(), all.ofCase[index]);
            }
        }
    }

    std::vector<std::uint32_t> indices;
    std::vector<Point> places;
    CasePeriods periods;
};

void checkCaseAnalysis(std::size_t cases, const Population* population, const Simulation& simulation) {
    if (cases < 2)
        refuse(message("The analysis needs at least 2 cases in the study area, but there are %1.", cases));
    if (const std::int64_t needed = simulationsToResolve(2 * simulation.alpha); simulation.count < needed)
        refuse(message("With %1 simulations nothing can be significant at %2. Use at least %3.", simulation.count,
                       simulation.alpha, needed));
    if (population != nullptr && population->size() < 2)
        refuse(message(
            "The population is all in one piece, so it cannot tell where people live. Give a finer one, or none."));
    if (population != nullptr && !(population->controlsBeside(cases) > 0))
        refuse(message("There is no control in the study area."));
    checkPairWork(200 * static_cast<double>(cases), simulation,
                  translatable("Use at most %1 simulations, or count the cases by area and use a scan."));
}

} // namespace

CaseAnalysis analyseCases(CasePlaces cases, const CasePeriods& periods, const Population* population,
                          const Region& area, const Simulation& simulation, const CaseNullModel& nullModel,
                          const Progress& progress) {
    checkCaseAnalysis(cases.total(), population, simulation);
    const Progress quiet = progress.part(0, 0);
    std::optional<Population> even;
    if (population == nullptr)
        even = populationOnGrid(
            gridOfAbout(2 * static_cast<double>(zonesFor(cases.total())), area.bounds()), area,
            [](std::span<const Point> centres) { return std::vector<double>(centres.size(), 1); }, quiet);
    else if (nullModel.isEvenSpread)
        even = *population;
    ZonedCases zoned(cases, periods, even ? *even : *population, area, quiet);

    CaseAnalysis found;
    if (!nullModel.controls.places.empty())
        zoned.relabelWithin(nullModel.controls, nullModel.strata, quiet);
    else if (nullModel.isUneven && !even && population->kind() != Population::Kind::Labelled)
        found.riskVariance =
            zoned.uneven
                .emplace(zoned.zones, zoned.casesInZones(), nullModel.hidesHouseholds ? zoned.shareOfHousemates() : 0)
                .riskVariance();
    JointTest test;
    std::vector<ScaledSearch> searches;
    const auto add = [&](std::optional<SearchResult> result) {
        if (!result)
            return;
        found.searches.emplace_back(result->search, monteCarloP(result->bests[0], std::span(result->bests).subspan(1)));
        // The squares measure unevenness itself, so where chance allows for that they only tell the scale.
        const bool onlyDescribes = result->search == CaseSearch::Squares && zoned.uneven;
        const ChanceScale scale = onlyDescribes ? ChanceScale(result->bests) : test.add(result->bests);
        searches.push_back({std::move(*result), scale});
    };
    const bool isTimed = periods.count > 1 && totalOf(zoned.casesOfPeriod) > 1;
    const CasePatterns patterns(zoned, isTimed && !even);
    // The first search also draws the patterns, which takes longer the more cases there are.
    const double drawn = 0.1 + 0.35 * std::min(static_cast<double>(zoned.size()) / 50'000, 1.0);
    const Progress scanning = progress.part(drawn, 0.95).part(0, isTimed ? 0.65 : 1);
    add(compareSquares(patterns, area, simulation, found.scale, progress.part(0, drawn)));
    // Against an even spread, every street would be a small cluster.
    if (!even)
        add(scanCases(CaseSearch::SmallCircles, patterns, simulation, scanning.part(0, 0.3)));
    add(scanCases(CaseSearch::Circles, patterns, simulation, scanning.part(even ? 0 : 0.3, 0.5)));
    add(scanCases(CaseSearch::Ellipses, patterns, simulation, scanning.part(0.5, 1)));

    const Progress inTime = progress.part(drawn, 0.95).part(0.65, 1);
    const DatedCases dated(cases, isTimed && even ? periods : CasePeriods());
    std::optional<Population> themselves;
    std::optional<ZonedCases> shuffled;
    if (isTimed && even) {
        themselves = Population::ofLabelled(dated.places, {}, area);
        shuffled.emplace(dated.places, dated.periods, *themselves, area, quiet);
        add(scanCases(CaseSearch::Cylinders, CasePatterns(*shuffled, true), simulation, inTime));
    } else if (isTimed) {
        add(scanCases(CaseSearch::Cylinders, patterns, simulation, inTime));
    }

    found.pValue = test.pValue();
    found.scale.threshold = searches.front().scale.inverse(test.criticalScore(simulation.alpha));
    listCaseClusters(found, searches, test, simulation, progress.part(0.95, 1));
    if (even && !found.clusters.empty()) {
        // Nor is it news that several cases have one address.
        const auto isOneAddress = [&](const CaseCluster& cluster) {
            const auto isThere = [&](std::uint32_t index) {
                return cases.places[index] == cases.places[cluster.cases.front()];
            };
            return !cluster.isAgainstOtherTimes && std::ranges::all_of(cluster.cases, isThere);
        };
        found.clusters.erase(std::remove_if(found.clusters.begin() + 1, found.clusters.end(), isOneAddress),
                             found.clusters.end());
    }
    for (CaseCluster& cluster : found.clusters) {
        if (cluster.isAgainstOtherTimes) {
            cluster.cases = itemsAt(dated.indices, cluster.cases);
            cluster.cases.erase(std::unique(cluster.cases.begin(), cluster.cases.end()), cluster.cases.end());
        }
    }
    return found;
}

} // namespace clusterscope
