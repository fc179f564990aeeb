#include "tests/processing/harness/harness.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::HasSubstr;

Outcome runOnLarvae(const QVariantMap& changes) {
    QVariantMap parameters{{"INPUT", samplePath("larvae.gpkg")},
                           {"LINES", samplePath("streams.gpkg")},
                           {"AREA", samplePath("town.gpkg")},
                           {"SIMULATIONS", 0}};
    parameters.insert(changes);
    return runAlgorithm("linearl", parameters);
}

TEST(LinearLAlgorithm, FindsTheSamplesClustersAlongItsStreams) {
    const Outcome run = runOnLarvae(
        {{"LENGTHS", "100, 200, 300"}, {"SIMULATIONS", 1439}, {"ELLIPSES", temporary}, {"REPORT", temporary}});
    EXPECT_LT(run.number("P_VALUE"), 0.01);
    EXPECT_EQ(run.text("PATTERN"), "clustered");
    EXPECT_EQ(run.number("BEST_ANGLE"), 0);
    EXPECT_EQ(run.number("BEST_ECCENTRICITY"), 0.9);
    EXPECT_EQ(run.numbers("t").size(), 36);
    EXPECT_EQ(run.geometries("ELLIPSES").size(), run.number("NUM_USED"));
    EXPECT_THAT(run.numbers("major", "ELLIPSES"), testing::Each(run.number("BEST_LENGTH") / 2));
    EXPECT_THAT(run.file(), HasSubstr("that lie along the lines"));
    EXPECT_THAT(run.log(), testing::Not(HasSubstr("Bonferroni bounds for")));
}

TEST(LinearLAlgorithm, WarnsWhenTheBonferroniBoundsNeedMoreSimulations) {
    const Outcome run = runOnLarvae({{"SIMULATIONS", 19}});
    EXPECT_EQ(run.numbers("t").size(), 180);
    EXPECT_THAT(run.log(), HasSubstr("180 combinations need at least 7,199 simulations"));
}

TEST(LinearLAlgorithm, LinesInAnotherCrsGiveTheSameResult) {
    QgsVectorLayer streams(samplePath("streams.gpkg"));
    const QgsCoordinateTransform toDegrees(streams.crs(), QgsCoordinateReferenceSystem("EPSG:4326"),
                                           QgsCoordinateTransformContext());
    std::vector<TestFeature> features;
    QgsFeature feature;
    for (QgsFeatureIterator all = streams.getFeatures(); all.nextFeature(feature);) {
        QgsGeometry line = feature.geometry();
        line.transform(toDegrees);
        features.push_back({line.asWkt(), {}});
    }
    const Outcome run = runOnLarvae({{"LINES", memoryLayer("LineString?crs=EPSG:4326", features).id()}});
    EXPECT_THAT(run.numbers("l"), testing::Pointwise(DoubleNear(1e-4), runOnLarvae({}).numbers("l")));
}

TEST(LinearLAlgorithm, RefusesBadInput) {
    EXPECT_THAT(runOnLarvae({{"LINES", memoryLayer("LineString?crs=EPSG:32626", {}).id()}}), failsWith("input"));
    EXPECT_THAT(runOnLarvae({{"BUFFER", 1e-4}}), failsWith("No point lies within the buffer"));
    EXPECT_THAT(runOnLarvae({{"ECCENTRICITIES", "0.5,1"}}), failsWith("less than 1"));
    EXPECT_THAT(runOnLarvae({{"LENGTHS", "100,1e6"}}), failsWith("larger than the study area"));
    EXPECT_THAT(runOnLarvae({{"LENGTHS", "0,100"}}), failsWith("greater than 0"));
    EXPECT_THAT(runOnLarvae({{"ANGLES", "0,north"}}), failsWith("ANGLES"));
}

TEST_F(PublicData, BasswoodClustersByTheStreamsOfTheForestPlot) {
    QgsVectorLayer& trees = memoryLayer("Point?crs=EPSG:26917", {});
    for (const Point stem : readDataset(dataPath("scbi_trees.gpkg"), "sp = 'tiam'").points) {
        QgsFeature feature;
        feature.setGeometry(QgsGeometry::fromPointXY({stem.x, stem.y}));
        trees.dataProvider()->addFeature(feature);
    }
    const Outcome run = runAlgorithm("linearl", {{"INPUT", trees.id()},
                                                 {"LINES", publicPath("scbi_streams.gpkg")},
                                                 {"AREA", publicPath("scbi_plot.gpkg")},
                                                 {"SIMULATIONS", 199},
                                                 {"REPORT", temporary}});
    EXPECT_EQ(run.number("P_VALUE"), 0.005);
    EXPECT_THAT(run.file(), HasSubstr("cluster more than random points in that zone"));
}

} // namespace
} // namespace clusterscope::test
