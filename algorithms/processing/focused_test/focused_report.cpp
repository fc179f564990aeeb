#include "processing/focused_test/focused_report.h"

#include "io/wording/cluster_label.h"
#include "processing/shared/areas/area_maps.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/privacy/private_maps.h"
#include "ui/charts/plot.h"
#include "ui/report/brevity.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

Row rowOfRing(const FocusedAnswer& answer, const FocusRing& ring, bool isFull) {
    const Enquiry& enquiry = answer.enquiry;
    const bool isTold = mayTellCases(answer, ring);
    Row row{{tr("Site"), enquiry.siteNames[static_cast<int>(ring.site)]},
            {tr("Within"), planeLengthText(enquiry.plane(), ring.distance)},
            {tr("Cases"), isTold ? numberText(ring.cases) : tr("under 5")},
            {tr("Expected"), roundedToTenths(ring.expected)},
            {tr("Times expected (%1 interval)", percentText(1 - answer.alpha)),
             !(ring.expected > 0) ? tr("nobody lives there")
             : isTold             ? ratioWithInterval(ring.ratio.value, {ring.ratio.lower, ring.ratio.upper})
                                  : QString("")}};
    if (isFull)
        row.emplace_back(tr("z"), isTold && !std::isnan(ring.z) ? QString::number(ring.z, 'f', 2) : QString(""));
    if (std::isnan(ring.pValue))
        return row;
    // A brief row stands for its whole site.
    row.emplace_back(tr("p"), briefPValue(isFull ? ring.decidingP() : answer.strongestOf(ring.site).decidingP()));
    if (isFull && !std::isnan(ring.pRobust))
        row.emplace_back(tr("Classical p"), briefPValue(ring.pValue));
    if (isFull)
        row.emplace_back(tr("Could miss up to"),
                         std::isfinite(ring.detectable) ? ratioText(ring.detectable) : tr("any"));
    return row;
}

void drawSitesAndRings(MapPicture& map, const FocusedAnswer& answer) {
    const Enquiry& enquiry = answer.enquiry;
    const Sites& sites = *enquiry.sites;
    for (const bool isSignificant : {false, true}) {
        std::vector<Line> edges;
        for (std::size_t ring = 0; ring < sites.ownCount() * enquiry.bands.size(); ++ring)
            if (answer.isSignificant(answer.test.rings[ring]) == isSignificant)
                for (const Polygon& polygon : answer.grounds[ring])
                    edges.insert(edges.end(), polygon.begin(), polygon.end());
        if (!edges.empty())
            map.lines(edges, isSignificant ? MapLook{tr("Significant excess"), palette::violet, 1.8}
                                           : MapLook{tr("No clear excess"), palette::grey, 1});
    }
    const MixedShape& all = sites.shape(sites.size() - 1);
    std::vector<Line> lines = all.lines;
    for (const Polygon& polygon : all.polygons)
        lines.insert(lines.end(), polygon.begin(), polygon.end());
    if (!lines.empty())
        map.lines(lines, {tr("Site"), palette::ink, 2.2});
    if (!all.points.empty())
        map.points(all.points, MapLook{lines.empty() ? tr("Site") : QString(), palette::ink, 3.5});
    for (const std::size_t site : answer.sitesByEvidence()) {
        const MixedShape& shape = sites.shape(site);
        const Line& vertices = !shape.points.empty()  ? shape.points
                               : !shape.lines.empty() ? shape.lines.front()
                                                      : shape.polygons.front().front();
        if (site < sites.ownCount())
            map.name(vertices[vertices.size() / 2], enquiry.siteNames[static_cast<int>(site)]);
    }
}

/// The map shows the rings and their surroundings, which may be a small part of the whole.
Chart mapOfEnquiry(const FocusedAnswer& answer) {
    const Enquiry& enquiry = answer.enquiry;
    const Box rings = boundsOf(answer.grounds.back());
    const Box extent = rings.grown(0.3 * enquiry.bands.back());
    if (enquiry.study) {
        const PointSet& points = enquiry.study->points();
        MapPicture map = blankMap(points, extent);
        drawCases(map, enquiry.privacy, points.points(), {tr("Cases"), palette::red}, LegendCounts::Cases);
        drawSitesAndRings(map, answer);
        return withStudyArea(map, points, palette::grey);
    }
    const AreaCounts& counts = enquiry.data.counts;
    std::vector<double> ratios = sumOverPeriods(counts.cases, counts.areas);
    const std::vector<double> expected = sumOverPeriods(counts.expected, counts.areas);
    const double overall = totalOf(ratios) / totalOf(expected);
    for (std::size_t area = 0; area < ratios.size(); ++area)
        ratios[area] = expected[area] > 0 ? ratios[area] / expected[area] / overall : nullNumber;
    MapPicture map = AreaMaps(enquiry.areas, enquiry.data).within(extent).of({}, ratios, riskClasses(), frontMapWidth);
    drawSitesAndRings(map, answer);
    return map.chart();
}

void addRiskByDistance(Report& report, const FocusedAnswer& answer, std::span<const std::size_t> ranked) {
    constexpr std::size_t mostPlots = 6;
    QStringList reaches;
    for (const double band : answer.enquiry.bands)
        reaches << planeLengthText(answer.enquiry.plane(), band);
    std::vector<Plot> plots;
    for (const std::size_t site : ranked.first(std::min(ranked.size(), mostPlots))) {
        std::vector<double> steps;
        std::vector<RiskEstimate> ratios;
        for (const FocusRing& ring : answer.ringsOf(site)) {
            steps.push_back(static_cast<double>(steps.size()));
            ratios.push_back(mayTellCases(answer, ring) ? ring.ratio : RiskEstimate());
        }
        plots.push_back(Plot(tr("Within"), tr("Cases ÷ expected"))
                            .title(answer.enquiry.siteNames[static_cast<int>(site)])
                            .intervals(steps, valuesOf(ratios, &RiskEstimate::lower),
                                       valuesOf(ratios, &RiskEstimate::upper), {.colour = palette::blue})
                            .points(steps, valuesOf(ratios, &RiskEstimate::value), {.colour = palette::blue, .size = 4})
                            .horizontal(1)
                            .xCategories(reaches));
    }
    report.heading(tr("Risk by distance"))
        .chart(
            panels(std::move(plots)),
            tr("Cases over expected cases within each distance, with exact %1 intervals. A source of risk gives ratios "
               "that fall towards 1 with the distance.",
               percentText(1 - answer.alpha)));
}

} // namespace

void reportFocusedTest(Report& report, const FocusedAnswer& answer) {
    constexpr std::size_t mostRows = 200;
    const Enquiry& enquiry = answer.enquiry;
    const std::vector<std::size_t> ranked = answer.sitesByEvidence();
    for (const QString& paragraph : focusedVerdict(answer))
        report.verdict(paragraph);
    report.headline(focusedHeadlines(answer))
        .frontChart(mapOfEnquiry(answer),
                    enquiry.study ? tr("The sites, their rings and the cases about them.")
                                  : tr("The sites and their rings, over each area's cases ÷ expected. An area is in a "
                                       "ring if its centroid is."));
    Table front;
    Table full;
    for (const std::size_t site : ranked) {
        for (const FocusRing& ring : answer.ringsOf(site)) {
            full.addRow(rowOfRing(answer, ring, true));
            if (ranked.size() == 1 || &ring == &answer.tellingOf(site)) {
                Row row = rowOfRing(answer, ring, false);
                if (ranked.size() == 1 && !std::isnan(ring.pValue))
                    row.back().value = briefPValue(ring.decidingP());
                front.addRow(row);
            }
        }
    }
    report.frontTable(front, (tr("The p-values allow for all the rings that were tried; the intervals do not. A site "
                                 "picked from the map of the cases proves nothing.") +
                              ' ' + firstSentenceOf(enquiry.data.adjustment))
                                 .trimmed());

    report.figure(tr("Cases"), totalOf(enquiry.map.cases)).figure(tr("Sites"), numberText(enquiry.sites->ownCount()));
    if (!std::isnan(answer.test.pValue))
        report.figure(tr("P-value"), briefPValue(answer.test.decidingP()));
    addRiskByDistance(report, answer, ranked);
    report.heading(tr("Rings"))
        .table(
            full,
            tr("Each ring holds those within it. Its z weighs all cases by their nearness, so it also feels those just "
               "beyond. The last column is the least risk within the ring that the test would find 4 times in 5."),
            mostRows);
}

} // namespace clusterscope
