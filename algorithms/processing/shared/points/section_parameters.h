#pragma once

#include "methods/basic_sections/basic_sections.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/parameters.h"

namespace clusterscope {

/// SECTIONS, SECTION_ANGLE and SECTION_LENGTH.
void declareSections(ParameterSchema& schema, bool advanced);
SectionSettings sectionSettingsOf(const Parameters& parameters);

} // namespace clusterscope
