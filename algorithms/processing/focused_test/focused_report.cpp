#include "processing/focused_test/focused_report.h"

#include "io/wording/cluster_label.h"
#include "processing/shared/areas/area_maps.h"
#include "processing/shared/points/point_maps.h"
#include "processing/shared/privacy/private_maps.h"
#include "ui/charts/plot.h"
#include "ui/report/brevity.h"
#include "ui/report/risk_cells.h"
#include "ui/styles/cluster_styles.h"

namespace clusterscope {
namespace {

Row rowOfRingCounts(const FocusedAnswer& answer, std::size_t site, const Entry& reach, const RingCounts& counts) {
    const Enquiry& enquiry = answer.enquiry;
    const bool isTold = mayTellCases(answer, counts);
    const auto [ratio, lower, upper] = counts.ratio;
    return {{tr("Site"), enquiry.siteNames[static_cast<int>(site)]},
            reach,
            {tr("Cases"), isTold ? numberText(counts.cases) : tr("under 5")},
            {tr("Expected"), roundedToTenths(counts.expected)},
            {tr("Times expected (%1 interval)", percentText(1 - answer.alpha)),
             !(counts.expected > 0) ? (enquiry.study ? tr("no people") : tr("no centroid"))
             : isTold               ? ratioWithInterval(ratio, {lower, upper})
                                    : QString("")}};
}

/// All the ground within a ring's distance, with the p-value of `tested`.
Row rowWithinRing(const FocusedAnswer& answer, const FocusRing& ring, const FocusRing& tested) {
    Row row = rowOfRingCounts(
        answer, ring.site, {tr("Within (%1)", answer.enquiry.plane().unit()), numberText(ring.distance)}, ring.within);
    if (!std::isnan(tested.pValue))
        row.emplace_back(tr("p"), briefPValue(tested.decidingP()));
    return row;
}

void addRingTables(Report& report, const FocusedAnswer& answer, std::span<const std::size_t> ranked) {
    constexpr std::size_t mostRows = 200;
    Table tests;
    Table rings;
    for (const std::size_t site : ranked) {
        for (const FocusRing& ring : answer.ringsOf(site)) {
            Row row = rowWithinRing(answer, ring, ring);
            if (!std::isnan(ring.pRobust))
                row.emplace_back(tr("Classical p"), briefPValue(ring.pValue));
            row.emplace_back(tr("z"), mayTellCases(answer, ring.within) && !std::isnan(ring.z)
                                          ? QString::number(ring.z, 'f', 2)
                                          : QString(""));
            if (!std::isnan(ring.pValue))
                row.emplace_back(tr("Could miss up to"),
                                 std::isfinite(ring.detectable) ? ratioText(ring.detectable) : tr("any"));
            tests.addRow(row);
            rings.addRow(rowOfRingCounts(answer, site,
                                         {tr("Distance (%1)", answer.enquiry.plane().unit()),
                                          rangeText(numberText(ring.innerDistance), numberText(ring.distance))},
                                         ring.own));
        }
    }
    report.table(rings, tr("Each ring by itself."), mostRows)
        .heading(tr("The test"))
        .table(
            tests,
            tr("All within each distance. The score z weighs the cases by their nearness, so it also feels those just "
               "beyond. The last column is the least risk within that distance that the test would find 4 times in 5."),
            mostRows);
}

void drawSitesAndRings(MapPicture& map, const FocusedAnswer& answer) {
    const Enquiry& enquiry = answer.enquiry;
    const Sites& sites = *enquiry.sites;
    const std::size_t drawnSites = answer.isOnlySignificantTogether() ? sites.size() : sites.ownCount();
    for (const bool isSignificant : {false, true}) {
        std::vector<Line> edges;
        for (std::size_t ring = 0; ring < drawnSites * enquiry.bands.size(); ++ring)
            if (answer.isSignificant(answer.test.rings[ring]) == isSignificant)
                for (const Polygon& polygon : answer.grounds[ring])
                    edges.push_back(polygon.front());
        if (!edges.empty())
            map.lines(edges, isSignificant ? MapLook{tr("Significant excess"), palette::violet, 1.8}
                                           : MapLook{tr("No clear excess"), palette::ink, 0.9});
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
        // The name of a point stands on its widest ring, where it does not hide the dot.
        const Point above{0, shape.points.empty() ? 0 : enquiry.bands.back()};
        if (site < sites.ownCount())
            map.name(vertices[vertices.size() / 2] + above, enquiry.siteNames[static_cast<int>(site)]);
    }
}

/// The map shows the rings and their surroundings, which may be a small part of the whole.
Chart mapOfEnquiry(const FocusedAnswer& answer) {
    const Enquiry& enquiry = answer.enquiry;
    const Box rings = boundsOf(answer.grounds.back());
    const Box extent = rings.grown(0.6 * enquiry.bands.back());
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
    ColourClasses pale = riskClasses();
    std::ranges::transform(pale.colours, pale.colours.begin(), fringeColour);
    MapPicture map = AreaMaps(enquiry.areas, enquiry.data).within(extent).of({}, ratios, pale, frontMapWidth);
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
            ratios.push_back(mayTellCases(answer, ring.own) ? ring.own.ratio : RiskEstimate());
        }
        plots.push_back(Plot(tr("Ring out to"), tr("Cases ÷ expected"))
                            .title(answer.enquiry.siteNames[static_cast<int>(site)])
                            .intervals(steps, valuesOf(ratios, &RiskEstimate::lower),
                                       valuesOf(ratios, &RiskEstimate::upper), {.colour = palette::blue})
                            .points(steps, valuesOf(ratios, &RiskEstimate::value), {.colour = palette::blue, .size = 4})
                            .horizontal(1)
                            .xCategories(reaches));
    }
    report.heading(tr("Risk by distance"))
        .chart(panels(std::move(plots)),
               tr("Cases over expected cases in each ring, with exact %1 intervals. A source of risk gives ratios "
                  "that fall towards 1 with the distance.",
                  percentText(1 - answer.alpha)));
}

} // namespace

void reportFocusedTest(Report& report, const FocusedAnswer& answer) {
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
    for (const FocusRing& ring : ranked.size() == 1 ? answer.ringsOf(0) : std::span<const FocusRing>())
        front.addRow(rowWithinRing(answer, ring, ring));
    // With several sites, a row stands for a whole site.
    for (const std::size_t site : ranked.size() > 1 ? ranked : std::vector<std::size_t>())
        front.addRow(rowWithinRing(answer, answer.tellingOf(site), answer.strongestOf(site)));
    report.frontTable(front, (tr("The p-values allow for all the rings that were tried; the intervals do not. A site "
                                 "picked from the map of the cases proves nothing.") +
                              ' ' + firstSentenceOf(enquiry.data.adjustment))
                                 .trimmed());

    report.figure(tr("Cases"), totalOf(enquiry.map.cases)).figure(tr("Sites"), numberText(enquiry.sites->ownCount()));
    if (!std::isnan(answer.test.pValue))
        report.figure(tr("P-value"), briefPValue(answer.test.decidingP()));
    addRiskByDistance(report, answer, ranked);
    addRingTables(report, answer, ranked);
}

} // namespace clusterscope
