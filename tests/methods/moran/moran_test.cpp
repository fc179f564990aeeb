#include "methods/moran/moran.h"
#include "methods/shared/counts/area_counts.h"
#include "tests/methods/shared/area_maps.h"

#include <numeric>

namespace clusterscope::test {
namespace {

/// From the whole matrix of weights, on the areas that have a value and a neighbour with one.
double plainMoran(const AwkwardMap& map, MoranWeights kind) {
    const std::size_t count = map.values.size();
    std::vector weights(count, std::vector<double>(count));
    std::vector<std::size_t> kept;
    double mean = 0;
    for (std::size_t i = 0; i < count; ++i) {
        for (const std::uint32_t j : map.graph.neighbours(i))
            weights[i][j] = std::isnan(map.values[i] + map.values[j]) ? 0 : 1;
        const double row = std::accumulate(weights[i].begin(), weights[i].end(), 0.0);
        if (row == 0)
            continue;
        mean += map.values[kept.emplace_back(i)];
        for (double& weight : weights[i])
            weight /= kind == MoranWeights::Binary ? 1 : row;
    }
    mean /= static_cast<double>(kept.size());
    double products = 0;
    double squares = 0;
    double total = 0;
    for (const std::size_t i : kept) {
        squares += std::pow(map.values[i] - mean, 2);
        for (const std::size_t j : kept) {
            products += weights[i][j] * (map.values[i] - mean) * (map.values[j] - mean);
            total += weights[i][j];
        }
    }
    return static_cast<double>(kept.size()) / total * products / squares;
}

TEST(Moran, EqualsAPlainVersionAtEveryDistance) {
    for (std::uint64_t seed = 1; seed <= 4; ++seed) {
        AwkwardMap map(150, seed);
        const auto kind = static_cast<MoranWeights>(seed % 2);
        EXPECT_NEAR(moranTest({{map.values}, map.graph}, kind, noSimulations).i, plainMoran(map, kind), 1e-12);
        const std::vector<MoranStep> course = moranByDistance({map.values}, map.centres, 200, 4, kind);
        ASSERT_EQ(course.size(), 4U);
        for (const MoranStep& step : course) {
            map.graph = neighboursWithin(map.centres, step.distance);
            EXPECT_NEAR(step.test.i, plainMoran(map, kind), 1e-12);
        }
    }
}

TEST(Moran, ItsMeanAndVarianceAreThoseOfEveryPermutation) {
    const Graph graph(6, std::vector<Graph::Link>{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {1, 4}});
    for (const auto kind : {MoranWeights::RowStandardised, MoranWeights::Binary}) {
        std::vector<double> values{0, 1, 2, 4, 8, 30};
        double sum = 0;
        double squares = 0;
        MoranTest test;
        for (int left = 720; left > 0; --left, std::ranges::next_permutation(values)) {
            test = moranTest({{values}, graph}, kind, noSimulations);
            sum += test.i / 720;
            squares += test.i * test.i / 720;
        }
        EXPECT_NEAR(test.expected, sum, 1e-12);
        EXPECT_NEAR(test.variance, squares - sum * sum, 1e-12);
    }
}

TEST(Moran, RefusesAConstantFieldOrRate) {
    const std::vector<double> tenths(9, 0.1);
    const std::vector<double> people{10, 20, 30, 70, 110, 130, 170, 190, 230};
    std::vector<double> cases = people;
    std::ranges::transform(cases, cases.begin(), [](double count) { return count / 10; });
    for (const AreaValues values : {AreaValues{tenths}, AreaValues{cases, people}})
        EXPECT_THAT([&] { moranTest({values, squareOfCells(3)}, {}, {}); }, refuses("the same value"));
}

TEST(Moran, KeepsItsLevelOnRatesOfUnevenAreasAndFindsARaisedRegion) {
    const Graph graph = squareOfCells(12);
    // The small areas lie together, as in the country.
    std::vector<double> people(graph.size());
    std::ranges::generate(people, [cell = 0]() mutable { return 100 * std::pow(1.04, cell++); });
    const auto alarms = [&](int maps, double risk) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<double> cases(people.size());
            for (std::size_t cell = 0; cell < cases.size(); ++cell)
                cases[cell] =
                    static_cast<double>(random.poisson(people[cell] / 100 * (cell % 12 < 4 && cell >= 96 ? risk : 1)));
            return moranTest({{cases, people}, graph}, {}, {199, seed}).pValue <= 0.05;
        });
    };
    const int falseAlarms = alarms(1000, 1);
    const int found = alarms(200, 1.2);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
    EXPECT_GE(found, 160);
}

TEST(Moran, FewCasesAreAlsoScatteredOverThePeople) {
    const Graph graph = squareOfCells(4);
    std::vector<double> people(graph.size());
    std::ranges::generate(people, [cell = 0]() mutable { return 100 * std::pow(1.3, cell++); });
    const auto withCasesIn = [&](std::initializer_list<std::size_t> cells, const Simulation& simulation) {
        std::vector<double> cases(people.size());
        for (const std::size_t cell : cells)
            ++cases[cell];
        return moranTest({{cases, people}, graph}, {}, simulation);
    };
    const MoranTest test = withCasesIn({6, 7}, {9999});
    double mean = 0;
    double upperTail = 0;
    for (std::size_t first = 0; first < people.size(); ++first) {
        for (std::size_t second = 0; second < people.size(); ++second) {
            const double chance = people[first] * people[second] / std::pow(totalOf(people), 2);
            const double i = withCasesIn({first, second}, noSimulations).i;
            mean += chance * i;
            upperTail += i >= test.i - tieTolerance ? chance : 0;
        }
    }
    EXPECT_NEAR(totalOf(test.scattered) / 9999, mean, 0.005);
    EXPECT_NEAR(test.pValue, 2 * std::max(upperTail, monteCarloP(test.i, test.simulated)), 0.02);
    EXPECT_THAT(withCasesIn({10, 11, 11, 15}, {99}).scattered, testing::IsEmpty());
}

using MoranOnPublicData = PublicData;

TEST_F(MoranOnPublicData, GivesSpdepsValuesForNorthCarolina) {
    PublicMap map("nc_sids");
    EXPECT_EQ(map.graph.linkCount(), 490U);
    const MoranTest test = moranTest({{infantDeathRates(map)}, map.graph}, {}, noSimulations);
    EXPECT_NEAR(test.i, 0.2309104488, 1e-10);
    EXPECT_NEAR(test.variance, 0.004065133686, 1e-12);
    EXPECT_NEAR(test.z, 3.780073771, 1e-9);
    EXPECT_NEAR(moranTest({{map.data.numbers["SID74"], map.data.numbers["BIR74"]}, map.graph}, {}, noSimulations).i,
                0.2487462143, 1e-10);
}

TEST_F(MoranOnPublicData, KeepsItsLevelOnThirtyCasesInTheUsCountiesAndFindsAnOutbreak) {
    PublicMap map("us_homicides");
    const std::vector<double>& people = map.data.numbers["PO90"];
    const auto alarms = [&](int maps, std::size_t planted) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            std::vector<double> cases(people.size());
            std::ranges::transform(people, cases.begin(), [&, rate = 30 / totalOf(people)](double some) {
                return random.poisson(rate * some);
            });
            const auto around = map.graph.neighbours(random.below(people.size()));
            for (std::size_t one = 0; one < planted; ++one)
                ++cases[around[one % around.size()]];
            return moranTest({{cases, people}, map.graph}, {}, {39, seed}).pValue <= 0.05;
        });
    };
    const int falseAlarms = alarms(1000, 0);
    const int found = alarms(200, 6);
    RecordProperty("rates", joinedText(falseAlarms, " of 1000, ", found, " of 200"));
    EXPECT_LE(falseAlarms, 65);
    EXPECT_GE(found, 160);
}

} // namespace
} // namespace clusterscope::test
