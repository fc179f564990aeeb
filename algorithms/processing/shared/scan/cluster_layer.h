#pragma once

#include "processing/shared/scan/scan_answer.h"

namespace clusterscope {

/// CLUSTERS: a feature for each mapped cluster. With `ids`, one for each row of the map, it lists those too.
void writeClusterLayer(Run& run, const ScanAnswer& answer, std::span<const QString> ids);

} // namespace clusterscope
