#include "processing/shared/scan/scan_outputs.h"

#include "processing/shared/scan/cluster_layer.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

/// The cell of each row of INPUT, or noIndex. Unless the rows are dated, it is that of the first period.
std::vector<std::uint32_t> cellOfRow(const CountData& data, bool isDated) {
    std::vector<std::uint32_t> cells(data.areaOfRow.size(), noIndex);
    for (std::size_t row = 0; row < cells.size(); ++row) {
        const std::uint32_t period = isDated ? data.periodOfRow[row] : 0;
        if (data.areaOfRow[row] != noIndex && period != noIndex)
            cells[row] = static_cast<std::uint32_t>(data.counts.cell(data.areaOfRow[row], period));
    }
    return cells;
}

void writeScannedAreas(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    const ScanStudy& study = answer.study;
    const CountData& data = study.data;
    const bool isByCell = study.windows == ScanWindows::Echelons && study.hasPeriods() && !data.layerIsLong;
    // A row with a date is in a cluster only during it.
    const bool isDated = study.hasPeriods() && (isByCell || data.layerIsLong);
    const std::vector<std::uint32_t> cells =
        isByCell ? eachRowAnArea(data.counts.cellCount()).firstRows : cellOfRow(data, isDated);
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
    if (run.isRobust())
        table.add("certainty", cells, [&](std::uint32_t cell) {
            if (cell == noIndex || (certainty.empty() && !answer.mapped.empty()))
                return nullNumber;
            return certainty.empty() ? 0 : certainty[data.counts.areaOf(cell)];
        });
    VectorStyle style = clusterMemberStyle(answer.ranked(), !certainty.empty());
    if (isDated)
        style = periodStyle(std::move(style), "period", data.periods, false);
    const AreaSet& map = study.map;
    if (!extras.ids.empty())
        run.write("OUTPUT",
                  std::ranges::none_of(map.centres, isFinite)
                      ? tableOf(table)
                      : layerOf(map.geometries, wkbPoint, map.plane.layerCrs(), table),
                  style);
    else if (isByCell)
        run.write("OUTPUT", inputWith(run.source(), data.rowsOfCells(), table), style);
    else if (run.declares("CRS") && !run.source().hasGeometry())
        run.write("OUTPUT",
                  withShapes(
                      inputWith(run.source(), table), wkbPoint, [&](std::size_t row) { return map.geometries[row]; },
                      map.plane.layerCrs()),
                  style);
    else
        run.write("OUTPUT", inputWith(run.source(), table), style);
}

/// A window over much of the map says that the risk differs between regions, not where a hotspot is.
void doubtWideCluster(const Run& run, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::size_t told = answer.isTested() ? answer.result.mapped() : answer.mapped.size();
    for (std::size_t index = 0; index < told; ++index) {
        const std::size_t areas = std::min(study.areasOf(answer.mapped[index]).size(),
                                           study.data.counts.areasOf(answer.mapped[index].core()).size());
        if (answer.isTested() && !answer.stands(index))
            continue;
        if (3 * areas < study.data.counts.areas || areas < 3 || study.coversWholeMap(answer.mapped[index]))
            continue;
        run.log().doubt(
            "Cluster ", index + 1, " covers ", areas, " of the ", countText(study.data.counts.areas, "area"),
            ", so it is a difference between regions more than a hotspot. To look for smaller clusters, "
            "lower ",
            run.declares("MAX_SHARE") ? "MAX_SHARE or set MAX_AREAS." : "MaxSpatialSizeInPopulationAtRisk.");
        // Overlapping clusters would each say the same.
        if (study.settings.listing.overlap != Overlap::SharedArea)
            return;
    }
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
    if (run.declaresResult("P_ROBUST")) {
        const std::optional<RobustTest>& robust = answer.result.robust;
        run.results({{"p_robust", robust ? robust->pValue : nullNumber},
                     {"num_robust", robust ? static_cast<std::int64_t>(robust->significant) : nullInteger},
                     {"dispersion", robust ? std::sqrt(robust->dispersion.riskVariance) : nullNumber}});
    }
    if (!run.declaresResult("RECURRENCE_INTERVAL"))
        return;
    const bool isDated = !best.cells.empty() && answer.study.hasPeriods();
    run.result("CLUSTER_START", isDated ? answer.study.firstPeriodOf(best).start : QString());
    run.result("CLUSTER_END", isDated ? answer.study.lastPeriodOf(best).end : QString());
    run.result("RECURRENCE_INTERVAL", answer.recurrenceOf(best));
}

} // namespace

void declareScanOutputs(ParameterSchema& schema) {
    schema.simulation();
    declareInsignificantClusters(schema);
    declareScanResults(schema,
                       tr("A feature for each significant cluster, or without simulations for the ten most likely"));
    declareRobustScan(schema);
}

void declareInsignificantClusters(ParameterSchema& schema) {
    schema.flag("INCLUDE_INSIGNIFICANT", tr("Also map clusters that are not significant"), false)
        .advanced()
        .help(tr("Up to ten clusters in all, in grey. The report lists them either way."));
}

void declareScanResults(ParameterSchema& schema, const QString& clustersHelp) {
    schema.layerOutput("OUTPUT", tr("Areas by cluster"), LayerKind::Areas)
        .optional()
        .help(tr("The areas with cluster (1 is the most likely, NULL is none), its p_value and p_robust, and "
                 "the certainty that the area belongs to it, from 0 to 1."));
    schema.layerOutput("CLUSTERS", tr("Clusters"), LayerKind::Areas)
        .optional()
        .help(clustersHelp +
              tr(": its names, "
                 "population, cases, expected, smr, rel_risk (the risk inside over that outside; NULL if no case is "
                 "outside), llr, rank among the simulations, p_value, gumbel_p, a label, p_robust, and the "
                 "interval of the smr (ratio_low, ratio_high)."));
    schema.reportOutputWithPlaces();
    schema.numberOutput("NUM_CLUSTERS", tr("Number of significant clusters"));
    schema.numberOutput("LLR", tr("Log likelihood ratio of the most likely cluster"));
    schema.numberOutput("P_VALUE", tr("Its Monte Carlo p-value"));
    schema.numberOutput("GUMBEL_P_VALUE", tr("Its Gumbel p-value"));
    schema.numberOutput("CLUSTER_AREAS", tr("Its number of areas"));
    schema.numberOutput("CLUSTER_CASES", tr("Its cases"));
    schema.numberOutput("CLUSTER_EXPECTED", tr("Its expected cases"));
}

void declareTimeResults(ParameterSchema& schema) {
    schema.textOutput("CLUSTER_START", tr("Its start"));
    schema.textOutput("CLUSTER_END", tr("Its end"));
    schema.numberOutput("RECURRENCE_INTERVAL", tr("Its recurrence interval in days, if prospective"));
}

void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    doubtWideCluster(run, answer);
    const QStringList verdict = extras.verdict.isEmpty() ? scanVerdict(answer) : extras.verdict;
    run.logVerdict(verdict);
    if (run.wants("OUTPUT"))
        writeScannedAreas(run, answer, extras);
    if (run.wants("CLUSTERS"))
        writeClusterLayer(run, answer, extras.ids);
    run.writeReport([&](Report& report) {
        for (const QString& paragraph : verdict)
            report.verdict(paragraph);
        if (extras.lead)
            extras.lead(report);
        reportScan(report, answer, !extras.lead);
        if (extras.report)
            extras.report(report);
    });
    giveScanNumbers(run, answer);
}

} // namespace clusterscope
