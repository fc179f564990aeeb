#include "tests/processing/harness/area_layers.h"

#include <qgsrenderer.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

Outcome moranOfRow(const QVariantList& values, const QVariantMap& more = {}) {
    return runAlgorithm("moran",
                        with({{"INPUT", rowOfSquares(values).id()}, {"FIELD", "h"}, {"REPORT", temporary}}, more));
}

TEST(MoranAlgorithm, TellsAChequerboardFromASlope) {
    const Outcome chequered = moranOfRow({1, -1, 1, -1, 1, -1, 1, -1, 1, -1, 1, -1});
    EXPECT_DOUBLE_EQ(chequered.number("I"), -1);
    EXPECT_THAT(chequered.file(), HasSubstr("as on a chequerboard"));
    EXPECT_THAT(moranOfRow({-1, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10}).file(), HasSubstr("is clustered"));
    EXPECT_THAT(moranOfRow({2, 2, 2, 2, 2}), failsWith("same value"));
}

TEST(MoranAlgorithm, ItsLegendSaysThatTheQuadrantsAreNotTested) {
    const Outcome run = moranOfRow({1, 2, 3, 4, 3, 1}, {{"OUTPUT", temporary}});
    EXPECT_EQ(run.layer().renderer()->legendSymbolItems().front().label(), "High among high (not tested)");
}

TEST(MoranAlgorithm, ItsCourseAgreesWithARunAtEachDistance) {
    const QVariantList values{1, 2, 3, 4, 3, 4, 5, 4, 3, 2, 3, 2, 1, 2, 1};
    const Outcome course = moranOfRow(values, {{"MAX_DISTANCE", 450}, {"STEPS", 3}, {"DISTANCES", temporary}});
    const std::vector<double> distances = course.numbers("distance", "DISTANCES");
    ASSERT_THAT(distances, testing::ElementsAre(150, 300, 450));
    for (const std::size_t step : {0, 2})
        EXPECT_NEAR(course.numbers("z", "DISTANCES")[step],
                    moranOfRow(values, {{"NEIGHBOURS", 2}, {"NEIGHBOUR_DISTANCE", distances[step]}}).number("Z"),
                    1e-12);
    EXPECT_THAT(moranOfRow(values, {{"STEPS", 0}}).number("PEAK_DISTANCE"), testing::IsNan());
}

using MoranAlgorithmOnPublicData = PublicData;

TEST_F(MoranAlgorithmOnPublicData, GivesSpdepsIndexOfStandardisedRates) {
    const Outcome run =
        runAlgorithm("moran", {{"INPUT", publicPath("nc_sids.gpkg")}, {"CASES", "SID74"}, {"POPULATION", "BIR74"}});
    EXPECT_NEAR(run.number("I"), 0.2487462143, 1e-10);
    EXPECT_LE(run.number("P_VALUE"), 0.01);
}

TEST_F(MoranAlgorithmOnPublicData, TestsRatesOfVeryFewCasesAgainstThePeopleOrDoubtsThem) {
    const auto logOf = [](const QString& cases, int simulations) {
        return runAlgorithm("moran", {{"INPUT", publicPath("us_homicides.gpkg")},
                                      {"CASE_POINTS", publicPath("us_homicides.gpkg") + "|subset=" + cases},
                                      {"ROW_IS_CASE", true},
                                      {"POPULATION", "PO90"},
                                      {"SIMULATIONS", simulations}})
            .log();
    };
    EXPECT_THAT(logOf("STATE_NAME = 'Vermont'", 199),
                testing::AllOf(HasSubstr("is clustered"), HasSubstr("The p-value allows for that")));
    EXPECT_THAT(logOf("STATE_NAME = 'Vermont'", 0), HasSubstr("can make a false pattern"));
    EXPECT_THAT(logOf("STATE_NAME < 'N'", 0), testing::Not(HasSubstr("so few cases")));
}

} // namespace
} // namespace clusterscope::test
