#include "methods/knox/knox.h"
#include "tests/methods/shared/dated_cases.h"

namespace clusterscope::test {
namespace {

struct PlainTable {
    std::vector<double> pairs;
    std::vector<double> expected;
    double shareInSpace = 0;
    double shareInTime = 0;
};

PlainTable plainNearRepeats(const DatedCases& cases, const KnoxSettings& settings) {
    const auto rows = static_cast<std::size_t>(settings.distanceBands);
    const auto columns = static_cast<std::size_t>(settings.timeBands);
    PlainTable table{std::vector<double>(rows * columns)};
    std::vector<double> inSpace(rows + 1);
    std::vector<double> inTime(columns + 1);
    double all = 0;
    for (std::size_t i = 0; i < cases.places.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j, ++all) {
            const auto row =
                std::min(rows, static_cast<std::size_t>(std::ceil(distance(cases.places[i], cases.places[j]) /
                                                                  settings.distance * (1 - 1e-9))));
            const auto column = std::min(
                columns, static_cast<std::size_t>(std::max(0.0, std::abs(cases.times[i] - cases.times[j]) - 1e-6) /
                                                  settings.window));
            ++inSpace[row];
            ++inTime[column];
            if (row < rows && column < columns)
                ++table.pairs[row * columns + column];
        }
    }
    for (std::size_t cell = 0; cell < table.pairs.size(); ++cell)
        table.expected.push_back(inSpace[cell / columns] * inTime[cell % columns] / all);
    table.shareInSpace = (inSpace[0] + inSpace[1]) / all;
    table.shareInTime = inTime[0] / all;
    return table;
}

TEST(Knox, DataAndReplicatesEqualPlainCountsOnEveryInstructionSet) {
    for (const std::uint64_t seed : {1, 2}) {
        const DatedCases cases = awkwardCases(150, seed);
        const KnoxSettings settings{25, 2.1 + 0.9 * (seed == 2), 4, 3, {270, seed}};
        const PlainTable observed = plainNearRepeats(cases, settings);
        std::vector<std::vector<double>> ofCell(observed.pairs.size());
        std::vector<double> close;
        for (int replicate = 0; replicate < settings.simulation.count; ++replicate) {
            DatedCases shuffled = cases;
            settings.simulation.stream(replicate).shuffle(std::span(shuffled.times));
            const std::vector<double> pairs = plainNearRepeats(shuffled, settings).pairs;
            close.push_back(pairs[0] + pairs[3]);
            for (std::size_t cell = 0; cell < pairs.size(); ++cell)
                ofCell[cell].push_back(pairs[cell]);
        }
        onEveryInstructionSet([&] {
            const KnoxTest test = knoxTest(cases.events(), settings);
            EXPECT_EQ(test.simulated, close);
            EXPECT_NEAR(test.shareInSpace, observed.shareInSpace, 1e-12);
            EXPECT_NEAR(test.shareInTime, observed.shareInTime, 1e-12);
            for (std::size_t cell = 0; cell < ofCell.size(); ++cell) {
                const KnoxCell& found = test.table[cell / 3][cell % 3];
                EXPECT_EQ(found.pairs, observed.pairs[cell]);
                EXPECT_NEAR(found.expected, observed.expected[cell], 1e-9);
                EXPECT_EQ(found.pValue, monteCarloP(found.pairs, ofCell[cell]));
                EXPECT_GE(found.adjustedP, found.pValue);
            }
        });
        double ends = 0;
        for (const CloseCases one : countCloseCases(cases.events(), settings.distance, settings.window))
            ends += one.all;
        EXPECT_EQ(ends, 2 * (observed.pairs[0] + observed.pairs[3]));
    }
}

TEST(Knox, EachOfItsTestsKeepsItsLevelAndFindsSecondaryCases) {
    using Test = std::function<double(Events, const Simulation&)>;
    const auto inTable = [](Events events, const Simulation& simulation) {
        double least = 1;
        for (const std::vector<KnoxCell>& row : knoxTest(events, {500, 14, 5, 5, simulation}).table)
            least = std::min(least, std::ranges::min(row, {}, &KnoxCell::adjustedP).adjustedP);
        return least;
    };
    for (const auto& [name, test] : std::vector<std::pair<std::string, Test>>{
             {"rates",
              [](Events events, const Simulation&simulation) {
                  return knoxTest(events, {500, 14, 2, 1, simulation}).close.pValue;
              }},
             {"rates_table", inTable},
             {"rates_automatic", [](Events events, const Simulation&simulation) {
                  return findInteraction(events, simulation).value().close.adjustedP;
              }}}) {
        const auto alarms = [&, &test = test](int maps, std::size_t secondary) {
            return countMaps(maps, [&](Random& random, std::uint64_t seed) {
                return test(seasonalCases(400, secondary, random).events(), {99, seed}) <= 0.05;
            });
        };
        const int falseAlarms = alarms(1000, 0);
        const int found = alarms(200, 40);
        RecordProperty(name, joinedText(falseAlarms, " of 1000, ", found, " of 200"));
        EXPECT_THAT(falseAlarms, aboutFiveInAHundred()) << name;
        EXPECT_GE(found, 160) << name;
    }
}

TEST(Knox, TheAutomaticTestTakesASampleOfCrowdedCases) {
    DatedCases cases{std::vector<Point>(30'000)};
    for (Random random(1); Point & place : cases.places)
        place.x = cases.times.emplace_back(random.below(100)) < 50 ? 0 : 1000;
    const Interaction found = findInteraction(cases.events(), {19}).value();
    EXPECT_LT(found.cases, 5000U);
    EXPECT_EQ(found.distance, 0);
    EXPECT_EQ(found.close.adjustedP, 0.05);
}

using KnoxOnPublicData = PublicData;

TEST_F(KnoxOnPublicData, GivesSurveillancesValuesForBurkittsLymphoma) {
    const KnoxTest test = knoxTest(burkittsLymphoma().events(), {10, 180});
    EXPECT_EQ(test.close.pairs, 138);
    EXPECT_NEAR(test.close.expected, 88.4489703, 1e-7);
    EXPECT_EQ(test.table[0][0].pairs, 4);
    EXPECT_NEAR(test.table[0][0].expected, 0.8372966208, 1e-10);
    EXPECT_EQ(test.table[1][1].pairs, 82);
    EXPECT_NEAR(test.table[1][1].expected, 73.92644214, 1e-8);
}

} // namespace
} // namespace clusterscope::test
