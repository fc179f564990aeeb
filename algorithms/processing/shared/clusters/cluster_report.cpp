#include "processing/shared/clusters/cluster_report.h"

#include "io/wording/counted_nouns.h"
#include "processing/shared/points/groups.h"
#include "processing/shared/points/point_maps.h"
#include "ui/report/risk_cells.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {
namespace {

QString membersVerdict(const PointSet& points, const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    const auto all = std::ssize(points);
    return trn("%1 of the %2 (%3) lie in %n cluster.", "%1 of the %2 (%3) lie in %n clusters.", clusters.sizes.size(),
               numberText(static_cast<double>(all - clusters.noiseCount)), pointsText(all),
               percentText(1 - static_cast<double>(clusters.noiseCount) / static_cast<double>(all))) +
           ' ' + trn("The largest holds %n point.", "The largest holds %n points.", clusters.sizes.front());
}

QString significanceVerdict(const CaseStudy& study, const ClusterAnswer& found) {
    const std::size_t best = found.ranked().front();
    const QString likeliest =
        trn("The most likely is number %1, with %n point where %2 were expected (%3).",
            "The most likely is number %1, with %n points where %2 were expected (%3).", found.clusters.sizes[best],
            best + 1, numberText(found.tests[best].expected, 3), pValueText(found.decidingP(best)));
    const QString chance = found.epsTime ? tr("shuffled times") : study.chanceName();
    if (const std::size_t count = found.standingCount(); count > 0)
        return trn("Compared with %1, %n cluster is more than chance. %2",
                   "Compared with %1, %n clusters are more than chance. %2", count, chance, likeliest);
    return tr("Compared with %1, no cluster is more than chance: random patterns have as good. %2", chance, likeliest);
}

/// The first clusters by rank. Where some are significant, only those are listed.
std::vector<std::size_t> clustersToList(const ClusterAnswer& found) {
    std::vector<std::size_t> listed = found.ranked();
    listed.resize(std::min(clustersNamed, found.standingCount() > 0 ? found.standingCount() : listed.size()));
    return listed;
}

/// The clusters as a report may show them.
struct ShownClusters {
    ShownClusters(const PointSet& points, const ClusterAnswer& found) : privacy(points), outlines(found.outlines) {
        if (!privacy.hides())
            return;
        std::vector<std::vector<Point>> members(outlines.size());
        for (std::size_t i = 0; i < points.size(); ++i)
            if (const std::uint32_t id = found.clusters.clusterOf[i]; id > 0)
                members[id - 1].push_back(points.points()[i]);
        // An outline runs at a fixed distance from the outermost cases, so the named clusters get a circle instead.
        std::ranges::fill(outlines, MultiPolygon());
        for (const std::vector<Point>& places : members)
            isWithheld.push_back(!privacy.mayLocate(static_cast<double>(places.size()), places));
        for (const std::size_t cluster : found.named())
            if (!isWithheld[cluster])
                outlines[cluster] = privacy.circleAround(members[cluster]);
    }

    bool withholds(std::size_t cluster) const { return privacy.hides() && isWithheld[cluster]; }

    PlacePrivacy privacy;
    std::vector<MultiPolygon> outlines;
    std::vector<bool> isWithheld;
};

std::vector<Point> membersOfCluster(const PointSet& points, const ClusterAnswer& found, std::size_t cluster) {
    std::vector<Point> members;
    for (std::size_t i = 0; i < points.size(); ++i)
        if (found.clusters.clusterOf[i] == cluster + 1)
            members.push_back(points.points()[i]);
    return members;
}

Chart clusterMap(const PointSet& points, const ClusterAnswer& found, const ShownClusters& shown) {
    const DensityClusters& clusters = found.clusters;
    Box extent = mapExtent(points);
    for (const MultiPolygon& outline : shown.outlines) {
        if (outline.empty())
            continue;
        const Box bounds = boundsOf(outline);
        extent.include({bounds.xMin, bounds.yMin});
        extent.include({bounds.xMax, bounds.yMax});
    }
    MapPicture map = blankMap(points, extent);
    if (!shown.privacy.hides())
        map.areas(found.outlines, [&](std::size_t cluster) { return palette::faded(found.colourOf(cluster), 0.25); });
    drawCasesByColour(map, shown.privacy, points.points(), [&](std::size_t i) {
        const std::uint32_t id = clusters.clusterOf[i];
        const QColor colour = id > 0 && !shown.withholds(id - 1) ? found.colourOf(id - 1) : palette::silver;
        return shown.privacy.hides() && colour != palette::silver ? palette::faded(colour, 0.55) : colour;
    });
    for (const std::size_t cluster : found.named()) {
        if (shown.privacy.hides())
            map.outline(shown.outlines[cluster], {.colour = found.colourOf(cluster).darker(130), .size = 1.6});
        if (shown.outlines[cluster].empty())
            continue;
        nameAreasAt(map, shown.privacy, membersOfCluster(points, found, cluster));
        map.label(boundsOf(shown.outlines[cluster]).centre(), QString::number(cluster + 1));
    }
    return withStudyArea(map, points);
}

Table listedClusterTable(const Plane& plane, const ClusterAnswer& found, const ShownClusters& shown) {
    Table table;
    for (const std::size_t cluster : clustersToList(found)) {
        Row row{{tr("Cluster"), cluster + 1},
                {tr("Points"), found.clusters.sizes[cluster]},
                {plane.isMetric() ? tr("Area of the outline (ha)") : tr("Area of the outline"),
                 areaOf(found.outlines[cluster]) / (plane.isMetric() ? 1e4 : 1)}};
        if (found.clusters.coreSizes != found.clusters.sizes)
            row.insert(row.begin() + 2, {tr("Core points"), found.clusters.coreSizes[cluster]});
        if (found.epsTime)
            row.emplace_back(tr("When"), shown.withholds(cluster) ? tr("Withheld")
                                                                  : found.starts.spanText(found.starts.values[cluster],
                                                                                          found.ends.values[cluster]));
        if (!found.tests.empty())
            row.emplace_back(tr("Expected"), found.tests[cluster].expected);
        if (found.isTested())
            row.emplace_back(tr("p-value"), found.tests[cluster].pValue);
        if (found.robustP)
            row.emplace_back(tr("Robust p"), found.decidingP(cluster));
        table.addRow(row);
    }
    return table;
}

QString whereClusterIs(const PointSet& points, const ClusterAnswer& found, const ShownClusters& shown,
                       std::size_t cluster, int most) {
    return shown.withholds(cluster)
               ? tr("at a withheld place")
               : shown.privacy.whereAre(mapExtent(points), membersOfCluster(points, found, cluster), most);
}

QStringList denseHeadlines(const CaseStudy& study, const ClusterAnswer& found, const ShownClusters& shown) {
    const PointSet& points = study.points();
    const std::size_t count = found.clusters.sizes.size();
    if (count == 0)
        return {trn("The %n point forms no dense cluster with these settings.",
                    "The %n points form no dense cluster with these settings.", points.size())};
    const std::size_t best = found.ranked().front();
    const QString chance = found.epsTime ? tr("shuffled times") : study.chanceName();
    if (found.isTested() && found.standingCount() == 0)
        return {tr("Compared with %1, no dense group of points is more than chance (%2 for the strongest).", chance,
                   pValueText(found.decidingP(best)))};
    QStringList wordings;
    for (const int most : {2, 1, 0}) {
        const QString where = whereClusterIs(points, found, shown, best, most);
        const QString size = pointsText(found.clusters.sizes[best]);
        wordings << (found.isTested()
                         ? trn("Compared with %1, one cluster is significant, with %2 %3 (%4).",
                               "Compared with %1, %n clusters are significant; the strongest has %2 %3 (%4).",
                               found.standingCount(), chance, size, where, pValueText(found.decidingP(best)))
                         : trn("There is one dense cluster, of %1 %2, which was not tested against chance.",
                               "There are %n dense clusters, untested against chance; the largest has %1 %2.", count,
                               size, where));
    }
    return wordings;
}

void addDenseFrontTable(Report& report, const CaseStudy& study, const ClusterAnswer& found,
                        const ShownClusters& shown) {
    const PointSet& points = study.points();
    std::vector<std::size_t> listed = clustersToList(found);
    listed.resize(std::min(listed.size(), found.isTested() && found.standingCount() == 0 ? 1 : Report::mostFrontRows));
    Table table;
    for (const std::size_t cluster : listed) {
        Row row{{tr("No."), cluster + 1}, {tr("Where"), whereClusterIs(points, found, shown, cluster, 3)}};
        if (found.epsTime)
            row.emplace_back(tr("When"), shown.withholds(cluster) ? tr("Withheld")
                                                                  : found.starts.spanText(found.starts.values[cluster],
                                                                                          found.ends.values[cluster]));
        row.emplace_back(tr("Points"), found.clusters.sizes[cluster]);
        if (!found.tests.empty()) {
            const TestedCluster& test = found.tests[cluster];
            row.insert(row.end(),
                       {{tr("Expected"), roundedToTenths(test.expected)},
                        ratioEntry(static_cast<double>(found.clusters.sizes[cluster]) / test.expected, test.interval)});
        }
        if (found.isTested())
            row.emplace_back(tr("p-value"), briefPValue(found.decidingP(cluster)));
        table.addRow(row);
    }
    const QString listing = !found.isTested() ? tr("The largest clusters. Random points form clusters too.")
                            : found.standingCount() == 0
                                ? tr("The strongest candidate, which may well be chance.")
                                : tr("The strongest of the significant clusters, allowing for the whole search.");
    report.frontTable(table, found.epsTime ? listing : withChanceNote(listing, study));
}

} // namespace

void reportDenseClusters(Report& report, const CaseStudy& study, const ClusterAnswer& found, const QString& whyNone,
                         const QString& rule) {
    const PointSet& points = study.points();
    const DensityClusters& clusters = found.clusters;
    const ShownClusters shown(points, found);
    if (found.isTested() && !clusters.sizes.empty())
        report.verdict(significanceVerdict(study, found))
            .figure(tr("Significant clusters"), static_cast<double>(found.standingCount()));
    std::size_t classicalOnly = 0;
    for (std::size_t cluster = 0; cluster < found.tests.size(); ++cluster)
        classicalOnly += found.isSignificant(cluster) && !found.stands(cluster) ? 1 : 0;
    if (classicalOnly > 0)
        report.verdict(trn("%n cluster passes only the classical test, which takes every case's place at face value.",
                           "%n clusters pass only the classical test, which takes every case's place at face value.",
                           classicalOnly));
    report.verdict(study.addressesText());
    report.verdict(clusters.sizes.empty() ? whyNone : membersVerdict(points, found))
        .verdict(rule)
        .verdict(found.isTested() ? (found.epsTime ? shuffledTimesText() : study.chanceCaveat())
                                  : tr("This describes the pattern and does not test it: random points form clusters "
                                       "too. Ask for simulations, such as 999, to test them."))
        .figure(tr("Clusters"), static_cast<double>(clusters.sizes.size()))
        .figure(tr("Noise points"), static_cast<double>(clusters.noiseCount))
        .headline(denseHeadlines(study, found, shown))
        .frontChart(clusterMap(points, found, shown),
                    found.isTested() ? tr("Significant clusters in red, the others in grey; noise is pale.")
                                     : tr("The largest clusters in colours, the others in grey; noise is pale."));
    addDenseFrontTable(report, study, found, shown);
    if (!clusters.sizes.empty())
        report.table(listedClusterTable(points.plane(), found, shown),
                     found.isTested() ? tr("The most likely clusters.") : tr("The largest clusters."));
}

void reportClustersByGroup(Report& report, const PointSet& points, const ClusterAnswer& found,
                           std::vector<std::pair<QString, QString>> columns) {
    columns.insert(
        columns.end(),
        {{"num_clusters", tr("Clusters")}, {"num_noise", tr("Noise points")}, {"largest", tr("Largest cluster")}});
    if (found.isTested())
        columns.emplace_back(found.robustP ? "num_robust" : "num_significant", tr("Significant"));
    reportGroups(report, points, found.summary, columns);
}

QString denseTestMethod(const ClusterAnswer& found) {
    return found.isTested() ? tr("Each cluster's likelihood ratio of observed to expected points was ranked among the "
                                 "best clusters of simulated patterns, so its p-value allows for the search.")
                            : QString();
}

} // namespace clusterscope
