#include "tests/support/checks.h"

#include <hwy/targets.h>

namespace clusterscope::test {

void onEveryInstructionSet(const std::function<void()>& work) {
    for (const auto target : hwy::SupportedAndGeneratedTargets()) {
        SCOPED_TRACE(hwy::TargetName(target));
        hwy::SetSupportedTargetsForTest(target);
        work();
    }
    hwy::SetSupportedTargetsForTest(0);
}

} // namespace clusterscope::test
