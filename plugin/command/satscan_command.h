#pragma once

#include "plugin/command/console.h"

namespace clusterscope {

/// Runs a parameter file as SaTScan's batch program does: with --Key value overrides, writing at ResultsFile. It
/// removes the results of an earlier run first. Every message begins with Error or Warning, and no exit code is Usage.
ExitCode runSaTScanCommand(const QStringList& arguments);

} // namespace clusterscope
