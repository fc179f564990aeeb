#include "io/formats/time/stray_times.h"
#include "io/formats/time/timeline.h"
#include "io/formats/values/column_names.h"
#include "methods/shared/control/limits.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

QString startName() {
    return tr("The start (START)");
}

QString endName() {
    return tr("The end (END)");
}

std::pair<int, TimeUnit> stepOf(const DateSpacing& spacing) {
    if (spacing.months > 0)
        return spacing.months % 12 == 0 ? std::pair(spacing.months / 12, TimeUnit::Years)
                                        : std::pair(spacing.months, TimeUnit::Months);
    return spacing.days % 7 == 0 ? std::pair(spacing.days / 7, TimeUnit::Weeks)
                                 : std::pair(spacing.days, TimeUnit::Days);
}

double daysInPeriod(const TimeBins& bins) {
    return PeriodLength::of(bins.step, bins.unit).usualUnits();
}

/// Periods at least as long as the dates are apart, and of whole months for monthly dates.
TimeBins fittedTo(const DateSpacing& spacing, TimeBins bins) {
    if (daysInPeriod(bins) < spacing.lengthInDays())
        std::tie(bins.step, bins.unit) = stepOf(spacing);
    else if (spacing.months > 0 && bins.unit < TimeUnit::Months)
        std::tie(bins.step, bins.unit) =
            std::pair(static_cast<int>(std::lround(daysInPeriod(bins) * 12 / 365.25)), TimeUnit::Months);
    return bins;
}

constexpr double mostOwnPeriods = 40;
constexpr double fewestChosenPeriods = 12;

/// Whole weeks, which unlike months are equal and may end on any day.
TimeBins withChosenStep(TimeBins bins, double days, const DateSpacing& spacing) {
    std::tie(bins.step, bins.unit) = std::pair(1, TimeUnit::Days);
    if (days <= mostOwnPeriods * std::max(1.0, spacing.lengthInDays()))
        return bins;
    for (const int step : {2, 3, 7, 14, 28, 56, 91, 182, 364, 728, 1820, 3640})
        if (days >= fewestChosenPeriods * step && (spacing.days == 0 || step % spacing.days == 0))
            std::tie(bins.step, bins.unit) = stepOf({.days = step});
    return bins;
}

/// Dates without a regular step, but mostly further apart than a period is long, leave periods empty in between.
void checkGaps(std::span<const QDate> dates, const TimeOptions& options, const QString& title, const Notify& notify) {
    std::vector<double> gaps;
    for (std::size_t next = 1; next < dates.size(); ++next)
        gaps.push_back(static_cast<double>(dates[next - 1].daysTo(dates[next])));
    std::ranges::sort(gaps);
    const double longest = daysInPeriod(*options.bins) * (options.bins->unit < TimeUnit::Months ? 1 : 1.02);
    if (gaps.size() < 2 || gaps[options.holdsTotals ? (gaps.size() - 1) / 2 : 0] <= longest)
        return;
    const QString text =
        tr("%1 has its times about %2 days apart, further than a period is long, so the periods between them have no "
           "cases. If it holds weekly, monthly or yearly totals, lengthen the period with TIME_STEP and TIME_UNIT.",
           title, gaps[gaps.size() / 2]);
    if (options.holdsTotals)
        refuse(text);
    notify(Finding::doubt(text));
}

} // namespace

void Timeline::blankStrays(std::vector<double>& times, const TextTable& table, const TextColumn& column,
                           const TimeOptions& options, const Notify& notify) const {
    const TimeBins& bins = *options.bins;
    const auto blank = [&](const auto& isOdd, const auto& findingOf) {
        const auto first = std::ranges::find_if(times, isOdd);
        if (first == times.end())
            return;
        const std::size_t row = first - times.begin();
        notify(findingOf(table.places(column)(row), column.cells[row], std::ranges::count_if(times, isOdd)));
        std::ranges::replace_if(times, isOdd, std::nan(""));
    };
    const bool endIsOpen = bins.end.trimmed().isEmpty();
    if (bins.today.isValid() && endIsOpen && mKind != Kind::Numbers) {
        const double today = mParts ? mParts->numberOf(bins.today) : timeOfDate(bins.today);
        if (std::ranges::any_of(times, [&](double time) { return time <= today; }))
            blank([&](double time) { return time > today; },
                  [](const QString& place, const QString& text, std::size_t rows) {
                      return Finding::doubt(trn(
                          "%1 is %2, which is in the future. It was set aside, with %n such row in all. Correct them.",
                          "%1 is %2, which is in the future. It was set aside, with %n such rows in all. Correct them.",
                          rows, place, text));
                  });
    }
    UsualTimes::Scale scale = mKind == Kind::Numbers ? UsualTimes::scaleOfNumbers(times)
                                                     : UsualTimes::Scale{mParts ? mParts->usualDays() : 1};
    scale.isCompleteTable = options.holdsTotals;
    UsualTimes usual = UsualTimes::of(times, scale);
    usual = {bins.start.trimmed().isEmpty() ? usual.first : -HUGE_VAL, endIsOpen ? usual.last : HUGE_VAL};
    blank([&](double time) { return usual.isStray(time); },
          [](const QString& place, const QString& text, std::size_t rows) {
              return strayTimeDoubt(place, text, rows, true);
          });
}

void Timeline::binDates(const TextTable& table, const TextColumn& column, const TimeOptions& options,
                        const Notify& notify) {
    const QString title = table.title(column);
    std::vector<double> ofRow = timesOf(table, column);
    blankStrays(ofRow, table, column, options, notify);
    std::vector<QDate> dates;
    for (const double day : ofRow)
        if (!std::isnan(day))
            dates.push_back(firstDayAt(day));
    const std::size_t rows = dates.size();
    std::ranges::sort(dates);
    dates.erase(std::unique(dates.begin(), dates.end()), dates.end());
    const DateSpacing spacing = DateSpacing::of(dates, rows);
    TimeBins bins = *options.bins;
    if (bins.choosesStep) {
        const double days = boundary(bins.end, endName(), timeOfDate(dates.back())) -
                            boundary(bins.start, startName(), timeOfDate(dates.front()));
        bins = withChosenStep(bins, days + std::max(1.0, spacing.lengthInDays()), spacing);
    }
    bins = fittedTo(spacing, bins);
    if (bins.keepsUsualHistory && !bins.mostPeriods)
        bins.mostPeriods = static_cast<int>(std::clamp(728 / daysInPeriod(bins), 36.0, 365.0));
    mMonths = bins.unit == TimeUnit::Years ? 12 : bins.unit == TimeUnit::Months ? 1 : 0;

    const bool markEnds =
        says(wordsOfName(column.name), Term::Ending) || (spacing.months > 0 && dates.front().day() > 27);
    std::pair covered{dates.front(), dates.back()};
    if (spacing.lengthInDays() > 0) {
        // Within its month a monthly date may be anywhere.
        const QDate first = spacing.months > 0 ? QDate(covered.first.year(), covered.first.month(), 1) : covered.first;
        const QDate last =
            spacing.months > 0 ? QDate(covered.second.year(), covered.second.month(), 1) : covered.second;
        const DateSpacing unit{spacing.months > 0 ? 0 : 1, spacing.months > 0 ? 1 : 0};
        covered = markEnds ? std::pair(unit.after(spacing.after(first, -1), 1), dates.back())
                           : std::pair(first, spacing.after(last, 1).addDays(-1));
        const auto [count, of] = stepOf(spacing);
        notify(Finding::reading(
            markEnds ? tr("%1 has dates %2 apart, so each stands for the %2 that end with it. A period is %3.", title,
                          durationText(count, of), durationText(bins.step, bins.unit))
                     : tr("%1 has dates %2 apart, so each stands for the %2 that start with it. A period is %3.", title,
                          durationText(count, of), durationText(bins.step, bins.unit))));
    } else {
        checkGaps(dates, {bins, options.order, options.holdsTotals}, title, notify);
    }

    std::vector<double> times(dates.size());
    std::ranges::transform(dates, times.begin(), [&](QDate date) { return timeOfDate(date); });
    // A calendar month ends where it ends, so weeks count in the month of their date.
    const auto data = mMonths > 0 && spacing.months == 0
                          ? std::pair(times.front(), times.back())
                          : std::pair(timeOfDate(covered.first), timeOfDate(covered.second));
    addBins(bins, bins.step * (bins.unit == TimeUnit::Weeks ? 7 : 1), data, times, title,
            bins.unit == TimeUnit::Weeks && spacing.lengthInDays() == 0 && !bins.choosesStep && !bins.joinsShortPeriod);

    // Totals may cover only part of a month or year, and a month has four or five weeks.
    const bool isEveryDay = options.holdsTotals && dates.front().daysTo(dates.back()) + 1 == std::ssize(dates);
    if (spacing.lengthInDays() == 0 && (mMonths == 0 || !isEveryDay))
        return;
    const DateSpacing step = spacing.lengthInDays() > 0 ? spacing : DateSpacing{.days = 1};
    const QDate from = bins.start.trimmed().isEmpty() ? dates.front() : mPeriods.front().firstDay;
    const QDate to = bins.end.trimmed().isEmpty() ? dates.back() : mPeriods.back().lastDay;
    std::vector<double> possible;
    for (auto index =
             static_cast<std::int64_t>(static_cast<double>(dates.front().daysTo(from)) / step.lengthInDays()) - 1;
         step.after(dates.front(), index) <= to; ++index)
        if (const QDate date = step.after(dates.front(), index); date >= from)
            possible.push_back(timeOfDate(date));
    shareByTimes(possible, [&](const Period& period) {
        return step.days == 1 ? period.share / static_cast<double>(period.firstDay.daysTo(period.lastDay) + 1)
                              : step.lengthInDays() / daysInPeriod(bins);
    });
}

void Timeline::binNumbers(std::span<const double> times, std::size_t rows, const TimeBins& bins, const QString& title,
                          const Notify& notify) {
    const auto spacing = static_cast<double>(mKind == Kind::Labels ? 1 : spacingOf(times, rows));
    const double own =
        (boundary(bins.end, endName(), times.back()) - boundary(bins.start, startName(), times.front())) / spacing + 1;
    const double step = bins.choosesStep && own > mostOwnPeriods ? spacing * std::floor(own / fewestChosenPeriods)
                                                                 : std::max<double>(bins.step, spacing);
    if (mKind == Kind::Labels)
        notify(tr("%1 holds labels, which were taken as consecutive periods. A period that has no row cannot be seen; "
                  "use dates or numbers if there is one.",
                  title));
    addBins(bins, step, {times.front(), times.back() + spacing - 1}, times, title);
    if (spacing == 1)
        return;
    notify(Finding::reading(
        tr("%1 has times %2 apart, so each stands for that many, starting with it. A period is %3 long.", title,
           spacing, step)));
    std::vector<double> possible;
    for (double time = times.front() + spacing * std::ceil((mCut.bounds().front() - times.front()) / spacing);
         time < mCut.bounds().back(); time += spacing)
        possible.push_back(time);
    shareByTimes(possible, [&](const Period&) { return spacing / step; });
}

void Timeline::addBins(const TimeBins& bins, double step, std::pair<double, double> data, std::span<const double> times,
                       const QString& title, bool keepsWeekday) {
    const double end = boundary(bins.end, endName(), data.second);
    // The periods are counted back from this time, which is the first after them unless the last is short.
    double anchor = end + 1;
    if (keepsWeekday && bins.end.trimmed().isEmpty()) {
        const double given = boundary(bins.start, startName(), std::nan(""));
        anchor = std::isnan(given) ? dayNumberOf(startOfUnit(dateOfDayNumber(end), TimeUnit::Weeks)) + 7
                                   : given + step * std::ceil((end + 1 - given) / step);
    }
    const double earliest = bins.mostPeriods ? std::max(data.first, anchor - step * *bins.mostPeriods) : data.first;
    const double start = boundary(bins.start, startName(), earliest);
    if (std::ranges::none_of(times, [&](double time) { return time >= start && time <= end; }))
        refuse(tr("%1 has no time from START to END. Correct them, or leave them empty to use all the data.", title));
    const double whole = (anchor - start) / step;
    const double count = bins.joinsShortPeriod ? std::max(std::floor(whole), 1.0) : std::ceil(whole);
    if (count > limits::periods)
        refuse(tr("%1 spans %2 periods; the limit is %3. Check it for a mistyped time, narrow START and END, or raise "
                  "TIME_STEP to %4.",
                  title, count, limits::periods, std::ceil(count * bins.step / limits::periods)));
    mCut = Periods::backward(start, anchor, {step}, static_cast<std::size_t>(count));
    mCut.clip(start, end + 1);
    for (std::size_t period = 0; period < mCut.count(); ++period)
        addPeriod(mCut.bounds()[period], mCut.lastWholeIn(period),
                  (mCut.bounds()[period + 1] - mCut.bounds()[period]) / step);
}

void Timeline::shareByTimes(std::span<const double> possible, const std::function<double(const Period&)>& share) {
    std::vector<int> counts(mPeriods.size());
    for (const double time : possible)
        if (const std::optional<std::size_t> period = periodAt(time))
            ++counts[*period];
    for (std::size_t period = 0; period < counts.size(); ++period)
        mPeriods[period].share = counts[period] * share(mPeriods[period]);
    if (counts.size() > 1 && counts.front() == 0) {
        mPeriods.erase(mPeriods.begin());
        mCut.clip(mCut.bounds()[1], HUGE_VAL);
    }
}

} // namespace clusterscope
