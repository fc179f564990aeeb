#include "processing/emerging_hot_spots/emerging_report.h"

#include "io/wording/cluster_label.h"
#include "ui/charts/map_picture.h"
#include "ui/report/risk_cells.h"

#include <map>

namespace clusterscope {
namespace {

std::vector<double> spotsByPeriod(const EmergingAnswer& answer, int sign) {
    std::vector<double> counts(answer.study.periods.size());
    for (std::size_t cell = 0; cell < answer.found.cells.size(); ++cell)
        counts[cell / answer.found.areas.size()] += answer.spotAt(cell) == sign ? 1 : 0;
    return counts;
}

QString shortLabel(const Period& period) {
    return period.firstDay.isValid() ? daysLabel(period.firstDay, period.lastDay) : period.label();
}

/// Counts the spots of the category that `area` is in: "3 new hot spots".
QString spotsLikeText(const EmergingArea& area, std::size_t count) {
    const bool isHot = area.category.sign > 0;
    if (area.wasSpotBefore)
        return isHot ? trn("%n seemingly new hot spot", "%n seemingly new hot spots", count)
                     : trn("%n seemingly new cold spot", "%n seemingly new cold spots", count);
    switch (area.category.history) {
    case SpotHistory::New:
        return isHot ? trn("%n new hot spot", "%n new hot spots", count)
                     : trn("%n new cold spot", "%n new cold spots", count);
    case SpotHistory::Consecutive:
        return isHot ? trn("%n consecutive hot spot", "%n consecutive hot spots", count)
                     : trn("%n consecutive cold spot", "%n consecutive cold spots", count);
    case SpotHistory::Sporadic:
        return isHot ? trn("%n sporadic hot spot", "%n sporadic hot spots", count)
                     : trn("%n sporadic cold spot", "%n sporadic cold spots", count);
    case SpotHistory::Oscillating:
        return isHot ? trn("%n oscillating hot spot", "%n oscillating hot spots", count)
                     : trn("%n oscillating cold spot", "%n oscillating cold spots", count);
    case SpotHistory::Intensifying:
        return isHot ? trn("%n intensifying hot spot", "%n intensifying hot spots", count)
                     : trn("%n intensifying cold spot", "%n intensifying cold spots", count);
    case SpotHistory::Persistent:
        return isHot ? trn("%n persistent hot spot", "%n persistent hot spots", count)
                     : trn("%n persistent cold spot", "%n persistent cold spots", count);
    case SpotHistory::Diminishing:
        return isHot ? trn("%n diminishing hot spot", "%n diminishing hot spots", count)
                     : trn("%n diminishing cold spot", "%n diminishing cold spots", count);
    default:
        return isHot ? trn("%n historical hot spot", "%n historical hot spots", count)
                     : trn("%n historical cold spot", "%n historical cold spots", count);
    }
}

QStringList emergingHeadlines(const EmergingAnswer& answer) {
    const SpotStudy& study = answer.study;
    const std::vector<std::uint32_t> hot = answer.areasOf(1);
    const QString last = shortLabel(study.periods.back());
    const QString p = pValueText(leastQOf(answer.found.cells));
    if (const std::vector<double> counts = spotsByPeriod(answer, 1); hot.empty()) {
        const auto most = std::ranges::max_element(counts);
        if (*most == 0)
            return {trn("No place was a significant hot spot in the %n period up to %1.",
                        "No place was a significant hot spot in any of the %n periods up to %1.", study.periods.size(),
                        last),
                    tr("No place was a significant hot spot in any period.")};
        return {tr("No hot spot is current or lasting as of %1, but %2 had %3 (whole study: %4).", last,
                   shortLabel(study.periods[most - counts.begin()]), numberText(*most), p),
                tr("No hot spot is current or lasting, but there were some earlier (whole study: %1).", p)};
    }
    QStringList wordings;
    for (const int most : {3, 2, 1, 0})
        wordings << trn("As of %1 there is one current or lasting hot spot, %2 (whole study: %3).",
                        "As of %1 there are %n current or lasting hot spots, hottest %2 (whole study: %3).", hot.size(),
                        most > 0 ? last : tr("now"), whereSpotsAre(study, hot, most), p);
    return wordings;
}

/// Lists the places in a hot category, or without any those that were hot most often.
void addEmergingFrontTable(Report& report, const EmergingAnswer& answer) {
    const SpotStudy& study = answer.study;
    std::vector<int> timesHot(study.rows.size());
    std::vector<std::size_t> lastHot(study.rows.size());
    for (std::size_t cell = 0; cell < answer.found.cells.size(); ++cell) {
        if (answer.spotAt(cell) > 0) {
            ++timesHot[cell % timesHot.size()];
            lastHot[cell % timesHot.size()] = cell;
        }
    }
    std::vector<std::uint32_t> listed = answer.areasOf(1);
    const bool areCurrent = !listed.empty();
    if (!areCurrent) {
        listed = eachRowAnArea(timesHot.size()).firstRows;
        std::erase_if(listed, [&](std::uint32_t area) { return timesHot[area] == 0; });
        std::ranges::stable_sort(listed, std::greater(), [&](std::uint32_t area) { return timesHot[area]; });
    }
    listed.resize(std::min(listed.size(), Report::mostFrontRows));
    Table table;
    for (const std::uint32_t area : listed)
        table.addRow({{tr("Place"), placeName(study, area)},
                      {tr("Category"), historyClass(answer.found.areas[area]).label},
                      {tr("Periods hot"), timesHot[area]},
                      {tr("Last hot"), shortLabel(study.periods[lastHot[area] / timesHot.size()])},
                      {tr("q-value then"), briefPValue(answer.found.cells[lastHot[area]].qValue)}});
    if (listed.empty())
        report.frontTable(table.addRow({{tr("Places"), study.rows.size()},
                                        {tr("Periods"), study.periods.size()},
                                        {tr("Hot spots"), 0},
                                        {tr("In a cold category"), answer.areasOf(-1).size()}}),
                          tr("Each place was tested with its neighbours in each period."));
    else
        report.frontTable(
            table, (areCurrent ? tr("The hottest in the last period.") : tr("The places that were hot most often.")) +
                       ' ' + tr("The q-value is a p-value that allows for all places and periods."));
}

} // namespace

QString EmergingAnswer::history(std::size_t area) const {
    QString letters;
    for (std::size_t cell = area; cell < found.cells.size() && !std::isnan(found.areas[area].trendZ);
         cell += found.areas.size())
        letters +=
            QChar("Cc.hH"[2 + spotAt(cell) + found.cells[cell].spot(settings.simulation.alpha, SpotCorrection::None)]);
    return letters;
}

std::vector<std::uint32_t> EmergingAnswer::areasOf(int sign) const {
    std::vector<std::uint32_t> chosen;
    for (std::uint32_t area = 0; area < found.areas.size(); ++area)
        if (found.areas[area].category.sign == sign)
            chosen.push_back(area);
    const auto last = std::span(found.cells).last(found.areas.size());
    std::ranges::stable_sort(chosen, std::greater(),
                             [&](std::uint32_t area) { return std::fmax(sign * last[area].giZ, 0); });
    return chosen;
}

SpotMap EmergingAnswer::categories() const {
    // Hot, then cold, and last the areas with no pattern, which have a class even if there are none.
    const auto placeOf = [](const EmergingArea& area) {
        return std::tuple(area.category.sign == 0, -area.category.sign, area.category.history, area.wasSpotBefore);
    };
    std::map present{std::pair(placeOf({}), EmergingArea())};
    for (const EmergingArea& area : found.areas)
        present.try_emplace(placeOf(area), area);
    SpotMap map;
    for (const auto& [place, area] : present)
        map.classes.push_back(historyClass(area));
    for (const EmergingArea& area : found.areas)
        map.classOf.push_back(
            std::distance(present.begin(), std::isnan(area.trendZ) ? present.end() : present.find(placeOf(area))));
    return map;
}

void doubtCategories(Log& log, const EmergingAnswer& answer) {
    const std::vector<EmergingArea>& areas = answer.found.areas;
    if (const auto count = std::ranges::count_if(areas, &EmergingArea::wasSpotBefore); count > 0)
        log.doubt(trn("%n new spot only seems new, having stood out in a quarter or more of the earlier periods, "
                      "though too weakly to pass the correction. The field history shows when.",
                      "%n new spots only seem new, having stood out in a quarter or more of the earlier periods, "
                      "though too weakly to pass the correction. The field history shows when.",
                      count));
    if (const auto count = std::ranges::count_if(areas, &EmergingArea::mayLast); count > 0)
        log.doubt(tr("%1 with no pattern may be hot all along: high in most periods, but too weakly to pass the "
                     "correction. Use longer periods, or run Hot spots on the whole time.",
                     answer.study.countedText(count)));
}

QStringList emergingVerdict(const EmergingAnswer& answer) {
    const SpotStudy& study = answer.study;
    const SpotMap map = answer.categories();
    QStringList kinds;
    for (std::size_t index = 0; index + 1 < map.classes.size(); ++index)
        if (const auto first = std::ranges::find(map.classOf, index); first != map.classOf.end())
            kinds << spotsLikeText(answer.found.areas[first - map.classOf.begin()], map.count(index));
    const QString& start = study.periods.front().start;
    const QString& end = study.periods.back().end;
    QStringList verdict{
        kinds.isEmpty() ? trn("Over %n period from %1 to %2, the map of %3 has no current or lasting spot.",
                              "Over %n periods from %1 to %2, the map of %3 has no current or lasting spot.",
                              study.periods.size(), start, end, study.subject)
                        : trn("Over %n period from %1 to %2, the map of %3 has %4 among its %5.",
                              "Over %n periods from %1 to %2, the map of %3 has %4 among its %5.", study.periods.size(),
                              start, end, study.subject, listText(kinds, 16), study.countedText(study.rows.size()))};
    if (const std::vector<std::uint32_t> hot = answer.areasOf(1); !hot.empty())
        verdict.last() += ' ' + tr("The hottest in the last period is %1.", placeName(study, hot.front()));

    // The categories say nothing of an outbreak that is over.
    const std::vector<double> counts = spotsByPeriod(answer, 1);
    if (const auto most = std::ranges::max_element(counts); *most > counts.back())
        verdict << tr("The categories turn on the last period, %1, which has %2. The most, %3, were in %4: ask for the "
                      "layer by period to see those.",
                      study.periods.back().label(), hotSpotsText(static_cast<std::size_t>(counts.back())),
                      numberText(*most), study.periods[most - counts.begin()].label());
    std::vector<int> timesHot(study.rows.size());
    for (std::size_t cell = 0; cell < answer.found.cells.size(); ++cell)
        timesHot[cell % timesHot.size()] += answer.spotAt(cell) > 0 ? 1 : 0;
    if (const auto most = std::ranges::max_element(timesHot); *most > 1)
        verdict.last() += ' ' + trn("Most often hot, in %n period, is %1.", "Most often hot, in %n periods, is %1.",
                                    *most, placeName(study, most - timesHot.begin()));
    verdict << (answer.settings.baseline == SpotBaseline::EachPeriod
                    ? tr("Each period is compared with itself, so a rise everywhere makes no spot.")
                    : tr("All periods are compared together, so a rise everywhere makes spots too."));
    return verdict;
}

void reportEmergingSpots(Report& report, const QStringList& verdict, const EmergingAnswer& answer) {
    const SpotStudy& study = answer.study;
    for (const QString& paragraph : verdict)
        report.verdict(paragraph);
    const std::vector<std::uint32_t> hot = answer.areasOf(1);
    report.figure(tr("In a hot category"), static_cast<double>(hot.size()))
        .figure(tr("In a cold category"), static_cast<double>(answer.areasOf(-1).size()))
        .figure(tr("Periods"), static_cast<double>(study.periods.size()));
    addEmergingFrontTable(report.headline(emergingHeadlines(answer)), answer);
    const std::vector<double> hotCounts = spotsByPeriod(answer, 1);
    if (canBeMapped(study)) {
        const auto most =
            static_cast<std::size_t>(hotCounts.rend() - std::max_element(hotCounts.rbegin(), hotCounts.rend()) - 1);
        report
            .frontChart(answer.categories().chart(study, {}, frontMapWidth, 0, hot),
                        tr("The history of each place, in a word."))
            .chart(SpotMap::ofBins(answer.found.cells, answer.settings.correction)
                       .chart(study, shortLabel(study.periods[most]), frontMapWidth, most * study.rows.size()),
                   tr("The period with the most hot spots."));
    }
    QStringList labels;
    std::vector<double> places;
    for (const Period& period : study.periods) {
        places.push_back(static_cast<double>(labels.size()));
        labels << period.start;
    }
    report.chart(
        Plot(tr("Period"), tr("Spots"))
            .xCategories(labels)
            .line(places, spotsByPeriod(answer, -1), {.label = tr("Cold"), .colour = binClass(-3).colour, .dots = true})
            .line(places, hotCounts, {.label = tr("Hot"), .colour = binClass(3).colour, .dots = true})
            .chart({760, 280}),
        tr("The number of spots in each period."));
    if (hot.empty())
        return;
    Table table;
    for (const std::uint32_t area : std::span(hot).first(std::min<std::size_t>(hot.size(), 15)))
        table.addRow({{tr("Place"), placeName(study, area)},
                      {tr("Category"), historyClass(answer.found.areas[area]).label},
                      {tr("Latest periods"), answer.history(area).right(40)},
                      {tr("Trend z"), answer.found.areas[area].trendZ}});
    report.table(table,
                 tr("The hottest in the last period. H is a period in which it was hot, and C one in which it was "
                    "cold; h and c are those that did not pass the correction."));
}

} // namespace clusterscope
