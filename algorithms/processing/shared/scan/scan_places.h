#pragma once

#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// Keeps these areas, with their counts and names.
void keepAreas(CountData& data, const std::vector<bool>& isKept);

/// Fills in the study's places from its map, X_FIELD and Y_FIELD, CENTRES and NETWORK.
void placeAreas(ScanStudy& study, const Run& run);

} // namespace clusterscope
