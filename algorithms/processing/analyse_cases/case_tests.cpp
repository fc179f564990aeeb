#include "processing/analyse_cases/case_tests.h"

#include "methods/shared/places/distinct_places.h"

namespace clusterscope {
namespace {

/// The test saw one case at each address. What is reported is all of them.
void addHousemates(CaseAnswer& found) {
    const std::span<const Point> all = found.study.points().points();
    if (found.counted.size() == all.size())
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
        cluster.expected *= static_cast<double>(all.size()) / static_cast<double>(found.counted.size());
        const double factor = ratioOf(cluster) / ratioOfAddresses;
        if (cluster.interval)
            cluster.interval = {std::min(cluster.interval->low, ratioOf(cluster)),
                                cluster.interval->high * std::max(factor, 1.0)};
    }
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
            points.size()));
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
    found.analysis = analyseCases(places, periods, found.people.get(), points.area(), found.simulation,
                                  {study.geocoding().has_value(), study.geocoding() && !study.geocoding()->countsOnce,
                                   std::move(controls), !study.hasPopulation(), strata},
                                  progress);
    addHousemates(found);
}

void testTimes(CaseAnswer& found, const Progress& progress) {
    const CaseCalendar& calendar = found.calendar;
    const DatedPoints& dated = calendar.dated;
    const std::vector<std::uint32_t> counted = found.study.counted(dated.places, dated.times);
    found.interaction = testCaseInteraction(
        {itemsAt(dated.places, counted), itemsAt(dated.times, counted)},
        {itemsAt(found.study.points().points(), found.counted), itemsAt(calendar.times.values, found.counted),
         itemsAt(calendar.periods.ofCase, found.counted), itemsAt(found.study.strata().ofCases, found.counted)},
        {calendar.controls.places, calendar.controlTimes, calendar.controls.periods, found.study.strata().ofControls},
        found.simulation, progress.part(0, 0.9));

    TimeSteps steps(calendar.times, {.usualCount = CasePeriods::most});
    const std::vector<double> lengths = steps.fitForTest(static_cast<double>(dated.times.size()));
    if (lengths.size() < 2)
        return;
    const SteadyRateTest test =
        testSteadyRate(steps.counts(calendar.times.values), lengths, found.simulation, progress.part(0.9, 1));
    found.overTime = {test, calendar.times.spanText(steps.bounds()[test.peak], steps.lastOf(test.peak))};
}

} // namespace clusterscope
