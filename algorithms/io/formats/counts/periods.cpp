#include "io/formats/counts/periods.h"

#include "io/formats/values/ids.h"
#include "io/table/table.h"
#include "methods/shared/control/limits.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

bool isNoTime(const QString& cell) {
    return isMissingValue(cell) || meansTotal(cell);
}

/// In the order in which they first appear.
std::vector<QString> distinctTimes(const std::vector<QString>& cells) {
    QSet<QString> seen;
    std::vector<QString> distinct;
    for (const QString& cell : cells)
        if (!seen.contains(cell) && !isNoTime(*seen.insert(cell)))
            distinct.push_back(cell);
    return distinct;
}

bool isWholeBetween(const QString& cell, double least, double most) {
    const auto number = parsePlainNumber(cell);
    return number && *number == std::floor(*number) && *number >= least && *number <= most;
}

/// Sorts numbers by value, and other labels by their year and then their other numbers, so that "Q4 2013" precedes
/// "Q1 2014". Labels that this cannot tell apart keep their order.
std::vector<double> sortKeyOfLabel(const QString& label) {
    if (const auto number = parsePlainNumber(label))
        return {*number};
    static const QRegularExpression digits(QStringLiteral("\\d+"));
    std::vector<double> key;
    for (auto matches = digits.globalMatch(label); matches.hasNext();)
        key.push_back(matches.next().captured().toDouble());
    std::stable_partition(key.begin(), key.end(), [](double number) { return number >= 1000; });
    return key;
}

std::vector<QString> labelsInOrder(const std::vector<QString>& labels) {
    QSet<QString> seen;
    std::vector<std::pair<std::vector<double>, QString>> keyed;
    for (const QString& label : labels) {
        if (!seen.contains(looseKey(label)))
            keyed.emplace_back(sortKeyOfLabel(label), label);
        seen << looseKey(label);
    }
    std::ranges::stable_sort(
        keyed, {}, [](const auto& entry) -> const auto& { return entry.first; });
    std::vector<QString> sorted(keyed.size());
    std::ranges::transform(keyed, sorted.begin(), [](const auto& entry) { return entry.second; });
    return sorted;
}

} // namespace

Timeline::Timeline(const TextTable& table, const TextColumn& column, const TimeOptions& options, const Notify& warn)
    : mOrder(options.order) {
    const QString title = table.title(column);
    const std::vector<QString> distinct = distinctTimes(column.cells);
    if (distinct.empty())
        refuse(title, " is empty, so there are no periods. Choose the column that holds the dates or years.");
    const auto allBetween = [&](double least, double most) {
        return std::ranges::all_of(distinct, [&](const QString& cell) { return isWholeBetween(cell, least, most); });
    };
    // 202401 is a month or a week, and the next after 202412 or 202452 is not one more.
    if (std::ranges::any_of(distinct, looksLikeDate) || allBetween(18000101, 21991231) ||
        holdsDatesAsNumbers(column.name, distinct))
        mKind = Kind::Dates;
    else if (allBetween(-1e12, 1e12) && !allBetween(180001, 219953))
        mKind = Kind::Numbers;
    else
        mLabels = labelsInOrder(distinct);
    if (options.bins && options.bins->unit >= TimeUnit::Months)
        mMonths = options.bins->unit == TimeUnit::Years ? 12 : 1;

    std::vector<double> times = timesOf(table, column);
    std::erase_if(times, [](double time) { return std::isnan(time); });
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    if (options.bins)
        addBins(*options.bins, times, title, warn);
    else if (std::ssize(times) > limits::periods)
        refuse(title, " has ", times.size(), " different times; the limit is ", limits::periods, ". Group them first.");
    else
        for (const double time : times)
            addPeriod(time, time, 1);
}

std::vector<double> Timeline::timesOf(const TextTable& table, const TextColumn& column) const {
    return timesOf(column.cells, table.places(column));
}

std::vector<double> Timeline::timesOf(const std::vector<QString>& cells, const CellPlace& where) const {
    std::vector<QString> given = cells;
    std::ranges::replace_if(given, meansTotal, QString());
    if (mKind == Kind::Numbers)
        return parseNumberColumn(given, where);

    std::vector<double> times(given.size(), nullNumber);
    if (mKind == Kind::Labels) {
        const IdIndex index(mLabels);
        for (std::size_t row = 0; row < given.size(); ++row)
            if (const auto position = index.find(given[row]))
                times[row] = static_cast<double>(*position);
        return times;
    }
    if (std::ranges::all_of(distinctTimes(given), [](const QString& cell) { return isWholeBetween(cell, 1800, 2199); }))
        for (QString& year : given)
            year = isMissingValue(year) ? QString() : looseKey(year) + QStringLiteral("-07-01");
    std::ranges::transform(parseDateColumn(given, where, mOrder), times.begin(),
                           [&](QDate date) { return date.isValid() ? timeOfDate(date) : nullNumber; });
    return times;
}

double Timeline::timeOfDate(QDate date) const {
    if (mMonths == 0)
        return static_cast<double>(date.toJulianDay());
    return std::floor((date.year() * 12.0 + date.month() - 1) / mMonths);
}

QDate Timeline::firstDayAt(double time) const {
    if (mMonths == 0)
        return QDate::fromJulianDay(static_cast<qint64>(time));
    const int month = static_cast<int>(time) * mMonths;
    return {month / 12, month % 12 + 1, 1};
}

std::optional<std::size_t> Timeline::periodAt(double time) const {
    const auto span = std::ranges::lower_bound(mSpans, time, {}, &std::pair<double, double>::second);
    return span != mSpans.end() && span->first <= time ? std::optional<std::size_t>(span - mSpans.begin())
                                                       : std::nullopt;
}

double Timeline::boundary(const QString& text, const QString& name, double otherwise) const {
    if (text.trimmed().isEmpty())
        return otherwise;
    const bool yearForDate = mKind == Kind::Dates && mMonths != 12 && isWholeBetween(text.trimmed(), 1800, 2199);
    const double time = timesOf({text.trimmed()}, [&](std::size_t) { return name; }).front();
    if (time != std::floor(time) || std::abs(time) > 1e12 || yearForDate)
        refuse(name, " is ", inQuotes(text), ". Give ",
               mKind == Kind::Dates ? "a date such as 2024-01-31." : "a period as the time column writes it.");
    return time;
}

void Timeline::addBins(const TimeBins& bins, std::span<const double> times, const QString& title, const Notify& warn) {
    const double start = boundary(bins.start, QStringLiteral("The start (START)"), times.front());
    const double end = boundary(bins.end, QStringLiteral("The end (END)"), times.back());
    const auto within = std::ranges::count_if(times, [&](double time) { return time >= start && time <= end; });
    if (within == 0)
        refuse(title, " has no time from START to END. Correct them, or leave them empty to use all the data.");
    const double unit = mKind == Kind::Dates && bins.unit == TimeUnit::Weeks ? 7 : 1;
    const double step = bins.step * unit;
    const double count = std::ceil((end - start + 1) / step);
    if (count > limits::periods)
        refuse(title, " spans ", count, " periods; the limit is ", limits::periods,
               ". Check it for a mistyped time, narrow START and END, or raise TIME_STEP to ",
               std::ceil((end - start + 1) / unit / limits::periods), ".");
    for (auto left = static_cast<std::int64_t>(count); left > 0; --left) {
        const double last = end - static_cast<double>(left - 1) * step;
        const double first = std::max(start, last - step + 1);
        addPeriod(first, last, (last - first + 1) / step);
    }
    const auto close = [&](double earlier, double later) { return later - earlier <= step; };
    if (within > 2 && std::ranges::adjacent_find(times, close) == times.end())
        warn(title +
             QStringLiteral(" has its times further apart than a period is long, so the periods between them "
                            "have no cases. If it holds weekly, monthly or yearly totals, lengthen the period."));
}

void Timeline::addPeriod(double first, double last, double share) {
    Period period{.share = share};
    if (mKind == Kind::Dates) {
        period.firstDay = firstDayAt(first);
        period.lastDay = firstDayAt(last + 1).addDays(-1);
        period.start = period.firstDay.toString(Qt::ISODate);
        period.end = period.lastDay.toString(Qt::ISODate);
    } else {
        const auto written = [&](double time) {
            return mKind == Kind::Labels ? mLabels[static_cast<std::size_t>(time)] : QString::number(time, 'f', 0);
        };
        period.start = written(first);
        period.end = written(last);
    }
    mPeriods.push_back(period);
    mSpans.emplace_back(first, last);
}

} // namespace clusterscope
