#include "processing/shared/algorithm/forecast.h"

#include <gmock/gmock.h>

namespace clusterscope::test {
namespace {

/// The totals that are foretold for a run that reads for a second, and whose method has done share x after timeOf(x).
std::vector<double> totalsForetold(const std::function<double(double)>& timeOf) {
    Forecast forecast;
    forecast.note(methodStart, 1);
    std::vector<double> totals;
    for (int step = 1; step < 700; ++step) {
        const double seconds = 1 + timeOf(step / 700.0);
        if (const std::optional<double> left = forecast.note(methodStart + step / 1000.0, seconds))
            totals.push_back(seconds + *left);
    }
    return totals;
}

TEST(Forecast, SpeaksOnceOfALongRunAndNeverOfAShortOne) {
    using testing::DoubleNear;
    EXPECT_THAT(totalsForetold([](double share) { return 25 * share; }), testing::IsEmpty());
    EXPECT_THAT(totalsForetold([](double share) { return 40 * share; }), testing::ElementsAre(DoubleNear(41, 0.1)));
    EXPECT_THAT(totalsForetold([](double share) { return 36'000 * share; }),
                testing::ElementsAre(DoubleNear(36'001, 1)));
}

TEST(Forecast, IsNotMisledByASlowStartAndSpeaksAgainIfTheRunSlowsDown) {
    EXPECT_THAT(totalsForetold([](double share) { return 2 + 10 * share; }), testing::IsEmpty());
    EXPECT_GE(totalsForetold([](double share) { return 300 * share * share; }).size(), 2U);
}

TEST(Forecast, IsNotMisledByWorkThatDoesNotMoveTheBar) {
    for (const double before : {0.0, 0.002, 0.01, 0.3}) {
        const auto withPause = [&](double pace) {
            return totalsForetold([&](double share) { return pace * share + (share > before ? 15 : 0); });
        };
        EXPECT_THAT(withPause(10), testing::IsEmpty()) << before;
        EXPECT_THAT(withPause(100), testing::ElementsAre(testing::DoubleNear(110, 10))) << before;
    }
}

} // namespace
} // namespace clusterscope::test
