#pragma once

#include "io/formats/satscan/prm_study.h"

namespace clusterscope {

/// Refuses, by name, whatever is switched on that ClusterScope cannot do and that would change the result.
void refuseUnsupportedKeys(const PrmFile& prm);

/// Fills in the settings and windows of a study whose data have been read. `notify` hears of keys that are
/// left over from another model.
void readPrmSettings(const PrmFile& prm, bool isProspective, PrmStudy& study, const Notify& notify);

/// Tells where SaTScan's answer to this study would depart from its own definitions, which are followed here.
void noteSaTScanQuirks(const PrmFile& prm, const PrmStudy& study, const Notify& notify);

} // namespace clusterscope
