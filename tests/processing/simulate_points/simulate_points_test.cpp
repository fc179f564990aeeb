#include "tests/processing/harness/harness.h"

#include <set>

namespace clusterscope::test {
namespace {

QgsGeometry sampleGeometry(const QString& file) {
    QgsVectorLayer layer(samplePath(file));
    QVector<QgsGeometry> parts;
    QgsFeature feature;
    for (QgsFeatureIterator features = layer.getFeatures(); features.nextFeature(feature);)
        parts << feature.geometry();
    return QgsGeometry::collectGeometry(parts);
}

TEST(SimulatePoints, EveryProcessMakesThatManyPointsInsideTheArea) {
    const QgsGeometry town = sampleGeometry("town.gpkg");
    for (int process = 0; process < 4; ++process) {
        const Outcome run = runAlgorithm("simulatepoints", {{"PROCESS", process},
                                                            {"COUNT", 200},
                                                            {"AREA", samplePath("town.gpkg")},
                                                            {"LINES", samplePath("streams.gpkg")}});
        ASSERT_THAT(run, succeeds());
        EXPECT_EQ(run.layer().crs().authid(), "EPSG:32626");
        EXPECT_EQ(std::ranges::count_if(run.geometries(), [&](const QgsGeometry& p) { return town.intersects(p); }),
                  200);
    }
}

TEST(SimulatePoints, MaternCoxFillsTheBufferOfTheLines) {
    const QgsGeometry streams = sampleGeometry("streams.gpkg");
    const Outcome run =
        runAlgorithm("simulatepoints", {{"PROCESS", 3}, {"BUFFER", 50}, {"LINES", samplePath("streams.gpkg")}});
    double farthest = 0;
    for (const QgsGeometry& point : run.geometries())
        farthest = std::max(farthest, streams.distance(point));
    EXPECT_NEAR(farthest, 49.5, 0.5);
}

TEST(SimulatePoints, ChildrenStayWithinReachOfEachOther) {
    for (const int process : {1, 2}) {
        const Outcome run = runAlgorithm("simulatepoints", {{"PROCESS", process},
                                                            {"EXTENT", "0,1000,0,1000"},
                                                            {"PARENTS", 3},
                                                            {"RADIUS", 20},
                                                            {"SEGMENT_LENGTH", 40}});
        const std::vector<QgsGeometry> points = run.geometries();
        const std::vector<double> parents = run.numbers("parent");
        EXPECT_EQ(std::set(parents.begin(), parents.end()), (std::set{1.0, 2.0, 3.0}));
        double widest = 0;
        for (std::size_t i = 0; i < points.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                if (parents[i] == parents[j])
                    widest = std::max(widest, points[i].asPoint().distance(points[j].asPoint()));
        EXPECT_NEAR(widest, 39, 1);
    }
}

TEST(SimulatePoints, TheSeedDecidesThePattern) {
    const auto first = [](int seed) {
        return runAlgorithm("simulatepoints", {{"EXTENT", "0,9,0,9"}, {"SEED", seed}}).geometries().at(0).asWkt();
    };
    EXPECT_EQ(first(7), first(7));
    EXPECT_NE(first(7), first(8));
}

TEST(SimulatePoints, RefusesWhatCannotBeSimulated) {
    EXPECT_THAT(runAlgorithm("simulatepoints", {}), failsWith("nowhere to put the points"));
    EXPECT_THAT(runAlgorithm("simulatepoints", {{"PROCESS", 3}}), failsWith("(LINES) is needed"));
    EXPECT_THAT(runAlgorithm("simulatepoints", {{"PROCESS", 1}, {"EXTENT", "0,1,0,1"}, {"RADIUS", 1e6}}),
                failsWith("smaller cluster radius"));
}

} // namespace
} // namespace clusterscope::test
