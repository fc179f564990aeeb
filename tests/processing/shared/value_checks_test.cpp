#include "tests/processing/harness/harness.h"

namespace clusterscope::test {
namespace {

Outcome simulateWith(const QString& name, const QVariant& value) {
    QVariantMap parameters{{"EXTENT", "0,9,0,9"}};
    parameters[name] = value;
    return runAlgorithm("simulatepoints", parameters);
}

TEST(Parameters, ABadValueIsNamedWithWhatWouldDo) {
    EXPECT_THAT(simulateWith("RADIUS", 0), failsWith("(RADIUS) is 0. It must be more than 0."));
    EXPECT_THAT(simulateWith("RADIUS", "-5"), failsWith("(RADIUS) is -5. It must be more than 0."));
    EXPECT_THAT(simulateWith("RADIUS", "12,5"), failsWith("with a point for decimals"));
    EXPECT_THAT(simulateWith("RADIUS", "nan"), failsWith("not a number"));
    EXPECT_THAT(simulateWith("COUNT", 2.5), failsWith("whole number"));
    EXPECT_THAT(simulateWith("COUNT", 1e12), failsWith("at most 50000000"));
    EXPECT_THAT(simulateWith("SEED", 1e12), failsWith("at most 2147483647"));
    EXPECT_THAT(simulateWith("PROCESS", 4), failsWith("0 for Uniform, 1 for Matern cluster"));
    EXPECT_THAT(simulateWith("EXTENT", "1,2,3"), failsWith("xmin,xmax,ymin,ymax"));
    EXPECT_THAT(simulateWith("AREA", samplePath("town.gpkg")), failsWith("Leave one of them empty"));
    EXPECT_THAT(runAlgorithm("simulatepoints", {{"AREA", "nowhere.gpkg"}}),
                failsWith("nowhere.gpkg, which could not be opened"));
}

TEST(Parameters, AMethodsRefusalNamesTheLayer) {
    EXPECT_THAT(runAlgorithm("kde", {{"INPUT", samplePath("cases.gpkg")}, {"CELL_SIZE", 0.01}}),
                failsWith("Layer \"cases\": A cell size of 0.01"));
}

TEST(Parameters, AnExpressionIsEvaluatedAndChecked) {
    EXPECT_EQ(simulateWith("COUNT", QVariant::fromValue(QgsProperty::fromExpression("3 * 4"))).number("NUM_POINTS"),
              12);
    EXPECT_THAT(simulateWith("COUNT", QVariant::fromValue(QgsProperty::fromExpression("3 - 4"))),
                failsWith("at least 1"));
}

} // namespace
} // namespace clusterscope::test
