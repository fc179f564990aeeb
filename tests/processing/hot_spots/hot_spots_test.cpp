#include "tests/processing/harness/area_layers.h"
#include "tests/processing/harness/point_runs.h"

#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;
using testing::IsNan;
using testing::Not;

Outcome spotsOfRow(const QVariantList& values, const QVariantMap& more = {}) {
    return runAlgorithm("hotspots",
                        with({{"INPUT", rowOfSquares(values).id()}, {"FIELD", "h"}, {"REPORT", temporary}}, more));
}

Outcome spotsOfDistricts(const QVariantMap& parameters) {
    return runAlgorithm("hotspots", with({{"INPUT", samplePath("districts.shp")}, {"REPORT", temporary}}, parameters));
}

TEST(HotSpotsAlgorithm, KeepsTheRowsOfNullsAndOfTheIslandsThatTheyLeave) {
    const Outcome run = spotsOfRow({1.5, 2.5, 9.5, -4, 3.5, QVariant(), 70.5});
    const std::vector<double> scores = run.numbers("gi_z");
    EXPECT_THAT(scores, testing::ElementsAre(Not(IsNan()), Not(IsNan()), Not(IsNan()), Not(IsNan()), Not(IsNan()),
                                             IsNan(), IsNan()));
    EXPECT_EQ(std::vector(scores.begin(), scores.begin() + 5), spotsOfRow({1.5, 2.5, 9.5, -4, 3.5}).numbers("gi_z"));
    EXPECT_THAT(run.file(), HasSubstr("1 area without a value and 1 area without a neighbour"));
    EXPECT_EQ(run.layer().renderer()->legendSymbolItems().back().label(), "Not tested");
}

TEST(HotSpotsAlgorithm, RefusesWhatCannotBeCompared) {
    EXPECT_THAT(spotsOfRow({3, 3, 3, 3, 3}), failsWith("same value"));
    EXPECT_THAT(spotsOfRow({1, 2, 3}), failsWith("At least 4"));
    EXPECT_THAT(spotsOfDistricts({}), failsWith("nothing to compare"));
    EXPECT_THAT(spotsOfDistricts({{"FIELD", "cases"}, {"POPULATION", "population"}}),
                failsWith("either a value, or cases"));
}

TEST(HotSpotsAlgorithm, DoubtsCountsRawRatesAndWeakTests) {
    const QVariantMap rates{{"CASES", "cases"}, {"POPULATION", "population"}};
    EXPECT_THAT(spotsOfDistricts(rates).file(), HasSubstr("nothing was left out or in doubt"));
    EXPECT_THAT(spotsOfDistricts({{"FIELD", "cases"}}).file(), HasSubstr("holds whole numbers"));
    EXPECT_THAT(spotsOfDistricts({{"CASES", "cases"}}).file(), HasSubstr("counts with no population"));
    EXPECT_THAT(spotsOfDistricts({{"FIELD", "rate_2024"}}).file(), HasSubstr("may be a rate"));
    EXPECT_THAT(spotsOfRow({0, 2.5, 0, 4, 3.5}).file(), HasSubstr("may be a rate"));
    EXPECT_THAT(spotsOfDistricts(with(rates, {{"SIMULATIONS", 0}})).file(), HasSubstr("normal ones"));
    // Whether enough areas beat all of so few shuffles depends on the shuffles.
    std::string weak;
    for (int seed = 1; seed <= 8; ++seed)
        weak += spotsOfDistricts(with(rates, {{"SIMULATIONS", 99}, {"SEED", seed}})).log();
    EXPECT_THAT(weak, HasSubstr("the least p-value that 99"));
    EXPECT_THAT(spotsOfDistricts(with(rates, {{"CORRECTION", 1}})).file(), HasSubstr("were not allowed for"));
}

TEST(HotSpotsAlgorithm, ATableOfMonthsIsAddedUp) {
    EXPECT_THAT(spotsOfDistricts(
                    {{"CASES_TABLE", samplePath("counts_by_month.csv")}, {"ID_FIELD", "id"}, {"TIME_FIELD", "month"}})
                    .numbers("observed"),
                spotsOfDistricts({{"CASES", "cases"}, {"POPULATION", "population"}}).numbers("observed"));
}

TEST(HotSpotsAlgorithm, CountsPointsInWholeCellsAndFindsAClump) {
    const Outcome run = runOnHectare("hotspots", {{"CELL_SIZE", 2.5}, {"MAP_INDEX", 1}});
    EXPECT_EQ(sumOf(run.numbers("count")), 131);
    ASSERT_GT(run.number("NUM_HOT"), 0);
    const std::vector<double> bins = run.numbers("bin");
    const std::vector<QgsGeometry> cells = run.geometries();
    for (std::size_t cell = 0; cell < cells.size(); ++cell)
        EXPECT_TRUE(bins[cell] < 2 || cells[cell].centroid().asPoint().distance(500'022, 22) < 10);
    EXPECT_EQ(run.layer().renderer()->legendSymbolItems().front().label(), "High among high");
}

using HotSpotsAlgorithmOnPublicData = PublicData;

TEST_F(HotSpotsAlgorithmOnPublicData, AsksAboutAddressesThatHaveACountOfDeaths) {
    EXPECT_THAT(runAlgorithm("hotspots", {{"INPUT", publicPath("snow_deaths.gpkg")}}), failsWith("--CASES=Count"));
}

TEST_F(HotSpotsAlgorithmOnPublicData, FindsTheDeltaAndSaysWhichWarrenItMeans) {
    const Outcome run = runAlgorithm("hotspots", {{"INPUT", publicPath("us_homicides.gpkg")},
                                                  {"FIELD", "HR90"},
                                                  {"SIMULATIONS", 999'999},
                                                  {"REPORT", temporary}});
    // A million draws in numpy leave 146.
    EXPECT_NEAR(run.number("NUM_SIGNIFICANT"), 146, 12);
    EXPECT_THAT(run.file(), HasSubstr("The hottest is Warren in the south"));
}

} // namespace
} // namespace clusterscope::test
