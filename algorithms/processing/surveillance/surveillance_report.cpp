#include "processing/surveillance/surveillance_report.h"

#include "io/wording/cluster_label.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"

namespace clusterscope {
namespace {

QString describeOngoing(const ScanAnswer& answer, const ScanCluster& cluster) {
    if (!answer.mayLocate(cluster))
        return tr("one %1. Its recurrence interval is %2. %3")
            .arg(whatItHas(answer.study, cluster), recurrenceText(answer, cluster), withheldText(cluster.cases));
    const QDate start = answer.study.firstPeriodOf(cluster).days.first;
    return tr("%1 since %2, %3. Its recurrence interval is %4.")
        .arg(whereIs(answer, cluster), daysLabel(start, start), whatItHas(answer.study, cluster),
             recurrenceText(answer, cluster));
}

} // namespace

QStringList surveillanceVerdict(const ScanAnswer& answer, double threshold) {
    constexpr std::size_t mostTold = 5;
    const ScanResult& result = answer.result;
    if (!answer.isTested())
        return scanVerdict(answer);
    const QDate end = answer.study.data.periods.back().days.second;
    QStringList verdict{tr("As of %1 there %2.")
                            .arg(daysLabel(end, end), result.significant == 0 ? tr("is no signal")
                                                      : result.significant == 1
                                                          ? tr("is one signal")
                                                          : tr("are %1 signals").arg(result.significant))};
    for (std::size_t index = 0; index < std::min(result.significant, mostTold); ++index)
        verdict << tr("Signal %1: %2").arg(index + 1).arg(describeOngoing(answer, result.clusters[index]));
    if (result.significant == 0 && !result.clusters.empty())
        verdict << tr("The strongest candidate is %1").arg(describeOngoing(answer, result.clusters.front()));
    verdict << tr("A signal is a cluster that is still going on, and that chance would give less than once in %1.")
                   .arg(countText(threshold, "day"))
            << adjustmentsInWords(answer.study);
    verdict.removeAll(QString());
    return verdict;
}

void reportSignals(Report& report, const ScanAnswer& answer, std::size_t longest) {
    constexpr std::size_t mostCurves = 20;
    const ScanResult& result = answer.result;
    const std::size_t periods = answer.study.data.counts.periods;
    const std::size_t first = periods - std::min(periods, 3 * longest);
    for (std::size_t index = 0;
         index < std::min({std::max<std::size_t>(result.significant, 1), result.clusters.size(), mostCurves});
         ++index) {
        const ScanCluster& cluster = result.clusters[index];
        QString caption = describeOngoing(answer, cluster);
        caption[0] = caption[0].toUpper();
        report.heading(result.significant > 0 ? tr("Signal %1").arg(index + 1)
                                              : tr("The strongest candidate, which is no signal"));
        if (answer.mayLocate(cluster))
            report.chart(epidemicCurve(answer, cluster, first), caption);
        else
            report.paragraph(caption);
    }
    if (result.significant > mostCurves)
        report.paragraph(tr("The other signals are in the table below, and in the layer of clusters."));
}

} // namespace clusterscope
