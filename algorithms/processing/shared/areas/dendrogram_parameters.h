#pragma once

#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// How the dendrogram is drawn; `ofAreas` adds the choices of names and symbols.
void declareDendrogramOptions(ParameterSchema& schema, bool ofAreas = true);
/// DENDROGRAM, the file. Write it with Run::writeChart().
void declareDendrogramOutput(ParameterSchema& schema);

/// Call it before the work: it refuses a file format that cannot be written.
void checkDendrogramFormat(const Run& run);
/// The same, and it refuses an empty range.
DendrogramOptions readDendrogramOptions(const Run& run);

} // namespace clusterscope
