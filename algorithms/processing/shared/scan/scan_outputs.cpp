#include "processing/shared/scan/scan_outputs.h"

#include "io/layers/shapes.h"
#include "processing/shared/scan/scan_report.h"
#include "ui/styles/period_styles.h"

namespace clusterscope {
namespace {

using Clusters = std::span<const ScanCluster>;

void addPeriodColumns(Table& table, const ScanStudy& study, Clusters clusters) {
    if (study.data.periods.front().firstDay.isValid())
        table.add("start", clusters, [&](const ScanCluster& one) { return study.firstPeriodOf(one).firstDay; })
            .add("end", clusters, [&](const ScanCluster& one) { return study.lastPeriodOf(one).lastDay; });
    else
        table.add("start", clusters, [&](const ScanCluster& one) { return study.firstPeriodOf(one).start; })
            .add("end", clusters, [&](const ScanCluster& one) { return study.lastPeriodOf(one).end; });
}

void addOutlineColumns(Table& table, const ScanStudy& study, Clusters clusters, bool ofEllipses) {
    const auto outline = [](const ScanCluster& one) { return one.outline.value_or(ScanOutline()); };
    table.add("centre", clusters, [&](const ScanCluster& one) { return study.data.names[outline(one).centre]; })
        .add("radius", clusters, [&](const ScanCluster& one) { return outline(one).radius; });
    if (ofEllipses)
        table.add("elongation", clusters, [&](const ScanCluster& one) { return outline(one).elongation; })
            .add("bearing", clusters, [&](const ScanCluster& one) { return outline(one).bearing; })
            .add("statistic", clusters, &ScanCluster::statistic);
}

Table clusterAttributes(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const Clusters clusters = answer.mapped;
    const auto testedOnly = [&](std::size_t value) {
        return answer.isTested() ? static_cast<std::int64_t>(value) : nullInteger;
    };
    Table table;
    table.add("cluster", clusters, [&](const ScanCluster& one) { return &one - clusters.data() + 1; })
        .add("direction", clusters, [](const ScanCluster& one) { return one.isHigh() ? "high" : "low"; })
        .add("areas", clusters, [&](const ScanCluster& one) { return study.sizeOf(one); })
        .add("names", clusters, [&](const ScanCluster& one) {
            return study.namesIn(one, study.areasOf(one), study.data.names).join(", ");
        });
    if (study.hasPeriods())
        addPeriodColumns(table, study, clusters);
    table.add("population", clusters, [&](const ScanCluster& one) { return study.peopleIn(one); })
        .add("cases", clusters, &ScanCluster::cases)
        .add("expected", clusters, &ScanCluster::expected)
        .add("smr", clusters, [](const ScanCluster& one) { return one.cases / one.expected; })
        .add("rel_risk", clusters,
             [](const ScanCluster& one) { return std::isfinite(one.relativeRisk) ? one.relativeRisk : nullNumber; })
        .add("llr", clusters, &ScanCluster::llr)
        .add("rank", clusters, [&](const ScanCluster& one) { return testedOnly(one.rank); })
        .add("p_value", clusters, &ScanCluster::pValue)
        .add("gumbel_p", clusters, &ScanCluster::gumbelPValue);
    if (study.windows >= ScanWindows::Circles)
        addOutlineColumns(table, study, clusters, study.windows == ScanWindows::Ellipses);
    return table.add("label", clusters, [&](const ScanCluster& one) { return answer.labelOf(one); });
}

/// Polygons are dissolved. Points are shown by their circle, or else gathered.
QgsGeometry clusterGeometry(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    if (!study.map.arePolygons && cluster.outline)
        return geometryOf(answer.outlineOf(cluster), study.map.plane);
    QgsMultiPointXY points;
    QVector<QgsGeometry> parts;
    for (const std::uint32_t area : study.areasOf(cluster)) {
        const QgsGeometry& geometry = study.map.geometries[study.data.firstRows[area]];
        if (study.map.arePolygons)
            parts << (geometry.isGeosValid() ? geometry : geometry.makeValid());
        else if (const Point centre = centroidOf(geometry); isFinite(centre))
            points << QgsPointXY(centre.x, centre.y);
    }
    if (!study.map.arePolygons)
        return QgsGeometry::fromMultiPointXY(points);
    return geometryOf(polygonsOf(QgsGeometry::unaryUnion(parts)), Plane());
}

void writeClusters(Run& run, const ScanAnswer& answer) {
    const AreaSet& map = answer.study.map;
    const Table attributes = clusterAttributes(answer);
    // Two colours, so that round clusters can be told from the others on one map.
    VectorStyle style = clusterOutlineStyle(
        answer.ranked(), answer.study.windows < ScanWindows::Circles ? palette::ink : palette::violet);
    if (answer.study.hasPeriods())
        style = lastingStyle(std::move(style), answer.study.data.periods);
    if (std::ranges::none_of(map.centres, isFinite))
        return run.write("CLUSTERS", tableOf(attributes));
    std::vector<QgsGeometry> geometries;
    for (const ScanCluster& cluster : answer.mapped) {
        run.writing().check();
        geometries.push_back(clusterGeometry(answer, cluster));
    }
    const bool arePoints = !map.arePolygons && answer.study.windows < ScanWindows::Circles;
    run.write("CLUSTERS",
              layerOf(geometries, arePoints ? compat::WkbType::MultiPoint : compat::WkbType::MultiPolygon,
                      map.plane.layerCrs(), attributes),
              style);
}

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
    VectorStyle style = clusterMemberStyle(answer.ranked());
    if (isDated)
        style = periodStyle(std::move(style), "period", data.periods, false);
    if (isByCell)
        run.write("OUTPUT", inputWith(run.source(), data.rowsOfCells(), table), style);
    else
        run.write("OUTPUT", inputWith(run.source(), table), style);
}

/// A window over much of the map says that the risk differs between regions, not where a hotspot is.
void doubtWideCluster(const Run& run, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    for (std::size_t index = 0; index < answer.mapped.size(); ++index) {
        const std::size_t areas = study.areasOf(answer.mapped[index]).size();
        if (3 * areas < study.data.counts.areas || areas < 3)
            continue;
        run.log().doubt("Cluster ", index + 1, " covers ", areas, " of the ",
                        countText(study.data.counts.areas, "area"),
                        ", so it is a difference between regions more than a hotspot. To look for smaller clusters, "
                        "lower MAX_SHARE or set MAX_AREAS.");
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
}

} // namespace

void declareScanOutputs(Dialog& dialog) {
    dialog.simulation();
    dialog.flag("INCLUDE_INSIGNIFICANT", tr("Also map clusters that are not significant"), false)
        .advanced()
        .help(tr("Up to ten clusters in all, in grey. The report lists them either way."));
    dialog.layerOutput("OUTPUT", tr("Areas by cluster"), LayerKind::Areas)
        .optional()
        .help(tr("The areas with cluster (1 is the most likely, NULL is none) and its p_value."));
    dialog.layerOutput("CLUSTERS", tr("Clusters"), LayerKind::Areas)
        .optional()
        .help(tr("A feature for each significant cluster, or without simulations for the ten most likely: its names, "
                 "population, cases, expected, smr, rel_risk (the risk inside over that outside; NULL if no case is "
                 "outside), llr, rank among the simulations, p_value, gumbel_p and a label."));
    dialog.reportOutput();
    dialog.numberOutput("NUM_CLUSTERS", tr("Number of significant clusters"));
    dialog.numberOutput("LLR", tr("Log likelihood ratio of the most likely cluster"));
    dialog.numberOutput("P_VALUE", tr("Its Monte Carlo p-value"));
    dialog.numberOutput("GUMBEL_P_VALUE", tr("Its Gumbel p-value"));
    dialog.numberOutput("CLUSTER_AREAS", tr("Its number of areas"));
    dialog.numberOutput("CLUSTER_CASES", tr("Its cases"));
    dialog.numberOutput("CLUSTER_EXPECTED", tr("Its expected cases"));
}

void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    doubtWideCluster(run, answer);
    run.logVerdict(scanVerdict(answer));
    if (run.wants("OUTPUT"))
        writeScannedAreas(run, answer, extras);
    if (run.wants("CLUSTERS"))
        writeClusters(run, answer);
    run.writeReport([&](Report& report) {
        reportScan(report, answer);
        if (extras.report)
            extras.report(report);
    });
    giveScanNumbers(run, answer);
}

} // namespace clusterscope
