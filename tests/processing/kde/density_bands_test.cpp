#include "tests/processing/harness/point_runs.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

TEST(KdeBands, AddUpToTheWholeAndKeepEmptyPeriods) {
    constexpr Point onTheRiver{500'000, 3'799'700};
    for (const bool isAdaptive : {false, true}) {
        const Outcome whole = runOnSample("kde", {{"ADAPTIVE", isAdaptive}, {"EDGE_CORRECTION", true}});
        const Outcome months = runOnSample("kde", {{"ADAPTIVE", isAdaptive},
                                                   {"EDGE_CORRECTION", true},
                                                   {"TIME_FIELD", "onset"},
                                                   {"TIME_STEP", 1},
                                                   {"TIME_UNIT", 2},
                                                   {"START", "2023-12-01"},
                                                   {"REPORT", temporary}});
        ASSERT_EQ(months.raster().bandCount(), 7);
        EXPECT_EQ(months.number("BANDWIDTH_USED"), whole.number("BANDWIDTH_USED"));
        EXPECT_EQ(valueAt(months, onTheRiver, 1), 0);
        double sum = 0;
        for (int band = 1; band <= 7; ++band)
            sum += valueAt(months, onTheRiver, band);
        EXPECT_NEAR(sum, valueAt(whole, onTheRiver), 1e-3 * sum);
        EXPECT_THAT(months.raster().bandName(3).toStdString(), testing::HasSubstr("2024-02-01 to 2024-02-29"));
    }
}

TEST(KdeBands, RefuseWhatCannotBeMapped) {
    EXPECT_THAT(runOnSample("kde", {{"TIME_FIELD", "onset"}, {"GROUP_FIELD", "strain"}}), failsWith("not both"));
    EXPECT_THAT(runOnSample("kde", {{"TIME_STEP", 7}}), failsWith("means nothing without"));
    EXPECT_THAT(runOnSample("kde", {{"GROUP_FIELD", "case_id"}}), failsWith("the limit is 1000 bands"));
    EXPECT_THAT(runOnSample("kde", {{"TIME_FIELD", "onset"}, {"TIME_STEP", 1}, {"CELL_SIZE", 2}}),
                failsWith("Use a cell size of 10 or more"));
}

using KdeBandsOnPublicData = PublicData;

TEST_F(KdeBandsOnPublicData, GiveSpatstatsDensityOfEachDengueYear) {
    for (QVariantMap parameters :
         {QVariantMap{{"TIME_FIELD", "year"}, {"TIME_STEP", 1}}, QVariantMap{{"GROUP_FIELD", "year"}}}) {
        // The place is the centre of a cell of this extent.
        parameters.insert({{"INPUT", publicPath("dengue_all_years.gpkg")},
                           {"BANDWIDTH", 300},
                           {"CELL_SIZE", 100},
                           {"EXTENT", "170000,200000,2490000,2520000"}});
        const Outcome run = runAlgorithm("kde", parameters);
        int checked = 0;
        for (int band = 1; band <= run.raster().bandCount(); ++band) {
            for (const auto& [year, density] :
                 {std::pair{": 2002", 63.93026497}, {": 2010", 26.27478119}, {": 2014", 240.2954489}}) {
                if (run.raster().bandName(band).endsWith(year)) {
                    EXPECT_NEAR(valueAt(run, {181'050, 2'502'050}, band), density, 1e-4 * run.number("MAX_DENSITY"));
                    ++checked;
                }
            }
        }
        EXPECT_EQ(checked, 3);
    }
}

} // namespace
} // namespace clusterscope::test
