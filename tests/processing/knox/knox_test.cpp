#include "tests/processing/harness/point_runs.h"
#include "tests/support/public_data.h"

namespace clusterscope::test {
namespace {

using testing::HasSubstr;

Outcome runOnDated(const std::vector<TestFeature>& cases, QVariantMap parameters = {}) {
    parameters.insert({{"INPUT", memoryLayer("Point?crs=EPSG:32626&field=onset:string", cases).id()},
                       {"TIME_FIELD", "onset"},
                       {"DISTANCE", 10},
                       {"TIME_WINDOW", 2},
                       {"NEAR_REPEAT", temporary},
                       {"REPORT", temporary}});
    return runAlgorithm("knox", parameters);
}

TEST(KnoxAlgorithm, CountsAMissingDateAndKeepsItsRow) {
    const Outcome run = runOnDated({{"POINT(500000 0)", {"2024-03-01"}},
                                    {"POINT(500010 0)", {"2024-03-03"}},
                                    {"POINT(500005 0)", {""}},
                                    {"POINT(500900 0)", {"2024-03-02"}},
                                    {"POINT(500900 5)", {"2024-06-02"}}});
    EXPECT_EQ(run.number("PAIRS"), 1);
    EXPECT_DOUBLE_EQ(run.number("EXPECTED_PAIRS"), 2.0 * 3 / 6);
    EXPECT_THAT(run.texts("role"), testing::ElementsAre("first", "follows", "", "alone", "alone"));
    EXPECT_EQ(run.numbers("pairs", "NEAR_REPEAT").size(), 25U);
    EXPECT_THAT(run.file(), HasSubstr("for 1 case. Such cases were left out."));
}

TEST(KnoxAlgorithm, RefusesAmbiguousDatesUntilTheirOrderIsGiven) {
    const std::vector<TestFeature> cases{
        {"POINT(500000 0)", {"01/03/2024"}}, {"POINT(500001 0)", {"02/03/2024"}}, {"POINT(500002 0)", {"05/06/2024"}}};
    EXPECT_THAT(runOnDated(cases), failsWith("is ambiguous"));
    EXPECT_EQ(runOnDated(cases, {{"DATE_ORDER", 1}}).number("PAIRS"), 1);
    EXPECT_EQ(runOnDated(cases, {{"DATE_ORDER", 2}}).number("PAIRS"), 0);
}

TEST(KnoxAlgorithm, TakesRecordsEnteredTwiceForNoInteraction) {
    std::vector<TestFeature> cases;
    for (int i = 0; i < 40; ++i)
        cases.insert(cases.end(), 2,
                     {QString("POINT(%1 0)").arg(500'000 + 50 * i),
                      {QDate(2024, 1, 1).addDays(i * 37 % 200).toString(Qt::ISODate)}});
    const Outcome run = runOnDated(cases);
    EXPECT_LT(run.number("P_VALUE"), 0.05);
    EXPECT_GT(run.number("P_ROBUST"), 0.05);
    EXPECT_THAT(run.file(), HasSubstr("a row entered twice"));
    EXPECT_EQ(runOnDated(cases, {{"REPEATS", 1}}).number("PAIRS"), 0);
}

TEST(KnoxAlgorithm, DoubtsALimitThatHoldsMostPairs) {
    const auto reportOf = [](double spacing, int days) {
        std::vector<TestFeature> cases(40);
        for (int i = 0; i < 40; ++i)
            cases[i] = {QString("POINT(%1 0)").arg(500'000 + spacing * i, 0, 'f', 1),
                        {QDate(2024, 1, 1).addDays(i * 17 % days).toString(Qt::ISODate)}};
        return runOnDated(cases).file();
    };
    EXPECT_THAT(reportOf(0.3, 40), HasSubstr("of all pairs count as close in space"));
    EXPECT_THAT(reportOf(5, 4), HasSubstr("of all pairs count as close in time"));
    EXPECT_THAT(reportOf(5, 3), HasSubstr("All the cases are within 2 days"));
    EXPECT_THAT(reportOf(5, 40), testing::Not(HasSubstr("of all pairs count as close")));
}

TEST(KnoxAlgorithm, TestsEachGroupWithItsOwnTimes) {
    const QVariantMap limits{{"TIME_FIELD", "onset"}, {"DISTANCE", 200}, {"TIME_WINDOW", 14}, {"SIMULATIONS", 0}};
    QVariantMap grouped = limits;
    grouped.insert({{"GROUP_FIELD", "strain"}, {"SUMMARY", temporary}});
    QVariantMap alone = limits;
    alone["INPUT"] = samplePath("cases.gpkg") + "|subset=strain = 'B'";
    EXPECT_EQ(runOnSample("knox", grouped).numbers("pairs", "SUMMARY").back(),
              runAlgorithm("knox", alone).number("PAIRS"));
}

using KnoxAlgorithmOnPublicData = PublicData;

TEST_F(KnoxAlgorithmOnPublicData, TakesDatesAndNumbersAlike) {
    for (const char* field : {"t", "date"}) {
        const Outcome run = runAlgorithm(
            "knox",
            {{"INPUT", publicPath("burkitt.gpkg")}, {"TIME_FIELD", field}, {"DISTANCE", 10}, {"TIME_WINDOW", 180}});
        EXPECT_EQ(run.number("PAIRS"), 138);
        EXPECT_NEAR(run.number("EXPECTED_PAIRS"), 88.4489703, 1e-7);
        EXPECT_LE(run.number("P_VALUE"), 0.002);
    }
}

} // namespace
} // namespace clusterscope::test
