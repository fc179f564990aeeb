#include "processing/shared/areas/area_surface.h"

#include "io/wording/counted_nouns.h"
#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

void placeRowsInPeriods(Run& run, const NeighbourInputs& inputs, const QString& timeField, AreaSurface& surface) {
    const Source& source = run.source();
    AreaRows rows = rowsGroupedIntoAreas(source, surface.places, run[inputs.names.id], run.log());
    const TextTable table = source.table({timeField}, run.reading().part(1, 1));
    const Timeline timeline(table, table.columns[0], {.order = run[inputs.tables.dateOrder]}, run.log().notify(),
                            run.reading());
    surface.periods = timeline.periods();
    const std::size_t areas = rows.firstRows.size();
    if (static_cast<std::int64_t>(areas * timeline.periods().size()) > limits::countCells)
        refuse(trn("%1 has %2 in %3; the limit is %n cell. Use fewer or longer periods.",
                   "%1 has %2 in %3; the limit is %n cells. Use fewer or longer periods.", limits::countCells,
                   source.title(), areasText(areas), periodsText(timeline.periods().size())));

    const std::vector<double> times = timeline.timesOf(table, table.columns[0]);
    std::size_t timeless = 0;
    for (std::size_t row = 0; row < times.size(); ++row) {
        const std::optional<std::size_t> period = timeline.periodAt(times[row]);
        timeless += period ? 0 : 1;
        const bool isPlaced = period && rows.areaOfRow[row] != noIndex;
        surface.cellOfRow.push_back(isPlaced ? static_cast<std::uint32_t>(*period * areas + rows.areaOfRow[row])
                                             : noIndex);
    }
    run.mainLedger().leaveOut(tr("no place, or no usable time"), std::ranges::count(surface.cellOfRow, noIndex));
    if (const auto unplaced = std::ranges::count(rows.areaOfRow, noIndex); unplaced > 0)
        run.log().warn(trn("%1: left out %n row with no location or ID.",
                           "%1: left out %n rows with no location or ID.", unplaced, source.title()));
    if (timeless > 0)
        run.log().warn(trn("%1: left out %n row with no period.", "%1: left out %n rows with no period.", timeless,
                           table.title(table.columns[0])));
    surface.firstRows = std::move(rows.firstRows);
}

} // namespace

AreaSurface readAreaSurface(Run& run, const NeighbourInputs& inputs, const QString& field, const QString& timeField) {
    AreaSurface surface{inputs.readPlaces(run)};
    std::vector<double> values = readSurfaceField(run, field);
    if (timeField.isEmpty()) {
        surface.firstRows = surface.cellOfRow = eachRowAnArea(values.size()).firstRows;
        surface.values = std::move(values);
        return surface;
    }

    placeRowsInPeriods(run, inputs, timeField, surface);
    surface.values.assign(surface.firstRows.size() * surface.periods.size(), nullNumber);
    std::vector<bool> isTaken(surface.values.size(), false);
    for (std::size_t row = 0; row < values.size(); ++row) {
        const std::uint32_t cell = surface.cellOfRow[row];
        if (cell == noIndex)
            continue;
        if (isTaken[cell])
            refuse(tr("%1 is a second row for %2. Give one row for each area and period, or check %3.",
                      run.source().where(row), inQuotes(cellNames(run, inputs.names, surface)[static_cast<int>(cell)]),
                      inputs.names.id.title()));
        isTaken[cell] = true;
        surface.values[cell] = values[row];
    }
    if (std::ranges::all_of(surface.values, [](double value) { return std::isnan(value); }))
        refuse(tr("%1 has no row with an area, a period and a value. Check the fields chosen.", run.source().title()));
    if (const std::size_t gaps = std::ranges::count(isTaken, false); gaps > 0)
        run.log().warn(trn("%1 has no row for %n combination of area and period. Those are left out, and do not "
                           "connect their neighbours.",
                           "%1 has no row for %n combinations of area and period. Those are left out, and do not "
                           "connect their neighbours.",
                           gaps, run.source().title()));
    return surface;
}

QStringList cellNames(const Run& run, const AreaNameInputs& inputs, const AreaSurface& surface) {
    const std::vector<QString> areas = inputs.of(run, surface.firstRows).spoken(run.log()).labels();
    if (surface.periods.empty())
        return {areas.begin(), areas.end()};
    QStringList names;
    for (const Period& period : surface.periods)
        for (const QString& area : areas)
            names << tr("%1 (%2)", area, period.label());
    return names;
}

std::vector<double> readSurfaceField(const Run& run, const QString& field) {
    const Source& source = run.source();
    std::vector<double> values = source.numbers(field, run.reading().part(1, 1));
    const auto isMissing = [](double value) { return std::isnan(value); };
    const std::size_t missing = std::ranges::count_if(values, isMissing);
    if (missing == values.size())
        refuse(tr("%1, field %2 has no value in any row. Choose a field of numbers.", source.title(), inQuotes(field)));
    run.mainLedger().leaveOut(tr("no value"), missing);
    if (missing > 0)
        run.log().doubt(
            trn("%1 has no value (%n such row in all). Those areas are left out, and do not connect their neighbours.",
                "%1 has no value (%n such rows in all). Those areas are left out, and do not connect their neighbours.",
                missing, source.where(std::ranges::find_if(values, isMissing) - values.begin(), field)));
    return values;
}

} // namespace clusterscope
