#include "processing/hdbscan/hdbscan_report.h"

#include "processing/shared/clusters/cluster_report.h"
#include "processing/shared/points/point_maps.h"
#include "ui/charts/dendrogram.h"

namespace clusterscope {

Chart clusterTreeChart(const Plane& plane, const HdbscanAnswer& found) {
    const HierarchicalClusters& hierarchy = found.hierarchy;
    // Points at one place last a thousand times longer than any others, which would flatten the rest.
    auto [tree, values] =
        echelonsOf(hierarchy.tree, [&](double link) { return -std::log10(std::max(link, hierarchy.leastGap / 2)); });
    QStringList names;
    std::fill_n(std::back_inserter(names), values.size(), QString());
    for (const std::size_t cluster : found.named())
        names[static_cast<int>(hierarchy.nodes[cluster])] = QString::number(cluster + 1);
    DendrogramOptions options{
        .symbols = false, .numbers = false, .valueTitle = tr("Longest link (%1)", plane.unit()), .negatedPowers = true};
    options.marks = {{found.isTested() ? tr("Cluster that chance could make") : tr("Cluster"), palette::blue, {}, true},
                     {tr("Significant cluster"), palette::red, {}, true}};
    for (std::size_t cluster = 0; cluster < hierarchy.nodes.size(); ++cluster)
        options.marks[found.isSignificant(cluster) ? 1 : 0].cells.push_back(hierarchy.nodes[cluster]);
    std::erase_if(options.marks, [](const DendrogramMark& mark) { return mark.cells.empty(); });
    return Dendrogram(tree, std::move(values), std::move(names)).chart(options);
}

void reportHdbscan(Report& report, const CaseStudy& study, const HdbscanAnswer& found) {
    const PointSet& points = study.points();
    QString rule =
        trn("A cluster has at least %n point, and holds together over a range of distances.",
            "A cluster has at least %n points, and holds together over a range of distances.", found.settings.minSize);
    if (!found.hierarchy.reaches.empty() && found.settings.minPoints > 1) {
        const auto [least, most] = std::ranges::minmax(found.hierarchy.reaches);
        rule += ' ' + trn("In the densest a typical point has %n other within %1, and in the sparsest within %2.",
                          "In the densest a typical point has %n others within %1, and in the sparsest within %2.",
                          found.settings.minPoints - 1, roughLengthText(points.plane(), least),
                          roughLengthText(points.plane(), most));
    }
    reportDenseClusters(
        report, study, found,
        tr("There is no cluster: at no distance do the points part into two groups that are large enough. A single "
           "cluster among scattered points looks the same to this method, so try a smaller size, or DBSCAN."),
        rule);
    if (found.hierarchy.tree.size() > 1)
        report.heading(tr("The tree"))
            .chart(clusterTreeChart(points.plane(), found),
                   tr("Each stem is a group of points. Upward the links shorten, until it splits or falls apart. Of "
                      "the groups along a branch, the most lasting is kept as a cluster."));
    reportClustersByGroup(report, points, found);
}

} // namespace clusterscope
