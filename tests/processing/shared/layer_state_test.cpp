#include "tests/processing/harness/area_layers.h"

#include <qgsapplication.h>

#include <thread>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

/// A CRS has the PROJ object of the thread that first looked it up, and loses it when that thread ends, as an idle
/// worker does after half a minute.
QgsCoordinateReferenceSystem crsOfAFinishedThread(const QString& id) {
    QgsCoordinateReferenceSystem crs;
    std::thread([&] { crs = QgsCoordinateReferenceSystem(id); }).join();
    return crs;
}

TEST(LayerState, ACrsOutlivesTheThreadThatLookedItUp) {
    const QgsCoordinateReferenceSystem crs = crsOfAFinishedThread("EPSG:4283");
    if (crs.projObject() != nullptr)
        GTEST_SKIP() << "This QGIS keeps the definition.";
    QgsVectorLayer& layer = memoryLayer("Point", {{"Point (140 -30)", {}}, {"Point (140 -30.01)", {}}});
    layer.setCrs(crs);
    const Outcome run = runAlgorithm("centrography", {{"INPUT", layer.id()}, {"OUTPUT", scratchPath("out.gpkg")}});
    EXPECT_NEAR(run.number("STANDARD_DISTANCE"), 554.3, 0.5);
    EXPECT_THAT(run.log(), Not(HasSubstr("no CRS")));
    EXPECT_EQ(run.layer().crs().authid(), "EPSG:4283");
}

TEST(Settings, TheLimitOnThreadsIsThatOfQgis) {
    const int before = QgsApplication::maxThreads();
    QgsApplication::setMaxThreads(1);
    // Later versions of QGIS allow no fewer than two.
    EXPECT_THAT(QgsApplication::maxThreads(), testing::AnyOf(1, 2));
    EXPECT_EQ(compat::threadLimit(QgsProcessingContext()), QgsApplication::maxThreads());
#if _QGIS_VERSION_INT >= 33200
    QgsProcessingContext ofOneThread;
    ofOneThread.setMaximumThreads(1);
    EXPECT_EQ(compat::threadLimit(ofOneThread), 1);
#endif
    QgsApplication::setMaxThreads(before);
}

TEST(LayerState, PointsThatAreNotSavedYetCanBeWritten) {
    const QString path = scratchPath("cases.gpkg");
    const std::vector<Point> saved{{5e5, 0}, {5e5 + 10, 0}, {5e5, 10}};
    ASSERT_THAT(runAlgorithm("dbscan", {{"INPUT", pointLayer(saved)}, {"EPS", 20}, {"OUTPUT", path}}), succeeds());
    auto* layer = new QgsVectorLayer(path, "cases");
    QgsProject::instance()->addMapLayer(layer);
    layer->startEditing();
    for (const char* place : {"Point (500005 5)", "Point (500006 6)"}) {
        QgsFeature feature(layer->fields());
        feature.setAttribute("fid", "Autogenerate");
        feature.setGeometry(QgsGeometry::fromWkt(place));
        ASSERT_TRUE(layer->addFeature(feature));
    }
    for (const QString& output : {temporary, scratchPath("out.shp"), scratchPath("out.gpkg")}) {
        const Outcome run = runAlgorithm("dbscan", {{"INPUT", layer->id()}, {"EPS", 20}, {"OUTPUT", output}});
        ASSERT_THAT(run, succeeds());
        EXPECT_EQ(run.layer().featureCount(), 5);
    }
}

TEST(LayerState, InvalidPolygonsAreSkippedIfProcessingIsSetSo) {
    const QString areas = memoryLayer("Polygon?crs=EPSG:32626&field=c:integer&field=n:integer",
                                      {{boxWkt(5e5, 0, 500100, 100), {1, 100}},
                                       {"Polygon ((500100 0, 500200 100, 500200 0, 500100 100, 500100 0))", {20, 100}},
                                       {boxWkt(500200, 0, 500300, 100), {3, 100}}})
                              .id();
    const auto ratesWith = [&](auto check) {
        const QgsProcessingFeatureSourceDefinition source(areas, false, -1, compat::ownInvalidCheck, check);
        return runAlgorithm("rates", {{"INPUT", source}, {"CASES", "c"}, {"POPULATION", "n"}});
    };
    const Outcome skipping = ratesWith(compat::skipInvalid);
    EXPECT_THAT(skipping.numbers("cases"), ElementsAre(1, 3));
    EXPECT_THAT(skipping.log(), HasSubstr("invalid"));
    const Outcome stopping = ratesWith(compat::stopAtInvalid);
    EXPECT_EQ(stopping.number("TOTAL_CASES"), 24);
    EXPECT_THAT(stopping.log(), HasSubstr("invalid"));
}

} // namespace
} // namespace clusterscope::test
