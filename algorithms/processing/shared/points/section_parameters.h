#pragma once

#include "methods/basic_sections/basic_sections.h"
#include "processing/shared/algorithm/dialog.h"
#include "processing/shared/algorithm/parameters.h"

namespace clusterscope {

/// SECTIONS, SECTION_ANGLE and SECTION_LENGTH.
void declareSections(Dialog& dialog, bool advanced);
SectionSettings sectionSettingsOf(const Parameters& parameters);

} // namespace clusterscope
