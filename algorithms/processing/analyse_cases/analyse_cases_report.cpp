#include "processing/analyse_cases/analyse_cases_report.h"

#include "io/wording/cluster_label.h"
#include "io/wording/time_text.h"
#include "processing/shared/points/point_maps.h"
#include "ui/charts/plot.h"
#include "ui/report/risk_cells.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {
namespace {

/// The outline's topmost corner, above which a label hides none of it.
Point placeOfLabel(const MultiPolygon& outline) {
    Point top{0, -std::numeric_limits<double>::infinity()};
    for (const Polygon& polygon : outline)
        top = std::ranges::max(top, std::ranges::max(polygon.front(), {}, &Point::y), {}, &Point::y);
    return top;
}

/// An outline that follows the cells or polygons of a population shows no case, if it holds a crowd. Any other follows
/// the cases and controls themselves.
MultiPolygon outlineToShow(const CaseAnswer& found, const CaseCluster& cluster) {
    if (!found.mayLocate(cluster))
        return {};
    const std::vector<Point> places = found.placesOf(cluster);
    const Population* population = found.people.get();
    const bool followsPieces = population != nullptr ? population->isSpread() : !cluster.isAgainstOtherTimes;
    return !found.privacy.hides() || (followsPieces && Crowds(places).places().size() >= Crowds::fewestPlaces)
               ? cluster.outline
               : found.privacy.circleAround(places);
}

/// The pieces of the clusters' core that can be shown: those that follow the population and hold a crowd.
MultiPolygon coreToShow(const CaseAnswer& found) {
    const std::vector<CertainGround>& grounds = found.analysis.certainGround;
    if (grounds.empty() || grounds.back().certainty < coreCertainty || !found.study.hasPopulation())
        return {};
    MultiPolygon core = grounds.back().outline;
    std::erase_if(core, [&](const Polygon& piece) {
        const Region ground({piece});
        std::vector<Point> places;
        std::ranges::copy_if(found.study.points().points(), std::back_inserter(places),
                             [&](Point place) { return ground.contains(place); });
        return found.privacy.hides() &&
               (!found.people->isSpread() || Crowds(places).places().size() < Crowds::fewestPlaces);
    });
    return core;
}

Chart caseMap(const CaseAnswer& found) {
    const PointSet& points = found.study.points();
    MapPicture map = blankMap(points, found.grid.bounds());
    if (found.study.hasPopulation()) {
        map.grid(
            withoutLoneRisks(found.surface, found.grid.columns, found.grid.bounds(), found.privacy, found.bandwidth),
            found.grid.columns, found.grid.bounds(), riskClasses());
    } else {
        map.grid(found.surface, found.grid.columns, found.grid.bounds(), found.units, found.rampTop);
        eraseLoneDensities(map, found.privacy, found.bandwidth);
        explainBlanks(map, found.privacy);
    }
    if (points.size() <= 5000 && !found.privacy.hides())
        map.points(points.points(),
                   MapLook{tr("Cases"), palette::faded(palette::ink, 0.55), points.size() > 300 ? 1.1 : 1.8});
    std::size_t number = 0;
    for (const CaseCluster& cluster : found.analysis.clusters) {
        ++number;
        const MultiPolygon outline = outlineToShow(found, cluster);
        if (outline.empty())
            continue;
        map.outline(outline, {tr("Significant cluster"), palette::ink, number <= clustersNamed ? 2 : 1.0});
        if (number > clustersNamed)
            continue;
        nameAreasAt(map, found.privacy, found.placesOf(cluster));
        map.label(placeOfLabel(outline) + Point{0, found.grid.bounds().height() / 45}, QString::number(number));
    }
    if (const MultiPolygon core = coreToShow(found); !core.empty())
        map.outline(core, {tr("Its core: %1 sure", percentText(coreCertainty)), palette::ink, 1, true});
    return withStudyArea(map, points, palette::grey);
}

Table caseClusterTable(const CaseAnswer& found) {
    Table table;
    for (const CaseCluster& cluster : found.analysis.clusters) {
        Row row{{tr("Cluster"), table.rowCount() + 1},
                {tr("Cases"), cluster.caseCount},
                {tr("Expected"), cluster.expected},
                {tr("Times as many"), std::round(10 * ratioOf(cluster)) / 10},
                {tr("May be"), intervalText(cluster.interval)},
                {tr("p-value"), cluster.pValue},
                {tr("Area"), planeAreaText(found.study.points().plane(), areaOf(cluster.outline))}};
        if (found.calendar.isKnown()) {
            const auto [first, last] = found.calendar.spanOf(cluster.cases);
            row.emplace_back(tr("When"), !found.mayLocate(cluster) ? tr("Withheld")
                                         : cluster.periods         ? found.calendar.times.spanText(first, last)
                                                                   : tr("Throughout"));
            if (!found.study.hasPopulation())
                row.emplace_back(tr("Against"), cluster.isAgainstOtherTimes ? tr("Other times") : tr("An even spread"));
        }
        table.addRow(row);
    }
    return table;
}

void reportCaseScale(Report& report, const CaseAnswer& found) {
    const ScaleProfile& profile = found.analysis.scale;
    if (profile.sizes.size() < 2)
        return;
    Plot plot(tr("Side of the squares (%1)", found.study.points().plane().unit()), tr("Excess over chance"));
    plot.logX()
        .line(profile.sizes, profile.scores, {.colour = palette::red, .dots = true})
        .horizontal(0)
        .horizontal(profile.threshold, {.label = tr("Significant above this")});
    report.heading(tr("At what scale"))
        .chart(plot.chart({760, 300}),
               tr("How much more the counts of cases in squares of each size vary than in random "
                  "patterns, in about standard deviations."));
}

void reportCaseTimes(Report& report, const CaseAnswer& found) {
    const CaseCalendar& calendar = found.calendar;
    report.heading(tr("When"));
    if (!calendar.isKnown()) {
        report.paragraph(tr("Give the date of each case to learn when a cluster began, and to find brief ones."));
        return;
    }
    std::vector<double> places;
    QStringList names;
    for (std::size_t period = 0; period < calendar.periods.count; ++period) {
        places.push_back(static_cast<double>(period));
        names << calendar.times.text(calendar.round.bounds()[period]);
    }
    const auto curveOf = [&](const QString& title, const std::vector<double>& cases) {
        return Plot(tr("Start of the period"), tr("Cases"))
            .title(title)
            .xCategories(names)
            .bars(places, cases, {.label = tr("Cases"), .colour = palette::sky});
    };
    constexpr std::size_t mostCurves = 4;
    const std::vector<CaseCluster>& clusters = found.analysis.clusters;
    for (std::size_t index = 0; index < std::min(clusters.size(), mostCurves); ++index)
        if (found.mayLocate(clusters[index]))
            report.chart(
                curveOf(tr("Cluster %1", index + 1), clusters[index].casesByPeriod)
                    .line(places, clusters[index].expectedByPeriod, {.label = tr("Expected"), .colour = palette::ink})
                    .chart({760, 280}),
                tr("The cases within its outline, against its share of all the cases of each period.") +
                    (found.casesCounted() < found.study.caseCount() ? ' ' + tr("Each address counts once.")
                                                                    : QString()));
    std::vector<double> everywhere(places.size());
    for (std::size_t index = 0; index < calendar.periods.ofCase.size(); ++index)
        if (const std::uint32_t period = calendar.periods.ofCase[index]; period != CasePeriods::undated)
            everywhere[period] += found.casesAt(index);
    report.chart(curveOf(tr("The whole map"), everywhere).chart({760, 280}), tr("All the cases."));
}

void reportCaseSearches(Report& report, const CaseAnswer& found) {
    const QStringList names = caseSearchNames();
    Table table;
    for (const auto& [search, p] : found.analysis.searches)
        table.addRow({{tr("Search"), names[static_cast<int>(search)]}, {tr("p-value by itself"), p}});
    report.heading(tr("How it was tested"))
        .table(table, trn("All searches judged the same %n random pattern. The verdict's p-values allow for having "
                          "made them all; these do not, so picking the smallest would overstate.",
                          "All searches judged the same %n random patterns. The verdict's p-values allow for having "
                          "made them all; these do not, so picking the smallest would overstate.",
                          found.simulation.count));
}

QString whereCasesAre(const CaseAnswer& found, const CaseCluster& cluster, int most) {
    return found.privacy.whereAre(found.study.points().area().bounds(), found.placesOf(cluster), most);
}

QString whenCasesWere(const CaseAnswer& found, const CaseCluster& cluster) {
    const auto [first, last] = found.calendar.spanOf(cluster.cases);
    return timeSpanLabel(first, last, found.calendar.times.areDates);
}

QStringList caseHeadlines(const CaseAnswer& found) {
    const std::vector<CaseCluster>& clusters = found.analysis.clusters;
    const std::size_t cases = found.study.caseCount();
    const QString chance = found.study.chanceName();
    if (const QString p = pValueText(found.analysis.pValue); clusters.empty())
        return {
            found.isClustered()
                ? trn("Compared with %1, the %n case is clustered (%2), but in many small groups: no one place stands "
                      "out.",
                      "Compared with %1, the %n cases are clustered (%2), but in many small groups: no one place "
                      "stands out.",
                      cases, chance, p)
                : trn("Compared with %1, the %n case shows no clustering beyond chance, and no place stands out (%2).",
                      "Compared with %1, the %n cases show no clustering beyond chance, and no place stands out (%2).",
                      cases, chance, p)};
    const CaseCluster& best = clusters.front();
    const QString ratio = ratioText(ratioOf(best));
    const QString p = pValueText(best.pValue);
    const auto tell = [&](const QString& where) {
        if (!found.study.hasPopulation() && !best.isAgainstOtherTimes)
            return tr("Cases %1 are %2 times as dense as an even spread (%3), perhaps only because people are.", where,
                      ratio, p);
        return trn("Cases %1 were %2 times the expected (%3), the only significant cluster.",
                   "Cases %1 were %2 times the expected (%3), the strongest of %n clusters.", clusters.size(), where,
                   ratio, p);
    };
    if (!found.mayLocate(best))
        return {tell(tr("at one withheld place"))};
    QStringList wordings;
    for (const int most : {3, 2, 1, 0}) {
        const QString where = whereCasesAre(found, best, most);
        if (best.periods)
            wordings << tell(tr("%1 during %2", where, whenCasesWere(found, best)));
        if (!best.periods || most <= 1)
            wordings << tell(where);
    }
    return wordings;
}

void addCaseFrontTable(Report& report, const CaseAnswer& found) {
    Table table;
    for (const CaseCluster& cluster : found.analysis.clusters) {
        const bool isLocated = found.mayLocate(cluster);
        Row row{{tr("No."), table.rowCount() + 1},
                {tr("Where"), isLocated ? whereCasesAre(found, cluster, 3) : tr("Withheld")}};
        if (found.calendar.isKnown())
            row.emplace_back(tr("When"), !isLocated        ? tr("Withheld")
                                         : cluster.periods ? whenCasesWere(found, cluster)
                                                           : tr("Throughout"));
        row.insert(row.end(), {{tr("Cases"), cluster.caseCount},
                               {tr("Expected"), roundedToTenths(cluster.expected)},
                               ratioEntry(ratioOf(cluster), cluster.interval),
                               {tr("p-value"), briefPValue(cluster.pValue)}});
        table.addRow(row);
    }
    if (table.rowCount() == 0)
        report.frontTable(table.addRow({{tr("Cases"), found.study.caseCount()},
                                        {tr("Significant clusters"), 0},
                                        {tr("p-value of the map"), briefPValue(found.analysis.pValue)}}),
                          tr("That does not rule out an excess too small to show in so many cases."));
    else
        report.frontTable(
            table,
            tr("The clusters that are significant at the %1 level, compared with %2 and allowing for the whole search.",
               percentText(found.simulation.alpha), found.study.chanceName()) +
                (found.study.source() == RiskSource::Controls ? QString()
                                                              : ' ' + tr("They are not adjusted for age or sex.")));
}

} // namespace

QStringList caseSearchNames() {
    return {tr("Counts in squares of every size"), tr("Small circles"), tr("Circles"), tr("Long ellipses"),
            tr("Circles for a stretch of time")};
}

void reportCases(Report& report, const CaseAnswer& found) {
    const PointSet& points = found.study.points();
    for (const QString& paragraph : caseVerdict(found))
        report.verdict(paragraph);
    report.figure(tr("Cases"), static_cast<double>(found.study.caseCount()))
        .figure(tr("P-value"), found.analysis.pValue)
        .figure(tr("Significant clusters"), static_cast<double>(found.analysis.clusters.size()));
    if (!std::isnan(found.scale()))
        report.figure(tr("Scale"), roughLengthText(points.plane(), found.scale()));

    const QString bandwidth = roughLengthText(points.plane(), found.bandwidth);
    addCaseFrontTable(report, found);
    report.headline(caseHeadlines(found))
        .frontChart(
            caseMap(found),
            found.study.hasPopulation()
                ? tr("The risk over the whole time, in times the average, smoothed over %1 and drawn toward 1 where "
                     "cases are few. Only what is outlined is more than chance.",
                     bandwidth)
                : tr("The density of cases, smoothed over %1.", bandwidth));
    if (!found.analysis.clusters.empty())
        report.table(caseClusterTable(found),
                     tr("The significant clusters, from the strongest. An outline is where the "
                        "excess is most likely, not an exact border."));
    reportCaseScale(report, found);
    reportCaseTimes(report, found);
    reportCaseSearches(report, found);
}

} // namespace clusterscope
