#include "io/formats/satscan/satscan.h"

#include "io/formats/satscan/prm_population.h"

#include <QRegularExpression>
#include <QSet>

namespace clusterscope {
namespace {

constexpr int mostCovariates = 50;

/// A file's lines, and the column of their times; zero if they have none.
struct TimedLines {
    SaTScanLines lines;
    int time = 0;

    QStringList times() const {
        QStringList words;
        for (std::size_t line = 0; time > 0 && line < lines.size(); ++line)
            if (!PrmCalendar::isUnspecified(lines.word(line, time)))
                words << lines.word(line, time);
        words.removeDuplicates();
        return words;
    }

    std::optional<PrmCalendar::Stretch> timeAt(std::size_t line, const PrmCalendar& calendar) const {
        if (time == 0 || PrmCalendar::isUnspecified(lines.word(line, time)))
            return std::nullopt;
        return calendar.timeOf(lines.word(line, time), TimePrecision::Year, [&] { return lines.where(line); });
    }
};

/// The first year of four digits among some times.
std::optional<int> calendarYearIn(const QStringList& times) {
    static const QRegularExpression year(R"((?:^|\d\D)([1-9]\d{3})(?!\d))");
    for (const QString& time : times)
        if (const QRegularExpressionMatch found = year.match(time); found.hasMatch())
            return found.captured(1).toInt();
    return std::nullopt;
}

/// Words are no times, and neither are single digits beside censuses in calendar years. Otherwise a few small numbers
/// could be either.
bool holdsCategories(const SaTScanLines& lines, bool hasCensusYears, const Notify& warn) {
    QSet<QString> values;
    for (std::size_t line = 0; line < lines.size(); ++line)
        values << lines.word(line, 2);
    const auto allAre = [&](const auto& test) { return std::all_of(values.cbegin(), values.cend(), test); };
    if (allAre([](const QString& word) { return !word.isEmpty() && word.front().isLetter(); }))
        return true;
    if (!allAre([](const QString& word) { return word.size() == 1 && word.front().isDigit(); }))
        return false;
    if (hasCensusYears)
        return true;
    warn(Finding::doubt(trn("%1 has only %n small number in its third column, which were taken as times. If they are "
                            "categories, set THIRD_COLUMN.",
                            "%1 has only %n small numbers in its third column, which were taken as times. If they are "
                            "categories, set THIRD_COLUMN.",
                            values.size(), lines.label())));
    return false;
}

/// Nothing in a case file says whether it has times. It may if there is a column more than the covariates need.
TimedLines linesOfCounts(const SaTScanFile& file, int covariates, bool hasCensusYears, ThirdColumn third,
                         const Notify& warn) {
    SaTScanLines lines(file, PrmRecords::layout(false));
    const int spare = lines.size() == 0 ? 0 : std::max(lines.width(), 2) - 2 - covariates;
    if (spare < 0)
        refuse(tr("%1 has too few columns for the %2 covariates of the population file. Both files need the same ones.",
                  lines.label(), covariates));
    if (spare == 0)
        return {std::move(lines)};
    const bool isTimed =
        third == ThirdColumn::Automatic ? !holdsCategories(lines, hasCensusYears, warn) : third == ThirdColumn::Time;
    if (!isTimed)
        warn(tr(
            "%1 has no times: its third column holds categories. Those that the population file lacks were added up.",
            lines.label()));
    else if (spare > 1)
        warn(tr("%1: the columns after number %2 were left out.", lines.label(), 3 + covariates));
    lines.keepColumns((isTimed ? 3 : 2) + covariates);
    return {std::move(lines), isTimed ? 2 : 0};
}

/// Times are generic if none is a date or a year of four digits, or if one is a whole number that cannot be a year.
PrmCalendar calendarOfFiles(const TimedLines& cases, const TimedLines& controls, const TimedLines& people,
                            const Notify& notify) {
    const QStringList times = cases.times() + controls.times() + people.times();
    const auto has = [&](const char* pattern) { return times.indexOf(QRegularExpression(pattern)) >= 0; };
    const std::optional<int> year = calendarYearIn(times);
    const bool isGeneric = has(R"(^(-\d+|\d{3}|\d{5,})$)") || (!year && !has(R"(^\d+\D.*$)"));
    const TimePrecision precision = isGeneric ? TimePrecision::Generic : TimePrecision::Year;
    const PrmCalendar unbounded(precision, year.value_or(2000), 0, 1);
    if (const QStringList shortYears = times.filter(QRegularExpression(R"(^\d\d?$)"));
        !isGeneric && !shortYears.isEmpty())
        notify(Finding::reading(
            tr("The files have years of two digits, read like %1 as %2.", shortYears.last(),
               unbounded.textOf(unbounded.timeOf(shortYears.last(), precision, [] { return QString(); }).from,
                                precision))));
    if (isGeneric && people.times().size() > 1)
        notify(tr("The times were taken as generic numbers, so each census holds at the start of its time. If they are "
                  "years, write them with four digits."));

    std::optional<PrmCalendar::Stretch> span;
    const TimedLines& timed = cases.time > 0 ? cases : people;
    for (std::size_t line = 0; line < timed.lines.size(); ++line)
        if (const auto time = timed.timeAt(line, unbounded))
            span = {std::min(time->from, span.value_or(*time).from), std::max(time->to, span.value_or(*time).to)};
    return span ? PrmCalendar(precision, year.value_or(2000), span->from, span->to) : unbounded;
}

/// A row of the table of cases and controls, or of the population.
struct SaTScanRow {
    std::uint32_t area = 0;
    std::optional<PrmCalendar::Stretch> time;
    QStringList covariates;
    double count = 0;
    double controls = 0;
};
using SaTScanRows = std::vector<SaTScanRow>;

/// A row for each line, even one that counts nobody.
SaTScanRows rowsOfLines(const TimedLines& file, int countColumn, const SaTScanReading& reading) {
    const SaTScanLines& lines = file.lines;
    SaTScanRows rows(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line) {
        reading.progress.check();
        rows[line] = {.area = reading.locator.areaAt(lines, line).value_or(0),
                      .time = file.timeAt(line, reading.calendar),
                      .count = lines.count(line, countColumn)};
        for (int column = std::max(countColumn, file.time) + 1; column < lines.width(line); ++column)
            rows[line].covariates << lines.word(line, column);
    }
    return rows;
}

/// SaTScan adds up the lines of one location, time and covariates. A table that repeated them would be asked about.
SaTScanRows addedUp(const SaTScanRows& cases, const SaTScanRows& controls) {
    SaTScanRows sums;
    std::map<std::tuple<std::size_t, std::optional<double>, QStringList>, std::size_t> rowOfKey;
    const auto sumFor = [&](SaTScanRow line) -> SaTScanRow& {
        const std::optional<double> time = line.time ? std::optional<double>(line.time->from) : std::nullopt;
        const auto [row, isNew] = rowOfKey.try_emplace({line.area, time, line.covariates}, sums.size());
        line.count = 0;
        return isNew ? sums.emplace_back(std::move(line)) : sums[row->second];
    };
    for (const SaTScanRow& line : cases)
        sumFor(line).count += line.count;
    for (const SaTScanRow& line : controls)
        sumFor(line).controls += line.count;
    return sums;
}

void addSaTScanTimes(Table& table, const SaTScanRows& rows, const PrmCalendar& calendar) {
    const auto isDate = [&](const SaTScanRow& row) {
        return row.time && !calendar.isGeneric() && row.time->to - row.time->from <= 31;
    };
    if (std::ranges::any_of(rows, isDate))
        table.add("time", rows, [&](const SaTScanRow& row) {
            // Beside dates, a year stands for its middle.
            return row.time ? dateOfDayNumber(row.time->from).addMonths(isDate(row) ? 0 : 6) : QDate();
        });
    else if (std::ranges::any_of(rows, [](const SaTScanRow& row) { return row.time.has_value(); }))
        table.add("time", rows, [&](const SaTScanRow& row) -> std::int64_t {
            return row.time ? calendar.textOf(row.time->from, TimePrecision::Year).toLongLong() : nullInteger;
        });
}

/// The columns id and time, those that `addCounts` adds, and the covariates.
Table tableOfRows(const SaTScanRows& rows, const SaTScanReading& reading, int covariates,
                  const std::function<void(Table&)>& addCounts) {
    Table table;
    table.add("id", rows, [&](const SaTScanRow& row) { return reading.locator.locations().nameOf(row.area); });
    addSaTScanTimes(table, rows, reading.calendar);
    addCounts(table);
    for (int index = 0; index < covariates; ++index)
        table.add("covariate" + QString::number(index + 1), rows,
                  [=](const SaTScanRow& row) { return row.covariates.value(index); });
    return table;
}

std::vector<double> totalsByLocation(const SaTScanRows& rows, std::size_t locations) {
    std::vector<double> totals(locations);
    for (const SaTScanRow& row : rows)
        totals[row.area] += row.count;
    return totals;
}

} // namespace

SaTScanData parseSaTScan(const SaTScanFiles& files, const Notify& warn, const Progress& progress) {
    PrmLocator locator(SaTScanLines(files.coordinates, PrmLocator::coordinatesLayout()));
    const PrmLocations& locations = locator.locations();
    if (locations.ids.empty())
        refuse(tr("%1 has no locations. Choose SaTScan's coordinates file.", files.coordinates.label));

    const TimedLines peopleLines{{files.population, PrmPopulation::layout()}, 1};
    const int covariates = std::max(peopleLines.lines.width() - 3, 0);
    if (covariates > mostCovariates)
        refuse(tr("%1 has %2 covariates, and the limit is %3.", files.population.label, covariates, mostCovariates));
    const bool hasCensusYears = calendarYearIn(peopleLines.times()).has_value();
    const TimedLines caseLines = linesOfCounts(files.cases, covariates, hasCensusYears, files.third, warn);
    const TimedLines controlLines = linesOfCounts(files.controls, 0, hasCensusYears, files.third, warn);
    const PrmCalendar calendar = calendarOfFiles(caseLines, controlLines, peopleLines, warn);
    const Progress ofEach = progress.part(0, 0);
    const SaTScanReading reading{locator, calendar, false, warn, ofEach};
    const SaTScanRows cases = rowsOfLines(caseLines, 1, reading);
    const SaTScanRows controls = rowsOfLines(controlLines, 1, reading);
    SaTScanRows people = rowsOfLines(peopleLines, 2, reading);
    progress.step(1, 2);

    SaTScanData data{locations.coordinates};
    data.locations.add("id", locations.ids).add("cases", totalsByLocation(cases, locations.areas()));
    if (!controls.empty())
        data.locations.add("controls", totalsByLocation(controls, locations.areas()));
    if (!people.empty()) {
        const PrmPopulation population(reading, peopleLines.lines);
        PrmDataSet set{{locations.areas()}};
        population.addTo(set, PrmRecords(reading, caseLines.lines, caseLines.time > 0), {});
        data.locations.add("population", set.people).add("expected", set.counts.expected);
        for (const auto& [lineOfPlace, lineOfDate] : population.gaps())
            people.push_back({people[lineOfPlace].area, people[lineOfDate].time, people[lineOfPlace].covariates});
    }

    const SaTScanRows counts = addedUp(cases, controls);
    data.counts = tableOfRows(counts, reading, covariates, [&](Table& table) {
        table.add("cases", counts, &SaTScanRow::count);
        if (!controls.empty())
            table.add("controls", counts, &SaTScanRow::controls);
    });
    data.population = tableOfRows(people, reading, covariates,
                                  [&](Table& table) { table.add("population", people, &SaTScanRow::count); });
    return data;
}

} // namespace clusterscope
