#include "processing/situation_report/situation_page.h"

#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "io/wording/time_text.h"
#include "processing/shared/scan/scan_front.h"
#include "processing/shared/signals/signal_words.h"
#include "processing/situation_report/situation_charts.h"
#include "ui/charts/map_picture.h"
#include "ui/report/brevity.h"
#include "ui/report/sheet.h"

namespace clusterscope {
namespace {

QString weekLabel(const Period& week) {
    return daysLabel(week.days.first, week.days.second);
}

/// Gives "1,300 cases and 14 deaths".
QString casesAndDeaths(const Situation& situation) {
    const QString cases = casesText(situation.all.cases);
    return situation.traits.knownOutcomes ? listText({cases, trn("%n death", "%n deaths", situation.all.deaths)})
                                          : cases;
}

QString attackRateText(const RiskEstimate& rate) {
    const auto brief = [](double value) { return numberText(value, 2); };
    return std::isnan(rate.value) ? QString()
                                  : tr("%1 (%2–%3)", brief(rate.value), brief(rate.lower), brief(rate.upper));
}

std::vector<Sheet::Tile> situationTiles(const Situation& situation) {
    const CaseTotals& all = situation.all;
    const std::vector<Period>& weeks = situation.weeks();
    const auto firstWeek = std::ranges::find_if(situation.casesByWeek, [](double cases) { return cases > 0; });
    std::vector<Sheet::Tile> tiles{
        {tr("Cases"), numberText(all.cases),
         tr("since %1", dateText(weeks[firstWeek - situation.casesByWeek.begin()].days.first))}};
    if (const std::optional<double> known = situation.traits.knownOutcomes)
        tiles.push_back({tr("Deaths"), numberText(all.deaths),
                         trn("%1 of cases; %n outcome known", "%1 of cases; %n outcomes known", *known,
                             percentText(roughly(all.deaths / all.cases)))});
    if (const std::optional<std::size_t> week = situation.lastFullWeek) {
        if (situation.hasWeekBefore)
            tiles.push_back({tr("Week before"), numberText(all.weekBefore), weekLabel(weeks[*week - 1])});
        tiles.push_back({tr("Last full week"), numberText(all.lastWeek), weekLabel(weeks[*week])});
    }
    if (!isFullWeek(weeks.back()))
        tiles.push_back({tr("This week so far"), numberText(situation.casesByWeek.back()), weekLabel(weeks.back())});
    if (all.people > 0)
        tiles.push_back({tr("Attack rate"), numberText(all.attackRate.value, 2),
                         situation.unplaced.cases > 0
                             ? tr("per %1 people; placed cases only", numberText(attackRateBase))
                             : tr("per %1, among %2", numberText(attackRateBase), peopleText(std::round(all.people)))});
    return tiles;
}

} // namespace

QString SituationPage::whereCasesAre() const {
    const ScanStudy& study = mSituation.study;
    if (!mSituation.hasAreas())
        return mPrivacy.names().names().empty()
                   ? QString()
                   : mPrivacy.whereAre(boundsOf(study.map.centres), mSituation.placesOfCases(), 1);
    const std::vector<std::uint32_t> affected = mSituation.affectedAreas();
    return study.data.areNamed && !affected.empty() &&
                   mSituation.areas[affected.front()].cases > mSituation.unplaced.cases
               ? tr("led by %1", study.data.spokenNames[affected.front()])
               : QString();
}

QStringList SituationPage::headlines() const {
    const CaseTotals& all = mSituation.all;
    const QString totals = casesAndDeaths(mSituation);
    const QString last = numberText(all.lastWeek);
    const QString before = numberText(all.weekBefore);
    QStringList starts{tr("%1 so far", totals)};
    if (const QString where = whereCasesAre(); !where.isEmpty())
        starts.prepend(tr("%1 so far, %2", totals, where));
    const QString trend = !mSituation.hasWeekBefore       ? QString()
                          : all.lastWeek > all.weekBefore ? tr("%1 last week, up from %2", last, before)
                          : all.lastWeek < all.weekBefore ? tr("%1 last week, down from %2", last, before)
                                                          : tr("%1 last week, as the week before", last);
    QStringList ends{QString()};
    if (mWatched != nullptr && mWatched->current().empty()) {
        ends = QStringList{tr("no place clearly rising faster than the rest"), tr("no signal")};
    } else if (mWatched != nullptr) {
        const ScanAnswer& answer = mWatched->current().front().answer();
        const ScanCluster& lead = mWatched->current().front().cluster();
        const bool isNamed = answer.study.data.areNamed && !mPrivacy.hides();
        ends = QStringList{tr("a local rise beyond chance")};
        for (const int names : answer.mayLocate(lead) ? std::vector{1, 2} : std::vector<int>())
            ends.prepend(tr("rising beyond chance %1", isNamed ? tr("in %1", clusterSubject(answer, lead, names))
                                                               : mPrivacy.whereAre(boundsOf(answer.study.map.centres),
                                                                                   answer.placesOf(lead), names)));
    }
    QStringList wordings;
    for (const QString& end : ends) {
        for (const QString& start : starts) {
            QStringList clauses{start, trend, end};
            clauses.removeAll(QString());
            wordings << tr("%1.", clauses.join("; "));
        }
    }
    return wordings;
}

QString SituationPage::newlyAffectedText() const {
    if (!mSituation.hasAreas() || mSituation.lastFullWeek.value_or(0) == 0)
        return {};
    QStringList names;
    const std::vector<std::uint32_t> affected = mSituation.affectedAreas();
    for (const std::uint32_t area : affected)
        if (mSituation.areas[area].isNew)
            names << mSituation.study.data.spokenNames[area];
    const QString since = dateText(mSituation.weeks()[mSituation.lastFullWeek.value_or(0)].days.first);
    const QString count = trn("%n area has had cases.", "%n areas have had cases.", affected.size());
    return count + ' ' +
           (names.isEmpty() ? tr("None is newly affected since %1.", since)
                            : trn("%n is newly affected since %1: %2.", "%n are newly affected since %1: %2.",
                                  names.size(), since, listText(names, 8)));
}

QString SituationPage::noSignalText() const {
    if (mWatched == nullptr)
        return tr("No signals were sought: they need two or more places on a map, and four weeks.");
    return mWatched->current().empty()
               ? tr("There is no signal: no place has risen against the others by more than chance explains.")
               : QString();
}

QStringList SituationPage::verdict() const {
    QStringList verdict{firstThatFits(headlines()), tr("The list runs to %1.", dateText(mSituation.lastDay())),
                        newlyAffectedText(), noSignalText()};
    for (const Signal& signal : mWatched != nullptr ? mWatched->current() : std::span<const Signal>())
        verdict << signalText(*mWatched, signal);
    verdict.removeAll(QString());
    return verdict;
}

Table SituationPage::areaTable() const {
    const Situation& situation = mSituation;
    Table table;
    const auto add = [&](const QString& name, const CaseTotals& totals) {
        Row row{{tr("Area"), name}, {tr("Cases"), totals.cases}};
        if (situation.traits.knownOutcomes)
            row.emplace_back(tr("Deaths"), totals.deaths);
        if (situation.hasWeekBefore)
            row.emplace_back(tr("Week before"), totals.weekBefore);
        if (situation.lastFullWeek)
            row.emplace_back(tr("Last week"), totals.lastWeek);
        if (situation.all.people > 0)
            row.emplace_back(tr("Per %1 (95% interval)", numberText(attackRateBase)),
                             attackRateText(totals.attackRate));
        table.addRow(row);
    };
    if (situation.hasAreas() && situation.unplaced.cases > 0)
        add(tr("No known area"), situation.unplaced);
    for (const std::uint32_t area : situation.affectedAreas())
        add(situation.study.data.spokenNames[area], situation.areas[area]);
    if (table.rowCount() == 0)
        add(tr("The whole map"), situation.all);
    return table;
}

Table SituationPage::signalTable() const {
    Table table;
    if (mWatched == nullptr)
        return table;
    for (const Signal& signal : mWatched->current())
        table.addRow(findingRowOf(*mWatched, signal).row());
    for (const FormerSignal& former : mWatched->ended())
        table.addRow(findingRowOf(*mWatched, former).row());
    return table;
}

Chart SituationPage::sheet(const QString& title, const QStringList& doubts, const Provenance& provenance) const {
    constexpr double left = 36;
    constexpr double width = Sheet::size.width() - 2 * left;
    const double mapWidth = mSituation.hasAreas() ? 306 : 400;
    constexpr int curveHeight = 225;
    const TextLook note{.size = 10, .colour = palette::grey.darker(130)};
    Sheet sheet;
    sheet.text({left, 28}, width - 170, title, {.size = 14, .colour = palette::blue, .bold = true});
    sheet.text({left, 30}, width, tr("Cases to %1", dateText(mSituation.lastDay())), {.align = Qt::AlignRight});
    double top = 52;
    top += sheet.text({left, top}, width, firstThatFits(headlines()), {.size = 16, .bold = true}, 3) + 8;
    sheet.tiles({left, top, width, 76}, situationTiles(mSituation));
    top += 86;
    top += sheet.heading({left, top}, width, tr("Cases by week. Late reports may still add to the latest."));
    sheet.chart({left, top, width, curveHeight}, weeklyCurve(mSituation, {static_cast<int>(width), curveHeight}));
    top += curveHeight + 6;

    // The foot of the page is filled upwards, and the map and the table of areas get what is left between.
    double bottom = Sheet::size.height() - 56;
    const QString more = doubts.size() > Report::mostCautions
                             ? trn("The data check has %n more caution.", "The data check has %n more cautions.",
                                   doubts.size() - Report::mostCautions) +
                                   ' '
                             : QString();
    sheet.text({left, bottom}, width,
               more + tr("Made with %1 on %2, from %3.", provenance.program, provenance.date.toString(Qt::ISODate),
                         listText(provenance.briefInputs, 5)),
               note, 2);
    const QStringList cautions = doubts.mid(0, Report::mostCautions);
    const double cautionsHeight = cautions.isEmpty() ? 0 : 15.0 * static_cast<double>(cautions.size()) + 6;
    bottom -= cautionsHeight + 6;
    sheet.fill({left, bottom, width, cautionsHeight}, QColor(253, 240, 208));
    for (int index = 0; index < cautions.size(); ++index)
        sheet.text({left + 6, bottom + 4 + 15 * index}, width - 12, inOneLine(cautions[index]), {.size = 10});
    const Table found = signalTable();
    const double foundHeight =
        found.rowCount() == 0 ? 0 : 30.0 + 18.0 * static_cast<double>(std::min<std::size_t>(found.rowCount(), 4));
    bottom -= 30 + foundHeight + (noSignalText().isEmpty() ? 0 : 16);
    double line =
        bottom + sheet.heading({left, bottom}, width, tr("Signals: places that are rising against the others"));
    line += sheet.text({left, line}, width, noSignalText(), {.size = 11});
    if (found.rowCount() > 0)
        sheet.table({left, line, width, foundHeight}, found);
    bottom -= 8;

    const std::optional<Chart> map = situationMap(mSituation, mWatched, mPrivacy, static_cast<int>(mapWidth));
    if (map) {
        const double below = top + sheet.heading({left, top}, mapWidth, situationMapTitle(mSituation));
        sheet.chart({left, below, mapWidth, bottom - below}, *map);
    }
    const double side = left + (map ? mapWidth + 16 : 0);
    const double sideWidth = left + width - side;
    const double agesHeight = mSituation.hasAreas() ? 160 : 260;
    if (const std::optional<Chart> ages = ageAndSexChart(mSituation.traits, QSizeF(sideWidth, agesHeight).toSize())) {
        const double start = mSituation.hasAreas() ? bottom - agesHeight - 22 : top;
        sheet.chart({side, start + sheet.heading({side, start}, sideWidth, ageAndSexTitle(mSituation.traits)),
                     sideWidth, agesHeight},
                    *ages);
        bottom = start - 4;
    }
    if (mSituation.hasAreas()) {
        top += sheet.heading({side, top}, sideWidth, tr("Areas with most cases"));
        top += sheet.text({side, top}, sideWidth, newlyAffectedText(), {.size = 11}, 3) + 2;
        sheet.table({side, top, sideWidth, bottom - top}, areaTable());
    }
    return sheet.page();
}

void SituationPage::addTo(Report& report) const {
    report.headline(headlines());
    for (const QString& paragraph : verdict())
        report.verdict(paragraph);
    for (const Sheet::Tile& tile : situationTiles(mSituation))
        report.figure(tr("%1 (%2)", tile.name, tile.note), tile.value);
    const Chart curve = weeklyCurve(mSituation, {760, 280});
    if (const std::optional<Chart> map = situationMap(mSituation, mWatched, mPrivacy, frontMapWidth))
        report.frontChart(*map, tr("%1.", situationMapTitle(mSituation))).chart(curve, tr("Cases by week."));
    else
        report.frontChart(curve, tr("Cases by week."));
    const Table areas = areaTable();
    report.frontTable(areas, tr("The areas with the most cases."));
    if (const std::optional<Chart> ages = ageAndSexChart(mSituation.traits, {620, 280}))
        report.chart(*ages, tr("%1.", ageAndSexTitle(mSituation.traits)));
    if (const Table found = signalTable(); found.rowCount() > 0)
        report.table(found, tr("The signals."));
    if (areas.rowCount() > Report::mostFrontRows)
        report.table(areas, tr("All the areas that have cases."), 300);

    report.method(trn("The line list had %n dated case, counted by week.",
                      "The line list had %n dated cases, counted by week.", mSituation.all.cases));
    if (mSituation.all.people > 0)
        report.method(tr("Attack rates were the cases so far over the population of their areas, with exact Poisson "
                         "intervals."));
    if (mSituation.traits.knownOutcomes)
        report.method(tr("Deaths were given as a share of all cases, whether or not their outcome was known."));
    if (mWatched != nullptr)
        describeSignals(report.method(tr("Signals were sought among the cases that had a place.")), *mWatched);
}

} // namespace clusterscope
