#include "tests/methods/shared/scan/plain_scan.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

class FastScan : public testing::TestWithParam<ScanKind> {
protected:
    bool isOverTime() const { return GetParam() == ScanKind::SpaceTime || GetParam() == ScanKind::Prospective; }
    bool isFlexible() const { return GetParam() == ScanKind::Flexible || GetParam() == ScanKind::Restricted; }

    ScanMap mapWith(double people, double risk, Random& random) const {
        const std::size_t periods = isOverTime() ? 5 : GetParam() == ScanKind::Echelon ? 2 : 1;
        ScanMap map = awkwardMap(GetParam() == ScanKind::Elliptic || periods > 1 ? 4 : 5, periods, people, random);
        drawCases(map, random, risk);
        return map;
    }

    ScanSettings settingsWith(int replicates) const {
        return {.maxAreas = isFlexible() ? 7U : 1000U, .simulation = {.count = replicates, .seed = 7}};
    }

    void expectSameMaxima(const ScanMap& map, const ScanSettings& settings) const {
        EXPECT_THAT(scanWith(GetParam(), map, settings).maxima,
                    Pointwise(DoubleNear(1e-8), plainMaxima(GetParam(), map, settings)));
    }
};

TEST_P(FastScan, HasThePlainMaximaUnderEachModelAndDirection) {
    Random random(1);
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Bernoulli, ScanModel::Permutation}) {
        for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both}) {
            if (model == ScanModel::Permutation && !isOverTime())
                continue;
            // From a case in every few areas, through most people being cases, to dozens of cases in each area.
            for (const auto& [people, risk] : {std::pair{1, 0.1}, {2, 0.7}, {100, 0.05}}) {
                SCOPED_TRACE(testing::Message() << int(model) << ' ' << int(direction) << ' ' << people);
                ScanSettings settings = settingsWith(12);
                settings.model = model;
                settings.direction = direction;
                expectSameMaxima(mapWith(people, risk, random), settings);
            }
        }
    }
}

TEST_P(FastScan, HasThePlainMaximaUnderEachLimit) {
    Random random(2);
    const ScanMap map = mapWith(20, 0.05, random);
    for (int limit = 0; limit < 4; ++limit) {
        ScanSettings settings = settingsWith(12);
        settings.maxShare = limit == 0 ? 0.15 : limit == 1 ? 0.95 : 0.5;
        if (limit == 2)
            settings.maxAreas = 4;
        if (limit == 3)
            settings.maxRadius = 1;
        expectSameMaxima(map, settings);
    }
}

TEST_P(FastScan, HasThePlainMaximaBeyondSixteenBitsOfCases) {
    Random random(3);
    ScanSettings settings = settingsWith(12);
    settings.direction = ScanDirection::Both;
    // The plain mid-p-value cannot start from the chance of no case when thousands are expected.
    if (GetParam() != ScanKind::Restricted)
        expectSameMaxima(mapWith(20'000, 0.05, random), settings);
    expectSameMaxima(mapWith(1000, 0.05, random), settings);
    // Just under the most cases whose counts may wrap round, and over it.
    for (const double total : {7.5e6, 2e7}) {
        ScanMap map = mapWith(1e6, 0, random);
        const double risk = total / totalOf(map.counts.population);
        std::ranges::transform(map.counts.population, map.counts.cases.begin(),
                               [&](double people) { return random.poisson(risk * people); });
        for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Both}) {
            settings.direction = direction;
            if (GetParam() != ScanKind::Restricted)
                expectSameMaxima(map, settings);
        }
    }
}

TEST_P(FastScan, GivesTheSameBitsOnAnyThreadCountAndInstructionSet) {
    Random random(4);
    ScanSettings settings = settingsWith(150);
    settings.direction = ScanDirection::Both;
    for (const double people : {20, 20'000}) {
        const ScanMap map = mapWith(people, 0.05, random);
        std::vector<double> onOneThread;
        withThreads(1, [&] { onOneThread = scanWith(GetParam(), map, settings).maxima; });
        onEveryInstructionSet([&] { EXPECT_EQ(scanWith(GetParam(), map, settings).maxima, onOneThread); });
        if (people < 100) {
            EXPECT_THAT(onOneThread, Pointwise(DoubleNear(1e-8), plainMaxima(GetParam(), map, settings)));
        }
    }
}

TEST(ScanInRings, HasThePlainMaximaAndClustersOverManyPeriods) {
    Random random(8);
    // Rings of many areas, of a few, and of one beyond sixteen bits of cases.
    for (const auto& [people, risk] : {std::pair{2, 0.03}, {3, 0.6}, {1000, 0.08}}) {
        for (int trial = 0; trial < 3; ++trial) {
            ScanMap map = awkwardMap(4, 11, people, random);
            drawCases(map, random, risk);
            const ScanSettings settings{
                static_cast<ScanModel>((trial + people) % 3), static_cast<ScanDirection>(trial), 0.8, 9, 1e9, {6}};
            const std::vector<double> maxima = plainMaxima(ScanKind::SpaceTime, map, settings);
            const double best = plainClusters(ScanKind::SpaceTime, map, settings).at(0).statistic;
            onEveryInstructionSet([&] {
                const ScanResult result = scanWith(ScanKind::SpaceTime, map, settings);
                EXPECT_THAT(result.maxima, Pointwise(DoubleNear(1e-8), maxima));
                EXPECT_NEAR(result.clusters.at(0).statistic, best, 1e-8);
            });
        }
    }
}

TEST(ScanInRings, HasThePlainMaximaWhereManyRunsEndInEachPeriod) {
    Random random(15);
    // From a case or so in a run to counts that wrap round, and with periods that differ a hundredfold.
    for (const double people : {3, 60, 4000}) {
        ScanMap map = squareMap(4, 26, people);
        for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell)
            map.counts.population[cell] *= map.counts.periodOf(cell) % 9 < 2 ? 10
                                           : map.counts.periodOf(cell) > 21  ? 0.1
                                                                             : 1;
        map.counts.expected = map.counts.population;
        drawCases(map, random, 0.03);
        map.places.gridPoints = {{0.1, 0.3}, {2.2, 1.6}};
        const ScanSettings settings{.direction = people == 60 ? ScanDirection::Both : ScanDirection::High,
                                    .maxShare = 0.8,
                                    .simulation = {people == 60 ? 34 : 10}};
        const std::vector<double> maxima = plainMaxima(ScanKind::SpaceTime, map, settings);
        onEveryInstructionSet([&] {
            EXPECT_THAT(scanWith(ScanKind::SpaceTime, map, settings).maxima, Pointwise(DoubleNear(1e-8), maxima));
        });
    }
}

TEST(ScanInRings, HasThePlainMaximaOfAProspectiveScan) {
    Random random(9);
    ScanMap map = awkwardMap(4, 18, 3, random);
    drawCases(map, random, 0.05);
    for (const ScanModel model : {ScanModel::Poisson, ScanModel::Permutation}) {
        const ScanSettings settings{.model = model, .direction = ScanDirection::Both, .simulation = {40}};
        const ScanResult result = scanWith(ScanKind::Prospective, map, settings);
        EXPECT_THAT(result.maxima, Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Prospective, map, settings)));
        EXPECT_NEAR(result.clusters.at(0).statistic,
                    plainClusters(ScanKind::Prospective, map, settings).at(0).statistic, 1e-8);
    }
}

TEST(ScanInRings, HasThePlainMaximaOfSparseCasesAndOfCountsThatWrapRound) {
    Random random(12);
    for (const auto& [people, risk] : {std::pair{2, 0.01}, {3000, 0.08}}) {
        ScanMap map = awkwardMap(5, 14, people, random);
        drawCases(map, random, risk);
        for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Both}) {
            const ScanSettings settings{.direction = direction, .simulation = {people == 2 ? 140 : 6}};
            const std::vector<double> maxima = plainMaxima(ScanKind::Prospective, map, settings);
            onEveryInstructionSet([&] {
                EXPECT_THAT(scanWith(ScanKind::Prospective, map, settings).maxima, Pointwise(DoubleNear(1e-8), maxima));
            });
        }
    }
}

TEST(FastCircles, HaveThePlainMaximaWhenLongChainsAreJudgedInRings) {
    Random random(13);
    ScanMap map = squareMap(32, 1, 20);
    // A few centres, about which every place enters by itself.
    for (Point& place : map.places.points)
        place = place + Point{random.uniform(), random.uniform()};
    drawCases(map, random, 0.02);
    map.places.gridPoints = {{3, 3}, {16, 16}, {30, 9}};
    for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both}) {
        const ScanSettings settings{.direction = direction, .maxShare = 0.9, .simulation = {.count = 60}};
        const std::vector<double> maxima = plainMaxima(ScanKind::Circular, map, settings);
        onEveryInstructionSet([&] {
            EXPECT_THAT(scanWith(ScanKind::Circular, map, settings).maxima, Pointwise(DoubleNear(1e-8), maxima));
        });
    }
}

TEST(FastCircles, HaveThePlainMaximaWhereOneAreaExpectsMoreThanACountCanHold) {
    Random random(14);
    ScanMap map = awkwardMap(6, 1, 2e6, random);
    drawCases(map, random, 0.02);
    ASSERT_THAT(std::ranges::max(map.counts.cases), testing::Gt(32'768));
    ASSERT_THAT(totalOf(map.counts.cases), testing::Lt(8e6));
    for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both}) {
        const ScanSettings settings{.direction = direction, .simulation = {.count = 5}};
        const std::vector<double> maxima = plainMaxima(ScanKind::Circular, map, settings);
        onEveryInstructionSet([&] {
            EXPECT_THAT(scanWith(ScanKind::Circular, map, settings).maxima, Pointwise(DoubleNear(1e-6), maxima));
        });
    }
}

TEST_P(FastScan, FindsThePlainClusters) {
    Random random(5);
    for (int trial = 0; trial < 12; ++trial) {
        ScanMap map = mapWith(100, 0.05, random);
        // Fractions keep windows from tying, where either would be right.
        for (double& cases : map.counts.cases)
            cases += cases > 0 && GetParam() != ScanKind::Restricted ? random.uniform() : 0;
        for (double& people : map.counts.population)
            people += people > 0 ? random.below(50) : 0;
        map.counts.expected = map.counts.population;
        ScanSettings settings = settingsWith(0);
        settings.model = static_cast<ScanModel>(trial % 2);
        settings.direction = static_cast<ScanDirection>(trial % 3);

        const std::vector<ScanCluster> clusters = scanWith(GetParam(), map, settings).clusters;
        const std::vector<PlainWindow> plain = plainClusters(GetParam(), map, settings);
        ASSERT_EQ(clusters.size(), std::min<std::size_t>(plain.size(), 10)) << trial;
        const auto inhabited = [&](std::vector<std::uint32_t> cells) {
            std::erase_if(cells, [&](std::uint32_t cell) { return map.counts.population[cell] == 0; });
            return cells;
        };
        for (std::size_t index = 0; index < clusters.size(); ++index) {
            EXPECT_NEAR(clusters[index].statistic, plain[index].statistic, 1e-9) << trial;
            EXPECT_EQ(inhabited(clusters[index].cells), inhabited(plain[index].cells)) << trial;
        }
    }
}

INSTANTIATE_TEST_SUITE_P(Scans, FastScan,
                         testing::Values(ScanKind::Circular, ScanKind::Elliptic, ScanKind::SpaceTime,
                                         ScanKind::Prospective, ScanKind::Flexible, ScanKind::Restricted,
                                         ScanKind::Echelon, ScanKind::EchelonEbsmr),
                         [](const auto& instance) { return nameOf(instance.param); });

TEST(FastCircles, HaveThePlainMaximaOnTheGlobeAcrossTheDateLine) {
    Random random(6);
    ScanMap map = awkwardMap(7, 1, 20, random);
    drawCases(map, random, 0.05);
    for (std::size_t area = 0; area < map.counts.areas; ++area)
        map.places.degrees.push_back({std::remainder(random.uniform(120, 260), 360), random.uniform(-30, 85)});
    for (const ScanSettings& limits :
         {ScanSettings{}, {.maxAreas = 2}, {.maxAreas = 6}, {.maxRadius = 1e6}, {.maxRadius = 4e6}}) {
        ScanSettings settings = limits;
        settings.simulation.count = 20;
        EXPECT_THAT(scanWith(ScanKind::Circular, map, settings).maxima,
                    Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Circular, map, settings)));
    }
}

TEST(FastCircles, HaveThePlainMaximaWhenFewOfManyPlacesAreSearchedFor) {
    Random random(9);
    ScanMap map = awkwardMap(11, 1, 20, random);
    drawCases(map, random, 0.05);
    const ScanSettings settings{.maxAreas = 6, .simulation = {.count = 20}};
    for (const ScanKind kind : {ScanKind::Circular, ScanKind::Elliptic, ScanKind::Flexible})
        EXPECT_THAT(scanWith(kind, map, settings).maxima,
                    Pointwise(DoubleNear(1e-8), plainMaxima(kind, map, settings)));
}

TEST(FastCircles, HaveThePlainMaximaWhenCirclesHoldHundredsOfPlaces) {
    Random random(11);
    ScanMap map = squareMap(25);
    // Few distinct places keep the plain version quick.
    for (std::size_t area = 40; area < map.counts.areas; ++area)
        map.places.points[area] = map.places.points[random.below(40)];
    drawCases(map, random, 0.002);
    const ScanSettings settings{.direction = ScanDirection::Both, .maxShare = 0.9, .simulation = {.count = 30}};
    EXPECT_THAT(scanWith(ScanKind::Circular, map, settings).maxima,
                Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Circular, map, settings)));
}

TEST(FastCircles, HaveThePlainMaximaOverSeveralRoundsOfReplicates) {
    Random random(7);
    ScanMap map = awkwardMap(3, 1, 20, random);
    drawCases(map, random, 0.05);
    const ScanSettings settings{.simulation = {.count = 10'500}};
    EXPECT_THAT(scanWith(ScanKind::Circular, map, settings).maxima,
                Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Circular, map, settings)));
}

TEST(FastEchelons, HaveThePlainMaximaOnAMapInSeveralParts) {
    Random random(10);
    ScanMap map = awkwardMap(6, 1, 5, random);
    std::vector<Graph::Link> links = map.neighbours.links();
    std::erase_if(links, [&](Graph::Link link) { return link.from < 18 && random.below(3) > 0; });
    map.neighbours = Graph(36, links);
    drawCases(map, random, 0.05);
    const ScanSettings settings{.direction = ScanDirection::Both, .maxAreas = 4, .simulation = {.count = 300}};
    EXPECT_THAT(scanWith(ScanKind::Echelon, map, settings).maxima,
                Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Echelon, map, settings)));
}

TEST(FastConnectedSets, HaveThePlainMaximaWhenOneCentreFillsSeveralLists) {
    Random random(8);
    ScanMap map = squareMap(4);
    std::vector<Graph::Link> links;
    for (std::uint32_t area = 1; area < 16; ++area)
        for (std::uint32_t other = 0; other < area; ++other)
            links.push_back({area, other});
    map.neighbours = Graph(16, links);
    drawCases(map, random, 0.01);
    const ScanSettings settings{.maxShare = 1, .maxAreas = 16, .simulation = {.count = 40}};
    // With every area next to every other, the best set is the areas above some count: an echelon window.
    EXPECT_THAT(scanWith(ScanKind::Flexible, map, settings).maxima,
                Pointwise(DoubleNear(1e-8), plainMaxima(ScanKind::Echelon, map, settings)));
}

} // namespace
} // namespace clusterscope::test
