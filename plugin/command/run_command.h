#pragma once

#include "plugin/command/console.h"

namespace clusterscope {

/// Runs one algorithm with the options that follow its id on the command line, and prints what comes of it.
ExitCode runAlgorithmCommand(const QString& id, const QStringList& arguments);

} // namespace clusterscope
