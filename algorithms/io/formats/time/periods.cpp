#include "io/formats/time/periods.h"

#include "io/wording/translation.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {

QDate dateOfDayNumber(double time) {
    return std::isnan(time) ? QDate() : QDate::fromJulianDay(static_cast<qint64>(time));
}

PeriodLength PeriodLength::of(double count, TimeUnit unit) {
    if (unit < TimeUnit::Months)
        return {count * (unit == TimeUnit::Weeks ? 7 : 1)};
    // No period need be longer than all the dates that there are.
    return {0, static_cast<int>(std::min(count, 1e5)) * (unit == TimeUnit::Years ? 12 : 1)};
}

double PeriodLength::after(double time, double periods) const {
    return months > 0 ? dayNumberOf(dateOfDayNumber(time).addMonths(static_cast<int>(periods * months)))
                      : time + periods * units;
}

QDate startOfUnit(QDate date, TimeUnit unit) {
    if (unit == TimeUnit::Weeks)
        return date.addDays(1 - date.dayOfWeek());
    return unit == TimeUnit::Days ? date : QDate(date.year(), unit == TimeUnit::Months ? date.month() : 1, 1);
}

Periods Periods::forward(double start, double last, PeriodLength length, std::size_t most) {
    Periods periods;
    for (periods.mBounds = {start}; periods.mBounds.back() <= last;) {
        if (periods.count() >= most)
            return {};
        periods.mBounds.push_back(length.after(start, static_cast<double>(periods.mBounds.size())));
    }
    return periods;
}

Periods Periods::backward(double start, double end, PeriodLength length, std::size_t count) {
    Periods periods;
    periods.mBounds = {start};
    for (std::size_t left = count; left-- > 0;)
        periods.mBounds.push_back(length.after(end, -static_cast<double>(left)));
    return periods;
}

Periods Periods::ofMoments(std::span<const double> times) {
    Periods periods;
    periods.mBounds.assign(times.begin(), times.end());
    periods.mBounds.push_back(HUGE_VAL);
    periods.mAreMoments = true;
    return periods;
}

std::optional<std::size_t> Periods::at(double time) const {
    if (mBounds.empty() || !(time >= mBounds.front() && time < mBounds.back()))
        return std::nullopt;
    const std::size_t period = std::ranges::upper_bound(mBounds, time) - mBounds.begin() - 1;
    return !mAreMoments || mBounds[period] == time ? std::optional(period) : std::nullopt;
}

void Periods::clip(double start, double end) {
    start = std::max(start, mBounds.front());
    end = std::min(end, mBounds.back());
    std::erase_if(mBounds, [&](double bound) { return bound <= start || bound >= end; });
    mBounds.insert(mBounds.begin(), start);
    mBounds.push_back(end);
}

Period Period::ofDays(QDate first, QDate last, double share) {
    return {first.toString(Qt::ISODate), last.toString(Qt::ISODate), first, last, share, {first, last}};
}

QString Period::label() const {
    return start == end ? start : rangeText(start, end);
}

double lengthOfPeriods(std::span<const Period> periods) {
    double length = periods.empty() ? 1 : 0;
    for (const Period& period : periods)
        length += period.share;
    return length;
}

} // namespace clusterscope
