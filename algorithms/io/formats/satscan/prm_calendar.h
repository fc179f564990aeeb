#pragma once

#include "io/formats/satscan/prm_file.h"
#include "io/formats/time/periods.h"

namespace clusterscope {

/// In SaTScan's order.
enum class TimePrecision { None, Year, Month, Day, Generic };

/// The study period of a parameter file and its periods. A time is a Julian day, or a generic whole number.
class PrmCalendar {
public:
    /// From the start of a time to its end.
    struct Stretch {
        double from;
        double to;
    };

    PrmCalendar() = default;
    /// Periods are counted back from the end, and a remainder joins the first. Unless `isTimed` there is one.
    PrmCalendar(const PrmFile& prm, bool isTimed);

    /// One period from `start` to `end`. Years of two digits are the nearest to `nearYear`.
    PrmCalendar(TimePrecision precision, int nearYear, double start, double end);

    /// Of the times of cases.
    TimePrecision precision() const { return mPrecision; }
    bool isGeneric() const { return mPrecision == TimePrecision::Generic; }
    TimePrecision unit() const { return mUnit; }
    /// A period and the study, in that unit.
    int unitsOfPeriod() const { return mLength; }
    double unitsOfStudy() const { return mUnitsOfStudy; }
    /// A year has 365.25; a generic unit counts as one.
    double daysOfUnit() const;

    /// The start of each period, and the end of the last.
    std::span<const double> bounds() const { return mPeriods.bounds(); }
    std::size_t periodCount() const { return mPeriods.count(); }
    std::optional<std::size_t> periodAt(double time) const { return mPeriods.at(time); }
    std::vector<Period> periods() const;

    /// Refuses what is no time, or is less precise than `needed`. A time of day is ignored. `where` starts
    /// the message.
    Stretch timeOf(const QString& word, TimePrecision needed, const std::function<QString()>& where) const;
    /// When a population holds: on 1 July of a year, the 15th of a month, throughout a day, or at the start of a
    /// generic time.
    Stretch censusOf(const QString& word, const std::function<QString()>& where) const;
    /// Whether a census has no date, and so is of the study's start.
    static bool isUnspecified(const QString& word);
    /// As SaTScan writes it: "2020/1/31", or with less precision "2020/1".
    QString textOf(double time, TimePrecision precision = TimePrecision::Day) const;

private:
    PeriodLength lengthOf(double units) const;

    TimePrecision mPrecision = TimePrecision::None;
    TimePrecision mUnit = TimePrecision::None;
    int mLength = 1;
    double mUnitsOfStudy = 1;
    int mFirstYear = 2000;
    Periods mPeriods;
};

} // namespace clusterscope
