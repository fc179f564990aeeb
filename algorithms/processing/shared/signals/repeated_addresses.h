#pragma once

#include "processing/shared/scan/scan_study.h"

namespace clusterscope {

/// Where the cases are at addresses, keeps one for each episode at each, also within zones. Returns a sentence on the
/// addresses that have had several cases in the last `longest` periods, if any. `isOfStudy` tells the layer's rows
/// whose cases the study has from those of other diseases.
QString countEachAddressOnce(ScanStudy& study, std::size_t longest, const std::function<bool(std::size_t)>& isOfStudy);

} // namespace clusterscope
