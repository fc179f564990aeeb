#include "io/layers/sources/sqlite.h"
#include "io/output/staging/staging_folder.h"
#include "tests/processing/harness/walk.h"

#include <qgsrasterlayer.h>
#include <qgsvectorlayerjoininfo.h>

#include <QDirIterator>

namespace clusterscope::test {
namespace {

/// Copies a folder of tests/inputs to the scratch folder.
void copyInputs(const QString& folder) {
    for (const QFileInfo& file : QDir(inputPath(folder)).entryInfoList(QDir::Files))
        QFile::copy(file.filePath(), scratchPath(file.fileName()));
}

QMap<QString, QByteArray> scratchContents() {
    QMap<QString, QByteArray> contents;
    for (QDirIterator files(scratchPath(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories); files.hasNext();)
        if (QFile file(files.next()); file.open(QIODevice::ReadOnly))
            contents[file.fileName()] = file.readAll();
    return contents;
}

Outcome centresOf(const QString& input, const QString& output) {
    return runAlgorithm("centrography", {{"INPUT", input}, {"OUTPUT", output}});
}

TEST(OverwriteGuard, NoSideFileOfAResultReplacesThatOfAnotherLayer) {
    copyInputs("overwriting");
    const auto before = scratchContents();
    for (const char* output : {"wells.asc", "wells.bil", "wells.sdat"}) {
        const QVariantMap density{{"BANDWIDTH", 1000}, {"OUTPUT", scratchPath(output)}};
        // It is refused before the method has begun.
        EXPECT_THAT(runAlgorithm("kde", with(density, "INPUT", scratchPath("wells.shp")), 0.01),
                    failsWith("\"wells.prj\", which is also an input"));
        EXPECT_THAT(runAlgorithm("kde", with(density, "INPUT", samplePath("cases.gpkg"))),
                    failsWith("a part of \"wells."));
    }
    EXPECT_EQ(scratchContents(), before);
    for (int time = 0; time < 2; ++time)
        for (const char* output : {"wells.tif", "density.asc"})
            EXPECT_THAT(
                runAlgorithm(
                    "kde", {{"INPUT", scratchPath("wells.shp")}, {"BANDWIDTH", 1000}, {"OUTPUT", scratchPath(output)}}),
                succeeds());
    EXPECT_THAT(runAlgorithm("analysecases", {{"INPUT", samplePath("cases.gpkg")},
                                              {"CLUSTERS", scratchPath("a.shp")},
                                              {"SURFACE", scratchPath("a.asc")}}),
                failsWith("\"a.prj\""));
    EXPECT_THAT(
        runAlgorithm("echelonraster", {{"INPUT", scratchPath("density.asc")}, {"OUTPUT", scratchPath("density.bil")}}),
        failsWith("\"density.prj\""));
}

TEST(OverwriteGuard, SaTScansResultFilesReplaceNoInputAndNoOtherOutput) {
    copyInputs("overwriting/satscan");
    const auto before = scratchContents();
    EXPECT_THAT(
        runAlgorithm("runsatscan", {{"PARAMETER_FILE", scratchPath("study.prm")}, {"RESULTS_FOLDER", scratchPath()}}),
        failsWith("\"study.gis.txt\", which is also an input"));
    EXPECT_THAT(runAlgorithm("runsatscan", {{"PARAMETER_FILE", samplePath("outbreak.prm")},
                                            {"RESULTS_FOLDER", scratchPath()},
                                            {"CLUSTERS", scratchPath("outbreak.col.shp")}}),
                failsWith("\"outbreak.col.dbf\""));
    EXPECT_EQ(scratchContents(), before);
}

TEST(OverwriteGuard, TheTableBehindAViewAFilterOrAJoinIsAnInput) {
    const QString file = scratchPath("study.gpkg");
    const QString cases = file + "|layername=cases";
    const QString other = file + "|layername=other";
    ASSERT_TRUE(QFile::copy(samplePath("cases.gpkg"), file));
    ASSERT_THAT(runAlgorithm("dbscan", {{"INPUT", cases}, {"EPS", 50}, {"OUTPUT", other}}), succeeds());
    sqlite::Database(file, sqlite::Database::Access::Write)
        .execute("CREATE VIEW inner_view AS SELECT * FROM cases; CREATE VIEW recent AS SELECT * FROM inner_view;"
                 "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('recent', 'features', 32626);"
                 "INSERT INTO gpkg_geometry_columns VALUES ('recent', 'geom', 'POINT', 32626, 0, 0)");
    auto* patients = new QgsVectorLayer(cases, "patients");
    auto* joined = new QgsVectorLayer(other, "joined");
    QgsProject::instance()->addMapLayers({patients, joined});
    const long long rows = patients->featureCount();
    QgsVectorLayerJoinInfo join;
    join.setJoinLayer(patients);
    join.setJoinFieldName("case_id");
    join.setTargetFieldName("case_id");
    joined->addJoin(join);
    const QString vrt =
        scratchFile("view.vrt", "<OGRVRTDataSource><OGRVRTLayer name='v'><SrcDataSource relativeToVRT='1'>study.gpkg"
                                "</SrcDataSource><SrcLayer>recent</SrcLayer></OGRVRTLayer></OGRVRTDataSource>");

    for (const QString& input :
         {file + "|layername=recent", other + "|subset=SELECT * FROM \"CASES\"", file + "|subset=SELECT * FROM recent",
          other + "|subset=case_id IN (SELECT case_id FROM cases)", vrt, joined->id()}) {
        SCOPED_TRACE(input.toStdString());
        EXPECT_THAT(centresOf(input, cases), failsWith("also an input"));
        EXPECT_THAT(centresOf(input, file), failsWith("also an input"));
        for (int time = 0; time < 2; ++time)
            EXPECT_THAT(centresOf(input, file + "|layername=centres"), succeeds());
    }
    EXPECT_EQ(QgsVectorLayer(cases).featureCount(), rows);
}

TEST(OverwriteGuard, AnArchiveIsAnInputToo) {
    const QString archive = scratchPath("cases.shp.zip");
    const Outcome packed =
        runAlgorithm("dbscan", {{"INPUT", samplePath("cases.gpkg")}, {"EPS", 50}, {"OUTPUT", archive}});
    EXPECT_EQ(packed.text("OUTPUT"), archive.toStdString());
    EXPECT_EQ(packed.layer().featureCount(), QgsVectorLayer(samplePath("cases.gpkg")).featureCount());
    const QgsMapLayer* inside =
        QgsProject::instance()->addMapLayer(new QgsVectorLayer("/vsizip/" + archive + "/cases.shp"));
    for (const QString& input : {archive, inside->id()})
        EXPECT_THAT(centresOf(input, archive), failsWith("also an input"));
}

TEST(Staging, AKilledRunsFolderGoesWithTheNextRunButALiveOneStays) {
    QDir(scratchPath()).mkdir(".clusterscope-killed");
    scratchFile(".clusterscope-killed/half.gpkg", "half");
    const StagingFolder live(QDir(scratchPath()), "Another run");
    ASSERT_THAT(centresOf(samplePath("cases.gpkg"), scratchPath("out.gpkg")), succeeds());
    EXPECT_FALSE(QFileInfo::exists(scratchPath(".clusterscope-killed")));
    EXPECT_TRUE(QFileInfo::exists(live.filePath(".")));
}

TEST(Staging, AResultMayBeInGdalsMemory) {
    for (const char* path : {"/vsimem/centres.gpkg", "/vsimem/centres.shp", "/vsimem/both.gpkg|layername=centres"}) {
        for (int time = 0; time < 2; ++time) {
            EXPECT_EQ(centresOf(samplePath("cases.gpkg"), path).text("OUTPUT"), path);
            EXPECT_EQ(QgsVectorLayer(path).featureCount(), 3) << path;
        }
    }
    const QgsMapLayer* centres = QgsProject::instance()->addMapLayer(new QgsVectorLayer("/vsimem/centres.gpkg"));
    EXPECT_THAT(centresOf(centres->id(), "/vsimem/centres.gpkg"), failsWith("also an input"));
    EXPECT_THAT(runAlgorithm("kde", {{"INPUT", samplePath("cases.gpkg")}, {"OUTPUT", "/vsimem/density.tif"}}),
                succeeds());
    EXPECT_TRUE(QgsRasterLayer("/vsimem/density.tif").isValid());
}

} // namespace
} // namespace clusterscope::test
