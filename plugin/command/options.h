#pragma once

#include "processing/engine/catalogue.h"

namespace clusterscope {

/// What the command line says after the algorithm's id.
struct Options {
    /// Refuses an option that the algorithm does not have, or that lacks its value.
    Options(const Tool& tool, const QStringList& arguments);

    /// The values are keyed by the names of the parameters.
    QVariantMap values;
    bool asksForHelp = false;
    bool printsJson = false;
    bool printsEvents = false;
    /// 0 for all.
    int threads = 0;
};

/// What the algorithm does, its options and an example.
QString helpFor(const Tool& tool);

} // namespace clusterscope
