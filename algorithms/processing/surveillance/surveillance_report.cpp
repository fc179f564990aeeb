#include "processing/surveillance/surveillance_report.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/time_text.h"
#include "processing/shared/algorithm/references.h"
#include "processing/shared/scan/scan_front.h"
#include "processing/shared/scan/scan_report.h"
#include "processing/shared/scan/scan_words.h"
#include "processing/shared/signals/signal_words.h"
#include "processing/surveillance/surveillance_charts.h"
#include "ui/charts/map_picture.h"
#include "ui/charts/plot.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

QString latestDays(const Surveyed& found) {
    const auto [first, last] =
        (found.seasons ? found.seasons->periods : found.watched.study().data.periods).back().days;
    return daysLabel(first, last);
}

QString casesOfGroup(double cases, const QString& group) {
    return group.isEmpty() ? casesText(cases) : trn("%n case of %1", "%n cases of %1", cases, group);
}

QString expectedInSeason(const SeasonalCount& count) {
    return numberText(count.expected < 0.05 ? 0 : roundedToTenths(count.expected));
}

/// Gives "2 signals and 5 alerts".
QString tallyOfFindings(const Surveyed& found) {
    QStringList counts = signalCountTexts(found.watched);
    if (!found.alerts().empty())
        counts << trn("%n alert", "%n alerts", found.alerts().size());
    return listText(counts);
}

QStringList alertHeadlines(const Surveyed& found, const SeasonalCount& alert) {
    QStringList wordings;
    for (const QString& group : {alert.group, QString()})
        for (const QString& tally : {tallyOfFindings(found), tr("Alert")})
            wordings << tr("%1: %2 had %3 in %4; this season usually has %5, seldom over %6.", tally,
                           alert.isOfWholeMap() ? tr("the whole map") : alert.area, casesOfGroup(alert.cases, group),
                           latestDays(found), expectedInSeason(alert), numberText(alert.threshold));
    return wordings;
}

QStringList signalHeadlines(const Surveyed& found, const Signal& signal) {
    const ScanAnswer& answer = signal.answer();
    const ScanCluster& cluster = signal.cluster();
    const QString ratio = ratioText(cluster.cases / cluster.expected);
    const QString& group = signal.group->name;
    const QString excess =
        group.isEmpty() ? tr("%1 times the expected cases", ratio) : tr("%1 times the expected %2", ratio, group);
    const QString since = dateText(answer.study.firstPeriodOf(cluster).days.first);
    const QString tally = tallyOfFindings(found);
    QStringList wordings;
    for (const bool isDated : {answer.mayLocate(cluster), false})
        for (const int most : {3, 2, 1})
            wordings << (isDated ? tr("%1: %2 had %3 since %4, unlikely by chance.", tally,
                                      clusterSubject(answer, cluster, most), excess, since)
                                 : tr("%1: %2 had %3, unlikely by chance.", tally,
                                      clusterSubject(answer, cluster, most), excess));
    return wordings << tr("%1: the strongest has %2 times the expected cases, unlikely by chance.", tally, ratio);
}

QStringList surveillanceHeadlines(const Surveyed& found) {
    const Signals& watched = found.watched;
    const std::span<const SeasonalCount> alerts = found.alerts();
    // For one disease, a rise everywhere matters more than where it is steepest.
    if (!alerts.empty() && (watched.current().empty() || (!watched.isGrouped() && alerts.front().isOfWholeMap())))
        return alertHeadlines(found, alerts.front());
    if (!watched.current().empty())
        return signalHeadlines(found, watched.current().front());
    const QString day = dateText(watched.lastDay());
    if (!watched.groups().front().answer->isTested())
        return {tr("No simulations were run, so nothing tells whether there is a signal as of %1.", day)};
    return {found.seasons
                ? tr("As of %1 there is no signal, and no count is above what its season would give by chance.", day)
                : tr("As of %1 there is no signal: no place has risen against the others by more than chance explains.",
                     day)};
}

QStringList alertSentences(const Surveyed& found) {
    if (!found.seasons)
        return {};
    const std::span<const SeasonalCount> alerts = found.alerts();
    if (alerts.empty())
        return {tr("In %1 no count was above its threshold for the season.", latestDays(found))};
    QStringList sentences;
    QStringList others;
    for (const SeasonalCount& alert : alerts) {
        if (alert.isOfWholeMap() && sentences.size() < 3)
            sentences << tr("Alert for the whole map: %1 in %2, where earlier years give %3 for the season and the "
                            "threshold is %4.",
                            casesOfGroup(alert.cases, alert.group), latestDays(found), expectedInSeason(alert),
                            numberText(alert.threshold));
        else
            others << (alert.group.isEmpty() ? alert.area : tr("%1 (%2)", alert.area, alert.group));
    }
    if (!others.isEmpty())
        sentences << trn("In %1, %n count was above its threshold for the season: %2.",
                         "In %1, %n counts were above their thresholds for the season: %2.", others.size(),
                         latestDays(found), listText(others, 6));
    return sentences;
}

QString whatASignalIs(const Signals& watched) {
    const double days = watched.rules().recurrence;
    return watched.study().isRobust
               ? trn("A signal is a cluster that is still going on, and that neither chance nor "
                     "this list's own ups and downs would give once in %n day.",
                     "A signal is a cluster that is still going on, and that neither chance nor "
                     "this list's own ups and downs would give once in %n days.",
                     days)
               : trn("A signal is a cluster that lasts to the end, and that chance would give less "
                     "than once in %n day.",
                     "A signal is a cluster that lasts to the end, and that chance would give less "
                     "than once in %n days.",
                     days);
}

/// The strongest of all comes first, as in the headline. Without any finding it has the strongest candidate.
Table findingsTable(const Surveyed& found) {
    const Signals& watched = found.watched;
    Table table;
    const auto addAlerts = [&](bool areBeforeSignals) {
        for (const SeasonalCount& alert : found.alerts())
            if ((alert.isOfWholeMap() && !watched.isGrouped()) == areBeforeSignals)
                table.addRow(FindingRow{ofGroup(alert.group, tr("Alert")),
                                        alert.area,
                                        {},
                                        alert.cases,
                                        alert.expected,
                                        std::nullopt,
                                        tr("seldom over %1", numberText(alert.threshold))}
                                 .row());
    };
    addAlerts(true);
    for (const Signal& signal : watched.current())
        table.addRow(findingRowOf(watched, signal).row());
    addAlerts(false);
    for (const FormerSignal& former : watched.ended())
        table.addRow(findingRowOf(watched, former).row());
    if (table.rowCount() == 0 && !watched.all().empty())
        table.addRow(findingRowOf(watched, watched.all().front()).row());
    return table;
}

void addSurveillanceFront(Report& report, const Surveyed& found, const Table& findings) {
    const Signals& watched = found.watched;
    report.headline(surveillanceHeadlines(found));
    if (watched.isGrouped() && (!watched.current().empty() || !found.alerts().empty())) {
        const Chart grid = areaByDisease(found, true);
        report.frontChart(
            sideBySide({grid, surveillanceMap(found, std::max(frontMapWidth - grid.size.width(), 250))}),
            tr("Cases in %1, where most was found. Alerts are orange, and signals outlined.", latestDays(found)));
    } else {
        report.frontChart(surveillanceMap(found, frontMapWidth),
                          watched.current().empty()
                              ? tr("The places that were watched.")
                              : tr("Signals are outlined and numbered. Their edges are approximate."));
    }
    QStringList caption{
        tr("As of %1. A signal is a place that has risen against the others.", dateText(watched.lastDay()))};
    if (found.seasons)
        caption << trn("An alert is a count of %1 that is above the same season of %n earlier year.",
                       "An alert is a count of %1 that is above the same season of %n earlier years.",
                       found.seasons->years, latestDays(found))
                << trn("%n count was judged, and chance alone gives an alert in about 1 of 100.",
                       "%n counts were judged, and chance alone gives an alert in about 1 of 100.",
                       std::ranges::count_if(found.seasons->counts, &SeasonalCount::isJudged));
    if (found.seasons && found.seasons->settings.alpha != FarringtonSettings().alpha)
        caption.removeLast();
    report.frontTable(findings, caption.join(' '));
}

void addSurveillanceCurves(Report& report, const Surveyed& found) {
    constexpr std::size_t mostCurves = 12;
    const Signals& watched = found.watched;
    for (const SeasonalCount& count : found.seasons ? std::span(found.seasons->counts) : found.alerts())
        if (count.isOfWholeMap() && (count.isAlert || !watched.isGrouped()))
            report.heading(ofGroup(count.group, tr("The whole map against earlier years")))
                .chart(seasonalCurve(*found.seasons, count),
                       tr("Each period is judged by the years before it. More cases than the threshold are an alert."));
    const std::size_t periods = watched.study().data.counts.periods;
    const std::size_t first = periods - std::min(periods, 3 * watched.rules().longest);
    const std::size_t shown =
        std::min({std::max<std::size_t>(watched.current().size(), 1), watched.all().size(), mostCurves});
    for (const Signal& signal : watched.all().first(shown)) {
        report.heading(ofGroup(signal.group->name, signal.status == Signal::Status::Candidate
                                                       ? tr("The strongest candidate, which is no signal")
                                                       : signalTitle(watched, signal)));
        if (signal.answer().mayLocate(signal.cluster()))
            report.chart(epidemicCurve(signal.answer(), signal.cluster(), first), signalText(watched, signal));
        else
            report.paragraph(signalText(watched, signal));
    }
}

void describeAlerts(Report& report, const SeasonalAlerts& seasons) {
    const FarringtonSettings& settings = seasons.settings;
    report
        .method(
            trn("Counts were compared with the same season of %n earlier year by the improved Farrington method (%1).",
                "Counts were compared with the same season of %n earlier years by the improved Farrington method (%1).",
                seasons.years, cite(report, Work::Noufaily2013)))
        .method(tr("Its quasi-Poisson regression had up to %1 seasonal levels, a window of %2, and with three years or "
                   "more a trend; it left out the %3 before the last, and gave past outbreaks less weight.",
                   settings.levels, periodsText(2 * settings.halfWindow + 1), periodsText(settings.recentLeftOut)))
        .method(tr("An alert was a count above the %1 quantile of the negative binomial distribution, with at least %2 "
                   "in the last %3.",
                   numberText(1 - settings.alpha, 6), casesText(settings.fewestCases),
                   periodsText(settings.periodsForFewest)));
}

} // namespace

QStringList surveillanceVerdict(const Surveyed& found) {
    constexpr std::size_t mostTold = 5;
    const Signals& watched = found.watched;
    const WatchedGroup& first = watched.groups().front();
    if (!first.answer->isTested() && !watched.isGrouped())
        return scanVerdict(*first.answer) + alertSentences(found);
    const QString day = dateText(watched.lastDay());
    const std::size_t count = watched.current().size();
    QStringList verdict{!found.alerts().empty() ? tr("As of %1 surveillance gives %2.", day, tallyOfFindings(found))
                        : count == 0
                            ? tr("As of %1 there is no signal.", day)
                            : trn("As of %1 there is one signal.", "As of %1 there are %n signals.", count, day)};
    for (const Signal& signal : watched.current().first(std::min(count, mostTold)))
        verdict << signalText(watched, signal);
    if (count == 0 && found.alerts().empty() && !watched.all().empty() && first.answer->isTested())
        verdict << signalText(watched, watched.all().front());
    QStringList ended;
    for (const FormerSignal& former : watched.ended())
        ended << QString::number(former.number);
    if (!ended.isEmpty())
        verdict << trn("Signal %1 has ended.", "Signals %1 have ended.", ended.size(), listText(ended, 10));
    verdict << alertSentences(found);
    if (!watched.isGrouped())
        verdict << falseSignalTexts(first);
    verdict << whatASignalIs(watched) << zonesText(watched) << adjustmentsInWords(first.study);
    verdict.removeAll(QString());
    return verdict;
}

void reportSurveillance(Report& report, const Surveyed& found) {
    const Signals& watched = found.watched;
    for (const QString& paragraph : surveillanceVerdict(found))
        report.verdict(paragraph);
    const Table findings = findingsTable(found);
    addSurveillanceFront(report, found, findings);
    if (watched.isGrouped())
        report.heading(tr("Areas by disease"))
            .chart(areaByDisease(found, false),
                   tr("Cases in %1, with the most findings first. Alerts are orange, and signals outlined.",
                      latestDays(found)));
    if (findings.rowCount() > Report::mostFrontRows)
        report.heading(tr("All signals and alerts")).table(findings, tr("From the strongest of each kind."), 200);
    addSurveillanceCurves(report, found);

    Table candidates;
    for (const Signal& signal : watched.all().subspan(watched.current().size()))
        candidates.addRow(findingRowOf(watched, signal).row());
    if (candidates.rowCount() > 0)
        report.heading(tr("Clusters that are no signal")).table(candidates, tr("From the strongest."), 10);
    for (const WatchedGroup& group : watched.groups())
        for (const QString& text : watched.isGrouped() ? falseSignalTexts(group) : QStringList())
            report.paragraph(ofGroup(group.name, text));

    describeSignals(report, watched);
    if (found.seasons)
        describeAlerts(report, *found.seasons);
}

} // namespace clusterscope
