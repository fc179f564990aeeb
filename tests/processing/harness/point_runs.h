#pragma once

#include "tests/processing/harness/harness.h"

#include <numeric>

namespace clusterscope::test {

/// Runs an algorithm on a dengue layer of the public data, within its study area.
inline Outcome runOnDengue(const QString& id, const QString& layer, QVariantMap parameters = {}) {
    parameters["INPUT"] = publicPath(layer + ".gpkg");
    parameters["AREA"] = publicPath("dengue_area.gpkg");
    return runAlgorithm(id, parameters);
}

inline Outcome runOnSample(const QString& id, QVariantMap parameters = {}) {
    parameters["INPUT"] = samplePath("cases.gpkg");
    parameters["AREA"] = samplePath("town.gpkg");
    return runAlgorithm(id, parameters);
}

inline double sumOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace clusterscope::test
