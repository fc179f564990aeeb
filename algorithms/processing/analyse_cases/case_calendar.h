#pragma once

#include "io/formats/time/case_times.h"
#include "methods/analyse_cases/analyse_cases.h"
#include "processing/shared/algorithm/run.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

/// When the cases began, and the periods that they are counted in.
struct CaseCalendar {
    /// Without a field of times it has no periods.
    CaseCalendar(const Run& run, const TimeInputs& inputs, const CaseStudy& study);

    bool isKnown() const { return periods.count > 0; }
    /// The times of the first and the last of some cases; NaN if none has one.
    std::pair<double, double> spanOf(std::span<const std::uint32_t> cases) const;

    /// The time of each case.
    CaseTimes times;
    DatedPoints dated;
    RoundPeriods round;
    CasePeriods periods;
    /// It is empty unless most controls have a time within the span of the cases'. Then `controlTimes` has each one's,
    /// or NaN.
    DatedControls controls;
    std::vector<double> controlTimes;

private:
    void dateControls(const Run& run, const TimeInputs& inputs, const CaseStudy& study, const PointTimes& ofInput);
};

} // namespace clusterscope
