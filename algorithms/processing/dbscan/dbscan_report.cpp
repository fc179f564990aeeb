#include "processing/dbscan/dbscan_report.h"

#include "processing/shared/points/groups.h"
#include "ui/charts/plot.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {
namespace {

QString clusterVerdict(const PointSet& points, const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    if (clusters.sizes.empty())
        return tr("There is no cluster: no point has enough others near it. Try a larger distance or fewer points.");
    const auto all = std::ssize(points);
    return tr("%1 of the %2 (%3) lie in %4. The largest holds %5.")
        .arg(numberText(static_cast<double>(all - clusters.noiseCount)), countText(all, "point"),
             percentText(1 - static_cast<double>(clusters.noiseCount) / static_cast<double>(all)),
             countText(std::ssize(clusters.sizes), "cluster"), countText(clusters.sizes.front(), "point"));
}

QString significanceVerdict(const CaseStudy& study, const ClusterAnswer& found) {
    const std::size_t best = found.ranked().front();
    const QString likeliest = tr("The most likely is number %1, with %2 where %3 were expected (%4).")
                                  .arg(best + 1)
                                  .arg(countText(found.clusters.sizes[best], "point"),
                                       numberText(found.tests[best].expected, 3), pValueText(found.tests[best].pValue));
    const QString chance = found.epsTime ? tr("shuffled times") : study.chanceName();
    if (const std::size_t count = found.significantCount(); count > 0)
        return tr("Compared with %1, %2 more than chance. %3")
            .arg(chance, countText(count, "cluster is", "clusters are"), likeliest);
    return tr("Compared with %1, no cluster is more than chance: random patterns have as good. %2")
        .arg(chance, likeliest);
}

/// The first of those ranked; of tested ones, only the significant if there are any.
std::vector<std::size_t> clustersToList(const ClusterAnswer& found) {
    std::vector<std::size_t> listed = found.ranked();
    listed.resize(std::min(clustersNamed, found.significantCount() > 0 ? found.significantCount() : listed.size()));
    return listed;
}

Chart clusterMap(const PointSet& points, const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    const auto colourOf = [&](std::size_t cluster) {
        if (!found.isTested())
            return cluster < clustersNamed ? palette::series(cluster) : palette::grey;
        return found.isSignificant(cluster) ? palette::red : palette::grey;
    };
    MapPicture map = blankMap(points, mapExtent(points).grown(found.eps.value / 2));
    map.areas(found.outlines, [&](std::size_t cluster) { return palette::faded(colourOf(cluster), 0.25); });
    map.points(points.points(), [&](std::size_t i) {
        return clusters.clusterOf[i] > 0 ? colourOf(clusters.clusterOf[i] - 1) : palette::silver;
    });
    for (const std::size_t cluster : found.named())
        map.label(boundsOf(found.outlines[cluster]).centre(), QString::number(cluster + 1));
    return withStudyArea(map, points);
}

Table listedClusterTable(const Plane& plane, const ClusterAnswer& found) {
    Table table;
    for (const std::size_t cluster : clustersToList(found)) {
        Row row{{tr("Cluster"), cluster + 1},
                {tr("Points"), found.clusters.sizes[cluster]},
                {tr("Core points"), found.clusters.coreSizes[cluster]},
                {plane.isMetric() ? tr("Area of the outline (ha)") : tr("Area of the outline"),
                 areaOf(found.outlines[cluster]) / (plane.isMetric() ? 1e4 : 1)}};
        if (found.epsTime)
            row.emplace_back(tr("When"),
                             found.starts.spanText(found.starts.values[cluster], found.ends.values[cluster]));
        if (!found.tests.empty())
            row.emplace_back(tr("Expected"), found.tests[cluster].expected);
        if (found.isTested())
            row.emplace_back(tr("p-value"), found.tests[cluster].pValue);
        table.addRow(row);
    }
    return table;
}

void reportKDistances(Report& report, const PointSet& points, const ClusterAnswer& found, const Progress& progress) {
    constexpr int mostNeighbours = 1000;
    constexpr std::size_t mostMeasured = 2000;
    if (found.epsTime || found.minPoints < 2 || found.minPoints > mostNeighbours ||
        found.minPoints > std::ssize(points))
        return;
    const std::vector<double> distances = sortedKDistances(points.points(), found.minPoints, mostMeasured, progress);
    std::vector<double> percents(distances.size());
    for (std::size_t i = 0; i < percents.size(); ++i)
        percents[i] = 100.0 * static_cast<double>(i + 1) / static_cast<double>(percents.size());

    Plot plot(tr("Points, sorted by that distance (%)"),
              tr("Distance that holds %1 points (%2)").arg(found.minPoints).arg(points.plane().unit()));
    plot.line(percents, distances).horizontal(found.eps.value, {.label = tr("Distance used")});
    // A few remote points would otherwise flatten the rest.
    const double top = std::max(3 * found.eps.value, distances[distances.size() * 98 / 100]);
    if (distances.back() > top)
        plot.yRange(0, top);
    QString caption = tr("The k-distance plot. Points at or under the line are core points. A distance near the bend "
                         "parts the dense points from the isolated ones.");
    if (distances.size() < points.size())
        caption += tr(" It shows a sample of %1.").arg(countText(std::ssize(distances), "point"));
    report.heading(tr("Choice of distance")).chart(plot.chart(), caption);
}

} // namespace

void reportClusters(Report& report, const CaseStudy& study, const ClusterAnswer& found, const Progress& progress) {
    const PointSet& points = study.points();
    const DensityClusters& clusters = found.clusters;
    const QString eps = planeLengthText(points.plane(), found.eps.value);
    if (found.isTested() && !clusters.sizes.empty())
        report.verdict(significanceVerdict(study, found))
            .figure(tr("Significant clusters"), static_cast<double>(found.significantCount()));
    report.verdict(clusterVerdict(points, found))
        .verdict(
            tr("A cluster grows from points that have at least %1 within %2, a distance %3.")
                .arg(countText(found.minPoints, "point"),
                     found.epsTime ? tr("%1 and %2").arg(timeGapText(*found.epsTime, found.starts.areDates), eps) : eps,
                     found.eps.origin))
        .verdict(found.isTested() ? (found.epsTime ? shuffledTimesText() : study.chanceCaveat())
                                  : tr("This describes the pattern and does not test it: random points form clusters "
                                       "too. Ask for simulations, such as 999, to test them."))
        .figure(tr("Clusters"), static_cast<double>(clusters.sizes.size()))
        .figure(tr("Core points"), static_cast<double>(clusters.coreCount))
        .figure(tr("Noise points"), static_cast<double>(clusters.noiseCount))
        .figure(tr("Distance"), eps)
        .chart(clusterMap(points, found),
               found.isTested() ? tr("Significant clusters in red, the others in grey; noise is pale.")
                                : tr("The largest clusters in colours, the others in grey; noise is pale."));
    if (!clusters.sizes.empty())
        report.table(listedClusterTable(points.plane(), found),
                     found.isTested() ? tr("The most likely clusters.") : tr("The largest clusters."));
    reportKDistances(report, points, found, progress);
    std::vector<std::pair<QString, QString>> columns{{"eps_used", tr("Distance (%1)").arg(points.plane().unit())},
                                                     {"num_clusters", tr("Clusters")},
                                                     {"num_noise", tr("Noise points")},
                                                     {"largest", tr("Largest cluster")}};
    if (found.isTested())
        columns.emplace_back("num_significant", tr("Significant"));
    reportGroups(report, points, found.summary, columns);
}

} // namespace clusterscope
