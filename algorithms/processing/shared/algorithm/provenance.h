#pragma once

#include "processing/shared/algorithm/parameters.h"
#include "ui/report/report.h"

namespace clusterscope {

/// The version, the date, the input files and the command of a run of the algorithm `id`. `otherFiles` were read
/// besides those of its parameters. The command writes the run's outputs to the current folder, under names of its own.
Provenance provenanceOf(const QString& id, const Parameters& run, const QStringList& otherFiles);

} // namespace clusterscope
