#pragma once

#include "methods/knox/knox.h"
#include "processing/shared/points/point_times.h"

#include <QColor>

#include <array>

namespace clusterscope {

struct KnoxAnswer {
    KnoxSettings settings;
    bool areDates = false;
    DatedPoints cases;
    KnoxTest test;
    /// The test with each address counted once, if the run is robust.
    std::optional<KnoxTest> robust;
    QString addresses;
    /// The cases that are close to each of the cases.
    std::vector<CloseCases> close;
    Table summary;
};

/// How a case stands to those close to it.
struct KnoxRole {
    const char* name;
    QString label;
    QColor colour;
};

const std::array<KnoxRole, 3>& knoxRoles();
const KnoxRole& roleOf(CloseCases close);

void reportKnox(Report& report, const PointSet& points, const KnoxAnswer& found);

} // namespace clusterscope
