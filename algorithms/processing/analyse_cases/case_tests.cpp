#include "processing/analyse_cases/case_tests.h"

#include "methods/shared/places/distinct_places.h"

namespace clusterscope {
namespace {

/// The test saw one case at each address. What is reported is all of them.
void addHousemates(CaseAnswer& found) {
    const std::span<const Point> all = found.study.points().points();
    if (found.casesCounted() == found.study.caseCount())
        return;
    const DistinctPlaces distinct(all);
    const std::vector<std::uint32_t>& periodOf = found.calendar.periods.ofCase;
    for (CaseCluster& cluster : found.analysis.clusters) {
        const double ratioOfAddresses = ratioOf(cluster);
        for (const std::uint32_t index : itemsAt(found.counted, std::exchange(cluster.cases, {}))) {
            const auto place = std::ranges::lower_bound(distinct.places(), all[index]) - distinct.places().begin();
            std::ranges::copy_if(distinct.pointsAt(place), std::back_inserter(cluster.cases), [&](std::uint32_t mate) {
                return !cluster.periods || cluster.periods->holds(periodOf[mate]);
            });
        }
        std::ranges::sort(cluster.cases);
        cluster.caseCount = 0;
        for (const std::uint32_t index : cluster.cases)
            cluster.caseCount += static_cast<std::size_t>(found.casesAt(index));
        cluster.expected *= static_cast<double>(found.study.caseCount()) / static_cast<double>(found.counted.size());
        const double factor = ratioOf(cluster) / ratioOfAddresses;
        if (cluster.interval)
            cluster.interval = {std::min(cluster.interval->low, ratioOf(cluster)),
                                cluster.interval->high * std::max(factor, 1.0)};
    }
}

bool countsEveryCase(const CaseStudy& study) {
    return !study.geocoding() || !study.geocoding()->countsOnce;
}

/// The dated cases whose interaction is tested, as indices among the dated points. Of counts it takes cases at even
/// steps, and no more than the test would.
std::vector<std::uint32_t> casesForInteraction(const CaseAnswer& found, std::span<const double> counts) {
    const DatedPoints& dated = found.calendar.dated;
    if (found.counts.empty())
        return found.study.counted(dated.places, dated.times);
    const double step = std::floor(totalOf(counts) / 20'000) + 1;
    std::vector<std::uint32_t> chosen;
    double passed = 0;
    for (std::uint32_t index = 0; index < counts.size(); ++index) {
        passed += counts[index];
        chosen.resize(static_cast<std::size_t>(std::ceil(passed / step)), index);
    }
    return chosen;
}

} // namespace

void testPlaces(CaseAnswer& found, const Progress& progress) {
    const CaseStudy& study = found.study;
    const PointSet& points = study.points();
    const CaseCalendar& calendar = found.calendar;
    found.counted = study.counted(points.points(), calendar.times.values);
    if (found.counted.size() < 2)
        refuse(trn(
            "All %n case is at one address, so there is no pattern of places to analyse. Check their coordinates.",
            "All %n cases are at one address, so there is no pattern of places to analyse. Check their coordinates.",
            study.caseCount()));
    if (countsEveryCase(study))
        found.counts.assign(points.weights().begin(), points.weights().end());
    const std::vector<Point> places = itemsAt(points.points(), found.counted);
    found.people = study.robustPopulationFor(places);
    // Counting whole pieces already makes cases at the centroids of polygons right, and keeps the polygons' outlines.
    if (study.geocoding() && study.geocoding()->kind == Geocoding::Kind::AsThePeople &&
        study.population()->isSpread() && study.geocoding()->shareLeftOut == 0)
        found.people = study.populationFor(places);
    const CasePeriods periods{calendar.periods.count, calendar.isKnown()
                                                          ? itemsAt(calendar.periods.ofCase, found.counted)
                                                          : std::vector<std::uint32_t>()};
    const CaseStrata strata{itemsAt(study.strata().ofCases, found.counted), study.strata().ofControls};
    DatedControls controls = calendar.controls;
    if (!strata.isEmpty())
        controls.places.assign(study.controls().begin(), study.controls().end());
    found.analysis = analyseCases({places, found.counts}, periods, found.people.get(), points.area(), found.simulation,
                                  {study.geocoding().has_value(), study.geocoding() && !study.geocoding()->countsOnce,
                                   std::move(controls), !study.hasPopulation(), strata},
                                  progress);
    addHousemates(found);
}

void testTimes(CaseAnswer& found, const Progress& progress) {
    const CaseCalendar& calendar = found.calendar;
    const DatedPoints& dated = calendar.dated;
    std::vector<double> counts;
    for (const std::uint32_t index : dated.indices)
        counts.push_back(found.casesAt(index));
    const std::vector<std::uint32_t> counted = casesForInteraction(found, counts);
    found.interaction = testCaseInteraction(
        {itemsAt(dated.places, counted), itemsAt(dated.times, counted)},
        {itemsAt(found.study.points().points(), found.counted), itemsAt(calendar.times.values, found.counted),
         itemsAt(calendar.periods.ofCase, found.counted), itemsAt(found.study.strata().ofCases, found.counted)},
        {calendar.controls.places, calendar.controlTimes, calendar.controls.periods, found.study.strata().ofControls},
        found.simulation, progress.part(0, 0.9));

    TimeSteps steps(calendar.times, {.usualCount = CasePeriods::most});
    const std::vector<double> lengths = steps.fitForTest(totalOf(counts));
    if (lengths.size() < 2)
        return;
    const SteadyRateTest test =
        testSteadyRate(steps.counts(dated.times, std::vector<std::size_t>(counts.begin(), counts.end())), lengths,
                       found.simulation, progress.part(0.9, 1));
    found.overTime = {test, calendar.times.spanText(steps.bounds()[test.peak], steps.lastOf(test.peak))};
}

} // namespace clusterscope
