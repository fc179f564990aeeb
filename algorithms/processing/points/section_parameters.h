#pragma once

#include "methods/points/sections.h"
#include "processing/common/dialog.h"
#include "processing/common/parameters.h"

namespace clusterscope {

/// SECTIONS, SECTION_ANGLE and SECTION_LENGTH.
void declareSections(Dialog& dialog, bool advanced);
SectionSettings sectionSettingsOf(const Parameters& parameters);

/// The source of the sections and of the L-function along lines.
QString linearFeaturesPaper();

} // namespace clusterscope
