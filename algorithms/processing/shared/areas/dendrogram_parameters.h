#pragma once

#include "processing/shared/algorithm/dialog.h"
#include "processing/shared/algorithm/run.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

/// How the dendrogram is drawn; `ofAreas` adds the choices of names and symbols.
void declareDendrogramOptions(Dialog& dialog, bool ofAreas = true);
/// DENDROGRAM, the file. Write it with Run::writeChart().
void declareDendrogramOutput(Dialog& dialog);

/// Call it before the work: it refuses a file format that cannot be written.
void checkDendrogramFormat(const Run& run);
/// The same, and it refuses an empty range.
DendrogramOptions readDendrogramOptions(const Run& run);

} // namespace clusterscope
