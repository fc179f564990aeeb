#include "processing/shared/signals/signal_words.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/time_text.h"
#include "methods/shared/scan/windows/circles.h"
#include "methods/shared/sorting/items_at.h"
#include "processing/shared/scan/scan_front.h"
#include "processing/shared/scan/scan_method.h"
#include "processing/shared/scan/scan_words.h"
#include "ui/report/risk_cells.h"

#include <map>

namespace clusterscope {
namespace {

QString dayOf(const ScanStudy& study, std::size_t period) {
    const QDate day = study.data.periods[period].days.first;
    return daysLabel(day, day);
}

QString whereOrWithheld(const ScanAnswer& answer, const ScanCluster& cluster) {
    return answer.mayLocate(cluster) ? whereIs(answer, cluster) : tr("a place that is withheld");
}

} // namespace

QString ofGroup(const QString& group, const QString& text) {
    // TRANSLATORS: A disease, and what is said of it.
    return group.isEmpty() ? text : tr("%1: %2", group, text);
}

QStringList reportingGapTexts(const WatchedGroup& group) {
    const ScanStudy& study = group.study;
    QStringList texts;
    for (const ReportingGap& gap : group.watch.gaps) {
        QStringList names;
        for (const std::uint32_t area : gap.areas)
            names << study.data.spokenNames[area];
        const QString counted =
            study.map.arePolygons ? areasText(names.size()) : trn("%n place", "%n places", names.size());
        const QString places = study.data.hidesPlaces ? counted : tr("%1 (%2)", counted, listText(names, 5));
        const QString had = gap.cases == 0 ? tr("no case") : casesText(gap.cases);
        if (gap.hasStopped)
            texts << trn("%1 seem to have stopped reporting: %2 in the %n period since %3, where %4 would be "
                         "usual. They were left out, so an outbreak there would not show. Check their reports.",
                         "%1 seem to have stopped reporting: %2 in the %n periods since %3, where %4 would be "
                         "usual. They were left out, so an outbreak there would not show. Check their reports.",
                         gap.run.length(), places, had, dayOf(study, gap.run.first), numberText(gap.usual, 2));
        else
            texts << tr("%1 seem to have begun reporting on %2: before then they had %3, where %4 would be "
                        "usual now. So the history begins on that day.",
                        places, dayOf(study, gap.run.last + 1), had, numberText(gap.usual, 2));
    }
    return texts;
}

QString reportingGapsOfGroups(const Signals& watched) {
    std::map<QString, int> gapsOfPlace;
    std::size_t groups = 0;
    for (const WatchedGroup& group : watched.groups()) {
        groups += group.watch.gaps.empty() ? 0 : 1;
        for (const ReportingGap& gap : group.watch.gaps)
            for (const std::uint32_t area : gap.areas)
                ++gapsOfPlace[group.study.data.spokenNames[area]];
    }
    if (groups == 0)
        return {};
    const auto most = std::ranges::max_element(gapsOfPlace, {}, [](const auto& one) { return one.second; });
    const QString remedy = tr("An outbreak there may not show as a signal. Check their reports.");
    if (watched.study().data.hidesPlaces || most == gapsOfPlace.end())
        return trn("Some places seem to have stopped or begun reporting %n disease.",
                   "Some places seem to have stopped or begun reporting %n diseases.", groups) +
               ' ' + remedy;
    return trn("Reports of %n disease seem to have stopped or begun in some places, above all in %1.",
               "Reports of %n diseases seem to have stopped or begun in some places, above all in %1.", groups,
               most->first) +
           ' ' + remedy;
}

QStringList falseSignalTexts(const WatchedGroup& group) {
    const ScanAnswer& answer = *group.answer;
    const Watch& watch = group.watch;
    QStringList texts;
    for (const auto& [cluster, empty] : std::span(watch.batches).first(std::min<std::size_t>(watch.batches.size(), 3)))
        texts << tr("The %1 in %2 look like a batch of late reports, and are no signal: they only make up for the %3 "
                    "before, which had few or none. Check whether they bear the date of the report.",
                    casesText(cluster.cases), whereOrWithheld(answer, cluster), periodsText(empty));
    for (const ScanCluster& cluster : std::span(watch.ended).first(std::min<std::size_t>(watch.ended.size(), 3)))
        texts << trn("An outbreak in %1 is over: it had %n case, but its latest periods are back at the usual level.",
                     "An outbreak in %1 is over: it had %n cases, but its latest periods are back at the usual level.",
                     cluster.cases, whereOrWithheld(answer, cluster));
    if (!group.addresses.isEmpty())
        texts << group.addresses;
    return texts;
}

QString zonesText(const Signals& watched) {
    const std::vector<std::uint32_t>& addressOfRow = watched.study().data.addressOfRow;
    std::size_t addresses = 0;
    for (const std::uint32_t address : addressOfRow)
        addresses = address == noIndex ? addresses : std::max<std::size_t>(addresses, address + 1);
    if (addresses == 0)
        return {};
    return tr(
        "The list's %1 addresses were gathered into %2 zones of about %3 each. A cluster is made of whole zones, which "
        "count as its places, so an outbreak much smaller than a zone is harder to see.",
        numberText(static_cast<double>(addresses)), numberText(mostWatchedAddresses),
        numberText(static_cast<double>(addresses) / mostWatchedAddresses, 2));
}

QString signalTitle(const Signals& watched, const Signal& signal) {
    if (signal.status == Signal::Status::Candidate)
        return tr("No signal");
    if (watched.rules().previous == nullptr)
        return tr("Signal %1", signal.number);
    return signal.status == Signal::Status::New ? tr("Signal %1, new", signal.number)
                                                : tr("Signal %1, continuing", signal.number);
}

QString signalText(const Signals& watched, const Signal& signal) {
    const ScanAnswer& answer = signal.answer();
    const ScanCluster& cluster = signal.cluster();
    const QString has = whatItHas(answer.study, cluster);
    const bool isLocated = answer.mayLocate(cluster);
    const QString it = isLocated ? tr("%1 since %2, with %3", whereIs(answer, cluster),
                                      dateText(answer.study.firstPeriodOf(cluster).days.first), has)
                                 : tr("one with %1", has);
    QStringList sentences{signal.status == Signal::Status::Candidate ? tr("The strongest candidate is %1.", it)
                                                                     : tr("%1: %2.", signalTitle(watched, signal), it),
                          tr("Its recurrence interval is %1.", recurrenceText(answer, cluster))};
    if (!isLocated)
        sentences << withheldText(cluster.cases);
    return ofGroup(signal.group->name, sentences.join(' '));
}

QString whereItWas(const Signals& watched, const FormerSignal& former, int most) {
    const ScanStudy& study = watched.study();
    const ScanAnswer& answer = *watched.groups().front().answer;
    const std::vector<Point> places = itemsAt(study.map.centres, former.mapRows);
    if (!answer.locatesAll &&
        (former.cases < PlacePrivacy::fewestCases || !answer.privacy.mayLocate(former.cases, places)))
        return tr("A place withheld for privacy");
    if (places.empty())
        return tr("A place that is no longer on the map");
    if (!study.data.areNamed || answer.privacy.hides())
        return tr("An area %1", answer.privacy.whereAre(boundsOf(study.map.centres), places, most));
    QStringList names;
    for (std::size_t area = 0; area < study.data.counts.areas; ++area)
        if (std::ranges::binary_search(former.mapRows, study.data.firstRows[area]))
            names << study.data.spokenNames[area];
    names.sort();
    return listText(names, most);
}

QStringList signalCountTexts(const Signals& watched) {
    const auto continuing = std::ranges::count(watched.current(), Signal::Status::Continuing, &Signal::status);
    const auto fresh = std::ssize(watched.current()) - continuing;
    QStringList texts;
    if (fresh > 0)
        texts << (watched.rules().previous == nullptr ? trn("%n signal", "%n signals", fresh)
                                                      : trn("%n new signal", "%n new signals", fresh));
    if (continuing > 0)
        texts << trn("%n continuing signal", "%n continuing signals", continuing);
    return texts;
}

Row FindingRow::row() const {
    // A ratio to next to nothing would be a number without meaning.
    const bool hasRatio = interval || expected >= 0.05;
    const QString ratio = hasRatio ? std::get<QString>(ratioEntry(cases / expected, interval).value) : QString();
    return {{tr("Finding"), what},
            {tr("Where and when"), when.isEmpty() ? where : tr("%1, %2", where, when)},
            {tr("Cases (expected)"), std::isnan(cases) ? QString()
                                                       : tr("%1\u00a0(%2)", numberText(cases),
                                                            numberText(hasRatio ? roundedToTenths(expected) : 0, 3))},
            {tr("Times expected (95% interval); chance"), hasRatio ? tr("%1; %2", ratio, certainty) : certainty}};
}

FindingRow findingRowOf(const Signals& watched, const Signal& signal) {
    const ScanAnswer& answer = signal.answer();
    const ScanCluster& cluster = signal.cluster();
    const QDate start = answer.study.firstPeriodOf(cluster).days.first;
    const DateForm form = start.daysTo(watched.lastDay()) < 300 ? DateForm::Day : DateForm::DayAndYear;
    return {ofGroup(signal.group->name, signalTitle(watched, signal)),
            clusterSubject(answer, cluster, 3),
            answer.mayLocate(cluster) ? tr("since %1", dateText(start, form)) : QString(),
            cluster.cases,
            cluster.expected,
            cluster.interval,
            answer.isTested() ? tr("once in %1", recurrenceText(answer, cluster)) : tr("not tested")};
}

FindingRow findingRowOf(const Signals& watched, const FormerSignal& former) {
    return {.what = ofGroup(former.group, tr("Signal %1, ended", former.number)),
            .where = whereItWas(watched, former, 3),
            .certainty = tr("no longer stands out; cases may go on")};
}

void describeSignals(Report& report, const Signals& watched) {
    const WatchedGroup& first = watched.groups().front();
    describeScan(
        report, *first.answer, [&](Report& same) { same.method(durationsMethod(1, watched.rules().longest)); },
        watched.study().data);
    if (watched.isGrouped())
        report.method(trn("The %n disease was scanned by itself.", "Each of the %n diseases was scanned by itself.",
                          watched.study().data.partNames.size()));
    if (first.study.isRobust)
        report.method(tr("Each cluster was also judged against the strongest of every earlier period in the data, or "
                         "where those were too few, against overdispersed simulations. Batches of late reports and "
                         "clusters that were over were set aside."));
    if (const QString zones = zonesText(watched); !zones.isEmpty())
        report.method(zones);
    if (std::ranges::any_of(watched.groups(), [](const WatchedGroup& group) {
            return group.study.isRobust && watchesFewerLargeCircles(group.study.places);
        }))
        report.method(tr("Circles of up to %1 places were tried about every place, those of twice as many about every "
                         "second, and so on.",
                         areasAboutEveryCentre));
    if (first.study.isRobust && watched.rules().seeksGaps)
        report.method(tr("Places that had stopped reporting were left out."));
    report.method(trn("A signal had a recurrence interval of at least %n day.",
                      "A signal had a recurrence interval of at least %n days.", watched.rules().recurrence));
    if (watched.rules().previous != nullptr)
        report.method(tr("A signal was continuing if it had a place in common with one of the previous run."));
}

} // namespace clusterscope
