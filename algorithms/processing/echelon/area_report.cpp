#include "processing/echelon/area_report.h"

#include "processing/echelon/echelon_report.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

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
