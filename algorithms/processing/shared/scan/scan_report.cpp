#include "processing/shared/scan/scan_report.h"

#include "methods/shared/scan/baseline.h"
#include "ui/charts/map_picture.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

QString ratesSought(ScanDirection direction) {
    return direction == ScanDirection::High  ? tr("high rates")
           : direction == ScanDirection::Low ? tr("low rates")
                                             : tr("high or low rates");
}

QString whenIs(const ScanStudy& study, const ScanCluster& cluster) {
    const Period whole{study.firstPeriodOf(cluster).start, study.lastPeriodOf(cluster).end};
    if (study.firstPeriodOf(cluster).firstDay.isValid())
        return whole.label();
    return (whole.start == whole.end ? tr("period %1") : tr("periods %1")).arg(whole.label());
}

/// "13 areas (Anson, ...)", and the time where there is one.
QString whereIs(const ScanStudy& study, const ScanCluster& cluster) {
    QStringList names;
    for (const std::uint32_t area : study.areasByExcess(cluster))
        names << study.data.spokenNames[area];
    const QString where =
        names.size() == 1 ? names.front() : QString("%1 (%2)").arg(countText(names.size(), "area"), listText(names, 5));
    return study.hasPeriods() ? tr("%1 during %2").arg(where, whenIs(study, cluster)) : where;
}

QString describeCluster(const ScanStudy& study, const ScanCluster& cluster) {
    const QString ratio = cluster.isHigh() ? tr("%1 times as many").arg(numberText(cluster.cases / cluster.expected, 3))
                                           : tr("%1 of that").arg(percentText(cluster.cases / cluster.expected));
    return tr("%1, with %2 %3 where %4 would be expected: %5")
        .arg(whereIs(study, cluster), numberText(cluster.cases), cluster.cases == 1 ? tr("case") : tr("cases"),
             numberText(cluster.expected, 3), ratio);
}

QString chanceOfCluster(const ScanAnswer& answer) {
    const ScanCluster& best = answer.result.clusters.front();
    return tr("Of %1 with nothing but chance at work, %2 had so strong a cluster (%3).")
        .arg(countText(answer.result.maxima.size(), "simulated map"),
             best.rank == 1 ? tr("none") : numberText(static_cast<double>(best.rank - 1)), pValueText(best.pValue));
}

void addClusterLegend(MapPicture& map, const ScanAnswer& answer, std::span<const std::uint32_t> clusterOf) {
    constexpr std::size_t mostLabels = 30;
    constexpr std::size_t mostEntries = 6;
    const ScanStudy& study = answer.study;
    const std::vector<RankedCluster> ranked = answer.ranked();
    for (std::size_t index = 0; index < std::min(ranked.size(), mostLabels); ++index) {
        const ScanCluster& cluster = answer.mapped[index];
        std::vector<std::uint32_t> areas = study.areasOf(cluster);
        // An area in several clusters at different times has the colour of the most likely.
        std::erase_if(areas, [&](std::uint32_t area) { return clusterOf[area] != index; });
        if (areas.empty())
            continue;
        const std::uint32_t middle = cluster.outline ? cluster.outline->centre : areas[areas.size() / 2];
        if (const Point place = study.map.centres[study.data.firstRows[middle]]; isFinite(place))
            map.label(place, QString::number(index + 1));
        const QString test = answer.isTested() ? " (" + pValueText(cluster.pValue) + ")" : QString();
        if (index < mostEntries)
            map.legend({(cluster.isHigh() ? tr("Cluster %1") : tr("Low cluster %1")).arg(index + 1) + test,
                        hotspotColour(ranked, index)});
    }
}

Chart clusterMap(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::vector<RankedCluster> ranked = answer.ranked();
    const std::vector<std::uint32_t> clusterOf = answer.clusterOfArea();
    const auto colourOfRow = [&](std::size_t row) {
        const std::uint32_t area = study.data.areaOfRow[row];
        if (area == noIndex || study.data.firstRows[area] != row)
            return QColor();
        if (clusterOf[area] == noIndex)
            return study.map.arePolygons ? palette::paper : palette::silver;
        return hotspotColour(ranked, clusterOf[area]);
    };

    const std::vector<MultiPolygon> polygons = study.map.workingPolygons();
    MapPicture map(study.map.arePolygons ? boundsOfAreas(polygons) : boundsOf(study.map.centres));
    map.unit(study.map.plane.unit());
    if (study.map.arePolygons)
        map.areas(polygons, colourOfRow);
    else
        map.points(study.map.centres, colourOfRow);
    for (const ScanCluster& cluster : answer.mapped)
        map.outline(answer.outlineOf(cluster), {.colour = palette::grey, .size = 1, .dashed = true});
    addClusterLegend(map, answer, clusterOf);
    return map.chart();
}

Table clusterEvidence(const ScanAnswer& answer) {
    const bool countsCells = answer.study.windows == ScanWindows::Echelons && answer.study.hasPeriods();
    Table table;
    for (const ScanCluster& cluster : answer.result.clusters) {
        const std::size_t number = table.rowCount() + 1;
        Row row{{tr("Cluster"), number},
                {countsCells ? tr("Area-periods") : tr("Areas"), answer.study.sizeOf(cluster)},
                {tr("Cases"), cluster.cases},
                {tr("Expected"), cluster.expected},
                {tr("Times as many"), cluster.cases / cluster.expected},
                {tr("Relative risk"), cluster.relativeRisk},
                {tr("LLR"), cluster.llr}};
        if (answer.isTested())
            row.insert(row.end(), {{tr("p"), cluster.pValue},
                                   {tr("Gumbel p"), cluster.gumbelPValue},
                                   {tr("Significant"), number <= answer.result.significant ? tr("yes") : tr("no")}});
        table.addRow(row);
    }
    return table;
}

Table clusterMembers(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    Table table;
    for (const ScanCluster& cluster : answer.result.clusters) {
        Row row{{tr("Cluster"), table.rowCount() + 1}};
        if (!study.hasPeriods() && !std::isnan(cluster.population))
            row.emplace_back(tr("Population"), study.peopleIn(cluster));
        const QString names = listText(study.namesIn(cluster, study.areasByExcess(cluster), study.data.spokenNames),
                                       study.hasPeriods() ? 10 : 15);
        row.emplace_back(tr("Areas"),
                         study.hasPeriods() ? tr("During %1: %2").arg(whenIs(study, cluster), names) : names);
        table.addRow(row);
    }
    return table;
}

Chart courseOverTime(const ScanStudy& study, const ScanCluster& cluster) {
    const AreaCounts& counts = study.data.counts;
    const std::vector<double> expectedOfCell = scanBaseline(counts, study.settings).expected;
    const std::vector<std::uint32_t> areas = study.areasOf(cluster);
    std::vector<double> periods(counts.periods), inside(counts.periods), all(counts.periods), expected(counts.periods);
    QStringList labels;
    for (std::size_t period = 0; period < counts.periods; ++period) {
        periods[period] = static_cast<double>(period);
        labels << study.data.periods[period].start;
        for (const std::uint32_t area : areas) {
            const std::size_t cell = counts.cell(area, period);
            all[period] += counts.cases[cell];
            inside[period] += std::ranges::binary_search(cluster.cells, cell) ? counts.cases[cell] : 0;
            expected[period] += expectedOfCell[cell];
        }
    }
    return Plot(tr("Period"), tr("Cases"))
        .bars(periods, all, {tr("Outside the cluster's time"), palette::silver})
        .bars(periods, inside, {tr("In the cluster"), cluster.isHigh() ? palette::red : palette::blue})
        .line(periods, expected, {tr("Expected"), palette::ink})
        .xCategories(labels)
        .chart({760, 300});
}

void reportNullDistribution(Report& report, const ScanAnswer& answer) {
    const std::vector<double>& maxima = answer.result.maxima;
    const bool isPenalised = answer.study.windows == ScanWindows::Ellipses;
    Plot plot(isPenalised ? tr("Largest penalised log likelihood ratio") : tr("Largest log likelihood ratio"),
              tr("Simulated maps"));
    plot.histogram(maxima, {.colour = palette::silver});
    const double statistic = answer.result.clusters.front().statistic;
    QString caption = tr("The strongest cluster in each simulated map. A cluster is significant if it is "
                         "stronger than all but %1 of them.")
                          .arg(percentText(answer.study.settings.simulation.alpha));
    if (statistic < 4 * std::ranges::max(maxima))
        plot.vertical(statistic, {tr("Cluster 1"), palette::red});
    else
        caption += ' ' + tr("Cluster 1, at %1, is far beyond the right edge.").arg(numberText(statistic));
    report.heading(tr("What chance alone gives")).chart(plot.chart({760, 300}), caption);
}

QStringList whatWasFound(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const ScanResult& result = answer.result;
    const QString sought = ratesSought(study.settings.direction);
    if (result.clusters.empty()) {
        if (std::ranges::max(study.data.counts.cases) == 0)
            return {tr("There are no cases, so there is no cluster.")};
        return {tr("There is no cluster of %1: no group of areas within the limits on size departs from its expected "
                   "cases in that way.")
                    .arg(sought)};
    }
    const QString best = describeCluster(study, result.clusters.front());
    if (!answer.isTested())
        return {tr("The most likely cluster of %1 is %2.").arg(sought, best),
                tr("No simulations were run, so it has no p-value and may well be due to chance.")};
    const QString level = percentText(study.settings.simulation.alpha);
    if (result.significant == 0)
        return {tr("No cluster of %1 is significant at the %2 level.").arg(sought, level),
                tr("The strongest candidate is %1.").arg(best) + ' ' + chanceOfCluster(answer)};
    const QString found = result.significant == 1 ? tr("One cluster of %1 is significant at the %2 level.")
                                                  : numberText(static_cast<double>(result.significant)) +
                                                        tr(" clusters of %1 are significant at the %2 level.");
    return {found.arg(sought, level),
            (result.significant == 1 ? tr("It is %1.") : tr("The most likely is %1.")).arg(best) + ' ' +
                chanceOfCluster(answer)};
}

} // namespace

QStringList scanVerdict(const ScanAnswer& answer) {
    QStringList verdict = whatWasFound(answer);
    if (answer.study.settings.model == ScanModel::Permutation)
        verdict << tr(
            "The result is adjusted for each area's total and each period's, but not for a population that moves.");
    else if (!answer.study.data.adjustment.isEmpty())
        verdict << answer.study.data.adjustment;
    return verdict;
}

void reportScan(Report& report, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    for (const QString& paragraph : scanVerdict(answer))
        report.verdict(paragraph);
    if (answer.isTested())
        report.figure(tr("Significant clusters"), static_cast<double>(answer.result.significant));
    if (std::ranges::any_of(study.map.centres, isFinite))
        report.heading(tr("Where"))
            .chart(clusterMap(answer), answer.mapped.empty()
                                           ? tr("The areas that were searched.")
                                           : tr("Clusters are numbered from the most likely. Their edges are "
                                                "approximate: an area just inside may have an ordinary risk."));
    if (answer.result.clusters.empty())
        return;

    const ScanCluster& best = answer.result.clusters.front();
    report.figure(tr("Cases in cluster 1"), best.cases)
        .figure(tr("Expected there"), best.expected)
        .figure(tr("Times as many"), numberText(best.cases / best.expected, 3));
    if (answer.isTested())
        report.figure(tr("p-value"), best.pValue);
    report.heading(tr("Clusters"))
        .table(clusterEvidence(answer),
               tr("Times as many is cases over expected cases, the SMR: it compares the cluster with the whole map, "
                  "itself "
                  "included. The relative risk compares it with everywhere else, and so lies further from 1. "
                  "The log likelihood ratio (LLR) measures the evidence. The p-values allow for the whole search; "
                  "Gumbel's is an approximation that can go below what the simulations resolve."))
        .table(clusterMembers(answer), tr("The areas of each cluster, from the one furthest from its expected cases. "
                                          "The layer of clusters names them all."));
    if (study.hasPeriods())
        report.heading(tr("When"))
            .chart(courseOverTime(study, best), tr("Cases in the areas of cluster 1, period by period."));
    if (answer.isTested())
        reportNullDistribution(report, answer);
}

} // namespace clusterscope
