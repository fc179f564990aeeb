#include "processing/analyse_cases/case_tests.h"

#include "methods/quadrat/quadrat.h"
#include "methods/shared/geometry/distinct_places.h"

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

/// The p-value of the interaction against the controls of the same periods.
double interactionAmongDatedControls(const CaseAnswer& found, const Interaction& limits, const Progress& progress) {
    const CaseCalendar& calendar = found.calendar;
    std::vector<Point> places;
    std::vector<double> times;
    std::vector<std::uint32_t> periods;
    const auto add = [&](Point place, double time, std::uint32_t period) {
        if (period == CasePeriods::undated)
            return;
        places.push_back(place);
        times.push_back(time);
        periods.push_back(period);
    };
    for (const std::uint32_t index : found.counted)
        add(found.study.points().points()[index], calendar.times.values[index], calendar.periods.ofCase[index]);
    const std::size_t cases = places.size();
    for (std::size_t control = 0; control < calendar.controlTimes.size(); ++control)
        add(calendar.controls.places[control], calendar.controlTimes[control], calendar.controls.periods[control]);
    return interactionAmongControls({places, times}, periods, cases, limits, found.simulation, progress);
}

void testInteraction(CaseAnswer& found, const Progress& progress) {
    const DatedPoints& dated = found.calendar.dated;
    const std::vector<std::uint32_t> counted = found.study.counted(dated.places, dated.times);
    found.interaction = findInteraction({itemsAt(dated.places, counted), itemsAt(dated.times, counted)},
                                        found.simulation, progress.part(0, 0.5));
    if (!found.interaction || found.calendar.controlTimes.empty())
        return;
    double& pValue = found.interaction->close.adjustedP;
    if (pValue <= found.simulation.alpha)
        pValue = std::max(pValue, interactionAmongDatedControls(found, *found.interaction, progress.part(0.5, 1)));
}

} // namespace

void testPlaces(CaseAnswer& found, const Progress& progress) {
    const CaseStudy& study = found.study;
    const PointSet& points = study.points();
    const CaseCalendar& calendar = found.calendar;
    found.counted = study.counted(points.points(), calendar.times.values);
    if (found.counted.size() < 2)
        refuse("All ", countText(points.size(), "case"),
               " are at one address, so there is no pattern of places to "
               "analyse. Check their coordinates.");
    const std::vector<Point> places = itemsAt(points.points(), found.counted);
    found.people = study.robustPopulationFor(places);
    // Counting whole pieces already makes cases at the centroids of polygons right, and keeps the polygons' outlines.
    if (study.geocoding() && study.geocoding()->kind == Geocoding::Kind::AsThePeople &&
        study.population()->isSpread() && study.geocoding()->shareLeftOut == 0)
        found.people = study.populationFor(places);
    const CasePeriods periods{calendar.periods.count, calendar.isKnown()
                                                          ? itemsAt(calendar.periods.ofCase, found.counted)
                                                          : std::vector<std::uint32_t>()};
    found.analysis = analyseCases(places, periods, found.people.get(), points.area(), found.simulation,
                                  {study.geocoding().has_value(), study.geocoding() && !study.geocoding()->countsOnce,
                                   calendar.controls, !study.hasPopulation()},
                                  progress);
    addHousemates(found);
}

void testTimes(CaseAnswer& found, const Progress& progress) {
    testInteraction(found, progress.part(0, 0.9));
    TimeSteps steps(found.calendar.times, {.usualCount = CasePeriods::most});
    const std::vector<double> lengths = steps.fitForTest(static_cast<double>(found.calendar.dated.times.size()));
    if (lengths.size() < 2)
        return;
    const QuadratTest test =
        testIntervals(steps.counts(found.calendar.times.values), lengths, found.simulation, progress.part(0.9, 1));
    const std::size_t top = std::ranges::max_element(test.residuals) - test.residuals.begin();
    found.overTime = {monteCarloP(test.chiSquare, test.simulated),
                      found.calendar.times.spanText(steps.bounds()[top], steps.lastOf(top)), test.counts[top],
                      test.expected[top]};
}

} // namespace clusterscope
