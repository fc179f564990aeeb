#include "processing/shared/scan/scan_outputs.h"

#include "io/layers/shapes.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"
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
    const auto outline = [](const ScanCluster& one) {
        return one.outline.value_or(ScanOutline{0, nullNumber, nullNumber, nullNumber});
    };
    table
        .add("centre", clusters,
             [&](const ScanCluster& one) { return one.outline ? study.data.names[one.outline->centre] : QString(); })
        .add("radius", clusters, [&](const ScanCluster& one) { return outline(one).radius; });
    if (ofEllipses)
        table.add("elongation", clusters, [&](const ScanCluster& one) { return outline(one).elongation; })
            .add("bearing", clusters, [&](const ScanCluster& one) { return outline(one).bearing; })
            .add("statistic", clusters, &ScanCluster::statistic);
}

/// What only some models and listings have.
void addOptionalColumns(Table& table, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const Clusters clusters = answer.mapped;
    const bool isNormal = study.settings.model == ScanModel::Normal;
    if (isNormal && study.setNames.isEmpty())
        table.add("mean_in", clusters, [](const ScanCluster& one) { return one.parts.front().weightedMeans.inside; })
            .add("mean_out", clusters, [](const ScanCluster& one) { return one.parts.front().weightedMeans.outside; });
    if (!study.setNames.isEmpty() || !study.categories.empty())
        table.add("parts", clusters, [&](const ScanCluster& one) {
            QStringList parts;
            for (const WindowPart& part : one.parts)
                parts << QString("%1: %2 against %3")
                             .arg(nameOfPart(study, part))
                             .arg(isNormal ? part.weightedMeans.inside : part.cases, 0, 'g', 10)
                             .arg(isNormal ? part.weightedMeans.outside : part.expected, 0, 'g', 10);
            return parts.join("; ");
        });
    if (!answer.result.gini.empty())
        table.add("gini", clusters, &ScanCluster::isGini);
    if (study.repetition)
        table.add("recurrence", clusters, [&](const ScanCluster& one) { return answer.recurrenceOf(one); });
}

QString idsIn(const ScanCluster& cluster, const ScanStudy& study, std::span<const QString> ids) {
    if (study.coversWholeMap(cluster))
        return "All";
    const std::vector<std::uint32_t> areas = study.areasOf(cluster);
    QStringList inside;
    for (std::size_t row = 0; row < ids.size(); ++row)
        if (std::ranges::binary_search(areas, study.data.areaOfRow[row]))
            inside << ids[row];
    return inside.join(',');
}

Table clusterAttributes(const ScanAnswer& answer, std::span<const QString> ids) {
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
            return study.coversWholeMap(one) ? QString("All")
                                             : study.namesIn(one, study.areasOf(one), study.data.names).join(", ");
        });
    if (!ids.empty())
        table.add("ids", clusters, [&](const ScanCluster& one) { return idsIn(one, study, ids); });
    const bool expectsCases = study.categories.empty() && study.settings.model != ScanModel::Normal;
    if (study.hasPeriods())
        addPeriodColumns(table, study, clusters);
    table.add("population", clusters, [&](const ScanCluster& one) { return study.peopleIn(one); })
        .add("cases", clusters, &ScanCluster::cases)
        .add("expected", clusters, [&](const ScanCluster& one) { return expectsCases ? one.expected : nullNumber; })
        .add("smr", clusters,
             [&](const ScanCluster& one) { return expectsCases ? one.cases / one.expected : nullNumber; })
        .add("rel_risk", clusters,
             [&](const ScanCluster& one) {
                 return expectsCases && std::isfinite(one.relativeRisk) ? one.relativeRisk : nullNumber;
             })
        .add("llr", clusters, &ScanCluster::llr)
        .add("rank", clusters, [&](const ScanCluster& one) { return testedOnly(one.rank); })
        .add("p_value", clusters, &ScanCluster::pValue)
        .add("gumbel_p", clusters, &ScanCluster::gumbelPValue);
    if (study.hasCentres())
        addOutlineColumns(table, study, clusters, study.windows == ScanWindows::Ellipses);
    table.add("label", clusters, [&](const ScanCluster& one) { return labelOf(study, one); });
    addOptionalColumns(table, answer);
    return table;
}

/// Polygons are dissolved. Points are shown by their circle, or else gathered.
QgsGeometry clusterGeometry(const ScanAnswer& answer, const ScanCluster& cluster) {
    const ScanStudy& study = answer.study;
    if (!study.map.arePolygons && study.isRound())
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

void writeClusters(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    const AreaSet& map = answer.study.map;
    const Table attributes = clusterAttributes(answer, extras.ids);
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
    const bool arePoints = !map.arePolygons && !answer.study.isRound();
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
    VectorStyle style = clusterMemberStyle(answer.ranked());
    if (isDated)
        style = periodStyle(std::move(style), "period", data.periods, false);
    const AreaSet& map = study.map;
    if (!extras.ids.empty())
        run.write("OUTPUT",
                  std::ranges::none_of(map.centres, isFinite)
                      ? tableOf(table)
                      : layerOf(map.geometries, compat::WkbType::Point, map.plane.layerCrs(), table),
                  style);
    else if (isByCell)
        run.write("OUTPUT", inputWith(run.source(), data.rowsOfCells(), table), style);
    else if (run.declares("CRS") && !run.source().hasGeometry())
        run.write("OUTPUT",
                  withShapes(
                      inputWith(run.source(), table), compat::WkbType::Point,
                      [&](std::size_t row) { return map.geometries[row]; }, map.plane.layerCrs()),
                  style);
    else
        run.write("OUTPUT", inputWith(run.source(), table), style);
}

/// A window over much of the map says that the risk differs between regions, not where a hotspot is.
void doubtWideCluster(const Run& run, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::size_t told = answer.isTested() ? answer.result.significant : answer.mapped.size();
    for (std::size_t index = 0; index < told; ++index) {
        const std::size_t areas = study.areasOf(answer.mapped[index]).size();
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
    if (!run.declaresResult("RECURRENCE_INTERVAL"))
        return;
    const bool isDated = !best.cells.empty() && answer.study.hasPeriods();
    run.result("CLUSTER_START", isDated ? answer.study.firstPeriodOf(best).start : QString());
    run.result("CLUSTER_END", isDated ? answer.study.lastPeriodOf(best).end : QString());
    run.result("RECURRENCE_INTERVAL", answer.recurrenceOf(best));
}

} // namespace

void declareScanOutputs(Dialog& dialog) {
    dialog.simulation();
    declareInsignificantClusters(dialog);
    declareScanResults(dialog,
                       tr("A feature for each significant cluster, or without simulations for the ten most likely"));
}

void declareInsignificantClusters(Dialog& dialog) {
    dialog.flag("INCLUDE_INSIGNIFICANT", tr("Also map clusters that are not significant"), false)
        .advanced()
        .help(tr("Up to ten clusters in all, in grey. The report lists them either way."));
}

void declareScanResults(Dialog& dialog, const QString& clustersHelp) {
    dialog.layerOutput("OUTPUT", tr("Areas by cluster"), LayerKind::Areas)
        .optional()
        .help(tr("The areas with cluster (1 is the most likely, NULL is none) and its p_value."));
    dialog.layerOutput("CLUSTERS", tr("Clusters"), LayerKind::Areas)
        .optional()
        .help(clustersHelp +
              tr(": its names, "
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

void declareTimeResults(Dialog& dialog) {
    dialog.textOutput("CLUSTER_START", tr("Its start"));
    dialog.textOutput("CLUSTER_END", tr("Its end"));
    dialog.numberOutput("RECURRENCE_INTERVAL", tr("Its recurrence interval in days, if prospective"));
}

void writeScan(Run& run, const ScanAnswer& answer, const ScanExtras& extras) {
    doubtWideCluster(run, answer);
    const QStringList verdict = extras.verdict.isEmpty() ? scanVerdict(answer) : extras.verdict;
    run.logVerdict(verdict);
    if (run.wants("OUTPUT"))
        writeScannedAreas(run, answer, extras);
    if (run.wants("CLUSTERS"))
        writeClusters(run, answer, extras);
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
