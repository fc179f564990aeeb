#include "io/formats/layout/time_columns.h"

#include "io/formats/tables/stacking.h"
#include "io/formats/values/column_names.h"
#include "methods/shared/sorting/items_at.h"

#include <QRegularExpression>

#include <algorithm>

namespace clusterscope {
namespace {

/// The name of the column of times that stacking adds to a table.
QString stackedTimes() {
    return tr("period of the column");
}

/// The names without the words that all have before or after their numbers.
QStringList timesInNames(QStringList names) {
    if (std::ranges::all_of(names, namesOneTime))
        return names;
    if (QStringList months = distinguishingParts(names);
        std::ranges::all_of(months, [](const QString& part) { return monthNamed(part) > 0; }))
        return months;
    static const QRegularExpression around(QStringLiteral("^(\\D*)(.*\\d)(\\D*)$"));
    const QRegularExpressionMatch first = around.match(names.front());
    for (QString& name : names) {
        const QRegularExpressionMatch parts = around.match(name);
        const bool isAlike = looseKey(parts.captured(1)) == looseKey(first.captured(1)) &&
                             looseKey(parts.captured(3)) == looseKey(first.captured(3));
        name = isAlike ? parts.captured(2).replace(u'_', u'-') : QString();
    }
    return names;
}

/// Columns stand in the order of time, which usually shows the order of day and month. If several orders rise, days
/// that follow one another are likelier than the same day of every month.
QStringList withOrderSettled(QStringList times, const CountRequest& request, const QString& label) {
    if (request.time.order != DateOrder::Automatic || !std::ranges::all_of(times, looksLikeDate))
        return times;
    std::vector<std::vector<QDate>> rising;
    for (const DateOrder order : {DateOrder::DayFirst, DateOrder::MonthFirst, DateOrder::YearFirst}) {
        try {
            std::vector<QDate> dates = parseDateColumn(
                {times.begin(), times.end()}, [](std::size_t) { return QString(); }, order);
            if (std::ranges::is_sorted(dates) && std::ranges::count(rising, dates) == 0)
                rising.push_back(std::move(dates));
        } catch (const InputError&) {
            continue; // Not in this order.
        }
    }
    if (rising.empty())
        return times;
    const std::vector<QDate> dates =
        std::ranges::min(rising, {}, [](const auto& one) { return one.front().daysTo(one.back()); });
    std::ranges::transform(dates, times.begin(), [](QDate date) { return date.toString(Qt::ISODate); });
    if (rising.size() > 1)
        request.notify(Finding::doubt(tr(
            "%1: the columns were read as %2 to %3, but their names could be other dates. If they are, set DATE_ORDER.",
            label, times.front(), times.back())));
    return times;
}

void stack(CountColumns& counts, const QString& timeColumn, CountLayout& layout) {
    CountTable& wide = *counts.table;
    const QStringList times = withOrderSettled(timesInNames(counts.names), layout, wide.table.label);
    const ColumnSurvey rest = layout.surveyOf(wide);
    const QStringList kept = layout.usedColumnsIn(wide) + rest.strata + rest.keys + rest.times;
    std::erase_if(wide.table.columns, [&](const TextColumn& column) { return !kept.contains(column.name); });
    const std::vector<std::uint32_t> rows = stackColumns(
        wide.table, {counts.names}, {rangeText(counts.names.front(), counts.names.back())}, times, timeColumn);
    wide.areas = itemsAt(wide.areas, rows);
    counts.names = QStringList{wide.table.columns.back().name};
    layout.notify(Finding::reading(
        tr("%1: the %2 columns %3 are periods.", wide.table.label, times.size(), inQuotes(counts.names.front()))));

    // A table with a row for each area and year has its weeks or months in the columns.
    const auto isYear = [](const QString& name) { return says(wordsOfName(name), Term::Year); };
    if (!isTimeLabel(times.front()) && rest.times.size() == 1 && isYear(rest.times.front())) {
        const QString both = rest.times.front() + u',' + timeColumn;
        joinTimeColumns(wide.table, both);
        std::swap(wide.table.columns.back().cells, wide.table.columns[wide.table.columns.size() - 3].cells);
        wide.table.columns.pop_back();
    } else {
        layout.time.keepsOrder = !isTimeLabel(times.front());
    }
    layout.survey(wide);
}

/// A week, month, quarter or day as the next part of a time that begins with its year.
QString laterPart(const QString& cell, const QString& column) {
    const QString words = wordsOfName(column + u' ' + cell);
    const QStringList numbers = numbersInName(looseKey(cell));
    if (monthNamed(cell) == 0 && numbers.size() != 1)
        return cell;
    const QString number =
        (monthNamed(cell) > 0 ? QString::number(monthNamed(cell)) : numbers.front()).rightJustified(2, u'0');
    return says(words, {Term::Week, Term::WeekSign})         ? u'W' + number
           : says(words, {Term::Quarter, Term::QuarterSign}) ? u'Q' + number.right(1)
                                                             : number;
}

/// Whether a column has whole times, and not years or the numbers of weeks, months or days.
bool holdsWholeTimes(const TextColumn& column) {
    const std::vector<QString> values = distinctValues(column.cells);
    const auto isWhole = [](const QString& value) {
        return looksLikeDate(value) || YearParts::of({}, {value}).has_value();
    };
    const std::span sample = std::span(values).first(std::min<std::size_t>(values.size(), 50));
    return 2 * std::ranges::count_if(sample, isWhole) > std::ssize(sample) || holdsDatesAsNumbers(column.name, values);
}

/// Each way to take the time from these columns: those with whole times, the finest first, and then years with their
/// parts.
QStringList waysToTheTime(const TextTable& table, const QStringList& columns) {
    QStringList whole;
    QStringList parts;
    for (const QString& name : columns)
        (holdsWholeTimes(table.column(name)) ? whole : parts) << name;
    std::stable_partition(whole.begin(), whole.end(), [&](const QString& name) {
        return std::ranges::any_of(table.column(name).cells, looksLikeDate);
    });
    const auto named = [&](Term term, std::initializer_list<Term> finer = {}) {
        QStringList names;
        for (const QString& name : parts)
            if (const QString words = wordsOfName(name);
                says(words, term) && !says(words, finer) && !name.contains(u','))
                names << name;
        return names;
    };
    QStringList ways = whole;
    const QStringList years = named(Term::Year, {Term::Week, Term::Month, Term::Day, Term::Quarter});
    for (const QString& year : years) {
        for (const QString& month : named(Term::Month, {Term::Day}))
            for (const QString& day : named(Term::Day, {Term::Week, Term::Year}))
                ways << QStringList{year, month, day}.join(u',');
        for (const Term part : {Term::Week, Term::Month, Term::Quarter})
            for (const QString& name : named(part, {Term::Day}))
                ways << year + u',' + name;
    }
    return ways + years + (years.isEmpty() ? parts : QStringList());
}

/// Whether each time of one way has one time of the other, in the rows that have both, and the first lacks no more.
bool decides(const TextTable& table, const QString& way, const QString& other) {
    const auto groupsOf = [&](RowGroups groups, const QString& names) {
        for (const QString& name : columnsInList(table, names))
            groups = groups.splitBy(table.column(name).cells);
        return groups;
    };
    const RowGroups own = groupsOf(RowGroups(std::vector<std::uint32_t>(table.rowCount())), way);
    // Times that differ in every row would decide anything, so of those only a year or a part of one can follow.
    const bool isPart = !holdsWholeTimes(table.column(columnsInList(table, other).front()));
    return groupsOf(own, other).count == own.count && (isPart || 2 * own.count <= table.rowCount());
}

} // namespace

bool areNamedAsTimes(const QStringList& names) {
    return names.size() > 1 && std::ranges::all_of(timesInNames(names), namesOneTime);
}

void joinTimeColumns(TextTable& table, const QString& names) {
    const QStringList parts = names.split(u',');
    if (parts.size() < 2 || table.find(names) != nullptr || table.find(parts.front()) == nullptr)
        return;
    TextColumn joined{names, table.column(parts.front()).cells};
    for (QString& year : joined.cells)
        year = isMissingValue(year) ? QString() : looseKey(year);
    // A table of population may have only the year.
    for (int index = 1; index < parts.size() && table.find(parts[index]) != nullptr; ++index) {
        Categories part(table.column(parts[index]).cells);
        for (QString& value : part.values)
            value = isMissingValue(value) ? QString() : laterPart(value, parts.size() == 2 ? parts[index] : QString());
        for (std::size_t row = 0; row < joined.cells.size(); ++row) {
            const QString& value = part.values[part.ofRow[row]];
            QString& time = joined.cells[row];
            time = time.isEmpty() || value.isEmpty()       ? QString()
                   : meansTotal(value) || meansTotal(time) ? QStringLiteral("total")
                                                           : time + u'-' + value;
        }
    }
    table.columns.push_back(std::move(joined));
}

QString chooseTimeColumn(const TextTable& table, QStringList columns, bool takesAny, const Notify& notify) {
    columns.erase(std::remove_if(columns.begin(), columns.end(),
                                 [](const QString& name) { return says(wordsOfName(name), Term::Birth); }),
                  columns.end());
    const QStringList ways = waysToTheTime(table, columns);
    if (ways.isEmpty() && !takesAny)
        refuse(tr(
            "%1 has no column of dates or periods that can be recognised. Set TIME_FIELD to the column with the time.",
            table.label));
    QStringList rivals;
    for (const QString& way : ways)
        if (std::ranges::none_of(rivals, [&](const QString& finer) { return decides(table, finer, way); }))
            rivals << way;
    // A column with one time says only when the table was made.
    const auto isConstant = [&](const QString& way) {
        return table.find(way) != nullptr && distinctValues(table.column(way).cells).size() < 2;
    };
    if (!std::ranges::all_of(rivals, isConstant))
        rivals.erase(std::remove_if(rivals.begin(), rivals.end(), isConstant), rivals.end());
    if (takesAny)
        return rivals.value(0);
    if (rivals.size() > 1) {
        OpenQuestion which{
            tr("%1 has times in %2. Set TIME_FIELD to the time of the cases.", table.label, listInQuotes(columns))};
        for (const QString& way : rivals)
            which.choices.push_back({way,
                                     {{"TIME_FIELD", way}},
                                     trn("%n row has a time", "%n rows have a time",
                                         std::ranges::count_if(table.column(columnsInList(table, way).back()).cells,
                                                               std::not_fn(isMissingValue)))});
        ask(which);
    }
    notify(Finding::reading(tr("%1 gives the time in %2.", table.label, inQuotes(rivals.front()))));
    return rivals.front();
}

void joinNamedTimeColumns(CountLayout& layout) {
    // One of several columns of dates cannot be the column of times.
    if (const TextColumn* time = layout.cases.table->table.find(layout.timeColumn);
        time != nullptr && layout.cases.isOpen && isTimeLabel(time->name))
        layout.timeColumn = stackedTimes();
    if (!layout.timeColumn.isEmpty() && layout.timeColumn.contains(u','))
        columnsInList(layout.cases.table->table, layout.timeColumn);
    for (CountTable* counts : layout.tables())
        joinTimeColumns(counts->table, layout.timeColumn);
}

void stackTimeColumns(CountLayout& layout) {
    // Years that the population has too are strata, unless periods are wanted.
    const bool areStrata =
        !layout.isTimed() && (layout.keepsStrata || layout.population.names.size() == layout.cases.names.size());
    if (!layout.cases.table->isLayer() && areNamedAsTimes(layout.cases.names) && !areStrata) {
        layout.timeColumn = layout.isTimed() ? stackedTimes() : QString();
        stack(layout.cases, stackedTimes(), layout);
    }
}

QString settleTimeColumn(CountLayout& layout) {
    TextTable& table = layout.cases.table->table;
    QString name =
        layout.timeColumn.isEmpty() && table.find(stackedTimes()) != nullptr ? stackedTimes() : layout.timeColumn;
    if (name.isEmpty()) {
        name = chooseTimeColumn(table, layout.surveyOf(*layout.cases.table).times, !layout.needsTime, layout.notify);
        for (CountTable* counts : layout.needsTime ? layout.tables() : std::vector{layout.cases.table})
            joinTimeColumns(counts->table, name);
    }
    if (!layout.isTimed())
        return name;
    layout.timeColumn = name;
    if (CountColumns& people = layout.population; people.table != nullptr && people.table != layout.cases.table &&
                                                  !people.table->isLayer() && areNamedAsTimes(people.names))
        stack(people, name, layout);
    const TextColumn& found = table.column(name);
    TextColumn& column = table.columns[&found - table.columns.data()];
    blankUnclearTimes(column.cells, column.name, table.places(column), layout.unclearTimes, layout.notify);
    layout.time.order = table.dateOrderOf(column, layout.time.order, layout.notify);
    return column.name;
}

} // namespace clusterscope
