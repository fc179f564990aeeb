#include "processing/echelon/area_report.h"

#include "processing/echelon/echelon_report.h"

#include "io/wording/counted_nouns.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

/// Adds the maps of the period that holds `summit`.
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
    report.chart(
        sideBySide({maps.ofValues(values, field), maps.ofEchelons(tree, surface.values, cells, tr("Echelons"))}),
        surface.periods.empty()
            ? tr("The values and their echelons, with the numbers of the highest peaks.")
            : tr("The values and their echelons in period %1, with the numbers of the highest peaks.",
                 surface.periods[summit / areas].label()));
}

} // namespace

void presentAreaEchelons(Run& run, const AreaNameInputs& inputs, const Output& dendrogramFile,
                         const AreaSurface& surface, const MergedEchelons& result, const DendrogramOptions& options) {
    if (!run.wants(dendrogramFile) && !run.wantsReport())
        return;
    const QStringList names = cellNames(run, inputs, surface);
    const bool areNamed =
        run.has(inputs.id) || !inputs.of(run, surface.firstRows).spoken(run.log()).nameField.isEmpty();
    const Dendrogram dendrogram(result.tree, surface.values, areNamed ? names : QStringList());
    run.writeChart(dendrogramFile, dendrogram.chart(options));

    run.writeReport([&](Report& report) {
        const EchelonLists members = cellsOf(result.tree);
        const auto fromHighest = [&](std::uint32_t peak) {
            std::vector<std::uint32_t> cells(members[peak].begin(), members[peak].end());
            std::ranges::stable_sort(cells, std::greater(), [&](std::uint32_t cell) { return surface.values[cell]; });
            return cells;
        };
        const std::uint32_t summit = fromHighest(0).front();
        const auto size = result.tree.echelons.front().cells;
        summariseTree(report, result, names[static_cast<int>(summit)],
                      surface.periods.empty() ? areasText(size) : trn("%n area-period", "%n area-periods", size));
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
