#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::Pointwise;

QString namedSites(const std::vector<std::pair<QString, QString>>& shapesAndNames, const QString& type = "Point",
                   const QString& crs = "crs=EPSG:32626&") {
    std::vector<TestFeature> features;
    features.reserve(shapesAndNames.size());
    for (const auto& [shape, name] : shapesAndNames)
        features.push_back({shape, {name}});
    return memoryLayer(type + '?' + crs + "field=name:string", features).id();
}

Outcome enquiryOnSample(const QVariantMap& more = {}) {
    return runAlgorithm("focusedtest", with({{"INPUT", samplePath("districts.shp")},
                                             {"SITES", samplePath("sites.gpkg")},
                                             {"CASES", "cases"},
                                             {"POPULATION", "population"}},
                                            more));
}

using EnquiryOnPublicData = PublicData;

// The figures are from R, by the definition.
TEST_F(EnquiryOnPublicData, LeukaemiaNearEndicottBeforeAndAfterAdjustment) {
    const QVariantMap given{{"INPUT", publicPath("ny_leukaemia.gpkg")},
                            {"SITES", publicPath("ny_sites.gpkg") + "|subset=name = 'IBM Endicott'"},
                            {"CASES", "observed"},
                            {"POPULATION", "POP8"},
                            {"BANDS", "2000,5000,10000"}};
    const Outcome before = runAlgorithm("focusedtest", given);
    EXPECT_THAT(before.numbers("cases"), ElementsAre(12, 32, 53));
    EXPECT_THAT(before.numbers("expected"), Pointwise(DoubleNear(1e-6), {7.632544274, 18.09798681, 38.63107217}));
    EXPECT_NEAR(before.numbers("ratio_low")[0], 0.812386393, 1e-6);
    EXPECT_NEAR(before.numbers("ratio_high")[0], 2.746343067, 1e-6);
    EXPECT_THAT(before.numbers("z"), Pointwise(DoubleNear(1e-6), {3.302153733, 4.103495352, 4.271856292}));

    const Outcome after =
        runAlgorithm("focusedtest", with(given, {{"COVARIATES", QStringList{"PCTOWNHOME", "PCTAGE65P"}}}));
    EXPECT_THAT(after.numbers("expected"), Pointwise(DoubleNear(1e-6), {8.283776389, 18.55603295, 47.82869299}));
    EXPECT_THAT(after.numbers("z"), Pointwise(DoubleNear(1e-6), {2.727682196, 3.217737174, 3.267962916}));
}

TEST_F(EnquiryOnPublicData, LarynxCancerNearTheIncineratorAmongControls) {
    const Outcome run =
        runAlgorithm("focusedtest", {{"INPUT", publicPath("chorley.gpkg")},
                                     {"CASE_FIELD", "case"},
                                     {"SITES", namedSites({{"POINT(354.5 413.6)", "Incinerator"}}, "Point", "crs=&")},
                                     {"BANDS", "1.05, 2.05, 4.05"},
                                     {"REPORT", temporary}});
    EXPECT_THAT(run.numbers("cases"), ElementsAre(1, 3, 3));
    EXPECT_THAT(run.numbers("controls"), ElementsAre(4, 19, 35));
    EXPECT_THAT(run.file(), HasSubstr("under 5"));
    EXPECT_THAT(run.log(), Not(HasSubstr("3 cases")));
}

TEST(Enquiry, NamesTheSiteAndSaysWhatCouldBeMissed) {
    const Outcome run = enquiryOnSample({{"REPORT", temporary}});
    EXPECT_LE(run.number("P_ROBUST"), 0.05);
    EXPECT_EQ(run.text("SITE"), "Dye works");
    EXPECT_EQ(run.texts("site").back(), "Any site");
    for (const char* words : {"more cases near Dye works than chance explains", "Near Landfill, a risk of less than",
                              "proves nothing", "chosen from where the people live"})
        EXPECT_THAT(run.file(), HasSubstr(words));
}

TEST(Enquiry, TheUsualDistancesDoNotHangOnTheCasesOrTheCovariates) {
    EXPECT_EQ(enquiryOnSample({{"CASES", "planted"}, {"COVARIATES", "deprived"}}).numbers("distance"),
              enquiryOnSample().numbers("distance"));
}

TEST(Enquiry, CasesAsPointsAreCountedAtTheirOwnPlacesWhoeverIsAtRisk) {
    std::vector<double> cases;
    for (const auto& [name, file] : {std::pair{"POPULATION_RASTER", "population.tif"},
                                     {"POPULATION_AREAS", "districts.shp"},
                                     {"CONTROL_POINTS", "controls.gpkg"}}) {
        const Outcome run = runAlgorithm("focusedtest", {{"INPUT", samplePath("cases.gpkg")},
                                                         {name, samplePath(file)},
                                                         {"SITES", samplePath("sites.gpkg")},
                                                         {"BANDS", "500,1000"},
                                                         {"SIMULATIONS", 99},
                                                         {"REPORT", temporary}});
        EXPECT_EQ(run.text("SITE"), "Dye works") << name;
        EXPECT_LE(run.number("P_ROBUST"), 0.05) << name;
        EXPECT_NEAR(run.numbers("ratio")[1], 1.6, 0.4) << name;
        EXPECT_TRUE(cases.empty() || cases == run.numbers("cases")) << name;
        cases = run.numbers("cases");
    }
}

TEST(Enquiry, StrataServeControlsAndAreasAlike) {
    // Half of the old are cases and a tenth of the young, and the old live near the site.
    std::vector<TestFeature> people;
    people.reserve(400);
    for (int index = 0; index < 400; ++index)
        people.push_back({QString("POINT(%1 %2)").arg(500'000 + 10 * index).arg(10 * (index % 7)),
                          {index % (index < 100 ? 2 : 10) == 1 ? 1 : 0, index < 100 ? "old" : "young"}});
    const QVariantMap given{
        {"INPUT", memoryLayer("Point?crs=EPSG:32626&field=ill:integer&field=age:string", people).id()},
        {"CASE_FIELD", "ill"},
        {"SITES", namedSites({{"POINT(500000 0)", "Works"}})},
        {"BANDS", "995"}};
    EXPECT_LT(runAlgorithm("focusedtest", given).number("P_ROBUST"), 0.01);
    const Outcome within = runAlgorithm("focusedtest", with(given, {{"STRATA_FIELDS", "age"}}));
    EXPECT_GT(within.number("P_ROBUST"), 0.2);
    EXPECT_NEAR(within.numbers("expected").front(), 50, 1e-9);

    const Outcome byAge = enquiryOnSample({{"CASES", QVariant()},
                                           {"POPULATION", QVariant()},
                                           {"ID_FIELD", "id"},
                                           {"CASES_TABLE", samplePath("counts_by_month.csv")},
                                           {"TIME_FIELD", "month"},
                                           {"STRATA_FIELDS", "age_group"},
                                           {"BANDS", "1000"}});
    EXPECT_NEAR(byAge.numbers("expected").front(), 184.4143, 1e-4);
}

TEST(Enquiry, SitesMayBeLinesOrPolygons) {
    const QVariantMap squares{{"INPUT", rowOfSquares({1, 2, 3, 4, 5, 6, 7, 8, 9, 10}).id()},
                              {"CASES", "h"},
                              {"EXPECTED", "id"},
                              {"BANDS", "60, 160"}};
    const auto casesNear = [&](const QString& shape, const QString& type) {
        return runAlgorithm("focusedtest", with(squares, {{"SITES", namedSites({{shape, "Works"}}, type)}}))
            .numbers("cases");
    };
    EXPECT_THAT(casesNear("LINESTRING(500200 -900, 500200 900)", "LineString"), ElementsAre(2 + 3, 1 + 4));
    EXPECT_THAT(casesNear(boxWkt(500'000, -500, 500'300, 500), "Polygon"), ElementsAre(10, 5));
}

TEST(Enquiry, ASiteOffTheMapAndARingWithoutPeopleGetAClearWord) {
    const std::pair<QString, QString> inTown{"POINT(500000 3800000)", "Mill"};
    const std::pair<QString, QString> overseas{"POINT(700000 3800000)", "Rig"};
    EXPECT_THAT(enquiryOnSample({{"SITES", namedSites({overseas})}}), failsWith("\"Rig\" lies far outside"));
    const Outcome some =
        enquiryOnSample({{"SITES", namedSites({inTown, overseas, {"POINT(505500 3800000)", "Pier"}, {"", "Lost"}})},
                         {"BANDS", "5, 2500"}});
    EXPECT_THAT(some.log(), HasSubstr("left out 2 sites that lie far outside the map, or have no location"));
    EXPECT_THAT(some.log(), HasSubstr("1 site lies outside the map: \"Pier\""));
    EXPECT_THAT(some.log(), HasSubstr("with people: 0 to 5 m from \"Mill\""));
    EXPECT_THAT(some.numbers("ratio").front(), testing::IsNan());
    EXPECT_THAT(enquiryOnSample({{"BANDS", "2, 5"}}), failsWith("which are in metres"));
    EXPECT_THAT(enquiryOnSample({{"BANDS", "-1, 500"}}), failsWith("each more than 0"));
    EXPECT_THAT(enquiryOnSample({{"SITES", samplePath("town.gpkg")}}), failsWith("nobody to compare with"));
    EXPECT_THAT(runAlgorithm("focusedtest", {{"INPUT", samplePath("cases.gpkg")}, {"SITES", samplePath("sites.gpkg")}}),
                failsWith("need the people at risk"));
}

TEST(Enquiry, AnExcessFartherOutIsNotLaidAtTheSitesDoor) {
    std::vector<TestFeature> areas;
    areas.reserve(60);
    for (int index = 0; index < 60; ++index)
        areas.push_back({QString("POINT(%1 0)").arg(500'000 + 1000 * index),
                         {index < 3    ? 16
                          : index < 12 ? 45
                                       : 20,
                          9000}});
    const auto verdictWith = [&](const char* bands) {
        return runAlgorithm(
                   "focusedtest",
                   {{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=n:integer&field=people:integer", areas).id()},
                    {"CASES", "n"},
                    {"POPULATION", "people"},
                    {"BANDS", bands},
                    {"SITES", namedSites({{"POINT(500000 0)", "Works"}})}})
            .log();
    };
    EXPECT_THAT(verdictWith("2000, 10000"), HasSubstr("the risk does not rise towards the site"));
    EXPECT_THAT(verdictWith("3500"), Not(HasSubstr("more cases near Works")));
}

} // namespace
} // namespace clusterscope::test
