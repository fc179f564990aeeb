#include "tests/processing/harness/area_layers.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::Pointwise;

/// Both areas have 1% of the young and 10% of the old, but the second is older.
QVariantMap youngAndOld(const QVariantMap& more = {}) {
    const QString layer = memoryLayer("Polygon?crs=EPSG:32626&field=d_young:integer&field=d_old:integer&field=p_young:"
                                      "integer&field=p_old:integer",
                                      {{boxWkt(5e5, 0, 500'100, 100), {9, 10, 900, 100}},
                                       {boxWkt(500'100, 0, 500'200, 100), {1, 90, 100, 900}}})
                              .id();
    return with({{"INPUT", layer},
                 {"CASES", QStringList{"d_old", "d_young"}},
                 {"POPULATION", QStringList{"p_young", "p_old"}},
                 {"REPORT", temporary}},
                more);
}

TEST(AbsoluteRates, StandardisingRemovesTheDifferenceThatAgeMakes) {
    for (const QVariantMap& more : {QVariantMap(), QVariantMap{{"REFERENCE_RATES", "0.02, 0.05"}}}) {
        const Outcome run = runAlgorithm("rates", youngAndOld(more));
        EXPECT_THAT(run.numbers("crude"), Pointwise(DoubleNear(1e-9), {1900.0, 9100.0}));
        EXPECT_THAT(run.numbers("dsr"), Pointwise(DoubleNear(1e-9), {5500.0, 5500.0}));
        EXPECT_LT(run.numbers("dsr_low").front(), run.numbers("dsr_low").back());
        EXPECT_NEAR(run.number("CRUDE_RATE"), 5500, 1e-9);
    }
}

TEST(AbsoluteRates, TakeAStandardAsAListOrATable) {
    const QString table = scratchFile("standard.csv", "age,population\nold,1000\nyoung,3000\n");
    for (const QVariantMap& standard :
         {QVariantMap{{"STANDARD_POPULATION", "3, 1"}}, QVariantMap{{"STANDARD_TABLE", table}}})
        EXPECT_THAT(
            runAlgorithm("rates", youngAndOld(with(standard, {{"PER", 1000}, {"MAP_INDEX", 3}}))).numbers("dsr"),
            Pointwise(DoubleNear(1e-9), {32.5, 32.5}));
    EXPECT_THAT(runAlgorithm("rates", youngAndOld({{"STANDARD_POPULATION", "1, 2, 3"}})), failsWith("Give 2."));
}

TEST(AbsoluteRates, WithoutStrataThereIsOnlyTheCrudeOne) {
    const QVariantMap old = youngAndOld({{"CASES", "d_old"}, {"POPULATION", "p_old"}});
    EXPECT_TRUE(std::isnan(runAlgorithm("rates", old).numbers("dsr").front()));
    EXPECT_THAT(runAlgorithm("rates", with(old, {{"MAP_INDEX", 3}})), failsWith("by stratum"));
    EXPECT_THAT(runAlgorithm("rates", with(old, {{"STANDARD_POPULATION", "1"}})), failsWith("by stratum"));
}

} // namespace
} // namespace clusterscope::test
