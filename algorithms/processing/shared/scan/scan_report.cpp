#include "processing/shared/scan/scan_report.h"

#include "io/wording/cluster_label.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/privacy/private_maps.h"
#include "processing/shared/scan/scan_front.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/charts/map_picture.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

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
        if (areas.empty() || !answer.mayLocate(cluster))
            continue;
        const bool ownsCentre = cluster.outline && clusterOf[cluster.outline->centre] == index;
        const std::uint32_t middle = ownsCentre ? cluster.outline->centre : areas[areas.size() / 2];
        if (const Point place = answer.privacy.blurred(study.map.centres[study.data.firstRows[middle]]);
            isFinite(place))
            map.label(place, QString::number(index + 1));
        const QString name = cluster.isHigh() ? tr("Cluster %1", index + 1) : tr("Low cluster %1", index + 1);
        if (index < mostEntries)
            map.legend({answer.isTested() ? tr("%1 (%2)", name, pValueText(decidingP(cluster))) : name,
                        hotspotColour(ranked, index)});
    }
    if (!answer.result.certainty.empty() && answer.standing() > 0)
        map.legend({tr("Paler: the fringe"), fringeColour(hotspotColour(ranked, answer.lead()))});
}

void nameAreas(MapPicture& map, const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const bool hasOwnNames = study.data.areNamed && !answer.privacy.hides();
    const std::vector<Point> centres = itemsAt(study.map.centres, study.data.firstRows);
    bool withholds = false;
    for (std::size_t index = 0; index < answer.mapped.size(); ++index) {
        const ScanCluster& cluster = answer.mapped[index];
        const bool isLocated = answer.mayLocate(cluster);
        withholds = withholds || !isLocated;
        if (index >= clustersNamed || !isLocated || study.coversWholeMap(cluster) ||
            (answer.isTested() && !answer.stands(index)))
            continue;
        nameAreasAt(map, answer.privacy, answer.placesOf(cluster));
        const std::vector<std::uint32_t> areas = answer.areasByExcess(cluster);
        for (std::size_t rank = 0; hasOwnNames && rank < std::min<std::size_t>(areas.size(), 4); ++rank)
            map.name(centres[areas[rank]], study.data.spokenNames[areas[rank]]);
    }
    map.landmarks(answer.privacy.names().centres(), answer.privacy.names().names());
    // The area of a cluster that is withheld must not be named, and could be told if it alone had no name.
    if (hasOwnNames && !withholds)
        map.landmarks(centres, study.data.spokenNames);
}

QString clusterMapCaption(const ScanAnswer& answer) {
    if (answer.mapped.empty())
        return tr("The areas that were searched.");
    if (answer.result.certainty.empty())
        return tr("Clusters are numbered from the most likely. Their edges are approximate.");
    return tr("Clusters are numbered from the most likely, and grey if they are not significant. An area of the fringe "
              "was in its cluster in under %1 of resampled maps.",
              percentText(coreCertainty));
}

Chart clusterMap(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::vector<RankedCluster> ranked = answer.ranked();
    const std::vector<std::uint32_t> clusterOf = answer.clusterOfArea();
    std::vector<bool> isLocated;
    for (const ScanCluster& cluster : answer.mapped)
        isLocated.push_back(answer.mayLocate(cluster));
    const auto colourOfRow = [&](std::size_t row) {
        const std::uint32_t area = study.data.areaOfRow[row];
        if (area == noIndex || study.data.firstRows[area] != row)
            return QColor();
        if (clusterOf[area] == noIndex || !isLocated[clusterOf[area]])
            return study.map.arePolygons ? palette::paper : palette::silver;
        const QColor colour = hotspotColour(ranked, clusterOf[area]);
        const std::vector<double>& certainty = answer.result.certainty;
        return !certainty.empty() && certainty[area] < coreCertainty ? fringeColour(colour) : colour;
    };

    const std::vector<MultiPolygon> polygons = study.map.workingPolygons();
    MapPicture map(study.map.arePolygons ? boundsOfAreas(polygons) : boundsOf(study.map.centres), frontMapWidth);
    map.unit(study.map.plane.unit());
    if (study.map.arePolygons)
        map.areas(polygons, colourOfRow);
    else
        drawCasesByColour(map, answer.privacy, study.map.centres, colourOfRow);
    for (const ScanCluster& cluster :
         answer.mapped.first(std::min(answer.mapped.size(), std::max(answer.result.mapped(), clustersNamed)))) {
        if (study.coversWholeMap(cluster) || !answer.mayLocate(cluster))
            continue;
        // The window itself is centred on one home, and ends at another.
        if (answer.privacy.hides())
            map.outline(answer.privacy.circleAround(answer.placesOf(cluster)),
                        {.colour = hotspotColour(ranked, &cluster - answer.mapped.data()).darker(120), .size = 1.8});
        else
            map.outline(answer.outlineOf(cluster), {.colour = palette::grey, .size = 1, .dashed = true});
    }
    addClusterLegend(map, answer, clusterOf);
    nameAreas(map, answer);
    return map.chart();
}

QString briefP(double p) {
    return p < 1e-6 ? tr("< 0.000001") : numberText(p);
}

void addRiskEntries(Row& row, const ScanStudy& study, const WindowPart& part) {
    if (study.settings.model == ScanModel::Normal)
        row.insert(row.end(), {{tr("Values"), part.cases},
                               {tr("Mean inside"), part.weightedMeans.inside},
                               {tr("Mean outside"), part.weightedMeans.outside}});
    else
        row.insert(row.end(),
                   {{study.settings.model == ScanModel::Exponential ? tr("Events") : tr("Cases"), part.cases},
                    {tr("Expected"), part.expected},
                    {tr("Times as many"), part.cases / part.expected},
                    {tr("Relative risk"), part.relativeRisk}});
}

Table clusterEvidence(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const bool countsCells = study.windows == ScanWindows::Echelons && study.hasPeriods();
    Table table;
    for (const ScanCluster& cluster : answer.result.clusters) {
        const std::size_t number = table.rowCount() + 1;
        Row row{{tr("Cluster"), number}, {countsCells ? tr("Area-periods") : tr("Areas"), study.sizeOf(cluster)}};
        if (cluster.parts.size() > 1)
            row.emplace_back(tr("Cases"), cluster.cases);
        else
            addRiskEntries(row, study, partsOf(cluster).front());
        if (answer.result.clusters.front().interval)
            row.insert(row.end() - 1, {tr("May be"), intervalText(cluster.interval)});
        row.emplace_back(tr("LLR"), cluster.llr);
        if (answer.isTested()) {
            if (study.settings.listing.pValues < PValues::Gumbel)
                row.emplace_back(tr("p"), cluster.pValue);
            else
                row.emplace_back(tr("p"), briefP(cluster.pValue));
            if (answer.result.robust)
                row.emplace_back(tr("Robust p"), briefP(cluster.robust.pValue));
            if (study.repetition)
                row.emplace_back(tr("Recurrence interval"), recurrenceText(answer, cluster));
            else if (!answer.result.robust && study.settings.listing.pValues < PValues::Gumbel)
                row.emplace_back(tr("Gumbel p"), cluster.gumbelPValue);
            row.emplace_back(tr("Significant"), answer.stands(number - 1)             ? tr("yes")
                                                : number <= answer.result.significant ? tr("classical only")
                                                                                      : tr("no"));
        }
        if (!answer.result.gini.empty())
            row.emplace_back(tr("Gini"), cluster.isGini ? tr("yes") : tr("no"));
        table.addRow(row);
    }
    return table;
}

QString evidenceCaption(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    QStringList sentences;
    if (study.isToldByCounts() && study.setNames.isEmpty())
        sentences << tr(
            "Times as many is cases over expected cases, the SMR: it compares the cluster with the whole map, "
            "itself included. The relative risk compares it with everywhere else, and so lies further from 1.");
    sentences << tr("The log likelihood ratio (LLR) measures the evidence. The p-values allow for the whole search.");
    if (!answer.result.robust && !study.repetition)
        sentences << tr("Gumbel's is an approximation that can go below what the simulations resolve.");
    if (answer.result.clusters.front().interval)
        sentences << tr("“May be” is the range of times as many, allowing for the cluster having been picked as the "
                        "most extreme.");
    if (answer.result.robust)
        sentences << tr("The robust p also allows for how much the counts differ anyway, and decides.");
    if (study.repetition)
        sentences << tr("If the analysis is repeated every period, chance gives so strong a cluster about once in its "
                        "recurrence interval.");
    return sentences.join(' ');
}

Table clusterParts(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    const std::span<const ScanCluster> clusters = answer.result.clusters;
    Table table;
    for (const ScanCluster& cluster : clusters) {
        for (const WindowPart& part : cluster.parts) {
            Row row{{tr("Cluster"), &cluster - clusters.data() + 1},
                    {study.categories.empty() ? tr("Data set") : tr("Category"), nameOfPart(study, part)}};
            addRiskEntries(row, study, part);
            if (!study.setNames.isEmpty())
                row.emplace_back(tr("Adds evidence"), part.contributes ? tr("yes") : tr("no"));
            table.addRow(row);
        }
    }
    return table;
}

Table giniCoefficients(const ScanResult& result) {
    return Table()
        .add(tr("Largest share"), result.gini, [](const GiniCoefficient& one) { return percentText(one.share); })
        .add(tr("Significant clusters"), result.gini, &GiniCoefficient::clusters)
        // Adding 0 turns -0 into 0.
        .add(tr("Gini coefficient"), result.gini,
             [](const GiniCoefficient& one) { return std::round(one.coefficient * 1e4) / 1e4 + 0; })
        .add(tr("Chosen"), result.gini,
             [](const GiniCoefficient& one) { return one.isChosen ? tr("yes") : QString(""); });
}

Table clusterMembers(const ScanAnswer& answer) {
    const ScanStudy& study = answer.study;
    Table table;
    for (const ScanCluster& cluster : answer.result.clusters) {
        Row row{{tr("Cluster"), table.rowCount() + 1}};
        if (!study.hasPeriods() && !std::isnan(cluster.population))
            row.emplace_back(tr("Population"), study.peopleIn(cluster));
        const QString names =
            study.coversWholeMap(cluster) || answer.privacy.hides() ||
                    (cluster.outline && !study.data.areNamed && !study.map.arePolygons)
                ? whereIs(answer, cluster)
                : listText(study.namesIn(cluster, answer.areasByExcess(cluster), study.data.spokenNames),
                           study.hasPeriods() ? 10 : 15);
        row.emplace_back(tr("Areas"), !answer.mayLocate(cluster) ? withheldText(cluster.cases)
                                      : study.hasPeriods()       ? tr("During %1: %2", whenIs(study, cluster), names)
                                                                 : names);
        table.addRow(row);
    }
    return table;
}

void reportNullDistribution(Report& report, const ScanAnswer& answer) {
    const std::vector<double>& maxima = answer.result.maxima;
    const bool isPenalised = answer.study.windows == ScanWindows::Ellipses;
    Plot plot(isPenalised ? tr("Largest penalised log likelihood ratio") : tr("Largest log likelihood ratio"),
              tr("Simulated maps"));
    plot.histogram(maxima, {.colour = palette::silver});
    const double statistic = answer.result.clusters.front().statistic;
    QString caption = tr("The strongest cluster in each map simulated with equal risks. A cluster passes the classical "
                         "test if it is stronger than all but %1 of them.",
                         percentText(answer.study.settings.simulation.alpha));
    if (statistic < 4 * std::ranges::max(maxima))
        plot.vertical(statistic, {tr("Cluster 1"), palette::red});
    else
        caption += ' ' + tr("Cluster 1, at %1, is far beyond the right edge.", numberText(statistic));
    report.heading(tr("What chance alone gives")).chart(plot.chart({760, 300}), caption);
}

} // namespace

Chart epidemicCurve(const ScanAnswer& answer, const ScanCluster& cluster, std::size_t first) {
    const ScanStudy& study = answer.study;
    const AreaCounts& counts = study.data.counts;
    const std::vector<std::uint32_t> areas = study.areasOf(cluster);
    const std::size_t shown = counts.periods - first;
    std::vector<double> periods(shown), inside(shown), all(shown), expected(shown);
    QStringList labels;
    for (std::size_t index = 0; index < shown; ++index) {
        periods[index] = static_cast<double>(index);
        labels << study.data.periods[first + index].start;
        for (const std::uint32_t area : areas) {
            const std::size_t cell = counts.cell(area, first + index);
            all[index] += counts.cases[cell];
            inside[index] += std::ranges::binary_search(cluster.cells, cell) ? counts.cases[cell] : 0;
            expected[index] += answer.baseline.expected[cell];
        }
    }
    return Plot(tr("Period"), tr("Cases"))
        .bars(periods, all, {tr("Outside the cluster's time"), palette::silver})
        .bars(periods, inside, {tr("In the cluster"), cluster.isHigh() ? palette::red : palette::blue})
        .line(periods, expected, {tr("Expected"), palette::ink})
        .xCategories(labels)
        .chart({760, 300});
}

void reportScan(Report& report, const ScanAnswer& answer, bool withCourse) {
    const ScanStudy& study = answer.study;
    if (answer.isTested())
        report.figure(tr("Significant clusters"), static_cast<double>(answer.standing()));
    const bool hasMap = std::ranges::any_of(study.map.centres, isFinite) && study.windows != ScanWindows::Periods;
    if (hasMap)
        report.frontChart(clusterMap(answer), clusterMapCaption(answer));
    addFrontTable(report, answer);
    if (answer.result.clusters.empty())
        return;

    const ScanCluster& best = answer.result.clusters[answer.lead()];
    if (study.isToldByCounts())
        report
            .figure(study.settings.model == ScanModel::Exponential ? tr("Events in cluster %1", answer.lead() + 1)
                                                                   : tr("Cases in cluster %1", answer.lead() + 1),
                    best.cases)
            .figure(tr("Expected there"), best.expected)
            .figure(tr("Times as many"), numberText(best.cases / best.expected, 3));
    if (answer.isTested() && study.repetition)
        report.figure(tr("Recurrence interval"), recurrenceText(answer, best));
    else if (answer.isTested())
        report.figure(tr("p-value"), briefP(decidingP(best)));
    report.heading(tr("Clusters")).table(clusterEvidence(answer), evidenceCaption(answer));
    if (best.parts.size() > 1)
        report.table(clusterParts(answer), study.categories.empty()
                                               ? tr("Each data set is compared with its own expected cases.")
                                               : tr("The categories in each cluster. Those expected follow the mix of "
                                                    "the whole map. Under the ordinal model, adjacent categories that "
                                                    "go against the cluster's direction share one relative risk."));
    report.table(clusterMembers(answer), tr("The areas of each cluster, from the one furthest from its expected cases. "
                                            "The layer of clusters names them all."));
    if (!answer.result.gini.empty())
        report.table(giniCoefficients(answer.result), tr("For each limit on a cluster's size, how unequal the risks of "
                                                         "its significant clusters and the rest of the map are."));
    if (withCourse && answer.mayLocate(best) && study.hasPeriods() && comparesCounts(study.settings.model)) {
        const QString caption = tr("Cases in the areas of cluster %1, period by period.", answer.lead() + 1);
        if (hasMap)
            report.heading(tr("When")).chart(epidemicCurve(answer, best), caption);
        else
            report.frontChart(epidemicCurve(answer, best), caption);
    }
    if (answer.isTested())
        reportNullDistribution(report, answer);
}

} // namespace clusterscope
