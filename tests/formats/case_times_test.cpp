#include "io/formats/time/case_times.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

CaseTimes caseTimesOf(const std::vector<QString>& cells, const QString& name = "onset") {
    return parseCaseTimes(
        cells, name, [](std::size_t) { return QString("The cell"); }, DateOrder::Automatic);
}

TEST(CaseTimes, AreDatesOrNumbersAndNeverAGuess) {
    const CaseTimes dates = caseTimesOf({"31/05/2024", "", "02/06/2024"});
    EXPECT_EQ(dates.spanText(dates.values[0], dates.values[2]), "31 May to 2 Jun 2024");
    EXPECT_TRUE(std::isnan(dates.values[1]));
    EXPECT_TRUE(caseTimesOf({"20240531", "20240602"}, "onset_date").areDates);
    EXPECT_THAT(caseTimesOf({"2019", "2021.5"}, "t").values, testing::ElementsAre(2019, 2021.5));
    EXPECT_THROW(caseTimesOf({"03/04/2024", "05/06/2024"}), InputError);
    EXPECT_THAT([] { caseTimesOf({"2024-01-02", "spring"}); }, refuses("The cell"));
}

TEST(CaseTimes, PeriodsAreTheShortestRoundOnesThatFit) {
    for (const auto& [last, length, first] : {std::tuple{"2024-03-20", "day", "2024-03-07"},
                                              {"2024-09-01", "week", "2024-03-04"},
                                              {"2026-09-01", "month", "2024-03-01"},
                                              {"2031-01-01", "3 months", "2024-01-01"},
                                              {"2090-01-01", "2 years", "2024-01-01"}}) {
        const CaseTimes times = caseTimesOf({"2024-03-07", last});
        const RoundPeriods periods = RoundPeriods::of(times, 40);
        EXPECT_EQ(periods.length, length);
        EXPECT_EQ(times.text(periods.bounds().front()), first);
        EXPECT_EQ(periods.at(times.values[0]), 0);
        EXPECT_EQ(periods.at(times.values[1]), periods.count() - 1);
    }
    EXPECT_THAT(RoundPeriods::of({{2019, 2021}}, 40).bounds(), testing::ElementsAre(2019, 2020, 2021, 2022));
    EXPECT_EQ(RoundPeriods::of({{0.2, 2542.8}}, 40).length, "100");
    EXPECT_EQ(RoundPeriods::of({{7.5, 7.5}}, 40).count(), 1);
}

} // namespace
} // namespace clusterscope::test
