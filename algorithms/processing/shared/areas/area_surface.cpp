#include "processing/shared/areas/area_surface.h"

#include "methods/shared/control/limits.h"
#include "processing/shared/areas/neighbour_parameters.h"

namespace clusterscope {
namespace {

void placeRowsInPeriods(Run& run, const QString& timeField, AreaSurface& surface) {
    const Source& source = run.source();
    AreaRows rows = rowsGroupedIntoAreas(source, surface.places, run.text("ID_FIELD"), run.log());
    const TextTable table = textTableOf(source, {timeField}, run.reading().part(1, 1));
    const Timeline timeline(table, table.columns[0], {.order = run.choice<DateOrder>("DATE_ORDER")}, run.log().notify(),
                            run.reading());
    surface.periods = timeline.periods();
    const std::size_t areas = rows.firstRows.size();
    if (static_cast<std::int64_t>(areas * timeline.periods().size()) > limits::countCells)
        refuse(source.title(), " has ", countText(areas, "area"), " in ",
               countText(timeline.periods().size(), "period"), "; the limit is ", countText(limits::countCells, "cell"),
               ". Use fewer or longer periods.");

    const std::vector<double> times = timeline.timesOf(table, table.columns[0]);
    std::size_t timeless = 0;
    for (std::size_t row = 0; row < times.size(); ++row) {
        const std::optional<std::size_t> period = timeline.periodAt(times[row]);
        timeless += period ? 0 : 1;
        const bool isPlaced = period && rows.areaOfRow[row] != noIndex;
        surface.cellOfRow.push_back(isPlaced ? static_cast<std::uint32_t>(*period * areas + rows.areaOfRow[row])
                                             : noIndex);
    }
    if (timeless > 0)
        run.log().warn(table.title(table.columns[0]), ": left out ", countText(timeless, "row"), " with no period.");
    surface.firstRows = std::move(rows.firstRows);
}

} // namespace

AreaSurface readAreaSurface(Run& run, const QString& timeField) {
    AreaSurface surface{readLatticeAreas(run)};
    std::vector<double> values = readSurfaceField(run, run.text("FIELD"));
    if (timeField.isEmpty()) {
        surface.firstRows = surface.cellOfRow = eachRowAnArea(values.size()).firstRows;
        surface.values = std::move(values);
        return surface;
    }

    placeRowsInPeriods(run, timeField, surface);
    surface.values.assign(surface.firstRows.size() * surface.periods.size(), nullNumber);
    std::vector<bool> isTaken(surface.values.size(), false);
    for (std::size_t row = 0; row < values.size(); ++row) {
        const std::uint32_t cell = surface.cellOfRow[row];
        if (cell == noIndex)
            continue;
        if (isTaken[cell])
            refuse(run.source().where(row), " is a second row for ",
                   inQuotes(cellNames(run, surface)[static_cast<int>(cell)]),
                   ". Give one row for each area and period, or check ", run.title("ID_FIELD"), ".");
        isTaken[cell] = true;
        surface.values[cell] = values[row];
    }
    if (std::ranges::all_of(surface.values, [](double value) { return std::isnan(value); }))
        refuse(run.source().title(), " has no row with an area, a period and a value. Check the fields chosen.");
    if (const std::size_t gaps = std::ranges::count(isTaken, false); gaps > 0)
        run.log().warn(run.source().title(), " has no row for ", countText(gaps, "combination"),
                       " of area and period. Those are left out, and do not connect their neighbours.");
    return surface;
}

QStringList cellNames(const Run& run, const AreaSurface& surface) {
    const std::vector<QString> areas = namedAreas(run, surface.firstRows).spoken(run.log()).labels();
    if (surface.periods.empty())
        return {areas.begin(), areas.end()};
    QStringList names;
    for (const Period& period : surface.periods)
        for (const QString& area : areas)
            names << area + " (" + period.label() + ')';
    return names;
}

std::vector<double> readSurfaceField(const Run& run, const QString& field) {
    const Source& source = run.source();
    std::vector<double> values = source.numbers(field, run.reading().part(1, 1));
    const auto isMissing = [](double value) { return std::isnan(value); };
    const std::size_t missing = std::ranges::count_if(values, isMissing);
    if (missing == values.size())
        refuse(source.title(), ", field ", inQuotes(field), " has no value in any row. Choose a field of numbers.");
    if (missing > 0)
        run.log().doubt(source.where(std::ranges::find_if(values, isMissing) - values.begin(), field),
                        " has no value (", countText(missing, "such row"),
                        " in all). Those areas are left out, and do not connect their neighbours.");
    return values;
}

} // namespace clusterscope
