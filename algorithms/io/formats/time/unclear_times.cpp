#include "io/formats/time/unclear_times.h"

#include "io/formats/time/dates.h"
#include "io/formats/time/time_kind.h"
#include "io/formats/values/categories.h"
#include "io/formats/values/column_names.h"
#include "io/wording/messages.h"
#include "io/wording/open_question.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// For each value, whether it is a week, month or quarter of the calendar that the others keep.
std::vector<bool> arePartsOfYears(const QString& name, const std::vector<QString>& values) {
    std::vector<QString> usual;
    for (const QString& value : values)
        if (YearParts::of(name, {value}))
            usual.push_back(value);
    std::optional<YearParts> calendar = YearParts::of(name, usual);
    if (!calendar) {
        // The two rules give week 53 to different years, so some of those are wrong.
        std::erase_if(usual, [](const QString& value) { return value.contains(QStringLiteral("53")); });
        calendar = YearParts::of(name, usual);
    }
    std::vector<bool> areParts(values.size());
    for (std::size_t value = 0; calendar && value < values.size(); ++value)
        areParts[value] = calendar->numberOf(values[value]).has_value();
    return areParts;
}

/// For each value, whether it is of the kind that most rows have. It is empty if there is no such kind.
std::vector<bool> areClearTimes(const QString& name, const Categories& column) {
    std::vector<std::size_t> rows(column.values.size());
    for (const std::uint32_t value : column.ofRow)
        ++rows[value];
    const auto holdForMost = [&](const std::vector<bool>& fit) {
        std::ptrdiff_t balance = 0;
        for (std::size_t value = 0; value < fit.size(); ++value)
            if (fit[value] || !isMissingValue(column.values[value]))
                balance += (fit[value] ? 1 : -1) * static_cast<std::ptrdiff_t>(rows[value]);
        return balance > 0;
    };
    const std::vector<QString> given = distinctValues(column.values);
    const TimeKind::Form form = given.empty() ? TimeKind::Form::Parts : TimeKind::of(name, given).form;
    if (form == TimeKind::Form::Parts || form == TimeKind::Form::WholeNumbers)
        return {};
    if (form == TimeKind::Form::Dates) {
        std::vector<bool> dates = areWholeDates(column.values);
        return holdForMost(dates) ? dates : std::vector<bool>();
    }
    // No calendar has so many weeks, and numbers with fractions may well be more.
    constexpr std::size_t mostParts = 20'000;
    if (std::vector<bool> parts = given.size() < mostParts ? arePartsOfYears(name, column.values) : std::vector<bool>();
        holdForMost(parts))
        return parts;
    std::vector<bool> numbers;
    for (const QString& value : column.values)
        numbers.push_back(std::ranges::any_of(value, [](QChar letter) { return letter.isDigit(); }));
    return holdForMost(numbers) ? numbers : std::vector<bool>();
}

} // namespace

std::vector<std::uint32_t> blankUnclearTimes(std::vector<QString>& cells, const QString& name, const CellPlace& where,
                                             UnclearTimesRule rule, const Notify& notify) {
    const Categories column(cells);
    std::vector<bool> isClear = areClearTimes(name, column);
    for (std::size_t value = 0; value < isClear.size(); ++value)
        isClear[value] = isClear[value] || isMissingValue(column.values[value]) || meansTotal(column.values[value]);
    std::vector<std::uint32_t> rows;
    for (std::uint32_t row = 0; !isClear.empty() && row < cells.size(); ++row)
        if (!isClear[column.ofRow[row]])
            rows.push_back(row);
    if (rows.empty())
        return rows;
    const QString cause = trn("%1: %2 is not a date or period like the others, or no calendar has it (%n such row).",
                              "%1: %2 is not a date or period like the others, or no calendar has it (%n such rows).",
                              rows.size(), where(rows.front()), inQuotes(cells[rows.front()]));
    if (rule == UnclearTimesRule::Ask)
        ask({tr("%1 Correct them, or have them taken as missing.", cause),
             {{tr("Take them as missing"),
               {{"UNCLEAR_TIMES", 1}},
               trn("%n more row has no time", "%n more rows have no time", rows.size())}}});
    notify(tr("%1 They were taken as missing.", cause));
    for (const std::uint32_t row : rows)
        cells[row].clear();
    return rows;
}

} // namespace clusterscope
