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

/// Runs an algorithm on a layer of the public data within its `_area`. `where` filters it.
inline Outcome runOnPublic(const QString& id, const QString& name, QVariantMap parameters, const QString& where = {}) {
    parameters["INPUT"] = publicPath(name + ".gpkg") + (where.isEmpty() ? "" : "|subset=" + where);
    parameters["AREA"] = publicPath(name + "_area.gpkg");
    return runAlgorithm(id, parameters);
}

/// A band of a raster output at a place.
inline double valueAt(const Outcome& outcome, Point place, int band = 1, const QString& output = "OUTPUT") {
    return outcome.raster(output).dataProvider()->sample({place.x, place.y}, band);
}

inline const QString hectare = "500000,500100,0,100";

/// In that hectare: a regular "grid", a tight "clump", and one point "alone".
inline QString threeGroups() {
    std::vector<TestFeature> features{{"POINT(500050 50)", {"alone"}}};
    for (int i = 0; i < 100; ++i) {
        features.push_back({QString("POINT(%1 %2)").arg(500'005 + 10 * (i % 10)).arg(5 + 10 * (i / 10)), {"grid"}});
        if (i < 30)
            features.push_back({QString("POINT(%1 %2)").arg(500'020 + i % 6).arg(20 + i / 6), {"clump"}});
    }
    return memoryLayer("Point?crs=EPSG:32626&field=kind:string", features).id();
}

inline Outcome runOnHectare(const QString& id, QVariantMap parameters) {
    parameters.insert({{"INPUT", threeGroups()}, {"EXTENT", hectare}});
    return runAlgorithm(id, parameters);
}

inline double sumOf(const std::vector<double>& values) {
    return std::accumulate(values.begin(), values.end(), 0.0);
}

} // namespace clusterscope::test
