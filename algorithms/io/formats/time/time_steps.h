#pragma once

#include "io/formats/time/case_times.h"

namespace clusterscope {

/// What the user has said of the periods to count cases in. All of it may be left open.
struct TimeStepRequest {
    /// The start is included, and the end is not.
    std::optional<double> start;
    std::optional<double> end;
    std::optional<double> step;
    /// For dates.
    TimeUnit unit = TimeUnit::Days;
    /// Without a step, a round one that gives no more periods than this.
    std::size_t usualCount = 12;
    /// More are refused.
    std::size_t mostCount = 0;
};

/// The periods of cases as points, counted forward. Weeks, months and years begin as the calendar's do, unless a start
/// is given.
class TimeSteps : public Periods {
public:
    /// Some time must be known.
    TimeSteps(const CaseTimes& times, const TimeStepRequest& request);

    /// "1 week", "3 months" or "50".
    const QString& length() const { return mLength; }
    /// With `cases`, each time stands for that many.
    std::vector<std::int64_t> counts(std::span<const double> times, std::span<const std::size_t> cases = {}) const;
    /// A date's last day, a whole number's last number, and otherwise the next start.
    double lastOf(std::size_t period) const { return mBounds[period + 1] - (mAreWhole ? 1 : 0); }
    std::vector<Period> periods() const;

    /// Makes the periods fit for a test of `cases` cases, and returns the time in which each could have had one. An end
    /// that was left open moves to the outermost case. A short period there is sure to hold that case, so it joins its
    /// neighbour. Where the times are only weeks or months, it is those that count.
    std::vector<double> fitForTest(double cases);
    /// How the times are spaced, where that is more than a day or 1: "7 days". Otherwise empty.
    QString spacing() const;

private:
    void addSteps(double from, double to, const TimeStepRequest& request);
    double nextPossible(double time) const;

    bool mAreDates;
    bool mAreWhole = true;
    bool mStartIsOpen;
    bool mEndIsOpen;
    double mFirst = 0;
    double mLast = 0;
    /// Between the times that could occur.
    int mMonthsApart = 0;
    double mUnitsApart = 1;
    QString mLength;
};

} // namespace clusterscope
