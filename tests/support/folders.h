#pragma once

#include <filesystem>

namespace clusterscope::test {

std::filesystem::path sourceFolder();
std::filesystem::path buildFolder();

} // namespace clusterscope::test
