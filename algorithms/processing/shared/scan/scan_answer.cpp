#include "processing/shared/scan/scan_answer.h"

#include "io/wording/cluster_label.h"
#include "methods/shared/scan/windows/outline.h"

namespace clusterscope {

ScanAnswer::ScanAnswer(const Run& run, const ScanStudy& study, const ScanResult& result)
    : study(study), result(result), mapped(result.clusters) {
    if (isTested() && !run.flag("INCLUDE_INSIGNIFICANT"))
        mapped = mapped.first(result.significant);
}

std::vector<RankedCluster> ScanAnswer::ranked() const {
    std::vector<RankedCluster> ranks;
    for (const ScanCluster& cluster : mapped)
        ranks.push_back({cluster.pValue, !isTested() || ranks.size() < result.significant, !cluster.isHigh()});
    return ranks;
}

std::vector<std::uint32_t> ScanAnswer::clusterOfCell() const {
    std::vector<std::uint32_t> clusters(study.data.counts.cellCount(), noIndex);
    for (std::uint32_t index = 0; index < mapped.size(); ++index)
        for (const std::uint32_t cell : mapped[index].cells)
            clusters[cell] = index;
    return clusters;
}

std::vector<std::uint32_t> ScanAnswer::clusterOfArea() const {
    std::vector<std::uint32_t> clusters(study.data.counts.areas, noIndex);
    for (std::uint32_t index = 0; index < mapped.size(); ++index)
        for (const std::uint32_t area : study.areasOf(mapped[index]))
            clusters[area] = std::min(clusters[area], index);
    return clusters;
}

QString ScanAnswer::labelOf(const ScanCluster& cluster) const {
    QString when;
    if (study.hasPeriods()) {
        const Period& first = study.firstPeriodOf(cluster);
        const Period& last = study.lastPeriodOf(cluster);
        when = first.days.first.isValid() ? daysLabel(first.days.first, last.days.second)
               : first.start == last.end  ? tr("period %1").arg(first.start)
                                          : tr("periods %1–%2").arg(first.start, last.end);
    }
    return clusterLabel(cluster.cases / cluster.expected, cluster.pValue, when);
}

MultiPolygon ScanAnswer::outlineOf(const ScanCluster& cluster) const {
    const auto centreOf = [&](std::uint32_t area) { return study.map.centres[study.data.firstRows[area]]; };
    if (!cluster.outline || !isFinite(centreOf(cluster.outline->centre)))
        return {};
    std::vector<Point> members;
    for (const std::uint32_t area : study.areasOf(cluster))
        members.push_back(centreOf(area));
    // A cluster of one place has no radius, but must still be seen.
    const Box bounds = boundsOf(study.map.centres);
    const double least = std::hypot(bounds.width(), bounds.height()) / 200;
    return {{ringAround(members, centreOf(cluster.outline->centre), *cluster.outline, least)}};
}

} // namespace clusterscope
