#include "methods/shared/scan/cylinder_scan.h"
#include "methods/shared/scan/listing/p_values.h"
#include "methods/space_time_scan/space_time_scan.h"
#include "tests/methods/shared/scan/plain_models.h"
#include "tests/support/checks.h"

#include <iostream>
#include <set>

namespace clusterscope::test {
namespace {

using CellList = std::vector<std::uint32_t>;

/// Scattered places with fractional cases, so that no two windows tie.
ScanMap untiedMap(std::size_t side, std::size_t periods, Random& random) {
    ScanMap map = squareMap(side, periods);
    for (Point& point : map.places.points)
        point = point + Point{random.uniform(-0.4, 0.4), random.uniform(-0.4, 0.4)};
    for (double& cases : map.counts.cases)
        cases = random.uniform(2, 12) * (random.below(6) == 0 ? 3 : 1);
    return map;
}

std::vector<CellList> cellsOfClusters(const ScanResult& result) {
    std::vector<CellList> cells;
    for (const ScanCluster& cluster : result.clusters)
        cells.push_back(cluster.cells);
    return cells;
}

/// Each centre's best circle, from the best; of circles with the same areas, that about the earlier centre first.
std::vector<PlainWindow> bestOfEachCentre(const ScanMap& map, const ScanSettings& settings) {
    std::set<std::size_t> seen;
    std::vector<PlainWindow> bests = plainRanking(ScanKind::Circular, map, settings);
    std::erase_if(bests, [&](const PlainWindow& window) {
        return !seen.insert(window.centre).second || window.statistic < 0.001;
    });
    return bests;
}

std::vector<CellList> plainListUnder(Overlap rule, const std::vector<PlainWindow>& offered) {
    const auto holds = [](const PlainWindow& window, std::size_t area) {
        return std::ranges::count(window.cells, area) > 0;
    };
    std::vector<PlainWindow> kept;
    std::vector<CellList> listed;
    for (const PlainWindow& next : offered) {
        const auto
            clashes =
                [&](const PlainWindow& earlier) {
                    const bool newInKept = holds(earlier, next.centre);
                    const bool keptInNew = holds(next, earlier.centre);
                    const bool share =
                        std::ranges::any_of(next.cells, [&](std::size_t area) { return holds(earlier, area); });
                    return std::array{share,     newInKept || keptInNew, newInKept,
                                      keptInNew, newInKept && keptInNew, false}[static_cast<std::size_t>(rule)];
                };
        if (std::ranges::none_of(kept, clashes))
            listed.push_back(kept.emplace_back(next).cells);
    }
    return listed;
}

ScanSettings untestedListing(ScanListing listing) {
    listing.listedAnyway = 500;
    return {.simulation = {0}, .listing = std::move(listing)};
}

TEST(ScanListings, FollowEachRuleOnOverlap) {
    Random random(1);
    for (int trial = 0; trial < 18; ++trial) {
        const ScanMap map = untiedMap(6, 1, random);
        const ScanSettings settings = untestedListing({.overlap = static_cast<Overlap>(trial % 6), .asSaTScan = true});
        EXPECT_EQ(cellsOfClusters(scanWith(ScanKind::Circular, map, settings)),
                  plainListUnder(settings.listing.overlap, bestOfEachCentre(map, settings)))
            << trial;
    }
}

TEST(ScanListings, WithinReportingLimitsAreThoseOfANarrowerScanTestedByTheWiderOne) {
    Random random(2);
    const ScanMap map = untiedMap(6, 1, random);
    const ScanResult limited =
        scanWith(ScanKind::Circular, map, {.simulation = {99}, .listing = {.reported = {0.1, 1, 1.2}}});
    const ScanResult narrow =
        scanWith(ScanKind::Circular, map, {.maxShare = 0.1, .maxRadius = 1.2, .simulation = {99}});
    EXPECT_EQ(limited.clusters.at(0).cells, narrow.clusters.at(0).cells);
    EXPECT_EQ(limited.maxima, scanWith(ScanKind::Circular, map, {.simulation = {99}}).maxima);
    EXPECT_NE(limited.maxima, narrow.maxima);
}

TEST(ScanListings, ByGiniAreThoseOfTheShareWithTheMostUnequalRisks) {
    Random random(3);
    const ScanMap map = untiedMap(7, 1, random);
    const double total = totalOf(map.counts.cases);
    const ScanResult result =
        scanWith(ScanKind::Circular, map,
                 untestedListing({.isHierarchical = false, .gini = GiniListing{.cutOff = 1}, .asSaTScan = true}));
    ASSERT_EQ(result.gini.size(), 15U);
    for (const GiniCoefficient& entry : result.gini) {
        const std::vector<CellList> list =
            plainListUnder(Overlap::SharedArea, bestOfEachCentre(map, {.maxShare = entry.share}));
        // Half the mean difference between the risks of two areas, each with that of its cluster or of the rest.
        std::vector<double> risks;
        double casesLeft = total;
        for (const CellList& areas : list) {
            double cases = 0;
            for (const std::uint32_t area : areas)
                cases += map.counts.cases[area];
            risks.insert(risks.end(), areas.size(), cases / static_cast<double>(areas.size()));
            casesLeft -= cases;
        }
        risks.resize(49, casesLeft / static_cast<double>(49 - risks.size()));
        double differences = 0;
        for (const double one : risks)
            for (const double other : risks)
                differences += std::abs(one - other);
        EXPECT_NEAR(entry.coefficient, differences / (2 * 49 * total), 1e-12) << entry.share;
        if (entry.isChosen) {
            EXPECT_EQ(cellsOfClusters(result), list);
            EXPECT_NEAR(entry.coefficient, std::ranges::max(result.gini, {}, &GiniCoefficient::coefficient).coefficient,
                        1e-12);
        }
    }
}

TEST(ScanListings, ThatAreIterativeFindWhatAStrongClusterHides) {
    ScanMap map = squareMap(6);
    map.counts.cases.assign(36, 10);
    map.counts.cases[0] = 400;
    map.counts.cases[35] = 28;
    EXPECT_EQ(scanWith(ScanKind::Circular, map, {}).significant, 1U);
    const ScanResult result = scanWith(ScanKind::Circular, map, {.listing = {.iterative = IterativeListing()}});
    ASSERT_EQ(result.significant, 2U);
    EXPECT_EQ(result.clusters[1].cells, CellList{35});
    EXPECT_NEAR(result.clusters[1].expected, 368.0 / 35, 1e-9);
}

TEST(ScanListings, OfEachCentreHaveAPlaceAgainOnlyAfterAGap) {
    ScanMap map = squareMap(4, 12);
    map.counts.cases.assign(map.counts.cellCount(), 10);
    for (const auto& [period, cases] : {std::pair{1, 60}, {6, 90}, {11, 50}})
        map.counts.cases[map.counts.cell(5, period)] = cases;
    const auto periodsListed = [&](const ScanListing& listing) {
        const ScanResult result = spaceTimeScan(map.counts, map.places, {.listing = listing}, {.maxDuration = 3});
        std::vector<std::size_t> periods;
        for (const ScanCluster& cluster : std::span(result.clusters).first(result.significant))
            periods.push_back(map.counts.periodOf(cluster.cells.at(0)));
        return periods;
    };
    EXPECT_THAT(periodsListed({}), testing::ElementsAre(6));
    EXPECT_THAT(periodsListed({Secondaries::BestOfEachCentre}), testing::ElementsAre(6, 1, 11));
    EXPECT_THAT(periodsListed({.secondaries = Secondaries::BestOfEachCentre, .asSaTScan = true}),
                testing::ElementsAre(6, 1));
}

TEST(ScanDurations, AreTheRunsWithinEveryLimit) {
    Random random(4);
    for (int trial = 0; trial < 300; ++trial) {
        const auto range = [&] {
            return random.below(2) == 0 ? Durations::anyPeriod : PeriodRun{random.below(6), 3 + random.below(6)};
        };
        const Durations durations{9, 1 + random.below(9), random.below(4) == 0, 1 + random.below(3), range(), range()};
        std::vector<PeriodRun> plain;
        for (std::size_t length = durations.shortest; length <= durations.longest; ++length)
            for (PeriodRun run{0, length - 1}; run.last < 9; run = {run.first + 1, run.last + 1})
                if (durations.starts.holds(run.first) && durations.ends.holds(run.last) &&
                    (!durations.prospective || run.last == 8))
                    plain.push_back(run);
        std::vector<PeriodRun> runs;
        durations.forEach([&](PeriodRun run) { runs.push_back(run); });
        ASSERT_EQ(runs, plain) << trial;
        EXPECT_EQ(durations.count(), plain.size());
    }
}

TEST(ScanPValues, ThatAreSequentialStopWhenEnoughReplicatesBeatTheBest) {
    const std::vector<double> maxima{1, 6, 2, 3, 7, 9, 1, 1, 1};
    const ScanTest stopped(maxima, 5, {.pValues = PValues::Sequential, .exceedancesToStop = 2});
    EXPECT_EQ(stopped.p(5), 2.0 / 5);
    EXPECT_EQ(stopped.p(1.5), 4.0 / 5);
    EXPECT_EQ(ScanTest(maxima, 8, {.pValues = PValues::Sequential, .exceedancesToStop = 2}).p(8), 2.0 / 10);
    EXPECT_EQ(ScanTest(maxima, 8, {.pValues = PValues::GumbelWhenSmall, .exceedancesToStop = 2}).p(8),
              gumbelP(8, maxima));
    EXPECT_NEAR(recurrenceInterval(1 - std::pow(0.99, 6), 6), 100, 1e-9);
}

TEST(ScanPValues, OfEachKindAlarmAtTheirLevel) {
    Random random(5);
    ScanMap map = untiedMap(4, 1, random);
    std::array<int, 4> alarms{};
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        drawCases(map, random, 0.01);
        const ScanResult result = scanWith(ScanKind::Circular, map, {.simulation = {199, seed}});
        for (std::size_t kind = 0; kind < alarms.size(); ++kind) {
            const double best = result.clusters.at(0).statistic;
            alarms[kind] +=
                ScanTest(result.maxima, best, {.pValues = static_cast<PValues>(kind)}).p(best) <= 0.05 ? 1 : 0;
        }
    }
    std::cout << testing::PrintToString(alarms) << " false alarms in 1000 trials\n";
    EXPECT_THAT(alarms, testing::Each(withinBinomialError(1000)));
}

TEST(ScanPValues, ThatAreGumbelWhenSmallSignalAboutOnceAYearInASparseDailyList) {
    constexpr int days = 7300;
    Random random(8);
    ScanMap map = squareMap(4, 28);
    int signals = 0;
    for (std::uint64_t seed = 0; seed < days; ++seed) {
        drawCases(map, random, 0.0002);
        const ScanSettings settings{.model = ScanModel::Permutation,
                                    .simulation = {999, seed, 1.0 / 365},
                                    .listing = {.listedAnyway = 1, .pValues = PValues::GumbelWhenSmall},
                                    .adjustments = {.forWeekdays = true}};
        signals += spaceTimeScan(map.counts, map.places, settings, {7, true}).significant > 0 ? 1 : 0;
    }
    std::cout << signals << " false signals in " << days << " days\n";
    EXPECT_THAT(signals, withinBinomialError(days, 1.0 / 365));
}

TEST(EarlierAnalyses, HoldTheChanceOfAnyAlarmAmongThemAtTheLevel) {
    Random random(6);
    ScanMap map = squareMap(3, 8);
    int alarms = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        drawCases(map, random, 0.005);
        const ScanResult now = spaceTimeScan(map.counts, map.places, {.simulation = {19, seed}},
                                             {.maxDuration = 2, .prospective = true, .earlierAnalyses = 3});
        const ScanResult ever =
            scanCylinders(map.counts, map.places, {.simulation = {0}},
                          {.durations = {.periods = 8, .longest = 2, .ends = {4, 7}}}, Secondaries::BestOfTheRest, {});
        alarms += monteCarloP(ever.clusters.at(0).statistic, now.maxima) <= 0.05 ? 1 : 0;
    }
    std::cout << alarms << " false alarms in 1000 trials\n";
    EXPECT_THAT(alarms, withinBinomialError(1000));
}

TEST(TemporalScan, IsTheBestRunOfTheWholeMapAndAlarmsAtItsLevel) {
    Random random(7);
    ScanMap map = squareMap(2, 12);
    int alarms = 0;
    for (std::uint64_t seed = 0; seed < 1000; ++seed) {
        drawCases(map, random, 0.01);
        alarms += temporalScan(map.counts, {.simulation = {19, seed}}, {}).significant > 0 ? 1 : 0;
    }
    std::cout << alarms << " false alarms in 1000 trials\n";
    EXPECT_THAT(alarms, withinBinomialError(1000));

    std::ranges::fill(map.counts.cases, 10);
    std::fill_n(map.counts.cases.begin() + 12, 8, 25);
    const ScanResult alone = temporalScan(map.counts, {}, {});
    ASSERT_EQ(alone.significant, 1U);
    EXPECT_EQ(alone.clusters[0].cells, (CellList{12, 13, 14, 15, 16, 17, 18, 19}));
    EXPECT_NEAR(alone.clusters[0].llr, 200 * std::log(2) + 400 * std::log(0.8), 1e-9);
    const ScanResult among = spaceTimeScan(map.counts, map.places, {}, {.includesPureWindows = true});
    EXPECT_EQ(among.clusters.at(0).cells, alone.clusters[0].cells);
    EXPECT_FALSE(among.clusters[0].outline);
    EXPECT_THAT(among.maxima, testing::Pointwise(testing::Ge(), spaceTimeScan(map.counts, map.places, {}, {}).maxima));
}

} // namespace
} // namespace clusterscope::test
