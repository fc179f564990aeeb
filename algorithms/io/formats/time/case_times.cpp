#include "io/formats/time/case_times.h"

#include "io/formats/time/time_kind.h"
#include "io/formats/values/categories.h"
#include "io/wording/messages.h"
#include "methods/shared/grids/grid_size.h"

#include <QHash>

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

RoundPeriods periodsOfDates(double first, double last, std::size_t most) {
    const QDate date = CaseTimes::dateOf(first);
    const auto from = [&](QDate start, int count, TimeUnit unit) -> RoundPeriods {
        Periods periods = Periods::forward(dayNumberOf(start), last, PeriodLength::of(count, unit), most);
        if (count > 1)
            return {std::move(periods), durationText(count, unit)};
        return {std::move(periods), std::array{tr("day"), tr("week"), tr("month"), tr("year")}[static_cast<int>(unit)],
                unit};
    };
    for (const auto& [count, unit] : {std::pair{1, TimeUnit::Days}, {1, TimeUnit::Weeks}, {2, TimeUnit::Weeks}})
        if (RoundPeriods round = from(startOfUnit(date, unit), count, unit); round.count() > 0)
            return round;
    for (int months = 1;; months = months == 1 ? 3 : 2 * months) {
        const QDate start(date.year(), 1 + (date.month() - 1) / months * months, 1);
        if (RoundPeriods round =
                months < 12 ? from(start, months, TimeUnit::Months) : from(start, months / 12, TimeUnit::Years);
            round.count() > 0)
            return round;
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
    const std::vector<QString> distinct = distinctValues(cells);
    const TimeKind kind = distinct.empty() ? TimeKind() : TimeKind::of(name, distinct);
    const auto dayOf = [](QDate date) { return date.isValid() ? dayNumberOf(date) : std::nan(""); };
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
        if (Periods periods = Periods::forward(from, last, {step}, most); periods.count() > 0)
            return {std::move(periods), numberText(step)};
    }
}

} // namespace clusterscope
