#include "tests/support/chance_trials.h"

#include "methods/analyse_cases/analyse_cases.h"
#include "methods/circular_scan/circular_scan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "methods/flexible_scan/flexible_scan.h"
#include "methods/hdbscan/hdbscan.h"
#include "methods/knox/knox.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"
#include "methods/shared/population/geocoding.h"
#include "methods/shared/population/spread_people.h"
#include "methods/shared/scan/robust/robust_test.h"
#include "methods/shared/sorting/items_at.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "methods/surveillance/surveillance.h"
#include "tests/support/chance_scenes.h"
#include "tests/support/point_scenes.h"

#include <atomic>

namespace clusterscope::test {
namespace {

enum class Shape { Circles, Echelons, Flexible, Cylinders };

ScanResult scanTwice(const Districts& map, const AreaCounts& counts, Shape shape, ScanSettings settings) {
    const Scan scan = [&](const AreaCounts& given, const ScanSettings& asked, const Progress&) {
        return shape == Shape::Circles    ? circularScan(given, map.places(), asked)
               : shape == Shape::Echelons ? echelonScan(given, map.neighbours(), asked)
               : shape == Shape::Flexible ? flexibleScan(given, map.places(), map.neighbours(), asked)
                                          : spaceTimeScan(given, map.places(), asked, {});
    };
    if (shape == Shape::Flexible)
        settings.maxAreas = 10;
    ScanResult result = scan(counts, settings, {});
    testRobustly(result, {counts, settings, map.places().points, nullptr, false, shape == Shape::Echelons}, scan);
    return result;
}

Alarms alarmsOf(const ScanResult& result) {
    return {result.significant > 0, result.robust.value().significant > 0};
}

void addAreaTrials(std::vector<ChanceTrial>& trials) {
    struct Scene {
        std::string name;
        double expected;
        double deviation;
        double risk;
        double least;
        double most;
    };
    const std::vector<Scene> scenes{{"Equal risks", 20, 0, 1, 0, 0.08},
                                    {"SD 0.1", 20, 0.1, 1, 0, 0.08},
                                    {"SD 0.2", 20, 0.2, 1, 0, 0.08},
                                    {"SD 0.05, 1,000 expected", 1000, 0.05, 1, 0, 0.08},
                                    {"SD 0.4", 20, 0.4, 1, 0, 0.1},
                                    {"SD 0.3, 3 expected", 3, 0.3, 1, 0, 0.1},
                                    {"SD 0.2, heavy tails", 20, 0.2, 1, 0, 0.25},
                                    {"Nine areas at 1.5", 20, 0, 1.5, 0.8, 1},
                                    {"Nine areas at 1.5, SD 0.2", 20, 0.2, 1.5, 0.55, 1},
                                    {"Nine areas at 2, SD 0.2", 20, 0.2, 2, 0.95, 1}};
    for (const auto& entry :
         {std::pair{"Circles", Shape::Circles}, {"Echelons", Shape::Echelons}, {"Flexible", Shape::Flexible}}) {
        const Shape shape = entry.second;
        for (const Scene& scene : scenes)
            trials.push_back(
                {entry.first, scene.name, shape == Shape::Circles ? scene.least : scene.least / 3, scene.most,
                 [=, map = Districts(scene.expected)](Random& random, const Simulation& runs, bool) {
                     const AreaCounts counts = map.counts(random, scene.deviation, scene.name.ends_with("tails"),
                                                          map.anyNine(random), scene.risk);
                     return alarmsOf(scanTwice(map, counts, shape, {.simulation = runs}));
                 }});
    }
}

/// Among maps with a verdict, whether a plain interval and ours hold the true ratio of the first cluster's areas.
/// At 1.25 most verdicts are luck, and the share is only reported.
void addIntervalTrials(std::vector<ChanceTrial>& trials) {
    for (const auto& entry :
         {std::pair{"Nine areas at 1.25", 1.25}, {"Nine areas at 1.35", 1.35}, {"Nine areas at 1.5", 1.5}})
        trials.push_back({"Intervals", entry.first, entry.second > 1.3 ? 0.9 : 0, 1,
                          [risk = entry.second, map = Districts(10)](Random& random, const Simulation& runs, bool) {
                              for (;;) {
                                  const std::vector<std::uint32_t> raised = map.anyNine(random);
                                  const ScanResult result = scanTwice(map, map.counts(random, 0, false, raised, risk),
                                                                      Shape::Circles, {.simulation = runs});
                                  if (result.clusters.empty() || !result.clusters.front().robust.isSignificant)
                                      continue;
                                  const ScanCluster& found = result.clusters.front();
                                  std::vector<double> means(map.expected().begin(), map.expected().end());
                                  for (const std::uint32_t area : raised)
                                      means[area] *= risk;
                                  double truth = 0;
                                  double share = 0;
                                  for (const std::uint32_t area : found.cells) {
                                      truth += means[area] / totalOf(means);
                                      share += map.expected()[area] / totalOf(map.expected());
                                  }
                                  const auto holds = [&](RatioInterval interval) {
                                      return interval.low <= truth / share && truth / share <= interval.high;
                                  };
                                  return Alarms{
                                      holds(ratioInterval(found.cases, found.expected, found.expected / share, 0)),
                                      holds(found.interval.value())};
                              }
                          }});
}

void addTimeTrials(std::vector<ChanceTrial>& trials) {
    constexpr std::size_t weeks = 52;
    const auto add = [&](const std::string& scene, double expected, double risk, double least, double most) {
        trials.push_back({"Cylinders", scene + ", " + std::to_string(std::lround(expected)) + " a week", least, most,
                          [=, map = Districts(expected)](Random& random, const Simulation& runs, bool) {
                              AreaCounts counts = map.overTime(scene, weeks, random);
                              map.addOutbreak(counts, map.anyNine(random), {20, 23}, risk, random);
                              return alarmsOf(scanTwice(map, counts, Shape::Cylinders, {.simulation = runs}));
                          }});
    };
    for (const char* scene : {"steady", "season", "trend", "levels", "drift"})
        add(scene, 1, 1, 0, 0.08);
    for (const char* scene : {"noisy", "compound", "wandering"})
        for (const double expected : {1, 10})
            add(scene, expected, 1, 0, 0.1);
    add("outbreak at 2.5", 1, 2.5, 0.5, 1);
}

/// One run on the last day, with the defaults for days or for weeks, at one false signal a year.
void addSurveillanceTrials(std::vector<ChanceTrial>& trials) {
    const auto add = [&](const std::string& scene, bool isDaily, double expected, double risk, double least,
                         double most) {
        const auto run = [=, map = Districts(expected)](Random& random, Simulation runs, bool withClassical) {
            const std::size_t periods = isDaily ? 365 : 104;
            const std::size_t longest = isDaily ? 30 : 8;
            AreaCounts counts = map.overTime(scene, periods, random);
            map.addOutbreak(counts, map.anyNine(random), {periods - (isDaily ? 7 : 3), periods - 1}, risk, random);
            runs.alpha = (isDaily ? 1.0 : 7.0) / 365;
            const ScanSettings settings{.model = scene == "winter" ? ScanModel::Poisson : ScanModel::Permutation,
                                        .simulation = runs,
                                        .listing = {.pValues = PValues::GumbelWhenSmall},
                                        .adjustments = {.forWeekdays = isDaily}};
            const Watch watch = watchForOutbreaks(counts, map.places(), settings, longest);
            return Alarms{
                withClassical
                    ? std::optional(spaceTimeScan(counts, map.places(), settings, {longest, true}).significant > 0)
                    : std::nullopt,
                scene == "batch" ? watch.batches.empty() : watch.result.significant > 0};
        };
        trials.push_back({isDaily ? "Daily surveillance" : "Weekly surveillance", scene, least, most, run});
    };
    for (const char* scene : {"steady", "compound", "stops", "starts", "winter", "batch"})
        add(scene, true, 0.3, 1, 0, 0.02);
    add("outbreak at 3.5", true, 0.3, 3.5, 0.7, 1);
    add("steady", false, 10, 1, 0, 0.05);
    add("very noisy", false, 10, 1, 0, 0.05);
    add("wandering", false, 10, 1, 0, 0.1);
    add("outbreak at 1.5", false, 10, 1.5, 0.7, 1);
}

void addPointTrials(std::vector<ChanceTrial>& trials) {
    static const PointScenes country;
    static const Population blurred = blurredPopulation(country.people(), country.area(), 500);
    const auto add = [&](const std::string& scene, bool isInteraction, double least, double most) {
        const auto run = [=](Random& random, const Simulation& runs, bool withClassical) {
            const PointScenes::Cases all = country.cases(scene, random);
            const auto alarms = [&](const PointScenes::Cases& cases, const Population& people,
                                    const CaseNullModel& chance) {
                if (isInteraction)
                    return findInteraction({cases.places, cases.days}, runs).value().close.adjustedP <= runs.alpha;
                CasePeriods periods{13};
                for (const double day : cases.days)
                    periods.ofCase.push_back(static_cast<std::uint32_t>(day / 30));
                return analyseCases(cases.places, periods, &people, country.area(), runs, chance).pValue <= runs.alpha;
            };
            const Population& people = scene == "masked" ? blurred : country.people();
            const Geocoding geocoding = geocodingOf(all.places, &people, country.area(), true);
            const std::vector<std::uint32_t> counted = geocoding.counted(all.places, all.days);
            return Alarms{withClassical ? std::optional(alarms(all, country.people(), {})) : std::nullopt,
                          alarms({itemsAt(all.places, counted), itemsAt(all.days, counted)},
                                 geocoding.population ? *geocoding.population : people, {true, !geocoding.countsOnce})};
        };
        trials.push_back({isInteraction ? "Interaction" : "Analyse cases", scene, least, most, run});
    };
    for (const char* scene :
         {"tidy", "households", "one family", "default address", "duplicates", "rounded", "rounded households",
          "masked", "coverage", "centroids", "a tenth centroids", "modelled", "districts"})
        add(scene, false, 0, 0.1);
    add("disc", false, 0.5, 1);
    add("rounded disc", false, 0.3, 1);
    for (const char* scene : {"households", "one family", "default address", "duplicates", "rounded"})
        add(scene, true, 0, 0.1);
}

/// The published tests of points, against the people with equal risks and with uneven districts.
void addPublishedPointTrials(std::vector<ChanceTrial>& trials) {
    static const PointScenes country;
    using Cases = std::span<const Point>;
    using Test = double (*)(Cases, const Simulation&, DistrictRisks);
    static const auto leastOf = [](const std::vector<TestedCluster>& tests) {
        return tests.empty() ? 1 : std::ranges::min(tests, {}, &TestedCluster::pValue).pValue;
    };
    const std::vector<std::pair<const char*, Test>> tests{
        {"Ripley",
         [](Cases cases, const Simulation& runs, DistrictRisks risks) {
             const PointNull null = nullAmong(country.people(), country.area(), cases, risks);
             return ripleyCurve(cases, country.area(), {.simulation = runs, .null = null}).envelope.value().pValue;
         }},
        {"DBSCAN",
         [](Cases cases, const Simulation& runs, DistrictRisks risks) {
             return leastOf(testDensityClusters(cases, findDensityClusters(cases, 300, 5), country.people(),
                                                country.area(), {300, 5, runs, {}, risks}));
         }},
        {"HDBSCAN",
         [](Cases cases, const Simulation& runs, DistrictRisks risks) {
             return leastOf(testHierarchicalClusters(cases, findHierarchicalClusters(cases, {}), {}, country.people(),
                                                     country.area(), runs, risks));
         }},
        {"Relative risk", [](Cases cases, const Simulation& runs, DistrictRisks risks) {
             const RiskSurface risk = relativeRisk(cases, country.people(), country.area(), {{}, 200, runs, risks});
             return 2 * std::min(risk.pValue, risk.pOfPeak);
         }}};
    for (const auto& test : tests) {
        for (const std::string scene : {"modelled", "districts", "strong disc"}) {
            const auto run = [scene, pValueOf = test.second](Random& random, const Simulation& runs,
                                                             bool withClassical) {
                const std::vector<Point> cases = country.cases(scene, random).places;
                const auto alarms = [&](DistrictRisks risks) { return pValueOf(cases, runs, risks) <= runs.alpha; };
                return Alarms{withClassical ? std::optional(alarms(DistrictRisks::Equal)) : std::nullopt,
                              alarms(DistrictRisks::Uneven)};
            };
            const bool hasCluster = scene.ends_with("disc");
            trials.push_back({"Points", test.first + (", " + scene), hasCluster ? 0.3 : 0, hasCluster ? 1 : 0.1, run});
        }
    }
}

} // namespace

std::vector<ChanceTrial> chanceTrials() {
    std::vector<ChanceTrial> trials;
    addAreaTrials(trials);
    addIntervalTrials(trials);
    addTimeTrials(trials);
    addSurveillanceTrials(trials);
    addPointTrials(trials);
    addPublishedPointTrials(trials);
    return trials;
}

std::pair<double, double> sharesOfAlarms(const ChanceTrial& trial, int maps, int simulations, std::uint64_t firstSeed) {
    constexpr std::size_t classicalMaps = 100;
    std::atomic<int> tried = 0;
    std::atomic<int> classical = 0;
    std::atomic<int> robust = 0;
    parallelFor(static_cast<std::size_t>(maps), {}, [&](std::size_t map) {
        // The test's own streams are numbered from 0, so the scene takes one far beyond them.
        Random random(firstSeed + map, 1'000'000'000);
        const Alarms alarms = trial.run(random, {simulations, firstSeed + map}, map < classicalMaps);
        classical += alarms.classical.value_or(false) ? 1 : 0;
        tried += alarms.classical ? 1 : 0;
        robust += alarms.robust ? 1 : 0;
    });
    return {static_cast<double>(classical) / tried, static_cast<double>(robust) / maps};
}

} // namespace clusterscope::test
