#include "io/layers/sources/sqlite.h"
#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/harness.h"
#include "tests/support/checks.h"

#include <qgsrenderer.h>

#include <QDir>

// The writers, through dbscan, which copies its input's features and adds fields.
namespace clusterscope::test {
namespace {

using testing::ElementsAre;

Outcome copyTo(const QString& input, const QString& output, QVariantMap more = {}) {
    more.insert({{"INPUT", input}, {"EPS", 50}, {"SIMULATIONS", 0}, {"OUTPUT", output}});
    return runAlgorithm("dbscan", more);
}

QString threePoints(const QString& fields, const QVariantList& a, const QVariantList& b, const QVariantList& c) {
    return memoryLayer("Point?crs=EPSG:32626&" + fields,
                       {{"Point (500001 1)", a}, {"Point (500002 2)", b}, {"Point (500003 1)", c}})
        .id();
}

QStringList scratchEntries() {
    return QDir(scratchPath()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
}

QByteArray bytesOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QStringList queryTexts(const QString& path, const QString& sql) {
    const sqlite::Database database(path, sqlite::Database::Access::Read);
    QStringList texts;
    for (sqlite::Statement rows = database.prepare(sql); rows.step();)
        texts << rows.text(0);
    return texts;
}

QgsFeatureList featuresOf(QgsVectorLayer& layer, const QgsFeatureRequest& request = {}) {
    QgsFeatureList list;
    QgsFeature feature;
    for (QgsFeatureIterator features = layer.getFeatures(request); features.nextFeature(feature);)
        list << feature;
    std::sort(list.begin(), list.end(), [](const QgsFeature& a, const QgsFeature& b) { return a.id() < b.id(); });
    return list;
}

QString mixedLayer(int count, Random& random) {
    std::vector<TestFeature> features;
    for (int i = 0; i < count; ++i) {
        QVariantList values{i,
                            random.normal(),
                            QString("名 \"%1\"").arg(i),
                            i % 2 == 0,
                            QDate(2024, 1, 1).addDays(i % 300),
                            QDateTime(QDate(2024, 2, 3), QTime(4, 5, i % 60)),
                            (1LL << 40) + i};
        values[static_cast<int>(random.below(7))] = QVariant();
        features.push_back(
            {QString("PointZ (%1 %2 3)").arg(500000 + random.below(300) / 0.3, 0, 'g', 17).arg(random.below(300)),
             values});
    }
    return memoryLayer("PointZ?crs=EPSG:32626&field=a:integer&field=b:double&field=c:string&field=d:boolean&"
                       "field=e:date&field=f:datetime&field=g:long",
                       features)
        .id();
}

TEST(Writing, AGeoPackageFilledInBulkEqualsOneWrittenByQgis) {
    Random random(4);
    // One node, exactly full, two levels, and three.
    for (const int count : {3, 51, 52, 3000}) {
        SCOPED_TRACE(count);
        const QString input = mixedLayer(count, random);
        const QString fastPath = scratchPath(QString("fast%1.gpkg").arg(count));
        const QString plainPath = scratchPath(QString("plain%1.gpkg").arg(count));
        const Outcome fast = copyTo(input, fastPath);
        const Outcome plain =
            copyTo(input, QString("ogr:dbname='%1' table=\"fast%2\" (geom)").arg(plainPath).arg(count));
        ASSERT_THAT(fast, succeeds());
        ASSERT_THAT(plain, succeeds());

        EXPECT_EQ(fast.layer().featureCount(), count);
        EXPECT_EQ(fast.layer().extent(), plain.layer().extent());
        EXPECT_TRUE(featuresOf(fast.layer()) == featuresOf(plain.layer()));
        const QgsFeatureRequest window(QgsRectangle(500200, 50, 500700, 220));
        EXPECT_TRUE(featuresOf(fast.layer(), window) == featuresOf(plain.layer(), window));
        const QString schema = "SELECT sql FROM sqlite_master ORDER BY name";
        EXPECT_EQ(queryTexts(fastPath, schema), queryTexts(plainPath, schema));
        EXPECT_THAT(queryTexts(fastPath, QString("SELECT rtreecheck('rtree_fast%1_geom')").arg(count)),
                    ElementsAre("ok"));
    }
}

TEST(Writing, AGeoPackageFilledInBulkCanBeEdited) {
    const Outcome run = copyTo(samplePath("cases.gpkg"), scratchPath("out.gpkg"));
    const long long before = run.layer().featureCount();
    QgsFeature added(run.layer().fields());
    added.setGeometry(QgsGeometry::fromWkt("Point (5 5)"));
    ASSERT_TRUE(run.layer().dataProvider()->addFeature(added));
    ASSERT_TRUE(run.layer().dataProvider()->deleteFeatures({1, 2, 3}));
    EXPECT_EQ(featuresOf(run.layer(), QgsFeatureRequest(QgsRectangle(0, 0, 9, 9))).size(), 1);
    EXPECT_EQ(featuresOf(run.layer(), QgsFeatureRequest(QgsRectangle(0, 0, 1e7, 1e7))).size(), before - 2);
    EXPECT_THAT(queryTexts(scratchPath("out.gpkg"), "SELECT rtreecheck('rtree_out_geom')"), ElementsAre("ok"));
}

TEST(Writing, IndexesFeaturesWhoseIdsHaveGaps) {
    const QString filtered = samplePath("cases.gpkg") + "|layername=cases|subset=fid % 7 IN (1, 2)";
    const Outcome run = copyTo(filtered, scratchPath("out.gpkg"));
    EXPECT_EQ(run.numbers("fid"), run.numbers("case_id"));
    EXPECT_EQ(queryTexts(scratchPath("out.gpkg"), "SELECT id FROM rtree_out_geom WHERE minx < 5e5 ORDER BY 1").size(),
              featuresOf(run.layer(), QgsFeatureRequest().setFilterExpression("$x < 500000")).size());
    EXPECT_EQ(queryTexts(scratchPath("out.gpkg"), "SELECT id FROM rtree_out_geom ORDER BY 1"),
              queryTexts(scratchPath("out.gpkg"), "SELECT fid FROM out ORDER BY 1"));
}

TEST(Writing, LosesNoRowToARepeatedFidOrAFieldNamedGeom) {
    const Outcome run = copyTo(threePoints("field=fid:integer&field=GEOM:string", {7, "a"}, {7, "b"}, {7, "c"}),
                               scratchPath("out.gpkg"));
    EXPECT_THAT(run.numbers("fid"), ElementsAre(7, 7, 7));
    EXPECT_THAT(run.texts("GEOM"), ElementsAre("a", "b", "c"));
}

TEST(Writing, GivesEachPartOfAMultipointARow) {
    const Outcome run =
        copyTo(memoryLayer("MultiPoint?field=fid:integer", {{"MultiPoint ((1 1), (2 2), (3 3))", {1}}}).id(),
               scratchPath("out.gpkg"));
    ASSERT_THAT(run.numbers("fid"), ElementsAre(1, 1, 1));
    EXPECT_EQ(run.geometries()[2].asWkt(), "Point (3 3)");
}

TEST(Writing, KeepsNamesDistinctWithinAShapefilesTenBytes) {
    const QVariantList values{"x", "y", "登革熱"};
    const Outcome run = copyTo(
        threePoints("field=CLUSTER_ID:string&field=cluster_sizes:string&field=病例數目:string", values, values, values),
        scratchPath("out.shp"));
    EXPECT_THAT(run.layer().fields().names(),
                ElementsAre("CLUSTER_ID", "cluster_si", "病例數", "cluster__2", "cluster__3", "role"));
    EXPECT_THAT(run.texts("病例數"), testing::Each("登革熱"));
    EXPECT_THAT(run.numbers("cluster__3"), testing::Each(3));
}

TEST(Writing, KeepsFormulasAsTextInSpreadsheets) {
    const QString input = threePoints("field=name:string", {"=1+1"}, {"-12.5"}, {"+SUM(A1)"});
    EXPECT_THAT(copyTo(input, scratchPath("out.csv")).texts("name"), ElementsAre("'=1+1", "-12.5", "'+SUM(A1)"));
    for (const char* file : {"out.xlsx", "out.ods", "out.gpkg"})
        EXPECT_THAT(copyTo(input, scratchPath(file)).texts("name"), ElementsAre("=1+1", "-12.5", "+SUM(A1)")) << file;
}

TEST(Writing, KeepsFormulasInNamesAndOpenDocumentsAsText) {
    const QString input = threePoints("field=%3D2%2B2:string", {"of:=1+1"}, {"b"}, {"c"});
    for (const char* file : {"out.csv", "layer.csv|layername=layer"})
        EXPECT_THAT(copyTo(input, scratchPath(file)).layer().fields().names(), testing::Contains("'=2+2")) << file;
    EXPECT_THAT(copyTo(input, scratchPath("out.ods")).texts("=2+2"), ElementsAre("'of:=1+1", "b", "c"));
}

TEST(Writing, KeepsAGeoPackagesStyleWhenATableIsAdded) {
    const QString path = scratchPath("out.gpkg");
    ASSERT_THAT(copyTo(samplePath("cases.gpkg"), path), succeeds());
    ASSERT_THAT(copyTo(samplePath("cases.gpkg"), temporary, {{"SUMMARY", path + "|layername=summary"}}), succeeds());
    EXPECT_EQ(QgsVectorLayer(path + "|layername=out").renderer()->type(), "categorizedSymbol");
}

TEST(Writing, KeepsAReplacedFilePrivate) {
    const QString path = scratchFile("out.gpkg", "earlier");
    QFile::setPermissions(path, QFile::ReadOwner | QFile::WriteOwner);
    ASSERT_THAT(copyTo(samplePath("cases.gpkg"), path), succeeds());
    EXPECT_FALSE(QFile::permissions(path).testFlag(QFile::ReadOther));
}

TEST(Writing, AddsALayerToAGeoPackageWithoutTouchingTheOthers) {
    const QString path = scratchPath("both.gpkg");
    ASSERT_TRUE(QFile::copy(samplePath("cases.gpkg"), path));
    const QString input = path + "|layername=cases";
    EXPECT_THAT(copyTo(input, path), failsWith("is also an input"));
    EXPECT_THAT(copyTo(input, path + "|layername=CASES"), failsWith("is also an input"));
    EXPECT_THAT(copyTo(input, path + "|layername=found"), succeeds());
    EXPECT_THAT(queryTexts(path, "SELECT table_name FROM gpkg_contents ORDER BY 1"),
                ElementsAre("cases", "found", "layer_styles"));
}

TEST(Writing, ALargeLayerInAGeoPackageIsTheSameAsInANewFile) {
    const QString path = scratchPath("both.gpkg");
    ASSERT_TRUE(QFile::copy(samplePath("town.gpkg"), path));
    Random random(1);
    std::vector<Point> points(3000);
    for (Point& point : points)
        point = {random.uniform(5e5, 5.1e5), random.uniform(4e6, 4.1e6)};
    // The file has a CRS without a code already, so the second such gets another number there than in a new file.
    for (const char* crs : {"EPSG:32626", "PROJ:+proj=tmerc +lon_0=3", "PROJ:+proj=tmerc +lon_0=4", "EPSG:32633"}) {
        const QString input = pointLayer(points, crs);
        ASSERT_THAT(copyTo(input, scratchPath("it's.gpkg")), succeeds());
        const Outcome run = copyTo(input, path + "|layername=it's");
        EXPECT_EQ(run.layer().featureCount(), 3000);
        for (const char* query :
             {R"(SELECT fid || hex(substr(geom, 9)) || ifnull(cluster_id, '') FROM "it's")",
              R"(SELECT id FROM "rtree_it's_geom" WHERE minx < 505000 AND maxy > 4050000 ORDER BY id)",
              "SELECT rtreecheck('rtree_it''s_geom')",
              "SELECT name FROM sqlite_master WHERE tbl_name = 'it''s' ORDER BY 1",
              "SELECT round(min_x) || round(max_y) FROM gpkg_contents WHERE table_name = 'it''s'",
              "SELECT feature_count FROM gpkg_ogr_contents WHERE table_name = 'it''s'",
              R"(SELECT DISTINCT hex(substr(geom, 5, 1)) = printf('%02X', srs_id & 255) FROM "it's", gpkg_contents
                 WHERE table_name = 'it''s')"}) {
            EXPECT_THAT(queryTexts(path, query), testing::Not(testing::IsEmpty())) << query;
            EXPECT_EQ(queryTexts(path, query), queryTexts(scratchPath("it's.gpkg"), query)) << crs << query;
        }
    }
}

TEST(Writing, SeesThroughALinkToTheInput) {
    ASSERT_TRUE(QFile::copy(samplePath("cases.gpkg"), scratchPath("in.gpkg")));
    ASSERT_TRUE(QFile::link(scratchPath("in.gpkg"), scratchPath("link.gpkg")));
    EXPECT_THAT(copyTo(scratchPath("in.gpkg"), scratchPath("link.gpkg")), failsWith("is also an input"));
}

TEST(Writing, RefusesOneFileForTwoOutputsAndAFolderForAFile) {
    const QString cases = samplePath("cases.gpkg");
    EXPECT_THAT(copyTo(cases, scratchPath("a.gpkg"), {{"CLUSTERS", scratchPath("a.gpkg")}}),
                failsWith("a name of its own"));
    EXPECT_THAT(copyTo(cases, scratchPath()), failsWith("is a folder"));
    EXPECT_THAT(scratchEntries(), testing::IsEmpty());
}

TEST(Writing, AFailedRunLeavesTheEarlierResult) {
    const QString path = scratchFile("out.gpkg", "earlier");
    const Outcome run = runAlgorithm("dbscan", {{"INPUT", samplePath("cases.gpkg")}, {"OUTPUT", path}}, 0.99);
    EXPECT_THAT(run, failsWith("Cancelled"));
    EXPECT_EQ(bytesOf(path), "earlier");
    EXPECT_THAT(scratchEntries(), ElementsAre("out.gpkg"));
}

TEST(Writing, ReplacesAShapefileWithItsSideFiles) {
    scratchFile("out.qix", "an index of other shapes");
    scratchFile("out.qml", "the user's style");
    ASSERT_THAT(copyTo(samplePath("cases.gpkg"), scratchPath("out.shp")), succeeds());
    EXPECT_THAT(scratchEntries(), ElementsAre("out.cpg", "out.dbf", "out.prj", "out.qml", "out.shp", "out.shx"));
}

} // namespace
} // namespace clusterscope::test
