#include "processing/relative_risk/relative_risk_report.h"

#include "ui/charts/plot.h"

namespace clusterscope {
namespace {

QString riskVerdict(const CaseStudy& study, const RiskAnswer& found) {
    if (found.simulation.count == 0)
        return tr("Without simulations the risk is mapped but not tested.");
    const QString p = pValueText(found.decidingP());
    return found.decidingP() <= found.simulation.alpha
               ? tr("Compared with %1, the risk varies over the map more than chance would have it (%2).",
                    study.chanceName(), p)
               : tr("Compared with %1, the risk over the map as a whole varies no more than chance would have it (%2).",
                    study.chanceName(), p);
}

QString contourVerdict(const PointSet& points, const RiskAnswer& found, const PlacePrivacy& privacy) {
    const RiskSurface& risk = found.deciding();
    const double level = found.simulation.alpha / 2;
    std::optional<std::size_t> peak;
    double cells = 0;
    for (std::size_t cell = 0; cell < risk.logRisk.size(); ++cell) {
        cells += !std::isnan(risk.logRisk[cell]);
        if (risk.pHighAnywhere[cell] <= static_cast<float>(level) &&
            (!peak || risk.logRisk[cell] > risk.logRisk[*peak]))
            peak = cell;
    }
    if (!peak)
        return tr("No place has a significantly high risk.");
    const Point place =
        risk.grid.centreOf(static_cast<int>(*peak % risk.grid.columns), static_cast<int>(*peak / risk.grid.columns));
    return tr("The risk is high over %1 of the map, and highest %2, at %3 times the average. The contours allow for "
              "the whole map: chance would draw any on at most %4 of maps.",
              percentText(areaOf(found.high) / (cells * risk.grid.cellSize * risk.grid.cellSize)),
              privacy.whereIn(points.area().bounds(), place), numberText(std::exp(risk.logRisk[*peak]), 2),
              percentText(level));
}

} // namespace

void reportRelativeRisk(Report& report, const CaseStudy& study, const RiskAnswer& found) {
    const PointSet& points = study.points();
    const RiskSurface& risk = found.surface;
    const PlacePrivacy privacy(points);
    report.verdict(riskVerdict(study, found));
    if (found.simulation.count > 0)
        report.verdict(contourVerdict(points, found, privacy))
            .verdict(classicalTestText(risk.pValue, found.decidingP(), found.simulation.alpha))
            .verdict(study.addressesText())
            .figure(tr("P-value of the map"), found.decidingP());
    report.verdict(study.chanceCaveat())
        .figure(tr("Cases"), static_cast<double>(points.size()))
        .figure(tr("Bandwidth"), planeLengthText(points.plane(), risk.bandwidth))
        .figure(tr("Cell size"), planeLengthText(points.plane(), risk.grid.cellSize));

    std::vector<float> ratios(risk.logRisk.size());
    std::ranges::transform(risk.logRisk, ratios.begin(), [](float r) { return std::exp(r); });
    MapPicture map = blankMap(points, risk.grid.bounds());
    map.grid(withoutLoneRisks(std::move(ratios), risk.grid.columns, risk.grid.bounds(), privacy, risk.bandwidth),
             risk.grid.columns, risk.grid.bounds(), riskClasses());
    if (!found.low.empty())
        map.outline(found.low, {tr("Low"), palette::blue.darker(150), 1});
    MultiPolygon high = found.high;
    // A contour around one home is its dot.
    std::erase_if(high, [&](const Polygon& part) {
        return privacy.hides() && privacy.crowds().placesIn(boundsOf(part.front())).size() < Crowds::fewestPlaces;
    });
    if (!high.empty())
        map.outline(high, {tr("High"), palette::red.darker(170), 1.8});
    report.chart(withStudyArea(map, points),
                 tr("The risk, in times the average. It is blank where too few live to tell."));
    if (!risk.simulated.empty())
        report.chart(Plot("T", tr("Simulations"))
                         .histogram(risk.simulated)
                         .vertical(risk.t, {.label = tr("Observed")})
                         .chart({760, 280}),
                     tr("How much the risk varies in random patterns with as many cases."));
}

} // namespace clusterscope
