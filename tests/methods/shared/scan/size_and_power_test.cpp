#include "tests/methods/shared/scan/maps.h"
#include "tests/support/checks.h"

#include <iostream>
#include <set>

namespace clusterscope::test {
namespace {

struct NullTrial {
    ScanKind kind;
    ScanModel model = ScanModel::Poisson;
    ScanDirection direction = ScanDirection::High;
};

std::string nameOfTrial(const testing::TestParamInfo<NullTrial>& trial) {
    constexpr std::array models{"Poisson", "Bernoulli", "Permutation"};
    return nameOf(trial.param.kind) + models.at(static_cast<std::size_t>(trial.param.model));
}

class FalseAlarms : public testing::TestWithParam<NullTrial> {};

TEST_P(FalseAlarms, ComeInFivePercentOfMapsWithoutACluster) {
    constexpr int trials = 1000;
    const NullTrial trial = GetParam();
    const bool isOverTime = trial.kind == ScanKind::SpaceTime || trial.kind == ScanKind::Prospective;
    // A rare disease among many people is Poisson; a common one among few tells Bernoulli from it.
    const double people = trial.model == ScanModel::Bernoulli ? 10 : 2000;
    Random random(11);
    ScanMap map = squareMap(trial.kind == ScanKind::Elliptic || isOverTime ? 4 : 6, isOverTime ? 4 : 1);
    for (double& population : map.counts.population)
        population = std::round(people * random.uniform(1, 5));
    map.counts.expected = map.counts.population;
    if (trial.model == ScanModel::Permutation)
        for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell)
            map.counts.population[cell] = map.counts.expected[map.counts.areaOf(cell)];

    int alarms = 0;
    withThreads(1, [&] {
        for (std::uint64_t seed = 0; seed < trials; ++seed) {
            drawCases(map, random, 2 / people);
            const ScanSettings settings{trial.model, trial.direction, 0.5, 8, 1e9, {.count = 19, .seed = seed}};
            alarms += scanWith(trial.kind, map, settings).significant > 0 ? 1 : 0;
        }
    });
    std::cout << alarms << " false alarms in " << trials << " trials\n";
    EXPECT_THAT(alarms, withinBinomialError(trials));
}

INSTANTIATE_TEST_SUITE_P(Scans, FalseAlarms,
                         testing::Values(NullTrial{ScanKind::Circular},
                                         NullTrial{ScanKind::Circular, ScanModel::Bernoulli, ScanDirection::Both},
                                         NullTrial{ScanKind::Elliptic}, NullTrial{ScanKind::SpaceTime},
                                         NullTrial{ScanKind::Prospective, ScanModel::Permutation},
                                         NullTrial{ScanKind::Flexible}, NullTrial{ScanKind::Restricted},
                                         NullTrial{ScanKind::Echelon},
                                         NullTrial{ScanKind::Echelon, ScanModel::Bernoulli, ScanDirection::Low},
                                         NullTrial{ScanKind::EchelonEbsmr}),
                         nameOfTrial);

/// Averages over the trials, counting the areas of all significant clusters.
struct Recovery {
    double power = 0;
    double plantedFound = 0;
    double foundPlanted = 0;
    double clusters = 0;
};

/// On 15 by 15 areas that each expect 10 cases, doubles the risk in an S of 35 areas, one area wide.
Recovery recoverWindingCluster(ScanKind kind, std::size_t maxAreas) {
    constexpr int trials = 20;
    const auto isPlanted = [](std::size_t area) {
        const std::size_t x = area % 15;
        const std::size_t y = area / 15;
        return x >= 3 && x <= 11 && y >= 2 && y <= 12 && (y % 5 == 2 || (x == 3 && y > 7) || (x == 11 && y < 7));
    };
    ScanMap map = squareMap(15, 1, 10'000);
    Random random(12);
    Recovery recovery;
    for (int trial = 0; trial < trials; ++trial) {
        drawCases(map, random, [&](std::size_t area, std::size_t) { return isPlanted(area) ? 0.002 : 0.001; });
        const ScanResult result = scanWith(kind, map, {.maxAreas = maxAreas, .simulation = {.count = 99}});
        double found = 0;
        double right = 0;
        for (const ScanCluster& cluster : std::span(result.clusters).first(result.significant)) {
            found += static_cast<double>(cluster.cells.size());
            right += static_cast<double>(std::ranges::count_if(cluster.cells, isPlanted));
        }
        recovery.power += found > 0 ? 1.0 / trials : 0;
        recovery.plantedFound += right / 35 / trials;
        recovery.foundPlanted += found > 0 ? right / found : 0;
        recovery.clusters += static_cast<double>(result.significant) / trials;
    }
    recovery.foundPlanted /= recovery.power * trials;
    std::cout << nameOf(kind) << ": power " << recovery.power << ", planted areas found " << recovery.plantedFound
              << ", found areas planted " << recovery.foundPlanted << ", clusters " << recovery.clusters << '\n';
    return recovery;
}

TEST(WindingCluster, IsFollowedByConnectedWindowsBetterThanByRoundOnes) {
    const Recovery circular = recoverWindingCluster(ScanKind::Circular, 50);
    const Recovery elliptic = recoverWindingCluster(ScanKind::Elliptic, 50);
    const Recovery flexible = recoverWindingCluster(ScanKind::Flexible, 15);
    const Recovery restricted = recoverWindingCluster(ScanKind::Restricted, 50);
    const Recovery echelon = recoverWindingCluster(ScanKind::Echelon, 50);
    for (const Recovery& recovery : {elliptic, flexible, restricted, echelon}) {
        EXPECT_GE(recovery.power, 0.9);
        EXPECT_GT(recovery.plantedFound, circular.plantedFound);
        EXPECT_GT(recovery.foundPlanted, circular.foundPlanted);
    }
    EXPECT_GT(echelon.plantedFound, 0.8);
    EXPECT_LT(echelon.clusters, flexible.clusters);
}

TEST(PlantedCylinder, IsFoundInItsPlaceAndTimeUnderEachModel) {
    ScanMap map = squareMap(9, 10);
    Random random(13);
    const auto isPlanted = [](std::size_t area, std::size_t period) {
        return std::set<std::size_t>{21, 29, 30, 31, 39}.contains(area) && period >= 7;
    };
    drawCases(map, random,
              [&](std::size_t area, std::size_t period) { return isPlanted(area, period) ? 0.025 : 0.005; });
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Bernoulli, ScanModel::Permutation}) {
        for (const ScanKind kind : {ScanKind::SpaceTime, ScanKind::Prospective}) {
            const ScanResult result = scanWith(kind, map, {.model = model, .simulation = {.count = 99}});
            ASSERT_EQ(result.significant, 1U);
            EXPECT_EQ(result.clusters[0].cells.size(), 15U);
            EXPECT_TRUE(std::ranges::all_of(result.clusters[0].cells,
                                            [&](std::size_t cell) { return isPlanted(cell % 81, cell / 81); }));
        }
    }
}

} // namespace
} // namespace clusterscope::test
