#include "io/layers/crs/antimeridian.h"
#include "io/layers/population/population_cells.h"
#include "tests/processing/harness/walk.h"

#include <gdal_priv.h>

// Ordinary geography: the 180th meridian, rasters of the world, and coordinates that stand for "unknown".
namespace clusterscope::test {
namespace {

using testing::HasSubstr;

Outcome analyseOnEarth(const QString& cases, const QString& raster = {}, const QString& area = {},
                       QVariantMap more = {}) {
    for (const auto& [name, file] : {std::pair{"INPUT", cases}, {"POPULATION_RASTER", raster}, {"AREA", area}})
        if (!file.isEmpty())
            more[name] = QFileInfo(file).isAbsolute() ? file : inputPath("earth/" + file);
    return runAlgorithm("analysecases", with(more, "SIMULATIONS", 199));
}

TEST(Earth, AreasThatAreSplitAt180GiveTheClusterOfTheWholeOnes) {
    for (const char* id : {"circularscan", "flexiblescan", "echelonscan"}) {
        for (const char* crs : {"EPSG:4326", "EPSG:3857"}) {
            SCOPED_TRACE(std::string(id) + " in " + crs);
            const Outcome run = runAlgorithm(
                id, {{"INPUT", copyInCrs(inputPath("earth/dateline_areas.geojson"), QgsCoordinateReferenceSystem(crs))},
                     {"CASES", "cases"},
                     {"POPULATION", "population"}});
            EXPECT_EQ(run.number("NUM_CLUSTERS"), 1);
            EXPECT_EQ(run.number("CLUSTER_AREAS"), 9);
            EXPECT_NEAR(run.number("LLR"), 54.07, 0.005);
        }
    }
}

TEST(Earth, AnAreaThatIsSplitOnARoundMapOfTheWorldHasItsCentreBetweenItsParts) {
    const QgsCoordinateReferenceSystem robinson("ESRI:54030");
    const QgsCoordinateTransform project(QgsCoordinateReferenceSystem("EPSG:4326"), robinson,
                                         QgsCoordinateTransformContext());
    QgsGeometry split = QgsGeometry::fromWkt("MultiPolygon (((177 9, 180 9, 180 11, 177 11, 177 9)), "
                                             "((-180 9, -179 9, -179 11, -180 11, -180 9)))");
    split.transform(project);
    const Point centre = Antimeridian(Crs(robinson.authid())).centroidOfWhole(storedGeometry(split));
    EXPECT_LT(project.transform(179, 10).distance(centre.x, centre.y), 100);
}

TEST(Earth, ARasterThatIsCutAt180NeedsNoStudyArea) {
    EXPECT_EQ(analyseOnEarth("dateline_cases.geojson", "dateline_people.tif").number("NUM_CASES"), 60);
}

TEST(Earth, RastersOfTheWorldAreReadWhereTheStudyAreaIs) {
    EXPECT_EQ(analyseOnEarth("island_cases.geojson", "world_mollweide.tif", "island.geojson").number("NUM_CASES"), 40);
    for (const char* raster : {"world_0_360.tif", "world_degrees.tif", "world_mollweide.tif"}) {
        SCOPED_TRACE(raster);
        const Outcome greenwich = analyseOnEarth("meridian_cases.geojson", raster, "meridian.geojson");
        EXPECT_EQ(greenwich.number("NUM_CASES"), 40);
        const Outcome dateLine = analyseOnEarth("dateline_cases.geojson", raster, {}, {{"EXTENT", "179,181,-18,-16"}});
        EXPECT_EQ(dateLine.number("NUM_CASES"), 60);
        if (raster != std::string("world_mollweide.tif")) {
            EXPECT_THAT(greenwich.log(), HasSubstr("2,400 people"));
            EXPECT_THAT(dateLine.log(), HasSubstr("400 people"));
        }
        EXPECT_THAT(analyseOnEarth("meridian_cases.geojson", raster), failsWith("Give a study area"));
    }
}

TEST(Earth, AnExtentRoundTheGlobeIsRefusedAndAWideOneKeepsItsCases) {
    for (const char* extent : {"-180,180,-60,75 [EPSG:4326]", "-180,180,-90,90 [EPSG:4326]"})
        EXPECT_THAT(analyseOnEarth("world_cases.geojson", {}, {}, {{"EXTENT", extent}}), failsWith("too large"));
    QgsVectorLayer cases(inputPath("earth/world_cases.geojson"));
    cases.selectByExpression("abs($x) <= 120 AND $y >= -60 AND $y <= 75");
    EXPECT_EQ(analyseOnEarth("world_cases.geojson", {}, {}, {{"EXTENT", "-120,120,-60,75"}}).number("NUM_CASES"),
              cases.selectedFeatureCount());
}

TEST(Earth, ADensityIsMultipliedByTheGroundOfItsCell) {
    const Outcome run = analyseOnEarth("north_cases.geojson", "population_density.tif");
    EXPECT_GT(run.number("P_VALUE"), 0.05);
    // 20 people on each of the 826,000 km² between 12° and 18° east, and 50° and 74° north.
    EXPECT_THAT(run.log(), HasSubstr("The population is 16,6"));
    for (const auto& [unit, ground] : {std::pair{"persons/km2", 1e6},
                                       {"people per sq. km", 1e6},
                                       {"ind km-2", 1e6},
                                       {"people/ha", 1e4},
                                       {"per square metre", 1.0}})
        EXPECT_EQ(groundOfDensityUnit(unit), ground) << unit;
    for (const char* unit : {"", "persons", "people per pixel", "people/cell", "m"})
        EXPECT_FALSE(groundOfDensityUnit(unit)) << unit;
}

/// The sample's population, with its first rows set to a value.
QString populationWithRowsOf(double value) {
    QString path = scratchPath(QString("people%1.tif").arg(value));
    const GDALDatasetUniquePtr sample(GDALDataset::Open(samplePath("population.tif").toUtf8().constData()));
    const GDALDatasetUniquePtr copy(
        sample->GetDriver()->CreateCopy(path.toUtf8().constData(), sample.get(), FALSE, nullptr, nullptr, nullptr));
    std::vector<double> cells(static_cast<std::size_t>(copy->GetRasterXSize()) * 10, value);
    EXPECT_EQ(copy->GetRasterBand(1)->RasterIO(GF_Write, 0, 10, copy->GetRasterXSize(), 10, cells.data(),
                                               copy->GetRasterXSize(), 10, GDT_Float64, 0, 0, nullptr),
              CE_None);
    return path;
}

TEST(Earth, AnUndeclaredMarkForNoDataIsNotPeople) {
    const auto analyse = [](double value) {
        return analyseOnEarth(samplePath("cases.gpkg"), populationWithRowsOf(value), samplePath("town.gpkg"));
    };
    const Outcome marked = analyse(2'147'483'647);
    const Outcome empty = analyse(0);
    EXPECT_THAT(marked.log(), HasSubstr("can only mean no data"));
    EXPECT_EQ(marked.number("NUM_CASES"), empty.number("NUM_CASES"));
    EXPECT_EQ(marked.number("NUM_CLUSTERS"), empty.number("NUM_CLUSTERS"));
    EXPECT_THAT(analyse(65'535), failsWith("of exactly 65,535"));
}

TEST(Earth, PlaceholdersAndFarPointsAreSetAsideAndNamed) {
    const Outcome zeros = analyseOnEarth("withheld_at_zero.geojson");
    EXPECT_EQ(zeros.number("NUM_CASES"), 88);
    EXPECT_THAT(zeros.log(), HasSubstr("Skipped 12 such points"));
    const Outcome stray = analyseOnEarth("stray.geojson");
    EXPECT_EQ(stray.number("NUM_CASES"), 150);
    EXPECT_EQ(stray.number("NUM_CLUSTERS"), 0);
    EXPECT_THAT(stray.text("VERDICT"), testing::ContainsRegex("row 151.* lies far from the rest"));
    EXPECT_EQ(analyseOnEarth("stray.geojson", {}, {}, {{"EXTENT", "25,31,-6,-3"}}).number("NUM_CASES"), 151);
    const Outcome least = runAlgorithm("hdbscan", {{"INPUT", inputPath("earth/null_coordinate.geojson")}});
    EXPECT_EQ(least.layer().featureCount(), 40);
    EXPECT_THAT(least.log(), HasSubstr("skipped 1 feature"));
}

TEST(EveryAlgorithm, AnswersInSpiteOfAPlaceholderCoordinate) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, QVariantMap example) {
        if (!layersIn(algorithm, example).contains("INPUT") ||
            QgsVectorLayer(example["INPUT"].toString()).geometryType() != compat::pointGeometry)
            return;
        example.remove("AREA");
        const auto runWith = [&](const QgsGeometry& place) {
            const auto edit = [&](QgsFeatureList& features) { features.last().setGeometry(place); };
            return runAlgorithm(algorithm.name(),
                                with(example, "INPUT", alteredCopy(example["INPUT"].toString(), edit)));
        };
        const std::map<std::string, double> expected = numbersOf(algorithm, runWith({}));
        for (const double placeholder : {-std::numeric_limits<double>::max(), 3.4e38, 0.0, -9999.0}) {
            // A scan takes places as they are, as none of them sets its scale.
            if (placeholder == -9999 && algorithm.parameterDefinition("AREA") == nullptr)
                continue;
            for (const auto& [name, value] :
                 numbersOf(algorithm, runWith(QgsGeometry::fromPointXY({placeholder, placeholder}))))
                EXPECT_THAT(value, testing::NanSensitiveDoubleEq(expected.at(name))) << name << " with " << placeholder;
        }
    });
}

} // namespace
} // namespace clusterscope::test
