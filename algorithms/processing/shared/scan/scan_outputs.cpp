#include "processing/shared/scan/scan_outputs.h"

#include "processing/shared/scan/cluster_layer.h"
#include "processing/shared/scan/scan_front.h"
#include "processing/shared/scan/scan_method.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

/// The cell of each row of the main layer, or noIndex. Unless the rows are dated, it is that of the first period.
std::vector<std::uint32_t> cellOfRow(const CountData& data, bool isDated) {
    std::vector<std::uint32_t> cells(data.areaOfRow.size(), noIndex);
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const std::uint32_t period = isDated ? data.periodOfRow[row] : 0;
        if (data.areaOfRow[row] != noIndex && period != noIndex)
            cells[row] = static_cast<std::uint32_t>(data.counts.cell(data.areaOfRow[row], period));
    }
    return cells;
}

bool hasRowForEachCell(const ScanStudy& study) {
    return study.windows == ScanWindows::Echelons && study.hasPeriods() && !study.data.layerIsLong;
}

/// A row with a date is in a cluster only during it.
bool hasDatedRows(const ScanStudy& study) {
    return hasRowForEachCell(study) || (study.hasPeriods() && study.data.layerIsLong);
}

std::size_t areasOfCore(const ScanStudy& study, const ScanCluster& cluster) {
    return std::min(study.areasOf(cluster).size(), study.data.counts.areasOf(cluster.core()).size());
}

void doubtWideCluster(const Run& run, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::size_t told = answer.isTested() ? answer.result.mapped() : answer.mapped.size();
    for (std::size_t index = 0; index < told; ++index) {
        if (answer.isTested() && !answer.stands(index))
            continue;
        if (!coversMuchOfTheMap(answer, answer.mapped[index]))
            continue;
        run.log().doubt(
            trn("Cluster %1 covers %2 of the %n area, so it is a difference between regions more than a hotspot.",
                "Cluster %1 covers %2 of the %n areas, so it is a difference between regions more than a hotspot.",
                study.data.counts.areas, index + 1, areasOfCore(study, answer.mapped[index])) +
            ' ' + answer.outputs.narrowingAdvice);
        // Overlapping clusters would each say the same.
        if (study.settings.listing.overlap != Overlap::SharedArea)
            return;
    }
}

} // namespace

bool coversMuchOfTheMap(const ScanAnswer& answer, const ScanCluster& cluster) {
    const std::size_t areas = areasOfCore(answer.study, cluster);
    return 3 * areas >= answer.study.data.counts.areas && areas >= 3 && !answer.study.coversWholeMap(cluster);
}

Table scannedRowColumns(const ScanAnswer& answer, const ScanExtras& extras) {
    const ScanStudy& study = answer.study;
    const CountData& data = study.data;
    const bool isDated = hasDatedRows(study);
    const std::vector<std::uint32_t> cells =
        hasRowForEachCell(study) ? eachRowAnArea(data.counts.cellCount()).firstRows : cellOfRow(data, isDated);
    const std::vector<std::uint32_t> known = isDated ? answer.clusterOfCell() : answer.clusterOfArea();
    const auto clusterOf = [&](std::uint32_t cell) { return cell == noIndex ? noIndex : known[cell]; };

    Table table;
    if (!extras.ids.empty())
        table.add("id", extras.ids);
    if (isDated)
        table.add("period", cells, [&](std::uint32_t cell) {
            return cell == noIndex ? QString() : data.periods[data.counts.periodOf(cell)].label();
        });
    table
        .add("cluster", cells,
             [&](std::uint32_t cell) {
                 return clusterOf(cell) == noIndex ? nullInteger : clusterOf(cell) + std::int64_t{1};
             })
        .add("p_value", cells, [&](std::uint32_t cell) {
            return clusterOf(cell) == noIndex ? nullNumber : answer.mapped[clusterOf(cell)].pValue;
        });
    if (extras.columns)
        extras.columns(table, cells);
    if (answer.result.robust)
        table.add("p_robust", cells, [&](std::uint32_t cell) {
            return clusterOf(cell) == noIndex ? nullNumber : decidingP(answer.mapped[clusterOf(cell)]);
        });
    const std::vector<double>& certainty = answer.result.certainty;
    if (study.isRobust)
        table.add("certainty", cells, [&](std::uint32_t cell) {
            if (cell == noIndex || (certainty.empty() && !answer.mapped.empty()))
                return nullNumber;
            return certainty.empty() ? 0 : certainty[data.counts.areaOf(cell)];
        });
    return table;
}

void writeScannedRows(Run& run, const ScanAnswer& answer, const Table& table, VectorStyle style,
                      const ScanExtras& extras) {
    const ScanStudy& study = answer.study;
    const CountData& data = study.data;
    if (hasDatedRows(study))
        style = periodStyle(std::move(style), "period", data.periods, false);
    const AreaSet& map = study.map;
    if (!extras.ids.empty())
        run.write(answer.outputs.areas,
                  std::ranges::none_of(map.centres, isFinite)
                      ? tableOf(table)
                      : layerOf(map.geometries, wkbPoint, map.plane.layerCrs(), table),
                  style);
    else if (hasRowForEachCell(study))
        run.write(answer.outputs.areas, inputWith(run.source(), data.rowsOfCells(), table), style);
    else if (study.isPlacedByColumns)
        run.write(answer.outputs.areas,
                  withShapes(
                      inputWith(run.source(), table), wkbPoint, [&](std::size_t row) { return map.geometries[row]; },
                      map.plane.layerCrs()),
                  style);
    else
        run.write(answer.outputs.areas, inputWith(run.source(), table), style);
}

void giveScanNumbers(Run& run, const ScanAnswer& answer) {
    const double certain = answer.isTested() ? 1 : nullNumber;
    const ScanCluster none{.pValue = certain, .gumbelPValue = certain};
    const ScanCluster& best = answer.result.clusters.empty() ? none : answer.result.clusters.front();
    run.result("NUM_CLUSTERS", answer.result.significant);
    run.result("LLR", best.llr);
    run.result("P_VALUE", best.pValue);
    run.result("GUMBEL_P_VALUE", best.gumbelPValue);
    run.result("CLUSTER_AREAS", answer.study.sizeOf(best));
    run.result("CLUSTER_CASES", best.cases);
    run.result("CLUSTER_EXPECTED", best.expected);
    if (answer.outputs.hasRobustNumbers) {
        const std::optional<RobustTest>& robust = answer.result.robust;
        run.results({{"p_robust", robust ? robust->pValue : nullNumber},
                     {"num_robust", robust ? static_cast<std::int64_t>(robust->significant) : nullInteger},
                     {"dispersion", robust ? std::sqrt(robust->dispersion.riskVariance) : nullNumber}});
    }
    if (!answer.outputs.hasTimes)
        return;
    const bool isDated = !best.cells.empty() && answer.study.hasPeriods();
    run.result("CLUSTER_START", isDated ? answer.study.firstPeriodOf(best).start : QString());
    run.result("CLUSTER_END", isDated ? answer.study.lastPeriodOf(best).end : QString());
    run.result("RECURRENCE_INTERVAL", answer.recurrenceOf(best));
}

void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    doubtWideCluster(run, answer);
    const QStringList verdict = extras.verdict.isEmpty() ? scanVerdict(answer) : extras.verdict;
    run.logVerdict(verdict);
    if (run.wants(answer.outputs.areas))
        writeScannedRows(run, answer, scannedRowColumns(answer, extras),
                         clusterMemberStyle(answer.ranked(), !answer.result.certainty.empty()), extras);
    if (run.wants(answer.outputs.clusters))
        writeClusterLayer(run, answer, extras.ids);
    run.writeReport([&](Report& report) {
        for (const QString& paragraph : verdict)
            report.verdict(paragraph);
        if (extras.verdict.isEmpty())
            report.headline(scanHeadlines(answer));
        describeScan(report, answer, extras.method);
        if (extras.lead)
            extras.lead(report);
        reportScan(report, answer, !extras.lead);
        if (extras.report)
            extras.report(report);
    });
    giveScanNumbers(run, answer);
}

} // namespace clusterscope
