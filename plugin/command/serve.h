#pragma once

#include "processing/engine/session.h"

namespace clusterscope {

/// Answers the requests on the standard input in one Session, as docs/engine.md describes. The end of the input cancels
/// whatever is running, so a run never outlives the program that asked for it.
void serve();

/// Prints each event as a line of JSON, but the progress only when it has grown by a thousandth.
std::function<void(const QString&, const QVariant&)> eventPrinter();

} // namespace clusterscope
