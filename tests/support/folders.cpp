#include "tests/support/folders.h"

// Only this file is compiled with the paths, so that the compiler cache serves the rest in any checkout.
namespace clusterscope::test {

std::filesystem::path sourceFolder() {
    return SOURCE_FOLDER;
}

std::filesystem::path buildFolder() {
    return BUILD_FOLDER;
}

} // namespace clusterscope::test
