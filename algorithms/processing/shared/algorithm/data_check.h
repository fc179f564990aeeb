#pragma once

#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// Runs `analyse` as far as its method, and returns what desktop_link.h describes.
QVariantMap checkData(Run& run, const std::function<void()>& analyse);

} // namespace clusterscope
