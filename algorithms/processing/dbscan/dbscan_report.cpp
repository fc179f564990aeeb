#include "processing/dbscan/dbscan_report.h"

#include "processing/shared/clusters/cluster_report.h"
#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

void reportKDistances(Report& report, const PointSet& points, const DbscanAnswer& found, const Progress& progress) {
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
              tr("Distance that holds %1 points (%2)", found.minPoints, points.plane().unit()));
    plot.line(percents, distances).horizontal(found.eps.value, {.label = tr("Distance used")});
    // A few remote points would otherwise flatten the rest.
    const double top = std::max(3 * found.eps.value, distances[distances.size() * 98 / 100]);
    if (distances.back() > top)
        plot.yRange(0, top);
    QString caption = tr("The k-distance plot. Points at or under the line are core points. A distance near the bend "
                         "parts the dense points from the isolated ones.");
    if (distances.size() < points.size())
        caption +=
            ' ' + trn("It shows a sample of %n point.", "It shows a sample of %n points.", std::ssize(distances));
    report.heading(tr("Choice of distance")).chart(plot.chart(), caption);
}

} // namespace

void reportDbscan(Report& report, const CaseStudy& study, const DbscanAnswer& found, const Progress& progress) {
    const PointSet& points = study.points();
    const QString eps = planeLengthText(points.plane(), found.eps.value);
    reportDenseClusters(
        report, study, found,
        tr("There is no cluster: no point has enough others near it. Try a larger distance or fewer points."),
        found.epsTime ? trn("A cluster grows from points that have at least %n point within %1 and %2, a distance %3.",
                            "A cluster grows from points that have at least %n points within %1 and %2, a distance %3.",
                            found.minPoints, timeGapText(*found.epsTime, found.starts.areDates), eps, found.eps.origin)
                      : trn("A cluster grows from points that have at least %n point within %1, a distance %2.",
                            "A cluster grows from points that have at least %n points within %1, a distance %2.",
                            found.minPoints, eps, found.eps.origin));
    report.figure(tr("Core points"), static_cast<double>(found.clusters.coreCount)).figure(tr("Distance"), eps);
    reportKDistances(report, points, found, progress);
    reportClustersByGroup(report, points, found, {{"eps_used", tr("Distance (%1)", points.plane().unit())}});
}

} // namespace clusterscope
