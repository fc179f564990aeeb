#include "processing/shared/scan/scan_traits.h"

#include "io/formats/counts/count_doubts.h"
#include "io/formats/values/numbers.h"
#include "methods/shared/scan/adjustments/known_risks.h"

#include <map>

namespace clusterscope {
namespace {

/// Fields are in the user's order, and numbers in their own. Words have none that could be guessed.
QStringList orderedCategories(const QStringList& found, const Run& run, const ScanInputs& inputs) {
    if (run.has(inputs.categories)) {
        QStringList given;
        for (const QString& name : run[inputs.categories].split(',', Qt::SkipEmptyParts))
            given << name.trimmed();
        for (const QString& name : found)
            if (!given.contains(name))
                refuse(tr("%1 lacks %2. The data have %3.", inputs.categories.title(), inQuotes(name),
                          listInQuotes(found, 30)));
        given.removeDuplicates();
        return given;
    }
    if (!run.has(inputs.counts.strata))
        return found;
    QStringList sorted = found;
    if (!std::ranges::all_of(found, [](const QString& name) { return parsePlainNumber(name).has_value(); }))
        refuse(tr("The ordinal model needs the order of the categories %1. List them in %2.", listInQuotes(found, 30),
                  inputs.categories.title()));
    std::sort(sorted.begin(), sorted.end(),
              [](const QString& a, const QString& b) { return parsePlainNumber(a) < parsePlainNumber(b); });
    return sorted;
}

/// The cell of a row of a long layer, or noIndex if the row was left out.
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
                     const Run& run, const ScanInputs& inputs) {
    const QString field = run[inputs.riskField];
    const std::vector<double> values = run.source().numbers(field, run.reading());
    // The risks of a long layer are of its cells only if some area has several.
    bool variesInTime = false;
    for (std::size_t row = 0; row < values.size(); ++row) {
        if (data.areaOfRow[row] == noIndex)
            continue;
        if (!(values[row] >= 0))
            refuse(tr("%1 is empty or negative. Write 1 where no risk is known.", run.source().where(row, field)));
        variesInTime = variesInTime || values[row] != values[data.firstRows[data.areaOfRow[row]]];
    }
    for (std::uint32_t area = 0; area < data.counts.areas && !variesInTime; ++area)
        risks.push_back({area, values[data.firstRows[area]]});
    std::map<std::uint32_t, double> ofCell;
    for (std::size_t row = 0; row < values.size() && variesInTime; ++row)
        if (const std::uint32_t cell = cellOfLongRow(data, row);
            cell != noIndex && ofCell.try_emplace(cell, values[row]).first->second != values[row])
            refuse(tr("%1 differs from another row of the same area and period. Give them one risk.",
                      run.source().where(row, field)));
    for (const auto& [cell, risk] : ofCell)
        risks.push_back({data.counts.areaOf(cell), risk, bounds[data.counts.periodOf(cell)],
                         bounds[data.counts.periodOf(cell) + 1]});
}

void addRisksOfTable(std::vector<KnownRisk>& risks, const CountData& data, const Run& run, const ScanInputs& inputs) {
    const TextTable table = TableInputs::read(run, inputs.risksTable);
    if (table.columns.size() != 4)
        refuse(tr("%1 needs four columns: an area's ID or All, the risk, the first date and the last.", table.label));
    const std::vector<double> values =
        parseNumberColumn(table.columns[1].cells, table.places(table.columns[1]), table.columns[1].hints);
    const auto datesIn = [&](const TextColumn& column) {
        return parseDateColumn(column.cells, table.places(column), run[inputs.counts.tables.dateOrder]);
    };
    const std::vector<QDate> firsts = datesIn(table.columns[2]);
    const std::vector<QDate> lasts = datesIn(table.columns[3]);
    std::vector<QString> ids = data.names;
    if (run.has(inputs.counts.names.id)) {
        const std::vector<QString> ofRow = run.source().texts(run[inputs.counts.names.id]);
        std::ranges::transform(data.firstRows, ids.begin(), [&](std::uint32_t row) { return ofRow[row]; });
    }
    const IdIndex areas(ids);
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        KnownRisk& known = risks.emplace_back(KnownRisk{.risk = values[row]});
        const QString& id = table.columns[0].cells[row];
        if (const std::optional<std::size_t> area = areas.find(id))
            known.area = *area;
        else if (id.compare("All", Qt::CaseInsensitive) != 0)
            refuse(tr("%1: %2 is neither All nor an area. Check %3.", table.place(row), inQuotes(id),
                      inputs.counts.names.id.title()));
        known.from = firsts[row].isValid() ? static_cast<double>(firsts[row].toJulianDay()) : known.from;
        known.to = lasts[row].isValid() ? static_cast<double>(lasts[row].toJulianDay() + 1) : known.to;
        if (!(known.risk >= 0) || known.to <= known.from)
            refuse(tr("%1 has no risk, a negative one, or ends before it starts. Correct it.", table.place(row)));
    }
}

} // namespace

void nameParts(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const QStringList& names = study.data.partNames;
    std::vector<AreaCounts>& parts = study.data.counts.parts;
    const ScanModel model = study.settings.model;
    if (names.size() < 2)
        refuse(
            tr("%1 needs cases in several groups. Choose several fields as %2, or name the column of the groups in %3.",
               comparesCounts(model) ? inputs.strataRole.title() : inputs.model.title(), inputs.counts.cases.title(),
               inputs.counts.strata.title()));
    if (study.settings.sets != DataSets::One)
        study.setNames = names;
    if (comparesCounts(model))
        return;
    QStringList& categories = study.categories.emplace_back();
    std::vector<AreaCounts> ordered;
    for (const QString& name : model == ScanModel::Ordinal ? orderedCategories(names, run, inputs) : names) {
        if (const auto index = names.indexOf(name); index >= 0) {
            categories << name;
            ordered.push_back(std::move(parts[index]));
        }
    }
    parts = std::move(ordered);
    run.log().read(model == ScanModel::Ordinal
                       ? tr("The categories, from the lowest, are %1.", listInQuotes(categories, 30))
                       : tr("The categories are %1.", listInQuotes(categories, 30)));
}

void readMeasurements(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    const Source& source = run.source();
    const bool isSurvival = study.settings.model == ScanModel::Exponential;
    const QString field = run[inputs.value];
    const QString secondField = run[isSurvival ? inputs.censored : inputs.weight];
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
            refuse(tr("%1 is not above zero, as a survival time must be. Write half a day for an event on the first.",
                      source.where(row, field)));
        if (isSurvival ? seconds[row] != 0 && seconds[row] != 1 : seconds[row] <= 0)
            refuse(isSurvival ? tr("%1 must be 1 for a censored time, or else 0.", source.where(row, secondField))
                              : tr("%1 must be above zero.", source.where(row, secondField)));
        counts.measurements.push_back(
            {cell, values[row], isSurvival ? 1 : seconds[row], isSurvival && seconds[row] == 1});
        ++counts.cases[cell];
    }
    if (const double lost = rows - totalOf(counts.cases); lost > 0)
        run.log().doubt(secondField.isEmpty()
                            ? tr("%1: %2 were left out because %3 is empty. Fill them in if you can.", source.title(),
                                 shareOfCases(lost, rows), inQuotes(field))
                            : tr("%1: %2 were left out because %3 or %4 is empty. Fill them in if you can.",
                                 source.title(), shareOfCases(lost, rows), inQuotes(field), inQuotes(secondField)));
    if (isSurvival && !secondField.isEmpty())
        run.log().read(tr("%1 of %2 times are censored: those with 1 in %3.",
                          std::ranges::count(counts.measurements, true, &Measurement::isCensored),
                          counts.measurements.size(), inQuotes(secondField)));
}

void readKnownRisks(ScanStudy& study, const Run& run, const ScanInputs& inputs) {
    study.hasKnownRisks = run.has(inputs.riskField) || run.has(inputs.risksTable);
    if (!study.hasKnownRisks)
        return;
    if (!abilitiesOf(study.settings.model).hasAdjustments)
        refuse(tr("%1 needs the Poisson model, with a population or expected cases.",
                  run.has(inputs.riskField) ? inputs.riskField.title() : inputs.risksTable.title()));
    const std::vector<double> bounds = boundsOfPeriods(study.data);
    if (run.has(inputs.risksTable) && !study.data.periodsAreDays())
        refuse(tr("%1 needs periods that are dates. Use %2 instead.", inputs.risksTable.title(),
                  inputs.riskField.title()));
    std::vector<KnownRisk> risks;
    if (run.has(inputs.riskField))
        addRisksOfField(risks, study.data, bounds, run, inputs);
    if (run.has(inputs.risksTable))
        addRisksOfTable(risks, study.data, run, inputs);
    AreaCounts& counts = study.data.counts;
    applyKnownRisks(counts, risks, bounds);
    for (AreaCounts& part : counts.parts)
        applyKnownRisks(part, risks, bounds);
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell)
        if (counts.cases[cell] > 0 && counts.expected[cell] == 0)
            refuse(tr("%1 has cases where its known risk is 0. Correct one or the other.",
                      inQuotes(study.data.spokenNames[counts.areaOf(cell)])));
}

} // namespace clusterscope
