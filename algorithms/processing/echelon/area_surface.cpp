#include "processing/echelon/area_surface.h"

#include "methods/shared/control/limits.h"
#include "processing/echelon/echelon_report.h"
#include "processing/echelon/echelon_results.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

void placeRowsInPeriods(Run& run, AreaSurface& surface) {
    const Source& source = run.source();
    AreaRows rows = rowsGroupedIntoAreas(source, surface.places, run.text("ID_FIELD"), run.log());
    const TextTable table = textTableOf(source, {run.text("TIME_FIELD")}, run.reading().part(1, 1));
    const Timeline timeline(table, table.columns[0], {.order = run.choice<DateOrder>("DATE_ORDER")},
                            run.log().notify());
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
                                             : noEchelon);
    }
    if (timeless > 0)
        run.log().warn(table.title(table.columns[0]), ": left out ", countText(timeless, "row"), " with no period.");
    surface.firstRows = std::move(rows.firstRows);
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

/// The maps of the period that holds `summit`.
void mapAreaEchelons(Report& report, const AreaSurface& surface, const EchelonTree& tree, std::uint32_t summit,
                     const QString& field) {
    const EchelonMaps maps(surface.places);
    if (!maps.canBeDrawn())
        return;
    const std::size_t areas = surface.firstRows.size();
    std::vector<std::uint32_t> cells = surface.cellOfRow;
    std::ranges::replace_if(
        cells, [&](std::uint32_t cell) { return cell / areas != summit / areas; }, noEchelon);
    const std::vector<double> values =
        valuesOf(cells, [&](std::uint32_t cell) { return cell == noEchelon ? nullNumber : surface.values[cell]; });
    const QString when = surface.periods.empty() ? "" : " in period " + surface.periods[summit / areas].label();
    report.chart(sideBySide({maps.ofValues(values, field), maps.ofEchelons(tree, surface.values, cells, "Echelons")}),
                 "The values and their echelons" + when + ", with the numbers of the highest peaks.");
}

} // namespace

AreaSurface readAreaSurface(Run& run) {
    AreaSurface surface{readLatticeAreas(run)};
    std::vector<double> values = readSurfaceField(run, run.text("FIELD"));
    if (!run.has("TIME_FIELD")) {
        surface.firstRows = surface.cellOfRow = eachRowAnArea(values.size()).firstRows;
        surface.values = std::move(values);
        return surface;
    }

    placeRowsInPeriods(run, surface);
    surface.values.assign(surface.firstRows.size() * surface.periods.size(), nullNumber);
    std::vector<bool> isTaken(surface.values.size(), false);
    for (std::size_t row = 0; row < values.size(); ++row) {
        const std::uint32_t cell = surface.cellOfRow[row];
        if (cell == noEchelon)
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

void presentAreaEchelons(Run& run, const AreaSurface& surface, const MergedEchelons& result,
                         const DendrogramOptions& options) {
    if (!run.wants("DENDROGRAM") && !run.wants("REPORT"))
        return;
    const QStringList names = cellNames(run, surface);
    const bool areNamed =
        run.has("ID_FIELD") || !namedAreas(run, surface.firstRows).spoken(run.log()).nameField.isEmpty();
    const Dendrogram dendrogram(result.tree, surface.values, areNamed ? names : QStringList());
    run.writeChart("DENDROGRAM", dendrogram.chart(options));

    run.writeReport([&](Report& report) {
        const EchelonLists members = cellsOf(result.tree);
        const auto fromHighest = [&](std::uint32_t peak) {
            std::vector<std::uint32_t> cells(members[peak].begin(), members[peak].end());
            std::ranges::stable_sort(cells, std::greater(), [&](std::uint32_t cell) { return surface.values[cell]; });
            return cells;
        };
        const std::uint32_t summit = fromHighest(0).front();
        summariseTree(report, result, names[static_cast<int>(summit)],
                      surface.periods.empty() ? "area" : "area-period");
        mapAreaEchelons(report, surface, result.tree, summit, options.valueTitle);
        tabulatePeaks(report, result.tree, [&](std::uint32_t peak) {
            QStringList listed;
            for (const std::uint32_t cell : fromHighest(peak))
                listed << names[static_cast<int>(cell)];
            return listText(listed, 4);
        });
        describeTree(report, result, dendrogram, options);
    });
}

} // namespace clusterscope
