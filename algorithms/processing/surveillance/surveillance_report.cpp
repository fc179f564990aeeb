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

QString dayOf(const ScanStudy& study, std::size_t period) {
    const QDate day = study.data.periods[period].days.first;
    return daysLabel(day, day);
}

QString whereOrWithheld(const ScanAnswer& answer, const ScanCluster& cluster) {
    return answer.mayLocate(cluster) ? whereIs(answer, cluster) : tr("a place that is withheld");
}

/// Those that are strong enough, and yet no signal.
QStringList falseSignalTexts(const ScanAnswer& answer, const Watch& watch) {
    QStringList texts;
    for (const auto& [cluster, empty] : std::span(watch.batches).first(std::min<std::size_t>(watch.batches.size(), 3)))
        texts << tr("The %1 in %2 look like a batch of late reports, and are no signal: they only make up for the %3 "
                    "before, which had few or none. Check whether they bear the date of the report.")
                     .arg(countText(cluster.cases, "case"), whereOrWithheld(answer, cluster),
                          countText(empty, "period"));
    for (const ScanCluster& cluster : std::span(watch.ended).first(std::min<std::size_t>(watch.ended.size(), 3)))
        texts << tr("An outbreak in %1 is over: it had %2, but its latest periods are back at the usual level.")
                     .arg(whereOrWithheld(answer, cluster), countText(cluster.cases, "case"));
    return texts;
}

} // namespace

void doubtReportingGaps(const Run& run, const ScanStudy& study, const Watch& watch) {
    for (const ReportingGap& gap : watch.gaps) {
        QStringList names;
        for (const std::uint32_t area : gap.areas)
            names << study.data.spokenNames[area];
        const QString places = countText(names.size(), study.map.arePolygons ? "area" : "place") +
                               (study.data.hidesPlaces ? QString() : " (" + listText(names, 5) + ')');
        const QString had = gap.cases == 0 ? tr("no case") : countText(gap.cases, "case");
        if (gap.hasStopped)
            run.log().doubt(places, " seem to have stopped reporting: ", had, " in the ",
                            countText(gap.run.length(), "period"), " since ", dayOf(study, gap.run.first), ", where ",
                            numberText(gap.usual, 2),
                            " would be usual. They were left out, so an outbreak there would "
                            "not show. Check their reports.");
        else
            run.log().doubt(places, " seem to have begun reporting on ", dayOf(study, gap.run.last + 1),
                            ": before then they had ", had, ", where ", numberText(gap.usual, 2),
                            " would be usual now. So the history begins on that day.");
    }
}

QStringList surveillanceVerdict(const ScanAnswer& answer, const Watch& watch, const QString& addresses,
                                double threshold) {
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
    verdict << falseSignalTexts(answer, watch) << addresses;
    verdict
        << (watch.history > 0
                ? tr("A signal is a cluster that is still going on, and that neither chance nor this list's own ups "
                     "and downs would give once in %1.")
                : tr("A signal is a cluster that lasts to the end, and that chance would give less than once in %1."))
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
