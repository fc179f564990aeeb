#include "io/formats/satscan/satscan.h"

#include "io/formats/satscan/satscan_lines.h"
#include "io/formats/values/ids.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/counts/censuses.h"
#include "methods/shared/counts/standardisation.h"

#include <map>

#include <QSet>

namespace clusterscope {
namespace {

constexpr int mostCovariates = 50;

/// A line of the case, control or population file.
struct SaTScanRecord {
    std::size_t location = 0;
    std::optional<SaTScanTime> time;
    double count = 0;
    /// Only a record that stands for several lines has any.
    double controls = 0;
    QStringList covariates;
};
using SaTScanRecords = std::vector<SaTScanRecord>;

struct SaTScanLayout {
    int count;
    /// The column of the time is zero where the file has no times.
    int time;
    int firstCovariate;
    int covariates;
};

std::vector<QString> readSaTScanLocations(const SaTScanFile& file, std::vector<Point>& coordinates) {
    const SaTScanLines lines(file, {tr("ID"), tr("x or latitude"), tr("y or longitude")});
    if (lines.size() == 0)
        refuse(tr("%1 has no locations. Choose SaTScan's coordinates file.", file.label));
    if (lines.width() > 3)
        refuse(
            tr("%1 has more than two coordinates on a line, and maps have only two. Remove the others.", file.label));
    std::vector<QString> ids;
    QHash<QString, Point> known;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const QString& id = lines.word(line, 0);
        const Point place{lines.number(line, 1), lines.number(line, 2)};
        if (known.value(id, place) != place)
            refuse(tr("%1 gives %2 a second place. Keep one line for each location.", lines.where(line), inQuotes(id)));
        if (known.contains(id))
            continue;
        known.insert(id, place);
        ids.push_back(id);
        coordinates.push_back(place);
    }
    return ids;
}

SaTScanRecords readSaTScanRecords(const SaTScanLines& lines, const SaTScanLayout& layout, const IdIndex& locations,
                                  const Progress& progress) {
    SaTScanRecords records(lines.size());
    for (std::size_t line = 0; line < lines.size(); ++line) {
        progress.step(line, lines.size());
        SaTScanRecord& record = records[line];
        record.count = lines.count(line, layout.count);
        const std::optional<std::size_t> location = locations.find(lines.word(line, 0));
        if (!location)
            refuse(tr("%1: the location %2 is not in the coordinates file. Add it there, or correct the ID.",
                      lines.where(line), inQuotes(lines.word(line, 0))));
        record.location = *location;
        if (layout.time > 0)
            record.time = lines.time(line, layout.time);
        for (int covariate = 0; covariate < layout.covariates; ++covariate)
            record.covariates << lines.word(line, layout.firstCovariate + covariate);
    }
    return records;
}

/// SaTScan adds up the lines of one location, time and covariates. A table that repeated them would be asked about.
SaTScanRecords addedUp(const SaTScanRecords& cases, const SaTScanRecords& controls) {
    SaTScanRecords sums;
    std::map<std::tuple<std::size_t, std::optional<double>, QStringList>, std::size_t> rowOfKey;
    const auto sumFor = [&](SaTScanRecord line) -> SaTScanRecord& {
        const std::optional<double> time = line.time ? std::optional<double>(line.time->start) : std::nullopt;
        const auto [row, isNew] = rowOfKey.try_emplace({line.location, time, line.covariates}, sums.size());
        line.count = 0;
        return isNew ? sums.emplace_back(std::move(line)) : sums[row->second];
    };
    for (const SaTScanRecord& line : cases)
        sumFor(line).count += line.count;
    for (const SaTScanRecord& line : controls)
        sumFor(line).controls += line.count;
    return sums;
}

bool isCalendarTime(const SaTScanRecord& record) {
    return record.time && record.time->start >= 1000;
}

bool isTwoDigitYear(const SaTScanRecord& record) {
    return record.time && record.time->start >= 0 && record.time->start < 100;
}

/// Words are no times, and neither are single digits beside censuses in calendar years. Otherwise a few small numbers
/// could be either.
bool holdsCategories(const SaTScanLines& lines, const SaTScanRecords& people, const Notify& warn) {
    QSet<QString> values;
    for (std::size_t line = 0; line < lines.size(); ++line)
        values << lines.word(line, 2);
    const auto allAre = [&](const auto& test) { return std::all_of(values.cbegin(), values.cend(), test); };
    if (allAre([](const QString& word) {
            return !word.isEmpty() && word.front().isLetter() &&
                   !word.startsWith(QStringLiteral("unspec"), Qt::CaseInsensitive);
        }))
        return true;
    if (!allAre([](const QString& word) { return word.size() == 1 && word.front().isDigit(); }))
        return false;
    if (std::ranges::any_of(people, isCalendarTime))
        return true;
    warn(Finding::doubt(trn("%1 has only %n small number in its third column, which were taken as times. If they are "
                            "categories, set THIRD_COLUMN.",
                            "%1 has only %n small numbers in its third column, which were taken as times. If they are "
                            "categories, set THIRD_COLUMN.",
                            values.size(), lines.label())));
    return false;
}

/// Nothing in a case file says whether it has times. It may if there is a column more than the covariates need.
SaTScanLayout layoutOfCounts(const SaTScanLines& lines, int covariates, const SaTScanRecords& people, ThirdColumn third,
                             const Notify& warn) {
    const int spare = lines.size() == 0 ? 0 : lines.width() - 2 - covariates;
    if (spare < 0)
        refuse(tr("%1 has too few columns for the %2 covariates of the population file. Both files need the same ones.",
                  lines.label(), covariates));
    if (spare == 0)
        return {1, 0, 2, covariates};
    const bool isTimed =
        third == ThirdColumn::Automatic ? !holdsCategories(lines, people, warn) : third == ThirdColumn::Time;
    if (!isTimed)
        warn(tr(
            "%1 has no times: its third column holds categories. Those that the population file lacks were added up.",
            lines.label()));
    else if (spare > 1)
        warn(tr("%1: the columns after number %2 were left out.", lines.label(), 3 + covariates));
    return isTimed ? SaTScanLayout{1, 2, 3, covariates} : SaTScanLayout{1, 0, 2, covariates};
}

/// Two-digit years beside calendar years in the other file.
void addCenturies(SaTScanRecords& records, const SaTScanRecords& other, const QString& label, const Notify& notify) {
    const SaTScanRecords& guide = std::ranges::any_of(other, isCalendarTime) ? other : records;
    const auto dated = std::ranges::find_if(guide, isCalendarTime);
    if (dated == guide.end() || std::ranges::none_of(records, isTwoDigitYear))
        return;
    const double known = dated->time->start;
    double written = 0;
    double meant = 0;
    for (SaTScanRecord& record : records) {
        if (!isTwoDigitYear(record))
            continue;
        written = record.time->start;
        meant = inNearestCentury(static_cast<int>(written), known);
        record.time = {meant, meant + 1};
    }
    notify(Finding::reading(tr("%1 has years of two digits, read like %2 as %3.", label, written, meant)));
}

void addSaTScanTimes(Table& table, const SaTScanRecords& records) {
    const auto isDate = [](const SaTScanRecord& record) { return record.time && record.time->date.isValid(); };
    if (std::ranges::any_of(records, isDate))
        table.add("time", records, [&](const SaTScanRecord& record) {
            if (!record.time)
                return QDate();
            // Beside dates, a year stands for its middle.
            return isDate(record) ? record.time->date : QDate(static_cast<int>(record.time->start), 7, 1);
        });
    else if (std::ranges::any_of(records, [](const SaTScanRecord& record) { return record.time.has_value(); }))
        table.add("time", records, [](const SaTScanRecord& record) {
            return record.time ? static_cast<std::int64_t>(record.time->start) : nullInteger;
        });
}

/// The columns id and time, those that `addCounts` adds, and the covariates.
Table tableOfRecords(const SaTScanRecords& records, const std::vector<QString>& ids, int covariates,
                     const std::function<void(Table&)>& addCounts) {
    Table table;
    table.add("id", records, [&](const SaTScanRecord& record) { return ids[record.location]; });
    addSaTScanTimes(table, records);
    addCounts(table);
    for (int index = 0; index < covariates; ++index)
        table.add("covariate" + QString::number(index + 1), records,
                  [=](const SaTScanRecord& record) { return record.covariates.value(index); });
    return table;
}

/// From the start of the first record's time to the end of the last.
std::optional<SaTScanTime> spanOfRecords(const SaTScanRecords& records) {
    std::optional<SaTScanTime> span;
    for (const SaTScanRecord& record : records)
        if (record.time)
            span = SaTScanTime{std::min(record.time->start, span.value_or(*record.time).start),
                               std::max(record.time->end, span.value_or(*record.time).end)};
    return span;
}

/// The mean over a span of a population that changes evenly between censuses, and not at all before and after them.
double meanPopulation(const std::map<double, double>& censuses, const SaTScanTime& span) {
    std::vector<std::pair<double, double>> times;
    std::vector<double> people;
    for (const auto& [time, count] : censuses) {
        times.emplace_back(time, time);
        people.push_back(count);
    }
    return Censuses(times).integral(people, span.start, span.end) / (span.end - span.start);
}

void addSaTScanPopulation(Table& locations, const SaTScanRecords& people, const SaTScanRecords& cases,
                          const SaTScanLines& caseLines) {
    std::map<QStringList, std::size_t> strata;
    std::map<std::pair<std::size_t, std::size_t>, std::map<double, double>> censuses;
    for (const SaTScanRecord& record : people) {
        const std::size_t stratum = strata.try_emplace(record.covariates, strata.size()).first->second;
        const SaTScanTime time = record.time.value_or(SaTScanTime());
        censuses[{stratum, record.location}][(time.start + time.end) / 2] += record.count;
    }
    if (strata.size() * locations.rowCount() > limits::countCells / 10)
        refuse(tr("The population file has %1 combinations of covariates in %2 locations, and the limit on their "
                  "product is %3. Use fewer classes.",
                  strata.size(), locations.rowCount(), limits::countCells / 10));

    StratifiedCounts population(strata.size(), std::vector<double>(locations.rowCount()));
    StratifiedCounts ill = population;
    const SaTScanTime span = spanOfRecords(cases).value_or(spanOfRecords(people).value_or(SaTScanTime{0, 1}));
    for (const auto& [cell, counts] : censuses)
        population[cell.first][cell.second] = meanPopulation(counts, span);
    for (std::size_t line = 0; line < cases.size(); ++line) {
        const auto stratum = strata.find(cases[line].covariates);
        if (stratum == strata.end())
            refuse(tr("%1: the population file has nobody with the covariates %2. Spell them alike in both files.",
                      caseLines.where(line), listInQuotes(cases[line].covariates)));
        ill[stratum->second][cases[line].location] += cases[line].count;
    }
    locations.add("population", totalOverStrata(population))
        .add("expected", expectedCases(population, internalRates(ill, population)));
}

std::vector<double> totalsByLocation(const SaTScanRecords& records, std::size_t locations) {
    std::vector<double> totals(locations);
    for (const SaTScanRecord& record : records)
        totals[record.location] += record.count;
    return totals;
}

} // namespace

SaTScanData parseSaTScan(const SaTScanFiles& files, const Notify& warn, const Progress& progress) {
    SaTScanData data;
    const std::vector<QString> ids = readSaTScanLocations(files.coordinates, data.coordinates);
    const IdIndex index(ids);

    const SaTScanLines peopleLines(files.population, {tr("ID"), tr("time"), tr("population")});
    const int covariates = std::max(peopleLines.width() - 3, 0);
    if (covariates > mostCovariates)
        refuse(tr("%1 has %2 covariates, and the limit is %3.", peopleLines.label(), covariates, mostCovariates));
    SaTScanRecords people = readSaTScanRecords(peopleLines, {2, 1, 3, covariates}, index, progress.part(0, 0.4));
    const SaTScanLines caseLines(files.cases, {tr("ID"), tr("cases")});
    SaTScanRecords counts = readSaTScanRecords(
        caseLines, layoutOfCounts(caseLines, covariates, people, files.third, warn), index, progress.part(0.4, 0.8));
    const SaTScanLines controlLines(files.controls, {tr("ID"), tr("controls")});
    SaTScanRecords controls = readSaTScanRecords(
        controlLines, layoutOfCounts(controlLines, 0, people, files.third, warn), index, progress.part(0.8, 1));
    addCenturies(people, counts, peopleLines.label(), warn);
    addCenturies(counts, people, caseLines.label(), warn);
    addCenturies(controls, counts, controlLines.label(), warn);

    data.locations.add("id", ids).add("cases", totalsByLocation(counts, ids.size()));
    if (!controls.empty())
        data.locations.add("controls", totalsByLocation(controls, ids.size()));
    if (!people.empty())
        addSaTScanPopulation(data.locations, people, counts, caseLines);

    counts = addedUp(counts, controls);
    data.counts = tableOfRecords(counts, ids, covariates, [&](Table& table) {
        table.add("cases", counts, &SaTScanRecord::count);
        if (!controls.empty())
            table.add("controls", counts, &SaTScanRecord::controls);
    });
    data.population = tableOfRecords(people, ids, covariates,
                                     [&](Table& table) { table.add("population", people, &SaTScanRecord::count); });
    return data;
}

} // namespace clusterscope
