#pragma once

#include "io/output/vector_writer.h"

namespace clusterscope {

/// The content, with an apostrophe before each text and field name that a spreadsheet would run as a formula if it
/// were written in the destination's format. `log` is told how many, and must outlive the content.
VectorContent withFormulasAsText(VectorContent content, const Destination& destination, Log& log);

} // namespace clusterscope
