#include "tests/processing/harness/scan_runs.h"

namespace clusterscope::test {
namespace {

TEST(FlexibleScanAlgorithm, RefusesAtOnceWhatWouldRunForDays) {
    EXPECT_THAT(runScan("flexiblescan", sampleDistricts(), {{"MAX_AREAS", 50}}), failsWith("Use at most"));
    EXPECT_THAT(runScan("flexiblescan", sampleDistricts(), {{"MAX_AREAS", 50}, {"RESTRICTED", true}}), succeeds());
}

} // namespace
} // namespace clusterscope::test
