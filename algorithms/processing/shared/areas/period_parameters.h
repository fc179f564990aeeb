#pragma once

#include "io/areas/counts.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

enum class TimeBinning {
    /// Each distinct time is a period.
    Never,
    /// The dialog offers a start, an end and the length of a period.
    OnRequest,
    /// It offers those, needs a time, and accepts cases alone.
    Always,
    /// It needs a time, and chooses the length of a period unless that is given. An area without a count has no cases.
    Chosen,
    /// Each distinct time is a period, and the algorithm adds the periods up.
    Summed,
    /// It needs a time, and a period is always a week.
    Weekly,
};

/// The parameters that say when counts are, and how their time is cut into periods.
struct PeriodInputs {
    void declare(ParameterSchema& schema, TimeBinning asked);
    /// Whether the counts have a time.
    Condition areTimed() const { return needsTime() || field.isGiven(); }
    bool needsTime() const {
        return binning == TimeBinning::Always || binning == TimeBinning::Chosen || binning == TimeBinning::Weekly;
    }

    /// Whether the time is cut into periods of equal length.
    bool binsTime(const Run& run) const { return run.has(step) || needsTime(); }
    TimeOptions read(const Run& run, DateOrder order) const;
    /// The field that was named, or else the one of the main layer that holds the time. It is for an algorithm that
    /// does not read counts.
    QString fieldOfLayer(const Run& run) const;

    enum class ShortPeriod { StandsAlone, JoinsSecond };

    TimeBinning binning = TimeBinning::Never;
    /// Whether the periods lead up to today, and only the latest are kept, as in surveillance.
    bool keepsRecentHistory = false;
    Input<QString> field;
    Input<UnclearTimesRule> unclear;
    Input<QString> start;
    Input<QString> end;
    Input<std::optional<int>> step;
    Input<TimeUnit> unit;
    /// An algorithm that has one of these two declares it itself.
    Input<ShortPeriod> shortPeriod;
    Input<std::optional<int>> history;
};

} // namespace clusterscope
