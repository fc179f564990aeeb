#include "tests/processing/harness/area_layers.h"

#include <qgsrendercontext.h>
#include <qgsrenderer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

using SpatialRatesOnPublicData = PublicData;

TEST_F(SpatialRatesOnPublicData, TheModelDecidesTheMapAndTheVerdict) {
    const Outcome rates = runAlgorithm("rates", {{"INPUT", publicPath("nc_sids.gpkg")},
                                                 {"CASES", "SID74"},
                                                 {"POPULATION", "BIR74"},
                                                 {"SPATIAL_MODEL", true},
                                                 {"REPORT", temporary}});
    const std::vector<std::string> names = rates.texts("NAME");
    const auto anson = std::ranges::find(names, "Anson") - names.begin();
    EXPECT_NEAR(rates.numbers("bym")[anson], 2.219, 0.03 * 2.219);
    EXPECT_NEAR(rates.numbers("bym_low")[anson], 1.243, 0.06 * 1.243);
    EXPECT_NEAR(rates.numbers("bym_high")[anson], 3.924, 0.06 * 3.924);
    EXPECT_NEAR(rates.numbers("bym_p_above_1")[anson], 0.997, 0.03);
    EXPECT_NEAR(rates.number("BYM_SCALING"), 0.585979642, 1e-9);
    EXPECT_TRUE(rates.layer().renderer()->usedAttributes(QgsRenderContext()).contains("bym"));
    EXPECT_THAT(rates.file(), HasSubstr("shared with its neighbours"));
}

TEST_F(SpatialRatesOnPublicData, IslandsAreNamedAndCovariatesAreEstimatedAgain) {
    const Outcome rates = runAlgorithm("rates", {{"INPUT", publicPath("scotland_lip.gpkg")},
                                                 {"CASES", "cases"},
                                                 {"EXPECTED", "expected"},
                                                 {"COVARIATES", "AFF"},
                                                 {"SPATIAL_MODEL", true},
                                                 {"REPORT", temporary}});
    EXPECT_NEAR(rates.numbers("expected_2").front(), 2.648303202, 1e-6);
    EXPECT_THAT(rates.numbers("bym"), testing::Each(testing::Gt(0)));
    EXPECT_THAT(rates.log(), HasSubstr("islands without a neighbour"));
    EXPECT_THAT(rates.file(), HasSubstr("covariates under the spatial model"));
}

TEST(SpatialRates, EachPeriodIsFittedByItself) {
    const Outcome rates = runAlgorithm("rates", {{"INPUT", samplePath("districts.shp")},
                                                 {"ID_FIELD", "id"},
                                                 {"CASES_TABLE", samplePath("counts_by_month.csv")},
                                                 {"TIME_FIELD", "month"},
                                                 {"SPATIAL_MODEL", true},
                                                 {"REPORT", temporary}});
    const std::vector<double> lows = rates.numbers("bym_low");
    const std::vector<std::string> periods = rates.texts("period");
    std::map<std::string, double> highest;
    for (std::size_t row = 0; row < lows.size(); ++row)
        highest[periods[row]] = std::max(highest[periods[row]], lows[row]);
    EXPECT_LT(highest.at("1"), 1);
    EXPECT_GT(highest.at("6"), 2);
}

TEST(SpatialRates, AMapWithoutNeighboursIsRefused) {
    EXPECT_THAT(runAlgorithm("rates", {{"INPUT", rowOfSquares({3, 4, 5}).id()},
                                       {"CASES", "h"},
                                       {"EXPECTED", "id"},
                                       {"SPATIAL_MODEL", true},
                                       {"NEIGHBOURS", 2},
                                       {"NEIGHBOUR_DISTANCE", 10}}),
                failsWith("nothing to smooth over"));
}

} // namespace
} // namespace clusterscope::test
