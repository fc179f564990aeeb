#include "io/layers/points/point_reader.h"

#include "io/layers/shapes.h"
#include "plugin/provider/snapshot.h"
#include "tests/processing/harness/harness.h"
#include "tests/support/checks.h"

#include <qgsdistancearea.h>
#include <qgsvectorfilewriter.h>

namespace clusterscope::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

Source sourceOf(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice) {
    static int snapshots = 0;
    HandedLayer handed = handOver(layer, choice, QgsProcessingContext());
    if (QgsFeedback feedback; handed.writeSnapshot)
        handed.value["source"] = handed.writeSnapshot(scratchPath(QString::number(++snapshots)), feedback);
    const LayerInput input(handed.value);
    return {input, VectorDataset::open(input).value(), ignoreNote};
}

/// A layer read as the point algorithms read it.
struct Reading {
    explicit Reading(QgsVectorLayer& layer, const PointSet::Request& request = {},
                     const QgsProcessingFeatureSourceDefinition& choice = {})
        : source(sourceOf(layer, choice)), set(source, request, log, {}) {}

    std::vector<Point> points() const { return {set.points().begin(), set.points().end()}; }
    std::string warnings() const { return log.warnings().join('\n').toStdString(); }
    double length() const { return distance(set.points()[0], set.points()[1]); }

    Log log{nullptr};
    Source source;
    PointSet set;
};

QgsVectorLayer& shapes(const QString& definition, const QStringList& wkts) {
    std::vector<TestFeature> features;
    for (const QString& wkt : wkts)
        features.push_back({wkt, {}});
    return memoryLayer(definition, features);
}

GivenArea areaOf(const QString& wkt, const QString& crs) {
    return {"The area", polygonsOf(storedGeometry(QgsGeometry::fromWkt(wkt))), Crs(crs)};
}

struct Place {
    const char* crs;
    Point from;
    Point to;
    bool isKept;
};

TEST(ReadingPoints, DistancesAreGroundMetresInAnyCrs) {
    const QgsCoordinateReferenceSystem degrees("EPSG:4326");
    QgsDistanceArea globe;
    globe.setSourceCrs(degrees, {});
    globe.setEllipsoid("WGS84");
    for (const auto& [crs, from, to, isKept] :
         {Place{"EPSG:4326", {120.3, 22.6}, {120.35, 22.68}, false},
          Place{"EPSG:3826", {120.3, 22.6}, {120.35, 22.68}, true},
          Place{"EPSG:3857", {-0.14, 51.51}, {-0.13, 51.52}, false}, Place{"EPSG:3857", {30, 1}, {30.1, 1}, true},
          Place{"EPSG:2264", {-79, 35.5}, {-78.9, 35.6}, true}, Place{"EPSG:6933", {10, 60}, {10.1, 60.1}, false},
          Place{"EPSG:4807", {2, 48}, {2.1, 48.1}, false},
          Place{"EPSG:4326", {179.98, -16.8}, {-179.97, -16.82}, false},
          Place{"EPSG:3857", {179.98, -16.8}, {-179.97, -16.82}, false},
          Place{"EPSG:4326", {10, 89.9}, {-100, 89.8}, false}}) {
        SCOPED_TRACE(crs);
        const QgsCoordinateTransform project(degrees, QgsCoordinateReferenceSystem(crs),
                                             QgsCoordinateTransformContext());
        const QgsPointXY a = project.transform(from.x, from.y);
        const QgsPointXY b = project.transform(to.x, to.y);
        const Reading read(shapes(QString("Point?crs=") + crs, {a.asWkt(), b.asWkt()}));
        const double ground = globe.measureLine(QgsPointXY(from.x, from.y), QgsPointXY(to.x, to.y));
        EXPECT_NEAR(read.length() / ground, 1, isKept ? 1e-3 : 1e-4);
        EXPECT_EQ(read.set.plane().isLocal(), !isKept);
        const Point back = read.set.plane().inLayer(read.set.points()[0]);
        EXPECT_NEAR(back.y / a.y(), 1, 1e-8);
    }
}

TEST(ReadingPoints, WarnsWhereNoProjectionCanBeTrue) {
    EXPECT_THAT(Reading(shapes("Point?crs=EPSG:4326", {"Point (-120 40)", "Point (10 50)"})).warnings(),
                HasSubstr("so much of the globe"));
}

TEST(ReadingPoints, RefusesMetresLabelledAsDegrees) {
    EXPECT_THAT([] { return Reading(shapes("Point?crs=EPSG:4326", {"Point (181025 2501225)"})).length(); },
                refuses("impossible in its CRS"));
}

TEST(ReadingPoints, KeepsOwnUnitsWithoutARealCrs) {
    for (const char* wkt :
         {"", R"(LOCAL_CS["Plot",UNIT["metre",1]])",
          R"(GEOGCS["Undefined geographic SRS",DATUM["unknown",SPHEROID["unknown",6378137,298.257223563]],)"
          R"(PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]])"}) {
        QgsVectorLayer& layer = shapes("Point", {"Point (1 1)", "Point (31 41)"});
        layer.setCrs(QgsCoordinateReferenceSystem::fromWkt(wkt));
        const Reading read(layer);
        EXPECT_EQ(read.length(), 50) << wkt;
        EXPECT_FALSE(read.set.plane().isMetric());
        EXPECT_THAT(read.warnings(), HasSubstr("its own units"));
    }
    EXPECT_THAT(Reading(shapes("Point", {"Point (120.3 22.6)", "Point (120.4 22.7)"})).warnings(),
                HasSubstr("look like degrees"));
}

TEST(ReadingPoints, TakesEveryPartAndDropsZAndM) {
    const Reading read(
        shapes("MultiPointZM?crs=EPSG:32626", {"MultiPointZM ((5 1 9 9), (6 2 9 9))", "MultiPointZM ((7 3 9 9))"}));
    EXPECT_THAT(read.points(), ElementsAre(Point{5, 1}, Point{6, 2}, Point{7, 3}));
    EXPECT_THAT(std::vector(read.set.rows().begin(), read.set.rows().end()), ElementsAre(0, 0, 1));
}

TEST(ReadingPoints, UsesCentroidsAndSaysSo) {
    const Reading read(shapes("CurvePolygon", {"CurvePolygon (CircularString (4 5, 6 5, 4 5))"}));
    EXPECT_NEAR(distance(read.points().at(0), {5, 5}), 0, 1e-6);
    EXPECT_THAT(read.warnings(), HasSubstr("centroids of 1 feature"));
}

TEST(ReadingPoints, CountsFeaturesWithoutALocation) {
    QgsVectorLayer& layer = shapes("Point", {"Point (1 2)", "", "Point EMPTY", "Point (3 4)"});
    QgsFeature notANumber;
    notANumber.setGeometry(QgsGeometry::fromPointXY({std::nan(""), 1}));
    layer.dataProvider()->addFeature(notANumber);
    const Reading read(layer);
    EXPECT_EQ(read.set.size(), 2U);
    EXPECT_THAT(read.warnings(), HasSubstr("skipped 3 features"));
}

TEST(ReadingPoints, NamesAStrayAtTheOriginButKeepsARealOne) {
    QStringList remote{"Point (0 0)"};
    QStringList near{"Point (0 0)"};
    for (int i = 1; i < 9; ++i) {
        remote.prepend(QString("Point (%1 2501225)").arg(181000 + 10 * i));
        near << QString("Point (%1 %1)").arg(i);
    }
    const Reading read(shapes("Point?crs=EPSG:3826", remote));
    EXPECT_EQ(read.set.size(), 8U);
    EXPECT_THAT(read.warnings(), HasSubstr("row 9 lies at (0, 0)"));
    EXPECT_EQ(Reading(shapes("Point", near)).set.size(), 9U);
    EXPECT_EQ(Reading(shapes("Point?crs=EPSG:4326", {"Point (0 0)", "Point (0 0)", "Point (120 22)"})).set.size(), 1U);
}

TEST(ReadingPoints, KeepsPointsOnTheEdgeAndCountsThoseOutside) {
    const GivenArea area = areaOf("Polygon ((0 0, 10 0, 10 10, 0 10, 0 0), (4 4, 6 4, 6 6, 4 6, 4 4))", "");
    const Reading read(shapes("Point", {"Point (10 10)", "Point (4 5)", "Point (5 5)", "Point (11 5)"}),
                       {.area = area});
    EXPECT_THAT(read.points(), ElementsAre(Point{10, 10}, Point{4, 5}));
    EXPECT_THAT(read.warnings(), HasSubstr("left out 2 points"));
    EXPECT_EQ(read.set.area().area(), 96);
}

TEST(ReadingPoints, KeepsPointsOnTheEdgeOfAnAreaInDegrees) {
    QStringList onEdges;
    for (int i = 0; i <= 37; ++i)
        for (const char* latitude : {"50", "51"})
            onEdges << QString("Point (%1 %2)").arg(10 + i / 37.0, 0, 'g', 17).arg(latitude);
    const Reading read(shapes("Point?crs=EPSG:4326", onEdges),
                       {.area = areaOf("Polygon ((10 50, 11 50, 11 51, 10 51, 10 50))", "EPSG:4326")});
    EXPECT_EQ(std::ranges::count_if(read.points(), [&](Point p) { return read.set.area().contains(p); }), 76);
}

TEST(ReadingPoints, TakesAnAreaInAnotherCrs) {
    const Reading read(shapes("Point?crs=EPSG:32626", {"Point (500000 3800000)", "Point (600000 3800000)"}),
                       {.area = areaOf("Polygon ((-27.1 34, -26.9 34, -26.9 35, -27.1 35, -27.1 34))", "EPSG:4326")});
    EXPECT_THAT(read.points(), ElementsAre(Point{500000, 3800000}));
}

TEST(ReadingPoints, WarnsOfTheBoundingBoxOnlyWhenItIsUsed) {
    const Reading read(shapes("Point?crs=EPSG:32626", {"Point (500001 1)", "Point (500003 5)"}));
    EXPECT_EQ(read.warnings(), "");
    EXPECT_EQ(read.set.area().area(), 8);
    EXPECT_THAT(read.warnings(), HasSubstr("bounding box"));
    EXPECT_THAT(
        [] {
            return Reading(shapes("Point", {"Point (1 1)", "Point (3 1)"})).set.area().area();
        },
        refuses("one line"));
}

TEST(ReadingPoints, ReadsWeightsStoredAsText) {
    const auto weighted = [](const QVariantList& weights) -> QgsVectorLayer& {
        std::vector<TestFeature> features;
        for (const QVariant& weight : weights)
            features.push_back({"Point (1 1)", {weight}});
        return memoryLayer("Point?field=n:string", features);
    };
    const Reading read(weighted({"12,5", "NA", "3"}), {.weightField = "n"});
    EXPECT_THAT(std::vector(read.set.weights().begin(), read.set.weights().end()), ElementsAre(12.5, 3));
    EXPECT_THAT(read.warnings(), HasSubstr("skipped 1 point with no value in \"n\""));
    EXPECT_THAT(
        [&] {
            return Reading(weighted({"1", "-2"}), {.weightField = "n"}).length();
        },
        refuses("\"n\", row 2 is -2"));
    EXPECT_THAT([&] { return Reading(weighted({"1", "<5"}), {.weightField = "n"}).length(); }, refuses("row 2"));
    EXPECT_THAT([&] { return Reading(weighted({"1"}), {.weightField = "m"}).length(); }, refuses("Choose one of: n"));
}

TEST(ReadingPoints, SortsGroupsByValueAndKeepsPointsWithoutOne) {
    const Reading read(
        memoryLayer(
            "Point?field=year:double",
            {{"Point (1 1)", {10.0}}, {"Point (2 2)", {QVariant()}}, {"Point (3 3)", {9.0}}, {"Point (4 4)", {10.0}}}),
        {.groupField = "year"});
    ASSERT_EQ(read.set.groups().size(), 3U);
    EXPECT_EQ(read.set.groups()[0].name, "9");
    EXPECT_THAT(read.set.groups()[1].points, ElementsAre(Point{1, 1}, Point{4, 4}));
    EXPECT_EQ(read.set.groups()[2].name, "(no value)");
}

TEST(ReadingPoints, HonoursSelectionFilterLimitAndUnsavedEdits) {
    const QString path = scratchPath("cases.gpkg");
    ASSERT_TRUE(QFile::copy(samplePath("cases.gpkg"), path));
    QgsVectorLayer layer(path);
    const std::vector<Point> all = Reading(layer).points();

    EXPECT_EQ(Reading(layer, {}, {QString(), false, 5}).points(), std::vector(all.begin(), all.begin() + 5));
    EXPECT_THAT([&] { return Reading(layer, {}, {QString(), true}).length(); }, refuses("Check its selection"));
    layer.selectByIds({2, 7});
    EXPECT_THAT(Reading(layer, {}, {QString(), true}).points(), testing::UnorderedElementsAre(all[1], all[6]));
    layer.setSubsetString("case_id in (3, 4)");
    const Reading filtered(layer);
    EXPECT_THAT(filtered.points(), ElementsAre(all[2], all[3]));
    EXPECT_EQ(filtered.set.frame().xMax, std::max(all[2].x, all[3].x));
    layer.setSubsetString({});
    layer.startEditing();
    layer.deleteFeature(1);
    EXPECT_EQ(Reading(layer).points(), std::vector(all.begin() + 1, all.end()));
}

TEST(ReadingPoints, StraightFromAGeoPackageEqualsThroughQgis) {
    Random random(11);
    std::vector<TestFeature> features;
    for (int i = 0; i < 3000; ++i) {
        const QString wkt =
            QString("PointZ (%1 %2 7)").arg(500000 + random.below(40) / 7.0, 0, 'g', 17).arg(random.below(40));
        features.push_back({random.below(20) == 0 ? QString() : wkt, {3 * i + 5}});
    }
    QgsVectorFileWriter::SaveVectorOptions options;
    options.driverName = "GPKG";
    QgsVectorFileWriter::writeAsVectorFormatV3(&memoryLayer("PointZ?crs=EPSG:32626&field=fid:integer", features),
                                               scratchPath("points.gpkg"), {}, options);
    QgsVectorLayer layer(scratchPath("points.gpkg"));
    const Reading fast(layer, {.weightField = "fid"});
    layer.setSubsetString("fid > 0");
    const Reading plain(layer, {.weightField = "fid"});
    ASSERT_TRUE(fast.source.isWhole());
    ASSERT_FALSE(plain.source.isWhole());
    EXPECT_EQ(fast.points(), plain.points());
    EXPECT_TRUE(std::ranges::equal(fast.set.weights(), plain.set.weights()));
    EXPECT_EQ(fast.warnings(), plain.warnings());
}

} // namespace
} // namespace clusterscope::test
