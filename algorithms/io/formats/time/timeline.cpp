#include "io/formats/time/timeline.h"

#include "io/formats/time/time_kind.h"
#include "io/formats/values/categories.h"
#include "io/formats/values/ids.h"
#include "io/formats/values/vocabulary.h"
#include "io/table/table.h"
#include "methods/shared/control/limits.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

std::vector<QString> distinctTimes(const std::vector<QString>& cells) {
    std::vector<QString> distinct = distinctValues(cells);
    std::erase_if(distinct, meansTotal);
    return distinct;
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

/// Numbers such as 17.38 days, with more different fractions than a label such as 2024.52 could have.
bool areMoments(const std::vector<QString>& distinct) {
    QSet<QString> fractions;
    for (const QString& cell : distinct) {
        bool isNumber = false;
        if (std::abs(cell.toDouble(&isNumber)) > 1e12 || !isNumber)
            return false;
        fractions << cell.section('.', 1);
    }
    return fractions.size() > 53;
}

} // namespace

Timeline::Timeline(const TextTable& table, const TextColumn& column, const TimeOptions& options, const Notify& warn,
                   const Progress& progress)
    : mOrder(options.order) {
    const QString title = table.title(column);
    const std::vector<QString> distinct = distinctTimes(column.cells);
    if (distinct.empty())
        refuse(tr("%1 is empty, so there are no periods. Choose the column that holds the dates or years.", title));
    const TimeKind written = TimeKind::of(column.name, distinct);
    mParts = written.parts;
    if (written.form == TimeKind::Form::Dates)
        mKind = Kind::Dates;
    else if (mParts)
        mKind = Kind::Parts;
    else if (written.form == TimeKind::Form::WholeNumbers || (options.bins && areMoments(distinct)))
        mKind = Kind::Numbers;
    else
        mLabels = options.keepsOrder ? distinct : labelsInOrder(distinct);
    progress.check();
    if (mKind == Kind::Parts) {
        for (const QString& label : distinct)
            mSpellings.try_emplace(mParts->numberOf(label).value_or(0), label);
        warn(Finding::reading(mParts->readingOf(title)));
    }
    if (options.bins && mKind == Kind::Dates) {
        binDates(table, column, options, warn);
        return;
    }

    std::vector<double> times = timesOf(table, column);
    if (options.bins && mKind != Kind::Labels)
        blankStrays(times, table, column, options, warn);
    std::erase_if(times, [](double time) { return std::isnan(time); });
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    if (options.bins) {
        binNumbers(times, column.cells.size(), *options.bins, title, warn);
        return;
    }
    if (std::ssize(times) > limits::periods)
        refuse(
            tr("%1 has %2 different times; the limit is %3. Group them first.", title, times.size(), limits::periods));
    mCut = Periods::ofMoments(times);
    for (const double time : times)
        addPeriod(time, time, 1);
}

std::vector<double> Timeline::timesOf(const TextTable& table, const TextColumn& column) const {
    return timesOf(column.cells, table.places(column));
}

std::vector<double> Timeline::timesOf(const std::vector<QString>& cells, const CellPlace& where) const {
    std::vector<QString> given = cells;
    std::ranges::replace_if(given, meansTotal, QString());
    if (mKind == Kind::Numbers) {
        std::vector<double> numbers = parseNumberColumn(given, where);
        std::ranges::transform(numbers, numbers.begin(), [](double number) { return std::floor(number); });
        return numbers;
    }

    std::vector<double> times(given.size(), nullNumber);
    if (mKind == Kind::Parts) {
        // What is not such a label is a date or a year: START, say, or a census.
        QHash<QString, double> known;
        for (const QString& label : distinctValues(given))
            if (const std::optional<int> number = mParts->numberOf(label))
                known[label] = *number;
        for (std::size_t row = 0; row < given.size(); ++row)
            if (known.contains(given[row]))
                times[row] = known[std::exchange(given[row], {})];
        const std::vector<QDate> dates = datesOf(given, where);
        for (std::size_t row = 0; row < given.size(); ++row)
            times[row] = dates[row].isValid() ? mParts->numberOf(dates[row]) : times[row];
        return times;
    }
    if (mKind == Kind::Labels) {
        const IdIndex index(mLabels);
        for (std::size_t row = 0; row < given.size(); ++row)
            if (const auto position = index.find(given[row]))
                times[row] = static_cast<double>(*position);
        return times;
    }
    std::ranges::transform(datesOf(given, where), times.begin(),
                           [&](QDate date) { return date.isValid() ? timeOfDate(date) : nullNumber; });
    return times;
}

std::vector<QDate> Timeline::datesOf(std::vector<QString> cells, const CellPlace& where) const {
    std::ranges::replace_if(cells, meansTotal, QString());
    if (std::ranges::all_of(distinctValues(cells),
                            [](const QString& cell) { return isWholeBetween(cell, 1800, 2199); }))
        for (QString& year : cells)
            year = isMissingValue(year) ? QString() : looseKey(year) + QStringLiteral("-07-01");
    return parseDateColumn(cells, where, mOrder);
}

double Timeline::timeOfDate(QDate date) const {
    if (mMonths == 0)
        return dayNumberOf(date);
    return std::floor((date.year() * 12.0 + date.month() - 1) / mMonths);
}

QDate Timeline::firstDayAt(double time) const {
    if (mMonths == 0)
        return dateOfDayNumber(time);
    const int month = static_cast<int>(time) * mMonths;
    return {month / 12, month % 12 + 1, 1};
}

double Timeline::boundary(const QString& text, const QString& name, double otherwise) const {
    if (text.trimmed().isEmpty())
        return otherwise;
    const bool yearForDate = (mKind == Kind::Dates ? mMonths != 12 : mParts && !mParts->areYears()) &&
                             isWholeBetween(text.trimmed(), 1800, 2199);
    const double time = timesOf({text.trimmed()}, [&](std::size_t) { return name; }).front();
    if (time != std::floor(time) || std::abs(time) > 1e12 || yearForDate)
        refuse(mKind == Kind::Dates
                   ? tr("%1 is %2. Give a date such as 2024-01-31.", name, inQuotes(text))
                   : tr("%1 is %2. Give a period as the time column writes it.", name, inQuotes(text)));
    return time;
}

void Timeline::addPeriod(double first, double last, double share) {
    Period period{.share = share};
    if (mKind == Kind::Dates) {
        period = Period::ofDays(firstDayAt(first), firstDayAt(last + 1).addDays(-1), share);
    } else {
        const auto written = [&](double time) {
            if (mParts)
                return mSpellings.contains(time) ? mSpellings.at(time) : mParts->labelOf(static_cast<int>(time));
            return mKind == Kind::Labels ? mLabels[static_cast<std::size_t>(time)] : QString::number(time, 'f', 0);
        };
        period.start = written(first);
        period.end = written(last);
        const auto firstDayOf = [&](double time) {
            return mParts ? mParts->firstDayOf(static_cast<int>(time)) : QDate(static_cast<int>(time), 1, 1);
        };
        if (mParts || (mKind == Kind::Numbers && first >= 1800 && last <= 2199))
            period.days = {firstDayOf(first), firstDayOf(last + 1).addDays(-1)};
    }
    mPeriods.push_back(period);
}

} // namespace clusterscope
