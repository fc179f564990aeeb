#include "io/formats/time/time_steps.h"
#include "methods/quadrat/quadrat.h"
#include "tests/support/checks.h"
#include "tests/support/uneven_country.h"

#include <map>

namespace clusterscope::test {
namespace {

double dayNumber(int year, int month, int day) {
    return static_cast<double>(QDate(year, month, day).toJulianDay());
}

TEST(TimeSteps, BeginAsTheCalendarDoesAndKeepEmptyPeriods) {
    const CaseTimes times{{dayNumber(2024, 1, 17), std::nan(""), dayNumber(2024, 4, 1)}, true};
    const TimeSteps months(times, {.step = 1, .unit = TimeUnit::Months, .mostCount = 10});
    EXPECT_THAT(months.counts(times.values), testing::ElementsAre(1, 0, 0, 1));
    EXPECT_EQ(months.periods()[1].label().toStdString(), "2024-02-01 to 2024-02-29");
    EXPECT_EQ(TimeSteps(times, {.step = 2, .unit = TimeUnit::Weeks, .mostCount = 10}).bounds().front(),
              dayNumber(2024, 1, 15));
    const TimeSteps years({{2001, 2003}}, {.step = 1, .mostCount = 10});
    EXPECT_EQ(years.periods().back().label().toStdString(), "2003");
    EXPECT_EQ(years.periods().back().days.second, QDate(2003, 12, 31));
}

TEST(TimeSteps, ATestBetweenTheOutermostCasesKeepsItsLevel) {
    const std::map<std::string, std::function<double(Random&)>> draws{
        {"days", [](Random& random) { return dayNumber(2023, 1, 30) + random.below(400); }},
        {"weeks", [](Random& random) { return dayNumber(2023, 1, 30) + 7 * random.below(60); }},
        {"moments", [](Random& random) { return dayNumber(2023, 1, 30) + random.uniform(0, 402); }}};
    for (const auto& kind : draws) {
        const int alarms = countMaps(1000, [&](Random& random, std::uint64_t seed) {
            CaseTimes times{std::vector<double>(100), kind.first != "moments"};
            std::ranges::generate(times.values, [&] { return kind.second(random); });
            TimeSteps steps(times, {.usualCount = 20});
            const std::vector<double> lengths = steps.fitForTest(100);
            return testIntervals(steps.counts(times.values), lengths, {199, seed}).pValue <= 0.05;
        });
        RecordProperty("rates_" + kind.first, alarms);
        EXPECT_THAT(alarms, withinBinomialError(1000)) << kind.first;
    }
}

} // namespace
} // namespace clusterscope::test
