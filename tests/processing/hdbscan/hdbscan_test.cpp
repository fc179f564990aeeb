#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// Two squares of 5 by 5 points a kilometre apart, with these spacings, and one remote point.
QString twoSquares(double first, double second) {
    std::vector<Point> points{{503'000, 3000}};
    for (int row = 0; row < 5; ++row)
        for (int column = 0; column < 5; ++column)
            points.insert(points.end(),
                          {{500'000 + first * column, first * row}, {501'000 + second * column, second * row}});
    return pointLayer(points);
}

TEST(HdbscanAlgorithm, FindsClustersOfDifferingDensityEachWithItsOwnOutline) {
    const Outcome run = runAlgorithm(
        "hdbscan", {{"INPUT", twoSquares(1, 30)}, {"CLUSTERS", temporary}, {"DENDROGRAM", scratchPath("tree.svg")}});
    EXPECT_THAT(run.numbers("cluster_size", "CLUSTERS"), testing::ElementsAre(25, 25));
    EXPECT_EQ(run.texts("role").front(), "noise");
    EXPECT_EQ(run.number("NUM_SIGNIFICANT"), 2);
    const std::vector<double> areas = run.numbers("area", "CLUSTERS");
    EXPECT_NEAR(areas[1] / areas[0], 900, 1);
    EXPECT_THAT(run.file("DENDROGRAM"), HasSubstr("Longest link (m)"));
}

TEST(HdbscanAlgorithm, TakesAClusterAtOneAddressForNone) {
    const Outcome run =
        runAlgorithm("hdbscan", {{"INPUT", twoSquares(0, 30)}, {"CLUSTERS", temporary}, {"REPORT", temporary}});
    EXPECT_THAT(run.file(), HasSubstr("One address has"));
    EXPECT_LT(run.numbers("p_value", "CLUSTERS").front(), 0.05);
    EXPECT_EQ(run.numbers("p_robust", "CLUSTERS").front(), 1);
    EXPECT_THAT(runAlgorithm("hdbscan", {{"INPUT", twoSquares(0, 30)}, {"ROBUST", false}}).log(),
                HasSubstr("1 cluster is mostly points at the very same place"));
    EXPECT_NEAR(run.numbers("reach", "CLUSTERS").front(), 30, 0.1);
}

TEST(HdbscanAlgorithm, ExplainsAnAnswerWithoutClustersAndRefusesTooFewPoints) {
    const QVariantMap outputs{{"REPORT", temporary}, {"DENDROGRAM", scratchPath("tree.png")}, {"MIN_POINTS", 3}};
    for (const int size : {30, 60}) {
        QVariantMap parameters = outputs;
        parameters.insert({{"INPUT", twoSquares(1, 30)}, {"MIN_SIZE", size}});
        EXPECT_THAT(runAlgorithm("hdbscan", parameters).file(), HasSubstr("There is no cluster"));
    }
    EXPECT_THAT(runAlgorithm("hdbscan", {{"INPUT", twoSquares(1, 30)}, {"MIN_SIZE", 60}}), failsWith("Ask for fewer"));
}

TEST(HdbscanAlgorithm, AnalysesEachGroupAlone) {
    const Outcome run = runOnSample("hdbscan", {{"GROUP_FIELD", "strain"}, {"SUMMARY", temporary}, {"SIMULATIONS", 0}});
    EXPECT_EQ(
        run.numbers("num_noise", "SUMMARY").back(),
        runAlgorithm("hdbscan", {{"INPUT", samplePath("cases.gpkg") + "|subset=strain = 'B'"}, {"SIMULATIONS", 0}})
            .number("NUM_NOISE"));
}

using HdbscanAlgorithmOnPublicData = PublicData;

TEST_F(HdbscanAlgorithmOnPublicData, FindsTheTwoStandsOfBlackAsh) {
    const Outcome run = runAlgorithm("hdbscan", {{"INPUT", publicPath("scbi_trees.gpkg") + "|subset=sp = 'frni'"},
                                                 {"AREA", publicPath("scbi_plot.gpkg")}});
    EXPECT_EQ(run.number("NUM_CLUSTERS"), 2);
    EXPECT_EQ(run.number("NUM_NOISE"), 16);
    EXPECT_EQ(run.number("LARGEST"), 26);
}

TEST_F(HdbscanAlgorithmOnPublicData, FindsAnEpidemicOfDengueMoreThanChance) {
    EXPECT_GT(runOnDengue("hdbscan", "dengue_2014", {{"SIMULATIONS", 19}}).number("NUM_SIGNIFICANT"), 100);
}

} // namespace
} // namespace clusterscope::test
