#pragma once

#include "tests/processing/harness/harness.h"

namespace clusterscope::test {

using PublishedScan = PublicData;

inline Outcome runScan(const QString& id, QVariantMap parameters, const QVariantMap& more = {}) {
    parameters.insert(more);
    parameters.insert("CLUSTERS", temporary);
    return runAlgorithm(id, parameters);
}

inline QVariantMap sampleDistricts() {
    return {{"INPUT", samplePath("districts.shp")},
            {"CASES", "cases"},
            {"POPULATION", "population"},
            {"NAME_FIELD", "name"},
            {"REPORT", temporary}};
}

inline QVariantMap sampleMonths() {
    return {{"INPUT", samplePath("districts.shp")},
            {"ID_FIELD", "id"},
            {"CASES_TABLE", samplePath("counts_by_month.csv")},
            {"TABLE_CASES", "cases"},
            {"TABLE_POPULATION", "population"},
            {"STRATA_FIELDS", "age_group"},
            {"TIME_FIELD", "month"},
            {"REPORT", temporary}};
}

} // namespace clusterscope::test
