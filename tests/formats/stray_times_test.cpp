#include "io/formats/time/stray_times.h"

#include "io/formats/time/dates.h"
#include "methods/shared/simulation/random.h"
#include "tests/support/checks.h"

namespace clusterscope::test {
namespace {

/// How many of `extra` are strays beside a case on each of that many days.
std::ptrdiff_t straysBeside(int days, const std::vector<double>& extra, UsualTimes::Scale scale = {1}) {
    std::vector<double> times = extra;
    for (int day = 0; day < days; ++day)
        times.push_back(day);
    const UsualTimes usual = UsualTimes::of(times, scale);
    return std::ranges::count_if(times, [&](double time) { return usual.isStray(time); });
}

TEST(StrayTimes, AreSlipsOfTheHandAndPlaceholders) {
    EXPECT_EQ(straysBeside(100, {460}), 1);
    EXPECT_EQ(straysBeside(1000, {1360, 7000, -300}), 3);
    EXPECT_EQ(straysBeside(100, std::vector(15, -45'000.0)), 15);
    EXPECT_EQ(straysBeside(100, std::vector(15, 9999.0), {}), 15);
}

TEST(StrayTimes, AreNotANewOutbreakALateCaseOrAnEarlierSurvey) {
    EXPECT_EQ(straysBeside(1000, {1200, 1205, 1210}), 0);
    EXPECT_EQ(straysBeside(100, {140}), 0);
    EXPECT_EQ(straysBeside(10, {400}), 0);
    EXPECT_EQ(straysBeside(30, std::vector(5, -30.0), {365.25}), 0);
    EXPECT_EQ(straysBeside(100, std::vector(15, -9000.0), {1, true}), 0);
}

TEST(StrayTimes, AreSeldomSeenInRealisticLists) {
    Random random(3);
    int withStrays = 0;
    for (int list = 0; list < 900; ++list) {
        std::vector<double> times(20 + random.below(300));
        // A steady trickle, an outbreak with a long tail, and three summers.
        for (double& time : times)
            time = std::floor(list % 3 == 0   ? 1000 * random.uniform()
                              : list % 3 == 1 ? 20 * std::exp(0.5 * random.normal())
                                              : 365 * random.below(3) + 30 * random.normal());
        const UsualTimes usual = UsualTimes::of(times, {1});
        withStrays += std::isfinite(usual.first) || std::isfinite(usual.last) ? 1 : 0;
    }
    EXPECT_LE(withStrays, 9);
}

TEST(TimesOfDay, AreSharesOfADayOnOneClock) {
    using testing::ElementsAre;
    EXPECT_THAT(timesOfDay({"2024-03-01T06:00:00", "1/3/2024 6:00 PM", "2024-03-01 12:00 am", "2024-03-01", "45322.5"}),
                ElementsAre(0.25, 0.75, 0, 0, 0.5));
    EXPECT_THAT(timesOfDay({"2024-03-01T12:00+01:00", "2024-07-01T13:00+02:00"}), ElementsAre(0.5, 0.5));
    EXPECT_THAT(timesOfDay({"2024-03-01T00:00:00Z", "2024-03-02", ""}), testing::IsEmpty());
}

} // namespace
} // namespace clusterscope::test
