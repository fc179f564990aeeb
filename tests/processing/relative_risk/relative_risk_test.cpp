#include "tests/processing/harness/point_runs.h"

namespace clusterscope::test {
namespace {

TEST(RelativeRiskAlgorithm, ControlsAndThePopulationMarkTheSamplesOutbreakAlike) {
    constexpr Point onTheRiver{500'000, 3'799'700};
    for (const auto& [name, file] :
         {std::pair{"POPULATION_RASTER", "population.tif"}, {"CONTROL_POINTS", "controls.gpkg"}}) {
        const Outcome outcome = runOnSample(
            "relativerisk",
            {{name, samplePath(file)}, {"SIMULATIONS", 99}, {"CONTOURS", temporary}, {"REPORT", temporary}});
        EXPECT_EQ(outcome.number("P_VALUE"), 0.01);
        EXPECT_NEAR(valueAt(outcome, onTheRiver), 0.55, 0.25);
        EXPECT_NEAR(valueAt(outcome, onTheRiver, 2), 0.01, 1e-6);
        EXPECT_EQ(valueAt(outcome, onTheRiver, 3), 1);
        EXPECT_EQ(outcome.texts("direction", "CONTOURS").front(), "high");
        EXPECT_TRUE(
            outcome.geometries("CONTOURS").front().contains(QgsGeometry::fromPointXY({onTheRiver.x, onTheRiver.y})));
        EXPECT_THAT(outcome.file(), testing::HasSubstr("contours allow for the whole map"));
    }
}

TEST(RelativeRiskAlgorithm, SaysWhatItLacks) {
    EXPECT_THAT(runOnSample("relativerisk"), failsWith("needs the people at risk"));
    EXPECT_THAT(runOnSample("relativerisk", {{"CONTROL_POINTS", samplePath("controls.gpkg")},
                                             {"SIMULATIONS", 0},
                                             {"OUTPUT", scratchPath("risk.asc")}}),
                failsWith("holds one band"));
    EXPECT_THAT(runOnSample("relativerisk",
                            {{"POPULATION_AREAS", samplePath("districts.shp")}, {"BANDWIDTH", 100}, {"SIMULATIONS", 0}})
                    .log(),
                testing::HasSubstr("villages within them will show as risk"));
}

} // namespace
} // namespace clusterscope::test
