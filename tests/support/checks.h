#pragma once

#include "methods/shared/control/errors.h"
#include "methods/shared/control/progress.h"

#include <gmock/gmock.h>

#include <atomic>
#include <cmath>
#include <functional>

namespace clusterscope::test {

/// Matches a call that throws an InputError with these words: EXPECT_THAT([&] { ... }, refuses("too few")).
inline auto refuses(const std::string& words) {
    return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
}

/// Writes the parts one after another, as for a property of a test.
template <typename... Parts>
std::string joinedText(const Parts&... parts) {
    return (messageValue(parts) + ...);
}

/// Matches a count of rejections within three binomial standard errors of `rate`.
inline auto withinBinomialError(int trials, double rate = 0.05) {
    const double margin = 3 * std::sqrt(trials * rate * (1 - rate));
    return testing::AllOf(testing::Ge(trials * rate - margin), testing::Le(trials * rate + margin));
}

/// Matches 3.5% to 6.5% of 1,000.
inline auto aboutFiveInAHundred() {
    return testing::AllOf(testing::Ge(35), testing::Le(65));
}

/// A progress on which the user cancels once `share` of the work is shown as done.
inline Progress cancelledAt(double share) {
    const auto cancelled = std::make_shared<std::atomic<bool>>(false);
    return {[=](double done) { *cancelled = *cancelled || done >= share; }, [=] { return cancelled->load(); }};
}

/// Runs `work` once on each instruction set that this processor has, the scalar one included.
void onEveryInstructionSet(const std::function<void()>& work);

} // namespace clusterscope::test
