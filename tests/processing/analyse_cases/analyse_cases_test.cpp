#include "tests/processing/harness/point_runs.h"
#include "tests/processing/harness/walk.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;

QVariantMap withCaseOutputs(QVariantMap parameters) {
    parameters.insert({{"CLUSTERS", temporary}, {"SURFACE", temporary}, {"REPORT", temporary}});
    return parameters;
}

TEST(AnalyseCasesAlgorithm, NamesTheSamplesOutbreakAndNothingElse) {
    const Outcome outcome =
        runOnSample("analysecases",
                    withCaseOutputs({{"POPULATION_RASTER", samplePath("population.tif")}, {"TIME_FIELD", "onset"}}));
    EXPECT_EQ(outcome.number("P_VALUE"), 0.001);
    ASSERT_EQ(outcome.number("NUM_CLUSTERS"), 1);
    EXPECT_THAT(outcome.texts("start", "CLUSTERS")[0], testing::AnyOf(HasSubstr("2024-04-29"), HasSubstr("2024-05-0")));
    EXPECT_EQ(outcome.texts("end", "CLUSTERS")[0], "2024-06-30");

    const QgsGeometry outline = outcome.geometries("CLUSTERS").front();
    QgsVectorLayer cases(samplePath("cases.gpkg"));
    int inside = 0;
    int ofOutbreak = 0;
    QgsFeature one;
    for (auto each =
             cases.getFeatures("onset >= '" + QString::fromStdString(outcome.texts("start", "CLUSTERS")[0]) + "'");
         each.nextFeature(one);) {
        inside += outline.intersects(one.geometry());
        ofOutbreak += outline.intersects(one.geometry()) && one.attribute("strain") == "B";
    }
    EXPECT_NEAR(inside, outcome.numbers("cases", "CLUSTERS")[0], 1);
    EXPECT_GT(ofOutbreak, 0.75 * inside);
    EXPECT_GT(valueAt(outcome, {500'000, 3'799'700}, 1, "SURFACE"), 1.5);
    EXPECT_TRUE(outcome.layer("CLUSTERS").labelsEnabled());
}

TEST(AnalyseCasesAlgorithm, FindsNothingInTheSampleBeforeTheOutbreakWhateverThePopulation) {
    for (const auto& [name, file] : {std::pair{"POPULATION_RASTER", "population.tif"},
                                     {"POPULATION_AREAS", "districts.shp"},
                                     {"CONTROL_POINTS", "controls.gpkg"}}) {
        const Outcome outcome = runAlgorithm(
            "analysecases", withCaseOutputs({{"INPUT", samplePath("cases.gpkg") + "|subset=onset < '2024-05-01'"},
                                             {name, samplePath(file)},
                                             {"SIMULATIONS", 199}}));
        EXPECT_GT(outcome.number("P_VALUE"), 0.05) << name;
        EXPECT_EQ(outcome.layer("CLUSTERS").featureCount(), 0);
        EXPECT_THAT(outcome.text("VERDICT"),
                    AllOf(HasSubstr("no more clustering than"), HasSubstr("No place stands out")));
    }
}

TEST(AnalyseCasesAlgorithm, SaysWhatItCouldNotUse) {
    const QString patchy = alteredCopy(samplePath("cases.gpkg"), [](QgsFeatureList& features) {
        features[0].setAttribute("onset", QVariant());
        features[1].setAttribute("onset", QDate(1900, 1, 1));
    });
    const Outcome outcome =
        runAlgorithm("analysecases", {{"INPUT", patchy}, {"TIME_FIELD", "onset"}, {"SIMULATIONS", 39}});
    EXPECT_THAT(outcome.text("VERDICT"),
                AllOf(HasSubstr("only because people are"), HasSubstr("for 1 case. Such cases count for where"),
                      HasSubstr("is 1900-01-01, far from"), HasSubstr("at other times")));
    EXPECT_THAT(runOnSample("analysecases", {{"TIME_FIELD", "strain"}}), failsWith("strain"));
}

class AnalyseCasesOfData : public PublicData {};

TEST_F(AnalyseCasesOfData, FindsTheKnownClusters) {
    const Outcome larynx =
        runOnPublic("analysecases", "chorley", withCaseOutputs({{"CASE_FIELD", "case"}, {"ALPHA", 0.1}}));
    ASSERT_EQ(larynx.number("NUM_CLUSTERS"), 1);
    const QgsGeometry incinerator = QgsGeometry::fromPointXY({354.5, 413.6});
    EXPECT_LT(larynx.geometries("CLUSTERS").front().distance(incinerator), 1.5);

    const Outcome germany =
        runOnPublic("analysecases", "imd", withCaseOutputs({{"POPULATION_AREAS", publicPath("imd_districts.gpkg")}}));
    const QgsGeometry aachen = QgsGeometry::fromPointXY({4'044'000, 3'081'000});
    EXPECT_TRUE(germany.geometries("CLUSTERS").front().contains(aachen));
}

TEST_F(AnalyseCasesOfData, AsksAboutFieldsThatSayAPointIsNotOneCase) {
    EXPECT_THAT(runOnPublic("analysecases", "chorley", {{"SIMULATIONS", 19}}), failsWith("--CASE_FIELD=case"));
    const QVariantMap snow{{"INPUT", publicPath("snow_deaths.gpkg")}, {"SIMULATIONS", 19}};
    EXPECT_THAT(runAlgorithm("analysecases", snow), failsWith("--CASES=Count"));
    EXPECT_EQ(runAlgorithm("analysecases", with(snow, "CASES", "Count")).number("NUM_CASES"), 392);
}

using AnalyseCasesInTime = PublicData;

TEST_F(AnalyseCasesInTime, FindsThatBurkittsLymphomasFollowOneAnother) {
    const Outcome run = runOnPublic("analysecases", "burkitt", {{"TIME_FIELD", "date"}});
    EXPECT_LE(run.number("INTERACTION_P_VALUE"), 0.05);
    EXPECT_THAT(run.text("VERDICT"), testing::HasSubstr("Cases close in space are also close in time"));
    EXPECT_TRUE(std::isnan(runOnPublic("analysecases", "burkitt", {{"SIMULATIONS", 19}}).number("TIME_P_VALUE")));
}

} // namespace
} // namespace clusterscope::test
