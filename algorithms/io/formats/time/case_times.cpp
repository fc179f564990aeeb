#include "io/formats/time/case_times.h"

#include "io/formats/time/time_kind.h"
#include "io/wording/messages.h"
#include "methods/shared/grids/grid_size.h"

#include <QHash>
#include <QSet>

#include <array>
#include <cmath>

namespace clusterscope {
namespace {

std::vector<double> knownTimesInOrder(const CaseTimes& times) {
    std::vector<double> known = times.values;
    std::erase_if(known, [](double time) { return std::isnan(time); });
    std::ranges::sort(known);
    return known;
}

/// start(0), start(1) and so on to beyond `last`; empty if that takes more than `most` periods.
std::vector<double> startsBeyond(double last, std::size_t most, const std::function<double(int)>& start) {
    std::vector<double> starts{start(0)};
    while (starts.back() <= last) {
        if (starts.size() > most)
            return {};
        starts.push_back(start(static_cast<int>(starts.size())));
    }
    return starts;
}

RoundPeriods periodsOfLength(std::vector<double> starts, int count, TimeUnit unit) {
    if (count > 1)
        return {std::move(starts), durationText(count, unit)};
    return {std::move(starts), std::array{tr("day"), tr("week"), tr("month"), tr("year")}[static_cast<int>(unit)],
            unit};
}

RoundPeriods periodsOfDates(double first, double last, std::size_t most) {
    const QDate date = CaseTimes::dateOf(first);
    for (const int days : {1, 7, 14}) {
        const double from = days == 1 ? first : first - (date.dayOfWeek() - 1);
        if (auto starts = startsBeyond(last, most, [&](int k) { return from + k * days; }); !starts.empty())
            return days == 1 ? periodsOfLength(std::move(starts), 1, TimeUnit::Days)
                             : periodsOfLength(std::move(starts), days / 7, TimeUnit::Weeks);
    }
    for (int months = 1;; months = months == 1 ? 3 : 2 * months) {
        const QDate from(date.year(), 1 + (date.month() - 1) / months * months, 1);
        const auto start = [&](int k) { return static_cast<double>(from.addMonths(k * months).toJulianDay()); };
        if (auto starts = startsBeyond(last, most, start); !starts.empty())
            return months < 12 ? periodsOfLength(std::move(starts), months, TimeUnit::Months)
                               : periodsOfLength(std::move(starts), months / 12, TimeUnit::Years);
    }
}

/// Taken as plain numbers, weeks such as 202452 would have a gap at each New Year.
[[noreturn]] void refuseUnknownPart(const std::vector<QString>& cells, const QString& name, const CellPlace& where) {
    const auto odd = std::ranges::find_if(
        cells, [&](const QString& cell) { return !isMissingValue(cell) && !YearParts::of(name, {cell}); });
    const auto first = odd != cells.end() ? odd : std::ranges::find_if(cells, [](const QString& cell) {
        return cell.endsWith(QStringLiteral("53"));
    });
    const std::size_t row = first != cells.end() ? first - cells.begin() : 0;
    refuse(tr("%1: %2 looks like a year with its week or month, but no calendar has it with the others. Correct it, or "
              "give dates.",
              where(row), inQuotes(cells[row])));
}

} // namespace

QString CaseTimes::text(double time) const {
    return areDates ? dateOf(time).toString(Qt::ISODate)
                    : QString::number(time, 'g', 6 + 4 * (time == std::floor(time)));
}

QString CaseTimes::spanText(double first, double last) const {
    const auto written = [&](double time, bool withYear) {
        return areDates ? dateText(dateOf(time), withYear ? DateForm::DayAndYear : DateForm::Day) : text(time);
    };
    if (first == last || (areDates && dateOf(first) == dateOf(last)))
        return written(last, true);
    return rangeText(written(first, areDates && dateOf(first).year() != dateOf(last).year()), written(last, true));
}

CaseTimes parseCaseTimes(const std::vector<QString>& cells, const QString& name, const CellPlace& where,
                         DateOrder order) {
    const QSet<QString> different(cells.begin(), cells.end());
    std::vector<QString> distinct(different.begin(), different.end());
    std::erase_if(distinct, isMissingValue);
    const TimeKind kind = distinct.empty() ? TimeKind() : TimeKind::of(name, distinct);
    const auto dayOf = [](QDate date) {
        return date.isValid() ? static_cast<double>(date.toJulianDay()) : std::nan("");
    };
    CaseTimes times{.areDates = true};
    if (kind.parts) {
        QHash<QString, QDate> firstDays;
        for (const QString& label : distinct)
            firstDays[label] = kind.parts->firstDayOf(kind.parts->numberOf(label).value_or(0));
        for (const QString& cell : cells)
            times.values.push_back(dayOf(firstDays.value(cell)));
        return times;
    }
    if (kind.form != TimeKind::Form::Dates &&
        std::ranges::all_of(distinct, [](const QString& cell) { return looksLikeNumber(cell); })) {
        if (!distinct.empty() && std::ranges::all_of(distinct, looksLikeYearAndPart))
            refuseUnknownPart(cells, name, where);
        return {parseNumberColumn(cells, where)};
    }
    std::ranges::transform(parseDateColumn(cells, where, order), std::back_inserter(times.values), dayOf);
    return times;
}

RoundPeriods RoundPeriods::of(const CaseTimes& times, std::size_t most) {
    const std::vector<double> known = knownTimesInOrder(times);
    if (known.empty())
        return {};
    const double first = known.front();
    const double last = known.back();
    if (times.areDates)
        return periodsOfDates(first, last, most);
    const bool areWhole = std::ranges::all_of(known, [](double time) { return time == std::floor(time); });
    const double least =
        std::max({(last - first) / static_cast<double>(most), areWhole ? 1 : 1e-9, 1e-12 * std::abs(first)});
    for (double step = roundSizeBelow(least);; step = roundSizeBelow(2.6 * step)) {
        const double from = std::min(first, step * std::floor(first / step));
        if (auto starts = startsBeyond(last, most, [&](int k) { return from + k * step; }); !starts.empty())
            return {std::move(starts), numberText(step)};
    }
}

} // namespace clusterscope
