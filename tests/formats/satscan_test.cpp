#include "io/formats/satscan/satscan.h"

#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

using testing::DoubleNear;
using testing::ElementsAre;
using testing::Pointwise;

SaTScanData parsedSaTScan(const char* cases, const char* population = "", const char* controls = "",
                          const char* coordinates = "01 1.5 2\nb 3 4\nb 3 4\n") {
    return parseSaTScan({{coordinates, "Geo"}, {cases, "Cas"}, {controls, "Ctl"}, {population, "Pop"}});
}

template <typename Value = double>
std::vector<Value> satscanColumn(const Table& table, const char* name) {
    return std::get<std::vector<Value>>(table.column(name).values);
}

TEST(SaTScanFiles, AddUpCasesAndControlsByLocation) {
    const SaTScanData data = parsedSaTScan("1 2\n\n01\t1\n", "", "B 5\n01 1");
    EXPECT_THAT(data.coordinates, ElementsAre(Point{1.5, 2}, Point{3, 4}));
    EXPECT_THAT(satscanColumn(data.locations, "cases"), ElementsAre(3, 0));
    EXPECT_THAT(satscanColumn(data.locations, "controls"), ElementsAre(1, 5));
    EXPECT_THAT(satscanColumn(data.counts, "cases"), ElementsAre(3, 0));
    EXPECT_THAT(satscanColumn(data.counts, "controls"), ElementsAre(1, 5));
}

TEST(SaTScanFiles, HaveTimesInEachOfTheManualsForms) {
    const SaTScanData dates = parsedSaTScan("b 1 2010/06/26\nb 1 2010-6-7\nb 1 06/08/2010\nb 1 06-2010\nb 1 2010/07");
    EXPECT_THAT(
        satscanColumn<QDate>(dates.counts, "time"),
        ElementsAre(QDate(2010, 6, 26), QDate(2010, 6, 7), QDate(2010, 6, 8), QDate(2010, 6, 1), QDate(2010, 7, 1)));
    EXPECT_THAT(satscanColumn<std::int64_t>(parsedSaTScan("b 1 1973\nb 1 -20").counts, "time"), ElementsAre(1973, -20));
}

TEST(SaTScanFiles, StandardiseForCovariatesWithOrWithoutTimes) {
    const char* const population = "01 2000 100 young\n01 2000 100 old\nb 2000 300 young\n";
    for (const char* cases : {"01 10 old\nb 4 young", "01 10 2000 old\nb 4 2000 young"}) {
        const SaTScanData data = parsedSaTScan(cases, population);
        EXPECT_THAT(satscanColumn(data.locations, "population"), ElementsAre(200, 300));
        EXPECT_THAT(satscanColumn(data.locations, "expected"), Pointwise(DoubleNear(1e-12), {11.0, 3.0}));
        EXPECT_THAT(satscanColumn<QString>(data.counts, "covariate1"), ElementsAre("old", "young"));
    }
}

TEST(SaTScanFiles, InterpolateThePopulationOverTheTimeOfTheCases) {
    const char* const population = "01 2000 100\n01 2010 200\nb 2000 50\nb 2010 50";
    // The censuses are of 1 July, and so not quite in the middle of their years.
    EXPECT_THAT(satscanColumn(parsedSaTScan("b 1 2001\nb 1 2003", population).locations, "population"),
                Pointwise(DoubleNear(0.05), {120.0, 50.0}));
    EXPECT_THAT(satscanColumn(parsedSaTScan("b 1 2020/1/5", population).locations, "population"),
                Pointwise(DoubleNear(1e-6), {200.0, 50.0}));
}

TEST(SaTScanFiles, HaveNobodyAtACensusThatALocationLacks) {
    const SaTScanData data = parsedSaTScan("b 1 2020", "01 2000 100\n01 2010 200\nb 2000 50");
    EXPECT_THAT(satscanColumn(data.locations, "population"), ElementsAre(200, 0));
    EXPECT_THAT(satscanColumn(data.population, "population"), ElementsAre(100, 200, 50, 0));
    EXPECT_THAT(satscanColumn<std::int64_t>(data.population, "time"), ElementsAre(2000, 2010, 2000, 2010));
}

TEST(SaTScanFiles, AreRefusedWithTheLineAtFault) {
    EXPECT_THAT([] { parsedSaTScan("b 1\n\nc 2"); }, refuses("Cas, line 3: the location \"c\""));
    EXPECT_THAT([] { parsedSaTScan("b"); }, refuses("Cas, line 1 is too short"));
    EXPECT_THAT([] { parsedSaTScan("b 1\nb 1 2000"); }, refuses("Cas, line 2 has 3 columns"));
    EXPECT_THAT([] { parsedSaTScan("id cases\nb 1"); }, refuses("heading"));
    EXPECT_THAT([] { parsedSaTScan("b -1"); }, refuses("negative"));
    EXPECT_THAT([] { parsedSaTScan("b 1 26/06/2010"); }, refuses("not a date"));
    EXPECT_THAT([] { parsedSaTScan("b 1", "b 2000 5 old"); }, refuses("too few columns"));
    EXPECT_THAT([] { parsedSaTScan("b 1 young", "b 2000 5 old"); }, refuses("nobody with the covariates \"young\""));
    EXPECT_THAT([] { parsedSaTScan("b 1", "", "", "b 1 2\nb 1 3"); },
                refuses("Geo, line 2 gives \"b\" a second place"));
    EXPECT_THAT([] { parsedSaTScan("b 1", "", "", "b 1 2 3"); }, refuses("more than two coordinates"));
}

} // namespace
} // namespace clusterscope::test
