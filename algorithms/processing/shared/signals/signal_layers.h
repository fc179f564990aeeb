#pragma once

#include "processing/shared/signals/signals.h"

namespace clusterscope {

/// Writes a feature for each signal, with its number and status. One that has ended is as the last run left it.
void writeSignalLayer(Run& run, const Output& output, const Signals& watched);

/// Writes the main layer with the number of the signal that each row is in. If the layer has the field `groupField`, a
/// row can only be in a signal of its own group.
void writeSignalMembers(Run& run, const Signals& watched, const QString& groupField);

} // namespace clusterscope
