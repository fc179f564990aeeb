#include "tests/support/public_data.h"

#include "tests/support/folders.h"

#include <cstdlib>

namespace clusterscope::test {

std::string dataPath(const std::string& file) {
    const char* folder = std::getenv("CLUSTERSCOPE_TEST_DATA");
    return ((folder ? folder : sourceFolder().parent_path() / "shared" / "data") / file).string();
}

void PublicData::SetUp() {
#ifndef WITH_GDAL
    GTEST_SKIP() << "This build has no GDAL to read the public test data with";
#endif
    if (std::filesystem::is_directory(dataPath("")))
        return;
    const char* ci = std::getenv("CI");
    ASSERT_FALSE(ci && std::string(ci) == "true") << "The public test data is required in CI: " << dataPath("");
    GTEST_SKIP() << "The public test data is not in " << dataPath("");
}

} // namespace clusterscope::test
