#include "io/formats/time/time_steps.h"

#include "io/formats/time/time_spacing.h"
#include "io/wording/messages.h"
#include "methods/shared/grids/grid_size.h"

namespace clusterscope {

TimeSteps::TimeSteps(const CaseTimes& times, const TimeStepRequest& request)
    : mAreDates(times.areDates), mStartIsOpen(!request.start), mEndIsOpen(!request.end) {
    std::vector<double> known = times.values;
    std::erase_if(known, [](double time) { return std::isnan(time); });
    const std::size_t rows = known.size();
    std::ranges::sort(known);
    known.erase(std::unique(known.begin(), known.end()), known.end());
    mFirst = known.front();
    mLast = known.back();
    mAreWhole =
        std::ranges::all_of(known, [](double time) { return time == std::floor(time) && std::abs(time) < 1e15; });
    if (mAreDates && mAreWhole) {
        std::vector<QDate> dates(known.size());
        std::ranges::transform(known, dates.begin(), CaseTimes::dateOf);
        const DateSpacing spacing = DateSpacing::of(dates, rows);
        mMonthsApart = spacing.months;
        mUnitsApart = std::max(1, spacing.days);
    } else if (mAreWhole) {
        mUnitsApart = static_cast<double>(spacingOf(known, rows));
    }

    const double from = request.start.value_or(mFirst);
    const double to = request.end.value_or(mAreWhole ? mLast + 1 : std::nextafter(mLast, HUGE_VAL));
    if (const auto first = std::ranges::lower_bound(known, from); first == known.end() || *first >= to)
        refuse(tr("No case lies from %1 to before %2: their times run from %3. Check START and END.", times.text(from),
                  times.text(to), times.spanText(mFirst, mLast)));
    if (request.step) {
        addSteps(from, to, request);
    } else {
        const RoundPeriods round = RoundPeriods::of(
            {{from, mAreWhole ? std::max(from, std::ceil(to) - 1) : to}, mAreDates}, request.usualCount);
        mBounds = round.bounds();
        mLength = round.singleUnit ? durationText(1, *round.singleUnit) : round.length;
    }
    if (request.start)
        mBounds.front() = from;
    while (mBounds[count() - 1] >= to)
        mBounds.pop_back();
    if (request.end)
        mBounds.back() = to;
}

void TimeSteps::addSteps(double from, double to, const TimeStepRequest& request) {
    const double step = request.step.value_or(1);
    if (mAreWhole && step != std::floor(step))
        refuse(mAreDates ? tr("TIME_STEP is %1, but the times are whole days. Give a whole number.", step)
                         : tr("TIME_STEP is %1, but the times are whole numbers. Give a whole number.", step));
    const TimeUnit unit = mAreDates ? request.unit : TimeUnit::Days;
    // No step need be longer than all the dates that there are.
    const PeriodLength length = PeriodLength::of(mAreDates ? std::min(step, 1e5) : step, unit);
    const double units = (to - from) / PeriodLength::of(1, unit).usualUnits();
    const auto most = static_cast<double>(request.mostCount);
    if (units / step > most)
        refuse(tr("A step of %1 makes about %2 periods; the limit is %3. Set TIME_STEP to %4 or more.", step,
                  std::ceil(units / step), most, roundSizeBelow(2.5 * units / most)));
    mLength = mAreDates ? durationText(step, request.unit) : numberText(step);
    const double origin = mStartIsOpen && mAreDates ? dayNumberOf(startOfUnit(dateOfDayNumber(from), request.unit))
                          : mAreDates               ? std::floor(from)
                                                    : from;
    mBounds = forward(origin, std::nextafter(to, -HUGE_VAL), length, std::numeric_limits<std::size_t>::max()).bounds();
}

std::vector<std::int64_t> TimeSteps::counts(std::span<const double> times, std::span<const std::size_t> cases) const {
    std::vector<std::int64_t> counts(count());
    for (std::size_t i = 0; i < times.size(); ++i)
        if (const std::optional<std::size_t> period = at(times[i]))
            counts[*period] += cases.empty() ? 1 : static_cast<std::int64_t>(cases[i]);
    return counts;
}

std::vector<Period> TimeSteps::periods() const {
    const CaseTimes scale{.areDates = mAreDates};
    const bool areYears = !mAreDates && mAreWhole && mFirst >= 1800 && mLast <= 2200;
    std::vector<Period> periods;
    for (std::size_t index = 0; index < count(); ++index) {
        Period& period = periods.emplace_back(Period{scale.text(mBounds[index]), scale.text(lastOf(index))});
        if (mAreDates)
            period.days = {CaseTimes::dateOf(mBounds[index]), CaseTimes::dateOf(lastOf(index))};
        else if (areYears)
            period.days = {QDate(period.start.toInt(), 1, 1), QDate(period.end.toInt(), 12, 31)};
    }
    return periods;
}

double TimeSteps::nextPossible(double time) const {
    if (mMonthsApart == 0)
        return mAreWhole ? mFirst + mUnitsApart * std::ceil((time - mFirst) / mUnitsApart) : time;
    const DateSpacing spacing{.months = mMonthsApart};
    auto steps = static_cast<std::int64_t>(std::floor((time - mFirst) / spacing.lengthInDays())) - 1;
    const QDate first = CaseTimes::dateOf(mFirst);
    const bool areLastDays = first.day() == first.daysInMonth() && CaseTimes::dateOf(mLast + 1).day() == 1;
    const auto possible = [&] {
        return areLastDays ? dayNumberOf(spacing.after(first.addDays(1), steps)) - 1
                           : dayNumberOf(spacing.after(first, steps));
    };
    while (possible() < time)
        ++steps;
    return possible();
}

std::vector<double> TimeSteps::fitForTest(double cases) {
    if (mStartIsOpen)
        mBounds.front() = mFirst;
    if (mEndIsOpen)
        mBounds.back() = mAreWhole ? mLast + 1 : std::nextafter(mLast, HUGE_VAL);
    const auto lengthOf = [&](std::size_t first, std::size_t end) {
        return nextPossible(mBounds[end]) - nextPossible(mBounds[first]);
    };
    std::vector<double> kept{mBounds.front()};
    for (std::size_t bound = 1; bound <= count(); ++bound)
        if (nextPossible(mBounds[bound]) > nextPossible(kept.back()))
            kept.push_back(mBounds[bound]);
    mBounds = std::move(kept);

    const auto isTooShort = [&](std::size_t period, std::size_t beside) {
        return count() > 2 && lengthOf(period, period + 1) <
                                  std::min(0.9 * lengthOf(beside, beside + 1), 2 * lengthOf(0, count()) / cases);
    };
    if (mEndIsOpen && isTooShort(count() - 1, count() - 2))
        mBounds.erase(mBounds.end() - 2);
    if (mStartIsOpen && isTooShort(0, 1))
        mBounds.erase(mBounds.begin() + 1);
    std::vector<double> lengths(count());
    for (std::size_t period = 0; period < count(); ++period)
        lengths[period] = lengthOf(period, period + 1);
    return lengths;
}

QString TimeSteps::spacing() const {
    if (mMonthsApart > 0)
        return durationText(mMonthsApart, TimeUnit::Months);
    return mUnitsApart == 1 ? QString()
           : mAreDates      ? durationText(mUnitsApart, TimeUnit::Days)
                            : numberText(mUnitsApart);
}

} // namespace clusterscope
