#include "tests/processing/harness/area_layers.h"
#include "tests/processing/harness/point_runs.h"

#include <qgsmaplayertemporalproperties.h>
#include <qgsvectorlayer.h>

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

/// 12 by 12 squares in each year from 2001. A corner of 4 by 4 is high in the last, and `before` higher in the others.
QString squaresOverYears(int years, int before = 0) {
    std::vector<TestFeature> features;
    for (int row = 0; row < 144 * years; ++row) {
        const int x = row % 12;
        const int y = row / 12 % 12;
        const int excess = x >= 4 || y >= 4 ? 0 : row / 144 == years - 1 ? 49 : before;
        features.push_back({boxWkt(5e5 + 100 * x, 100 * y, 5e5 + 100 * (x + 1), 100 * (y + 1)),
                            {QString("a%1").arg(row % 144), 2001 + row / 144, row * 7919 % 13 + 1 + excess}});
    }
    return memoryLayer("Polygon?crs=EPSG:32626&field=id:string&field=year:integer&field=n:integer", features).id();
}

TEST(EmergingHotSpotsAlgorithm, FindsANewSpotInALongLayerOfValuesOrOfCases) {
    for (const char* column : {"FIELD", "CASES"}) {
        const Outcome run = runAlgorithm("emerginghotspots", {{"INPUT", squaresOverYears(10)},
                                                              {"ID_FIELD", "id"},
                                                              {column, "n"},
                                                              {"BY_PERIOD", temporary},
                                                              {"REPORT", temporary}});
        EXPECT_EQ(run.number("NUM_PERIODS"), 10);
        EXPECT_EQ(run.texts("category").size(), 144U);
        EXPECT_EQ(run.texts("category")[13], "new hot");
        EXPECT_EQ(run.texts("history")[13], ".........H");
        EXPECT_EQ(sumOf(run.numbers("was_before")), 0);
        EXPECT_EQ(run.texts("category")[140], "no pattern");
        EXPECT_EQ(run.texts("period", "BY_PERIOD").at(1439), "2010");
        EXPECT_TRUE(run.layer("BY_PERIOD").temporalProperties()->isActive());
        EXPECT_THAT(run.file(), HasSubstr("new hot spots"));
    }
}

TEST(EmergingHotSpotsAlgorithm, TellsOfAWeakLastingSpotThatTheCorrectionHides) {
    const QVariantMap study{{"INPUT", squaresOverYears(13, 4)}, {"ID_FIELD", "id"}, {"REPORT", temporary}};
    // The spot is so weak that the shuffles decide in which periods it passes the correction.
    std::string reports;
    for (int seed = 1; seed <= 8; ++seed) {
        const Outcome run = runAlgorithm("emerginghotspots", with(study, {{"CASES", "n"}, {"SEED", seed}}));
        const std::vector<std::string> histories = run.texts("history");
        const std::vector<double> wasBefore = run.numbers("was_before");
        for (std::size_t area = 0; const std::string& category : run.texts("category")) {
            EXPECT_EQ(wasBefore[area] == 1, category == "new hot" && std::ranges::count(histories[area], 'h') >= 3)
                << area;
            ++area;
        }
        reports += run.file();
    }
    EXPECT_THAT(reports, testing::AllOf(HasSubstr("seemingly new hot spots"), HasSubstr("only seem new")));
    EXPECT_THAT(runAlgorithm("emerginghotspots", with(study, {{"CASES", "n"}, {"END", "2012"}})).log(),
                HasSubstr("may be hot all along"));
}

TEST(EmergingHotSpotsAlgorithm, RefusesTooFewPeriodsAndALagWithinAPeriod) {
    const QVariantMap study{{"INPUT", squaresOverYears(10)}, {"ID_FIELD", "id"}, {"CASES", "n"}};
    EXPECT_THAT(runAlgorithm("emerginghotspots", with(study, {{"START", "2002"}})),
                failsWith("at least 10 whole periods"));
    EXPECT_THAT(runAlgorithm("emerginghotspots", with(study, {{"TIME_LAG", 1}})), failsWith("needs all periods"));
    EXPECT_THAT(runAlgorithm("emerginghotspots", with(study, {{"TIME_LAG", 1}, {"BASELINE", 1}})).log(),
                HasSubstr("about 15%"));
}

TEST(EmergingHotSpotsAlgorithm, ChoosesWholePeriodsForDatedPointsInAGridOrInAreas) {
    const Outcome inGrid = runOnSample("emerginghotspots", {{"TIME_FIELD", "onset"}});
    EXPECT_THAT(inGrid.number("NUM_PERIODS"), testing::AllOf(testing::Ge(12), testing::Le(40)));
    const Outcome inAreas = runAlgorithm("emerginghotspots", {{"INPUT", samplePath("districts.shp")},
                                                              {"CASE_POINTS", samplePath("cases.gpkg")},
                                                              {"POPULATION", "population"},
                                                              {"TIME_FIELD", "onset"}});
    EXPECT_EQ(inAreas.number("NUM_PERIODS"), inGrid.number("NUM_PERIODS"));
}

using EmergingHotSpotsAlgorithmOnPublicData = PublicData;

TEST_F(EmergingHotSpotsAlgorithmOnPublicData, GivesTheCategoriesOfDengue) {
    const Outcome run = runOnDengue("emerginghotspots", "dengue_all_years",
                                    {{"CELL_SIZE", 1000}, {"START", "2001"}, {"END", "2014"}, {"SIMULATIONS", 0}});
    const std::vector<std::string> categories = run.texts("category");
    EXPECT_EQ(std::ranges::count(categories, "new hot"), 1);
    EXPECT_EQ(std::ranges::count(categories, "sporadic hot"), 28);
    EXPECT_EQ(std::ranges::count(categories, "no pattern"), 140);
    EXPECT_EQ(sumOf(run.numbers("n_hot")), 200);
}

} // namespace
} // namespace clusterscope::test
