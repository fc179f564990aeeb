#include "processing/surveillance/surveillance_report.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"

namespace clusterscope {
namespace {

/// Puts what a cluster is, as a noun phrase, in the sentence that `tell` makes of it, and adds its recurrence interval.
QString tellOfOngoing(const ScanAnswer& answer, const ScanCluster& cluster,
                      const std::function<QString(const QString&)>& tell) {
    const QString has = whatItHas(answer.study, cluster);
    const QString recurrence = tr("Its recurrence interval is %1.", recurrenceText(answer, cluster));
    if (!answer.mayLocate(cluster))
        return tell(tr("one with %1", has)) + ' ' + recurrence + ' ' + withheldText(cluster.cases);
    const QDate start = answer.study.firstPeriodOf(cluster).days.first;
    return tell(tr("%1 since %2, with %3", whereIs(answer, cluster), daysLabel(start, start), has)) + ' ' + recurrence;
}

QString dayOf(const ScanStudy& study, std::size_t period) {
    const QDate day = study.data.periods[period].days.first;
    return daysLabel(day, day);
}

QString whereOrWithheld(const ScanAnswer& answer, const ScanCluster& cluster) {
    return answer.mayLocate(cluster) ? whereIs(answer, cluster) : tr("a place that is withheld");
}

/// Tells of the clusters that are strong enough, and yet no signal.
QStringList falseSignalTexts(const ScanAnswer& answer, const Watch& watch) {
    QStringList texts;
    for (const auto& [cluster, empty] : std::span(watch.batches).first(std::min<std::size_t>(watch.batches.size(), 3)))
        texts << tr("The %1 in %2 look like a batch of late reports, and are no signal: they only make up for the %3 "
                    "before, which had few or none. Check whether they bear the date of the report.",
                    casesText(cluster.cases), whereOrWithheld(answer, cluster), periodsText(empty));
    for (const ScanCluster& cluster : std::span(watch.ended).first(std::min<std::size_t>(watch.ended.size(), 3)))
        texts << trn("An outbreak in %1 is over: it had %n case, but its latest periods are back at the usual level.",
                     "An outbreak in %1 is over: it had %n cases, but its latest periods are back at the usual level.",
                     cluster.cases, whereOrWithheld(answer, cluster));
    return texts;
}

} // namespace

void doubtReportingGaps(const Run& run, const ScanStudy& study, const Watch& watch) {
    for (const ReportingGap& gap : watch.gaps) {
        QStringList names;
        for (const std::uint32_t area : gap.areas)
            names << study.data.spokenNames[area];
        const QString counted =
            study.map.arePolygons ? areasText(names.size()) : trn("%n place", "%n places", names.size());
        const QString places = study.data.hidesPlaces ? counted : tr("%1 (%2)", counted, listText(names, 5));
        const QString had = gap.cases == 0 ? tr("no case") : casesText(gap.cases);
        if (gap.hasStopped)
            run.log().doubt(trn("%1 seem to have stopped reporting: %2 in the %n period since %3, where %4 would be "
                                "usual. They were left out, so an outbreak there would not show. Check their reports.",
                                "%1 seem to have stopped reporting: %2 in the %n periods since %3, where %4 would be "
                                "usual. They were left out, so an outbreak there would not show. Check their reports.",
                                gap.run.length(), places, had, dayOf(study, gap.run.first), numberText(gap.usual, 2)));
        else
            run.log().doubt(tr("%1 seem to have begun reporting on %2: before then they had %3, where %4 would be "
                               "usual now. So the history begins on that day.",
                               places, dayOf(study, gap.run.last + 1), had, numberText(gap.usual, 2)));
    }
}

QStringList surveillanceVerdict(const ScanAnswer& answer, const Watch& watch, const QString& addresses,
                                double threshold) {
    constexpr std::size_t mostTold = 5;
    const ScanResult& result = answer.result;
    if (!answer.isTested())
        return scanVerdict(answer);
    const QDate end = answer.study.data.periods.back().days.second;
    const QString day = daysLabel(end, end);
    QStringList verdict{result.significant == 0 ? tr("As of %1 there is no signal.", day)
                                                : trn("As of %1 there is one signal.", "As of %1 there are %n signals.",
                                                      result.significant, day)};
    for (std::size_t index = 0; index < std::min(result.significant, mostTold); ++index)
        verdict << tellOfOngoing(answer, result.clusters[index],
                                 [&](const QString& it) { return tr("Signal %1: %2.", index + 1, it); });
    if (result.significant == 0 && !result.clusters.empty())
        verdict << tellOfOngoing(answer, result.clusters.front(),
                                 [](const QString& it) { return tr("The strongest candidate is %1.", it); });
    verdict << falseSignalTexts(answer, watch) << addresses;
    verdict << (watch.history > 0 ? trn("A signal is a cluster that is still going on, and that neither chance nor "
                                        "this list's own ups and downs would give once in %n day.",
                                        "A signal is a cluster that is still going on, and that neither chance nor "
                                        "this list's own ups and downs would give once in %n days.",
                                        threshold)
                                  : trn("A signal is a cluster that lasts to the end, and that chance would give less "
                                        "than once in %n day.",
                                        "A signal is a cluster that lasts to the end, and that chance would give less "
                                        "than once in %n days.",
                                        threshold))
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
        QString caption = tellOfOngoing(answer, cluster, [](const QString& it) { return tr("%1.", it); });
        caption[0] = caption[0].toUpper();
        report.heading(result.significant > 0 ? tr("Signal %1", index + 1)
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
