#pragma once

#include "io/formats/values/case_times.h"
#include "methods/analyse_cases/analyse_cases.h"
#include "processing/shared/algorithm/run.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// When the cases began, from TIME_FIELD, and the periods that they are counted in.
struct CaseCalendar {
    /// Without the field it has no periods.
    CaseCalendar(const Run& run, const PointSet& points);

    bool isKnown() const { return periods.count > 0; }
    /// The times of the first and the last of some cases; NaN if none has one.
    std::pair<double, double> spanOf(std::span<const std::uint32_t> cases) const;

    /// For each case.
    CaseTimes times;
    DatedPoints dated;
    RoundPeriods round;
    CasePeriods periods;
};

} // namespace clusterscope
