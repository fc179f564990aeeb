#include "processing/shared/scan/scan_traits.h"

#include "io/formats/counts/count_doubts.h"
#include "io/formats/values/numbers.h"
#include "methods/shared/scan/adjustments/known_risks.h"
#include "processing/shared/tables/table_parameters.h"

#include <map>

namespace clusterscope {
namespace {

/// Fields are in the user's order, and numbers in their own. Words have none that could be guessed.
QStringList orderedCategories(const QStringList& found, const Run& run) {
    if (run.has("CATEGORIES")) {
        QStringList given;
        for (const QString& name : run.text("CATEGORIES").split(',', Qt::SkipEmptyParts))
            given << name.trimmed();
        for (const QString& name : found)
            if (!given.contains(name))
                refuse(run.title("CATEGORIES"), " lacks ", inQuotes(name), ". The data have ", listInQuotes(found, 30),
                       ".");
        given.removeDuplicates();
        return given;
    }
    if (!run.has("STRATA_FIELDS"))
        return found;
    QStringList sorted = found;
    if (!std::ranges::all_of(found, [](const QString& name) { return parsePlainNumber(name).has_value(); }))
        refuse("The ordinal model needs the order of the categories ", listInQuotes(found, 30), ". List them in ",
               run.title("CATEGORIES"), ".");
    std::sort(sorted.begin(), sorted.end(),
              [](const QString& a, const QString& b) { return parsePlainNumber(a) < parsePlainNumber(b); });
    return sorted;
}

/// Of a row of a long layer; noIndex if it was left out.
std::uint32_t cellOfLongRow(const CountData& data, std::size_t row) {
    if (data.areaOfRow[row] == noIndex || data.periodOfRow[row] == noIndex)
        return noIndex;
    return static_cast<std::uint32_t>(data.counts.cell(data.areaOfRow[row], data.periodOfRow[row]));
}

/// The start of each period and the end of the last: in days if they have any.
std::vector<double> boundsOfPeriods(const CountData& data) {
    const bool areDays = data.periodsAreDays();
    std::vector<double> bounds;
    for (std::size_t period = 0; period < data.counts.periods; ++period)
        bounds.push_back(
            static_cast<double>(areDays ? data.periods[period].days.first.toJulianDay() : static_cast<qint64>(period)));
    bounds.push_back(areDays ? static_cast<double>(data.periods.back().days.second.toJulianDay() + 1)
                             : bounds.back() + 1);
    return bounds;
}

void addRisksOfField(std::vector<KnownRisk>& risks, const CountData& data, std::span<const double> bounds,
                     const Run& run) {
    const QString field = run.text("RISK_FIELD");
    const std::vector<double> values = run.source().numbers(field, run.reading());
    // The risks of a long layer are of its cells only if some area has several.
    bool variesInTime = false;
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (data.areaOfRow[row] == noIndex)
            continue;
        if (!(values[row] >= 0))
            refuse(run.source().where(row, field), " is empty or negative. Write 1 where no risk is known.");
        variesInTime = variesInTime || values[row] != values[data.firstRows[data.areaOfRow[row]]];
    }
    for (std::uint32_t area = 0; area < data.counts.areas && !variesInTime; ++area)
        risks.push_back({area, values[data.firstRows[area]]});
    std::map<std::uint32_t, double> ofCell;
    for (std::size_t row = 0; row < values.size() && variesInTime; ++row)
        if (const std::uint32_t cell = cellOfLongRow(data, row);
            cell != noIndex && ofCell.try_emplace(cell, values[row]).first->second != values[row])
            refuse(run.source().where(row, field),
                   " differs from another row of the same area and period. Give them one risk.");
    for (const auto& [cell, risk] : ofCell)
        risks.push_back({data.counts.areaOf(cell), risk, bounds[data.counts.periodOf(cell)],
                         bounds[data.counts.periodOf(cell) + 1]});
}

void addRisksOfTable(std::vector<KnownRisk>& risks, const CountData& data, const Run& run) {
    const TextTable table = readTableParameter(run, "RISKS_TABLE");
    if (table.columns.size() != 4)
        refuse(table.label, " needs four columns: an area's ID or All, the risk, the first date and the last.");
    const std::vector<double> values =
        parseNumberColumn(table.columns[1].cells, table.places(table.columns[1]), table.columns[1].hints);
    const auto datesIn = [&](const TextColumn& column) {
        return parseDateColumn(column.cells, table.places(column), run.choice<DateOrder>("DATE_ORDER"));
    };
    const std::vector<QDate> firsts = datesIn(table.columns[2]);
    const std::vector<QDate> lasts = datesIn(table.columns[3]);
    std::vector<QString> ids = data.names;
    if (run.has("ID_FIELD")) {
        const std::vector<QString> ofRow = run.source().texts(run.text("ID_FIELD"));
        std::ranges::transform(data.firstRows, ids.begin(), [&](std::uint32_t row) { return ofRow[row]; });
    }
    const IdIndex areas(ids);
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        KnownRisk& known = risks.emplace_back(KnownRisk{.risk = values[row]});
        const QString& id = table.columns[0].cells[row];
        if (const std::optional<std::size_t> area = areas.find(id))
            known.area = *area;
        else if (id.compare("All", Qt::CaseInsensitive) != 0)
            refuse(table.place(row), ": ", inQuotes(id), " is neither All nor an area. Check ", run.title("ID_FIELD"),
                   ".");
        known.from = firsts[row].isValid() ? static_cast<double>(firsts[row].toJulianDay()) : known.from;
        known.to = lasts[row].isValid() ? static_cast<double>(lasts[row].toJulianDay() + 1) : known.to;
        if (!(known.risk >= 0) || known.to <= known.from)
            refuse(table.place(row), " has no risk, a negative one, or ends before it starts. Correct it.");
    }
}

} // namespace

void nameParts(ScanStudy& study, const Run& run) {
    const QStringList& names = study.data.partNames;
    std::vector<AreaCounts>& parts = study.data.counts.parts;
    const ScanModel model = study.settings.model;
    if (names.size() < 2)
        refuse(comparesCounts(model) ? run.title("STRATA_ARE") : run.title("MODEL"),
               " needs cases in several groups. Choose several fields as ", run.title("CASES"),
               ", or name the column of the groups in ", run.title("STRATA_FIELDS"), ".");
    if (study.settings.sets != DataSets::One)
        study.setNames = names;
    if (comparesCounts(model))
        return;
    QStringList& categories = study.categories.emplace_back();
    std::vector<AreaCounts> ordered;
    for (const QString& name : model == ScanModel::Ordinal ? orderedCategories(names, run) : names) {
        if (const auto index = names.indexOf(name); index >= 0) {
            categories << name;
            ordered.push_back(std::move(parts[index]));
        }
    }
    parts = std::move(ordered);
    run.log().read(model == ScanModel::Ordinal ? "The categories, from the lowest, are " : "The categories are ",
                   listInQuotes(categories, 30), ".");
}

void readMeasurements(ScanStudy& study, const Run& run) {
    const Source& source = run.source();
    const bool isSurvival = study.settings.model == ScanModel::Exponential;
    const QString field = run.text("VALUE_FIELD");
    const QString secondField = run.text(isSurvival ? "CENSORED_FIELD" : "VALUE_WEIGHT");
    const std::vector<double> values = source.numbers(field, run.reading());
    std::vector<double> seconds(values.size(), isSurvival ? 0 : 1);
    if (!secondField.isEmpty())
        seconds = source.numbers(secondField, run.reading());
    study.hasWeights = !isSurvival && !secondField.isEmpty();

    AreaCounts& counts = study.data.counts;
    const double rows = totalOf(counts.cases);
    std::ranges::fill(counts.cases, 0);
    for (std::size_t row = 0; row < values.size(); ++row) {
        const std::uint32_t cell = cellOfLongRow(study.data, row);
        if (cell == noIndex || std::isnan(values[row]) || std::isnan(seconds[row]))
            continue;
        if (isSurvival && values[row] <= 0)
            refuse(source.where(row, field),
                   " is not above zero, as a survival time must be. Write half a day for an event on the first.");
        if (isSurvival ? seconds[row] != 0 && seconds[row] != 1 : seconds[row] <= 0)
            refuse(source.where(row, secondField),
                   isSurvival ? " must be 1 for a censored time, or else 0." : " must be above zero.");
        counts.measurements.push_back(
            {cell, values[row], isSurvival ? 1 : seconds[row], isSurvival && seconds[row] == 1});
        ++counts.cases[cell];
    }
    if (const double lost = rows - totalOf(counts.cases); lost > 0)
        run.log().doubt(source.title(), ": ", shareOfCases(lost, rows), " were left out because ", inQuotes(field),
                        secondField.isEmpty() ? QString() : " or " + inQuotes(secondField),
                        " is empty. Fill them in if you can.");
    if (isSurvival && !secondField.isEmpty())
        run.log().read(std::ranges::count(counts.measurements, true, &Measurement::isCensored), " of ",
                       counts.measurements.size(), " times are censored: those with 1 in ", inQuotes(secondField), ".");
}

void readKnownRisks(ScanStudy& study, const Run& run) {
    study.hasKnownRisks = run.has("RISK_FIELD") || run.has("RISKS_TABLE");
    if (!study.hasKnownRisks)
        return;
    if (study.settings.model != ScanModel::Poisson)
        refuse(run.title(run.has("RISK_FIELD") ? "RISK_FIELD" : "RISKS_TABLE"),
               " needs the Poisson model, with a population or expected cases.");
    const std::vector<double> bounds = boundsOfPeriods(study.data);
    if (run.has("RISKS_TABLE") && !study.data.periodsAreDays())
        refuse(run.title("RISKS_TABLE"), " needs periods that are dates. Use ", run.title("RISK_FIELD"), " instead.");
    std::vector<KnownRisk> risks;
    if (run.has("RISK_FIELD"))
        addRisksOfField(risks, study.data, bounds, run);
    if (run.has("RISKS_TABLE"))
        addRisksOfTable(risks, study.data, run);
    AreaCounts& counts = study.data.counts;
    applyKnownRisks(counts, risks, bounds);
    for (AreaCounts& part : counts.parts)
        applyKnownRisks(part, risks, bounds);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (counts.cases[cell] > 0 && counts.expected[cell] == 0)
            refuse(inQuotes(study.data.spokenNames[counts.areaOf(cell)]),
                   " has cases where its known risk is 0. Correct one or the other.");
}

} // namespace clusterscope
