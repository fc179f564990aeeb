#include "tests/processing/harness/point_runs.h"
#include "tests/processing/harness/walk.h"

#include <gdal_priv.h>

namespace clusterscope::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// Four cells over the hectare, in rows from the top; -1 is no data.
QString fourCells(std::array<float, 4> people, std::array<double, 6> grid = {500'000, 50, 0, 100, 0, -50},
                  int epsg = 32626) {
    static int files = 0;
    QString path = scratchPath(QString("people%1.tif").arg(++files));
    const GDALDatasetUniquePtr file(GetGDALDriverManager()->GetDriverByName("GTiff")->Create(
        path.toUtf8().constData(), 2, 2, 1, GDT_Float32, nullptr));
    OGRSpatialReference reference;
    reference.importFromEPSG(epsg);
    file->SetSpatialRef(&reference);
    GDALSetGeoTransform(file.get(), grid.data());
    file->GetRasterBand(1)->SetNoDataValue(-1);
    EXPECT_EQ(file->GetRasterBand(1)->RasterIO(GF_Write, 0, 0, 2, 2, people.data(), 2, 2, GDT_Float32, 0, 0), CE_None);
    return path;
}

/// Three in each quarter of the hectare.
QString twelveCases() {
    std::vector<Point> points;
    for (const double y : {10, 60})
        for (const double x : {10, 20, 30, 60, 70, 80})
            points.push_back({500'000 + x, y});
    return pointLayer(points);
}

Outcome quartersWith(const QVariantMap& parameters) {
    QVariantMap all{{"INPUT", twelveCases()}, {"EXTENT", hectare}, {"COLUMNS", 2}, {"ROWS", 2}, {"REPORT", temporary}};
    all.insert(parameters);
    return runAlgorithm("quadrat", all);
}

QString halves(const QVariant& west, const QVariant& east, double from = 50) {
    const QString box = "POLYGON((%1 0, %2 0, %2 100, %1 100, %1 0))";
    return memoryLayer("Polygon?crs=EPSG:32626&field=residents:double",
                       {{box.arg(500'000).arg(500'050), {west}}, {box.arg(500'000 + from).arg(500'100), {east}}})
        .id();
}

auto expects(const std::vector<double>& values, double tolerance = 1e-6) {
    return testing::Pointwise(testing::DoubleNear(tolerance), values);
}

TEST(CaseStudy, ARasterKeepsItsCountsInAnyCrsOrientationAndResolution) {
    const Outcome plain = quartersWith({{"POPULATION_RASTER", fourCells({30, 60, 10, 20})}});
    EXPECT_THAT(plain.numbers("expected"), expects({1, 2, 3, 6}));
    EXPECT_THAT(plain.file(), AllOf(HasSubstr("120 people in 4 cells"), HasSubstr("typically 50 m across")));

    const auto expectedWith = [](const QString& raster) {
        return quartersWith({{"POPULATION_RASTER", raster}}).numbers("expected");
    };
    EXPECT_THAT(expectedWith(fourCells({10, 20, 30, 60}, {500'000, 50, 0, 0, 0, 50})), expects({1, 2, 3, 6}));
    EXPECT_THAT(expectedWith(fourCells({10, 30, 20, 60}, {500'000, 0, 50, 0, 50, 0})), expects({1, 2, 3, 6}));
    // Cells of about 100 m that meet in the hectare's middle, on the equator at 27 degrees west.
    const Point middle{-27 + 50 / 111'275.0, 50 / 110'530.0};
    EXPECT_THAT(
        expectedWith(fourCells({30, 60, 10, 20}, {middle.x - 0.001, 0.001, 0, middle.y + 0.001, 0, -0.001}, 4326)),
        expects({1, 2, 3, 6}, 0.002));
}

TEST(CaseStudy, CasesWhereNobodyLivesAndGroundWithoutDataAreCounted) {
    const Outcome outcome = quartersWith({{"POPULATION_RASTER", fourCells({-1, 0, 10, 20})}});
    EXPECT_THAT(outcome.numbers("expected"), expects({2, 4}));
    EXPECT_THAT(outcome.file(),
                AllOf(HasSubstr("Left out 6 such cases (50% of all)"), HasSubstr("no data for 25% of the study area")));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", halves(30, {})}}).file(),
                AllOf(HasSubstr("for 1 feature, where nobody"), HasSubstr("Left out 6 such cases")));
}

TEST(CaseStudy, ImpossiblePopulationsAreRefused) {
    EXPECT_THAT(quartersWith({{"POPULATION_RASTER", fourCells({-9999, 5, -9999, 5})}}), failsWith("2 negative cells"));
    EXPECT_THAT(quartersWith({{"POPULATION_RASTER", fourCells({0, 0, 0, -1})}}),
                failsWith("no people in the study area"));
    EXPECT_THAT(quartersWith({{"POPULATION_RASTER", fourCells({1, 1, 1, 1}, {0, 50, 0, 100, 0, -50})}}),
                failsWith("right CRS"));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", halves(30, -2)}}), failsWith("1 negative value"));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", halves(30, 60, 0)}}), failsWith("polygons that overlap"));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", halves(1, 2)}, {"CONTROL_POINTS", twelveCases()}}),
                failsWith("Give only one"));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", samplePath("town.gpkg")}}), failsWith("POPULATION_FIELD"));
}

TEST(CaseStudy, WithoutAStudyAreaThePopulationGivesOneAndItsReachIsChecked) {
    const Outcome halved = quartersWith({{"POPULATION_AREAS", halves(100, 200)}, {"EXTENT", QVariant()}});
    EXPECT_THAT(halved.numbers("expected"), expects({2, 4, 2, 4}));
    EXPECT_THAT(halved.file(),
                AllOf(HasSubstr("the ground that the population covers"), Not(HasSubstr("bounding box"))));

    const QString western = alteredCopy(samplePath("cases.gpkg"), [](QgsFeatureList& features) {
        const auto isEast = [](const QgsFeature& one) { return one.geometry().asPoint().x() > 499'000; };
        features.erase(std::remove_if(features.begin(), features.end(), isEast), features.end());
    });
    EXPECT_THAT(
        runAlgorithm("quadrat", {{"INPUT", western}, {"POPULATION_RASTER", samplePath("population.tif")}}).log(),
        HasSubstr("live beyond the outermost cases"));
    EXPECT_THAT(quartersWith({{"POPULATION_AREAS", halves(100, 200)}, {"EXTENT", "500000,500085,0,100"}}).file(),
                HasSubstr("reckoned by area"));
}

TEST(CaseStudy, CasesGoToTheNearestPlaceOfAPopulationOfPoints) {
    const QString places = memoryLayer("Point?crs=EPSG:32626&field=pop:integer", {{"POINT(500025 25)", {10}},
                                                                                  {"POINT(500075 25)", {20}},
                                                                                  {"POINT(500025 75)", {0}},
                                                                                  {"POINT(500075 75)", {60}}})
                               .id();
    const Outcome outcome = quartersWith({{"POPULATION_AREAS", places}});
    EXPECT_THAT(outcome.numbers("expected"), expects({1, 2, 6}));
    EXPECT_THAT(outcome.file(), AllOf(HasSubstr("Moved 12 cases"), HasSubstr("Left out 3 such cases"),
                                      Not(HasSubstr("share 3 places"))));
}

TEST(CaseStudy, ControlsComeFromALayerAFieldOrCountsAlike) {
    const std::vector<Point> places{{500'010, 10}, {500'030, 20}, {500'070, 40}, {500'080, 90}};
    std::vector<TestFeature> people;
    std::vector<TestFeature> addresses;
    std::array<std::vector<Point>, 2> apart;
    for (int place = 0; place < 4; ++place) {
        const QString wkt = QString("POINT(%1 %2)").arg(places[place].x).arg(places[place].y);
        addresses.push_back({wkt, {3 - place, 1 + place}});
        for (int person = 0; person < 4; ++person) {
            people.push_back({wkt, {person < 3 - place ? "Ill" : "well"}});
            apart[person < 3 - place ? 0 : 1].push_back(places[place]);
        }
    }
    const auto valuesWith = [](QVariantMap parameters) {
        parameters.insert({{"MAX_DISTANCE", 60}, {"STEPS", 3}});
        const Outcome outcome = runAlgorithm("casecontrolk", parameters);
        return std::pair(outcome.numbers("value"), outcome.number("P_VALUE"));
    };
    const QString labelled = memoryLayer("Point?crs=EPSG:32626&field=state:string", people).id();
    const auto ofLayers = valuesWith({{"INPUT", pointLayer(apart[0])}, {"CONTROL_POINTS", pointLayer(apart[1])}});
    EXPECT_EQ(valuesWith({{"INPUT", labelled}, {"CASE_FIELD", "state"}, {"CASE_VALUE", "ill"}}), ofLayers);
    EXPECT_EQ(
        valuesWith({{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=ill:integer&field=well:integer", addresses).id()},
                    {"CASES", "ill"},
                    {"CONTROLS", "well"}}),
        ofLayers);
    EXPECT_THAT(runAlgorithm("casecontrolk", {{"INPUT", labelled}, {"CASE_FIELD", "state"}}), failsWith("CASE_VALUE"));
    EXPECT_THAT(runAlgorithm("casecontrolk", {{"INPUT", labelled}}), failsWith("There are no controls"));
    EXPECT_THAT(quartersWith({{"CONTROL_POINTS", twelveCases()}}).file(), HasSubstr("they count twice"));
}

TEST(CaseStudy, EachGroupIsLabelledAmongTheControlsAlone) {
    const QVariantMap parameters{
        {"CONTROL_POINTS", samplePath("controls.gpkg")}, {"CELL_SIZE", 1000}, {"AREA", samplePath("town.gpkg")}};
    const Outcome grouped =
        runOnSample("quadrat", with(with(parameters, "GROUP_FIELD", "strain"), "SUMMARY", temporary));
    const Outcome alone =
        runAlgorithm("quadrat", with(parameters, "INPUT", samplePath("cases.gpkg") + "|subset=strain = 'A'"));
    EXPECT_DOUBLE_EQ(grouped.numbers("chi2", "SUMMARY").front(), alone.number("CHI2"));
    EXPECT_THAT(grouped.texts("pattern", "SUMMARY"), testing::ElementsAre("random", "clustered"));
}

} // namespace
} // namespace clusterscope::test
