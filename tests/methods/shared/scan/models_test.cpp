#include "methods/shared/scan/cylinder_scan.h"
#include "methods/shared/scan/replicates/null_model.h"
#include "tests/methods/shared/scan/plain_models.h"
#include "tests/support/checks.h"

#include <iostream>
#include <numeric>

namespace clusterscope::test {
namespace {

/// A way for data to arise, with the model that is right for it.
struct ModelTrial {
    const char* name;
    ScanModel model;
    DataSets sets = DataSets::One;
    bool isWeighted = false;
};

constexpr std::array modelTrials{ModelTrial{"Ordinal", ScanModel::Ordinal},
                                 ModelTrial{"Multinomial", ScanModel::Multinomial},
                                 ModelTrial{"Exponential", ScanModel::Exponential},
                                 ModelTrial{"Normal", ScanModel::Normal},
                                 ModelTrial{"WeightedNormal", ScanModel::Normal, DataSets::One, true},
                                 ModelTrial{"Multivariate", ScanModel::Poisson, DataSets::Multivariate},
                                 ModelTrial{"AdjustedSets", ScanModel::Bernoulli, DataSets::Adjusted}};

/// The map's population becomes its observations, or those at risk. `isRaised` says where they are high.
void observe(ScanMap& map, const ModelTrial& trial, Random& random,
             const std::function<bool(std::size_t area)>& isRaised) {
    const AreaCounts empty{map.counts.areas, map.counts.periods, std::vector<double>(map.counts.cellCount())};
    AreaCounts& counts = map.counts;
    std::vector<AreaCounts> parts(comparesCounts(trial.model)             ? 2
                                  : trial.model <= ScanModel::Multinomial ? 3
                                                                          : 0,
                                  empty);
    counts.cases = comparesCounts(trial.model) ? empty.cases : counts.population;
    counts.measurements.clear();
    for (std::uint32_t cell = 0; cell < counts.cellCount(); ++cell) {
        const bool raised = isRaised(counts.areaOf(cell));
        for (int person = 0; person < counts.population[cell]; ++person) {
            const double weight = trial.isWeighted ? 1 + random.below(3) : 1;
            if (trial.model == ScanModel::Normal) // Rounded, for ties.
                counts.measurements.push_back(
                    {cell, std::round(8 * (random.normal() / std::sqrt(weight) + (raised ? 1 : 0))) / 8, weight});
            else if (trial.model == ScanModel::Exponential)
                counts.measurements.push_back(
                    {cell, -std::log(1 - random.uniform()) / (raised ? 4 : 1) + 0.01, 1, random.below(4) == 0});
            else if (!comparesCounts(trial.model))
                ++parts[raised && random.below(3) > 0 ? 2 : random.below(3)].cases[cell];
            for (AreaCounts& set : std::span(parts).first(comparesCounts(trial.model) ? 2 : 0)) {
                const double isCase = random.uniform() < (raised ? 0.3 : 0.05) ? 1 : 0;
                set.cases[cell] += isCase;
                counts.cases[cell] += isCase;
            }
        }
    }
    for (AreaCounts& set : std::span(parts).first(comparesCounts(trial.model) ? 2 : 0))
        set.population = set.expected = counts.population;
    counts.parts = std::move(parts);
}

class ScanModels : public testing::TestWithParam<std::tuple<ModelTrial, ScanKind>> {
protected:
    static const ModelTrial& trial() { return std::get<0>(GetParam()); }
    static ScanKind kind() { return std::get<1>(GetParam()); }
    static std::size_t periods() { return kind() == ScanKind::SpaceTime ? 3 : 1; }

    static ScanSettings settingsWith(int replicates, std::uint64_t seed,
                                     ScanDirection direction = ScanDirection::High) {
        return {.model = trial().model,
                .direction = direction,
                .maxAreas = 6,
                .simulation = {replicates, seed},
                .sets = trial().sets};
    }
};

TEST_P(ScanModels, HaveThePlainStatisticAndMaximaInEachDirection) {
    Random random(1);
    for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both}) {
        ScanMap map = awkwardMap(4, periods(), comparesCounts(trial().model) ? 10 : 1, random);
        observe(map, trial(), random, [](std::size_t area) { return area < 2; });
        ScanSettings settings = settingsWith(5, 3, direction);
        if (direction == ScanDirection::Both && trial().model != ScanModel::Multinomial)
            settings.restrictions = {5, 2};
        const ScanResult result = scanWith(kind(), map, settings);
        ASSERT_FALSE(result.clusters.empty());
        EXPECT_NEAR(result.clusters.front().statistic, plainRanking(kind(), map, settings).front().statistic, 1e-9);
        EXPECT_NEAR(result.clusters.front().llr, result.clusters.front().statistic, 1e-9);
        EXPECT_THAT(result.maxima,
                    testing::Pointwise(testing::DoubleNear(1e-9), plainModelMaxima(kind(), map, settings)));
        withThreads(1, [&] { EXPECT_EQ(scanWith(kind(), map, settings).maxima, result.maxima); });
    }
}

TEST_P(ScanModels, AlarmAtTheirLevelAndFindAPlantedCluster) {
    Random random(2);
    ScanMap map = squareMap(4, periods());
    for (double& people : map.counts.population)
        people = (comparesCounts(trial().model) ? 30 : 12 / static_cast<double>(periods())) + random.below(8);
    const auto alarmsIn = [&](int trials, const std::function<bool(std::size_t)>& isRaised) {
        int alarms = 0;
        withThreads(1, [&] {
            for (int seed = 0; seed < trials; ++seed) {
                observe(map, trial(), random, isRaised);
                alarms += scanWith(kind(), map, settingsWith(19, seed)).significant > 0 ? 1 : 0;
            }
        });
        return alarms;
    };
    const int alarms = alarmsIn(1000, [](std::size_t) { return false; });
    const int found = alarmsIn(50, [](std::size_t area) { return area == 0 || area == 1 || area == 4; });
    std::cout << alarms << " false alarms in 1000 trials; " << found << " of 50 planted clusters found\n";
    EXPECT_THAT(alarms, withinBinomialError(1000));
    EXPECT_GE(found, 40);
}

std::vector<std::tuple<ModelTrial, ScanKind>> modelsOfEachScan() {
    std::vector<std::tuple<ModelTrial, ScanKind>> pairs;
    for (const ModelTrial& trial : modelTrials)
        for (const ScanKind kind : {ScanKind::Circular, ScanKind::SpaceTime, ScanKind::Flexible, ScanKind::Echelon})
            if (trial.model != ScanModel::Multinomial || kind != ScanKind::Echelon)
                pairs.emplace_back(trial, kind);
    return pairs;
}

INSTANTIATE_TEST_SUITE_P(Scans, ScanModels, testing::ValuesIn(modelsOfEachScan()), [](const auto& trial) {
    return std::get<0>(trial.param).name + nameOf(std::get<1>(trial.param));
});

/// The best ratio of circles about the grid's points, in each run, from the sums of every one of them.
double bestOfEveryCylinder(const ScanMap& map, const Evidence& evidence, std::span<const double> terms,
                           const Durations& durations, ScanDirection direction) {
    double best = 0;
    for (const Point centre : map.places.gridPoints) {
        std::vector<std::size_t> areas(map.counts.areas);
        std::iota(areas.begin(), areas.end(), 0);
        std::ranges::sort(areas, {}, [&](std::size_t area) { return distance(centre, map.places.points[area]); });
        durations.forEach([&](PeriodRun run) {
            std::vector<double> sums(evidence.width());
            for (const std::size_t area : std::span(areas).first(areas.size() * 2 / 3)) {
                for (std::size_t period = run.first; period <= run.last; ++period)
                    std::ranges::transform(sums, terms.subspan(map.counts.cell(area, period) * sums.size()),
                                           sums.begin(), std::plus());
                best = std::max(best, evidence.departure(sums.data(), run, direction).ratio);
            }
        });
    }
    return best;
}

class TermLanes : public testing::TestWithParam<ModelTrial> {
protected:
    /// `isObserved` tells the periods that have anybody.
    static void expectPlainRatios(std::size_t side, const Durations& durations, ScanSettings settings,
                                  const std::function<bool(std::size_t)>& isObserved) {
        Random random(side + durations.periods);
        ScanMap map = squareMap(side, durations.periods);
        for (Point& place : map.places.points)
            place = place + Point{random.uniform(), random.uniform()};
        for (std::size_t cell = 0; cell < map.counts.cellCount(); ++cell)
            map.counts.population[cell] =
                isObserved(map.counts.periodOf(cell)) ? random.below(comparesCounts(GetParam().model) ? 40 : 4) : 0;
        observe(map, GetParam(), random, [](std::size_t) { return false; });
        map.places.gridPoints = {{0, 0}, {2, 3}};
        settings.model = GetParam().model;
        settings.sets = GetParam().sets;
        settings.maxShare = 1;
        settings.maxAreas = map.counts.areas * 2 / 3;
        const NullModel null(map.counts, settings, 2);
        const Evidence& evidence = *null.baseline().evidence;
        const double best = bestOfEveryCylinder(map, evidence, evidence.observed(), durations, settings.direction);
        std::vector<double> maxima;
        std::vector<double> terms(evidence.observed().size());
        for (int replicate = 0; replicate < settings.simulation.count; ++replicate) {
            Random stream = settings.simulation.stream(replicate);
            null.drawTerms(stream, terms);
            maxima.push_back(bestOfEveryCylinder(map, evidence, terms, durations, settings.direction));
        }
        const auto scan = [&] {
            return scanCylinders(map.counts, map.places, settings, {.durations = durations},
                                 Secondaries::BestOfEachCentre, {});
        };
        const ScanResult result = scan();
        EXPECT_THAT(result.maxima, testing::Pointwise(testing::DoubleNear(1e-9), maxima));
        EXPECT_NEAR(result.clusters.at(0).statistic, best, 1e-9);
        EXPECT_NEAR(result.clusters.at(0).llr, best, 1e-9);
        onEveryInstructionSet([&] { EXPECT_EQ(scan().maxima, result.maxima); });
    }
};

TEST_P(TermLanes, HaveThePlainRatiosInRings) {
    for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both})
        expectPlainRatios(22, {}, {.direction = direction, .simulation = {35}}, [](std::size_t) { return true; });
}

TEST_P(TermLanes, HaveThePlainRatiosInBlocksOfRuns) {
    for (const ScanDirection direction : {ScanDirection::High, ScanDirection::Low, ScanDirection::Both})
        expectPlainRatios(3, {45, 36}, {.direction = direction, .simulation = {6}}, [](std::size_t) { return true; });
}

TEST_P(TermLanes, HaveThePlainRatiosWherePeriodsAreEmptyAndRunsAreLimited) {
    const auto isObserved = [](std::size_t period) { return period % 7 == 2 || period % 11 == 3; };
    for (const Durations& durations : {Durations{.periods = 60, .longest = 30, .shortest = 9},
                                       {.periods = 60, .longest = 40, .starts = {4, 20}, .ends = {26, 43}},
                                       {.periods = 60, .longest = 6, .includesWhole = true},
                                       {.periods = 60, .longest = 25, .prospective = true}})
        expectPlainRatios(3, durations, {.direction = ScanDirection::Both, .simulation = {5}}, isObserved);
    if (comparesCounts(GetParam().model))
        expectPlainRatios(3, {40, 20}, {.simulation = {9}, .adjustments = {TimeTrend::Stratified}}, isObserved);
}

INSTANTIATE_TEST_SUITE_P(Scans, TermLanes, testing::ValuesIn(modelTrials),
                         [](const auto& trial) { return trial.param.name; });

TEST(CategoryTables, KeepTheMarginsAndVaryAsShufflesDo) {
    const std::vector<std::vector<double>> cases{{2000, 100, 3, 0}, {300, 600, 0, 0}, {1, 2, 0, 0}};
    const AreaCounts counts = joinedCounts({{4, 1, cases[0]}, {4, 1, cases[1]}, {4, 1, cases[2]}});
    const NullModel null(counts, {.model = ScanModel::Multinomial});
    constexpr int draws = 4000;
    Random random(1);
    std::vector<double> terms(16);
    std::vector<double> sums(16);
    std::vector<double> squares(16);
    const double all = totalOf(counts.cases);
    for (int draw = 0; draw < draws; ++draw) {
        null.drawTerms(random, terms);
        for (std::size_t index = 0; index < 3; ++index) {
            ASSERT_EQ(totalOf(std::span(terms).subspan(4 * index, 3)), counts.cases[index]);
            ASSERT_EQ(terms[index] + terms[4 + index] + terms[8 + index], totalOf(cases[index]));
            for (std::size_t area = 0; area < 3; ++area) {
                const double off = terms[4 * area + index] - counts.cases[area] * totalOf(cases[index]) / all;
                sums[4 * area + index] += off;
                squares[4 * area + index] += off * off;
            }
        }
    }
    for (std::size_t area = 0; area < 2; ++area) {
        for (std::size_t category = 0; category < 3; ++category) {
            const double share = totalOf(cases[category]) / all;
            const double variance = counts.cases[area] * share * (1 - share) * (all - counts.cases[area]) / (all - 1);
            EXPECT_NEAR(sums[4 * area + category] / std::sqrt(draws * variance), 0, 3.5);
            EXPECT_NEAR(squares[4 * area + category] / draws / variance, 1, 0.08);
        }
    }
}

TEST(ScanModelInput, IsRefusedWhereTheModelHasNothingToCompare) {
    ScanMap map = squareMap(2);
    map.counts.cases = {1, 1, 1, 0};
    const auto scanAs = [&](ScanModel model) {
        return [&map, model] { scanWith(ScanKind::Circular, map, {.model = model}); };
    };
    EXPECT_THAT([&] { scanWith(ScanKind::Echelon, map, {.model = ScanModel::Multinomial}); },
                refuses("without an order"));
    EXPECT_THAT(scanAs(ScanModel::Ordinal), refuses("2 to 100 categories"));
    map.counts.measurements = {{0, 2, 1, true}, {1, 2, 1, true}, {2, 2, 1, true}};
    EXPECT_THAT(scanAs(ScanModel::Normal), refuses("values that differ"));
    EXPECT_THAT(scanAs(ScanModel::Exponential), refuses("not censored"));
    map.counts.measurements.front() = {0, 0, 0};
    EXPECT_THAT(scanAs(ScanModel::Normal), refuses("weights above zero"));
    EXPECT_THAT(scanAs(ScanModel::Exponential), refuses("times above zero"));
}

} // namespace
} // namespace clusterscope::test
