#include "processing/emerging_hot_spots/emerging_report.h"

#include "io/wording/cluster_label.h"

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
    const std::vector<double> hotCounts = spotsByPeriod(answer, 1);
    if (canBeMapped(study)) {
        const auto most =
            static_cast<std::size_t>(hotCounts.rend() - std::max_element(hotCounts.rbegin(), hotCounts.rend()) - 1);
        report.chart(sideBySide({answer.categories().chart(study, tr("Categories"), 450),
                                 SpotMap::ofBins(answer.found.cells, answer.settings.correction)
                                     .chart(study, shortLabel(study.periods[most]), 450, most * study.rows.size())}),
                     tr("Each history in a word, and the period with the most hot spots."));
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
