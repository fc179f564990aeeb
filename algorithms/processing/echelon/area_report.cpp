#include "processing/echelon/area_report.h"

#include "processing/echelon/echelon_report.h"

#include "io/wording/counted_nouns.h"
#include "processing/shared/areas/area_methods.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

/// Adds the maps of the period that holds `summit`.
void mapAreaEchelons(Report& report, const AreaSurface& surface, const EchelonTree& tree, std::uint32_t summit,
                     const QString& field, std::vector<QString> namesOfRows) {
    const EchelonMaps maps(surface.places, std::move(namesOfRows), frontMapWidth);
    if (!maps.canBeDrawn())
        return;
    const std::size_t areas = surface.firstRows.size();
    std::vector<std::uint32_t> cells = surface.cellOfRow;
    std::ranges::replace_if(
        cells, [&](std::uint32_t cell) { return cell / areas != summit / areas; }, noEchelon);
    const std::vector<double> values =
        valuesOf(cells, [&](std::uint32_t cell) { return cell == noEchelon ? nullNumber : surface.values[cell]; });
    const QString period = surface.periods.empty() ? QString() : surface.periods[summit / areas].label();
    report
        .frontChart(maps.ofEchelons(tree, surface.values, cells, period),
                    tr("The echelons of %1, with the numbers of the highest peaks.", inQuotes(field)))
        .chart(maps.ofValues(values, field),
               period.isEmpty() ? tr("The values.") : tr("The values in period %1.", period));
}

} // namespace

void presentAreaEchelons(Run& run, const NeighbourInputs& neighbours, const Output& dendrogramFile,
                         const AreaSurface& surface, const MergedEchelons& result, const DendrogramOptions& options) {
    if (!run.wants(dendrogramFile) && !run.wantsReport())
        return;
    const QStringList names = cellNames(run, neighbours.names, surface);
    const NamedAreas spoken = neighbours.names.of(run, surface.firstRows).spoken(run.log());

    const Dendrogram dendrogram(result.tree, surface.values, spoken.areNamed() ? names : QStringList());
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
        const std::vector<QString> labels = spoken.labels();
        std::vector<QString> namesOfRows(surface.cellOfRow.size());
        for (std::size_t row = 0; row < namesOfRows.size(); ++row)
            if (spoken.areNamed() && surface.cellOfRow[row] != noIndex)
                namesOfRows[row] = labels[surface.cellOfRow[row] % labels.size()];
        mapAreaEchelons(report, surface, result.tree, summit, options.valueTitle, std::move(namesOfRows));
        report.method(echelonMethod(report, inQuotes(options.valueTitle), result))
            .method(neighboursMethod(run, neighbours, surface.places));
        if (surface.periods.size() > 1)
            report.method(tr("Each area also neighboured itself in the previous and the next period."));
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
