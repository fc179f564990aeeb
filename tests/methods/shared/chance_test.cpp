#include "tests/support/chance_trials.h"

#include <boost/math/distributions/binomial.hpp>
#include <gtest/gtest.h>

namespace clusterscope::test {
namespace {

struct ShortTrials {
    const char* name;
    const char* group;
    int maps;
};

class UntidyScenes : public testing::TestWithParam<ShortTrials> {};

// On so few maps a share may miss its limit by chance, so this fails only where that is most unlikely. chance_bench
// holds the limits themselves.
TEST_P(UntidyScenes, RaiseFewFalseAlarmsAndKeepThePower) {
    const int maps = GetParam().maps;
    int tried = 0;
    for (const ChanceTrial& trial : chanceTrials()) {
        if (trial.group != GetParam().group)
            continue;
        ++tried;
        const double alarms = std::round(maps * sharesOfAlarms(trial, maps, 99, 77'000).second);
        const auto atLimit = [&](double share) { return boost::math::binomial(maps, share); };
        EXPECT_GT(cdf(atLimit(trial.least), alarms), 0.005) << trial.name << ": " << alarms;
        EXPECT_GT(alarms > 0 ? cdf(complement(atLimit(trial.most), alarms - 1)) : 1, 0.005)
            << trial.name << ": " << alarms;
    }
    EXPECT_GT(tried, 0);
}

INSTANTIATE_TEST_SUITE_P(
    Chance, UntidyScenes,
    testing::Values(ShortTrials{"Circles", "Circles", 100}, ShortTrials{"Echelons", "Echelons", 100},
                    ShortTrials{"Flexible", "Flexible", 40}, ShortTrials{"Intervals", "Intervals", 50},
                    ShortTrials{"Cylinders", "Cylinders", 8}, ShortTrials{"Daily", "Daily surveillance", 10},
                    ShortTrials{"Weekly", "Weekly surveillance", 8}, ShortTrials{"Cases", "Analyse cases", 6},
                    ShortTrials{"Interaction", "Interaction", 30}, ShortTrials{"Points", "Points", 30}),
    [](const auto& info) { return info.param.name; });

} // namespace
} // namespace clusterscope::test
