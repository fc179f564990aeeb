#include "processing/dbscan/dbscan_report.h"

#include "processing/shared/points/groups.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

constexpr std::size_t listedClusters = 10;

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

Chart clusterMap(const PointSet& points, const ClusterAnswer& found) {
    const DensityClusters& clusters = found.clusters;
    MapPicture map = blankMap(points, mapExtent(points).grown(found.eps.value / 2));
    map.areas(found.outlines, [](std::size_t cluster) { return palette::faded(palette::series(cluster), 0.25); });
    map.points(points.points(), [&](std::size_t i) {
        return clusters.clusterOf[i] > 0 ? palette::series(clusters.clusterOf[i] - 1) : palette::silver;
    });
    for (std::size_t cluster = 0; cluster < std::min(listedClusters, found.outlines.size()); ++cluster)
        map.label(boundsOf(found.outlines[cluster]).centre(), QString::number(cluster + 1));
    return withStudyArea(map, points);
}

Table largestClusters(const Plane& plane, const ClusterAnswer& found) {
    Table table;
    for (std::size_t cluster = 0; cluster < std::min(listedClusters, found.outlines.size()); ++cluster)
        table.addRow({{tr("Cluster"), cluster + 1},
                      {tr("Points"), found.clusters.sizes[cluster]},
                      {tr("Core points"), found.clusters.coreSizes[cluster]},
                      {plane.isMetric() ? tr("Area of the outline (ha)") : tr("Area of the outline"),
                       outlineArea(found.outlines[cluster]) / (plane.isMetric() ? 1e4 : 1)}});
    return table;
}

void reportKDistances(Report& report, const PointSet& points, const ClusterAnswer& found, const Progress& progress) {
    constexpr int mostNeighbours = 1000;
    constexpr std::size_t mostMeasured = 2000;
    if (found.minPoints < 2 || found.minPoints > mostNeighbours || found.minPoints > std::ssize(points))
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

void reportClusters(Report& report, const PointSet& points, const ClusterAnswer& found, const Progress& progress) {
    const DensityClusters& clusters = found.clusters;
    const QString eps = planeLengthText(points.plane(), found.eps.value);
    report.verdict(clusterVerdict(points, found))
        .verdict(tr("A cluster grows from points that have at least %1 within %2, a distance %3. This describes the "
                    "pattern and does not test it.")
                     .arg(countText(found.minPoints, "point"), eps, found.eps.origin))
        .figure(tr("Clusters"), static_cast<double>(clusters.sizes.size()))
        .figure(tr("Core points"), static_cast<double>(clusters.coreCount))
        .figure(tr("Noise points"), static_cast<double>(clusters.noiseCount))
        .figure(tr("Distance"), eps)
        .chart(clusterMap(points, found), tr("Clusters in colours, the largest numbered; noise in grey."));
    if (!clusters.sizes.empty())
        report.table(largestClusters(points.plane(), found), tr("The largest clusters."));
    reportKDistances(report, points, found, progress);
    reportGroups(report, points, found.summary,
                 {{"eps_used", tr("Distance (%1)").arg(points.plane().unit())},
                  {"num_clusters", tr("Clusters")},
                  {"num_noise", tr("Noise points")},
                  {"largest", tr("Largest cluster")}});
}

} // namespace clusterscope
