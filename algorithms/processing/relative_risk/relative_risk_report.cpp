#include "processing/relative_risk/relative_risk_report.h"

#include "ui/charts/plot.h"
#include "ui/report/risk_cells.h"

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

/// One connected part of the ground where the risk is significantly high.
struct HighGround {
    double area = 0;
    double peakRisk = 0;
    Point peak;
};

/// They are in order from the highest risk, and none is just around a home.
std::vector<HighGround> highGroundsOf(const MultiPolygon& shown, const RiskSurface& risk) {
    std::vector<HighGround> grounds;
    const Box bounds = risk.grid.bounds();
    const auto cellsIn = [&](double length) { return static_cast<int>(std::max(0.0, length / risk.grid.cellSize)); };
    for (const Polygon& part : shown) {
        const Region region({part});
        HighGround ground{region.area()};
        const Box& box = region.bounds();
        for (int row = cellsIn(bounds.yMax - box.yMax);
             row <= std::min(cellsIn(bounds.yMax - box.yMin), risk.grid.rows - 1); ++row) {
            for (int column = cellsIn(box.xMin - bounds.xMin);
                 column <= std::min(cellsIn(box.xMax - bounds.xMin), risk.grid.columns - 1); ++column) {
                const double ratio = std::exp(risk.logRisk[static_cast<std::size_t>(row) * risk.grid.columns + column]);
                if (const Point place = risk.grid.centreOf(column, row);
                    ratio > ground.peakRisk && region.contains(place))
                    ground = {ground.area, ratio, place};
            }
        }
        if (ground.peakRisk > 0)
            grounds.push_back(ground);
    }
    std::ranges::stable_sort(grounds, std::greater(), &HighGround::peakRisk);
    return grounds;
}

void addRiskFront(Report& report, const CaseStudy& study, const RiskAnswer& found, const MultiPolygon& shown,
                  const PlacePrivacy& privacy) {
    const std::vector<HighGround> grounds = highGroundsOf(shown, found.deciding());
    const Box bounds = study.points().area().bounds();
    if (grounds.empty()) {
        report.headline({riskVerdict(study, found)})
            .frontTable(Table().addRow({{tr("Cases"), study.points().size()},
                                        {tr("Places of high risk"), found.high.size()},
                                        {tr("p-value of the map"),
                                         briefPValue(found.simulation.count > 0 ? found.decidingP() : nullNumber)}}),
                        found.high.empty()
                            ? tr("No place has a significantly high risk.")
                            : tr("As they hold cases at fewer than 5 places, only the layers say where they are."));
        return;
    }
    QStringList wordings;
    for (const int most : {1, 0})
        wordings << tr(
            "Compared with %1, the risk is significantly high %2, at up to %3 times the average (whole map: %4).",
            study.chanceName(), privacy.whereAre(bounds, {&grounds.front().peak, 1}, most),
            ratioText(grounds.front().peakRisk), pValueText(found.decidingP()));
    wordings << tr("The risk is significantly high %1 (whole map: %2).",
                   privacy.whereAre(bounds, {&grounds.front().peak, 1}, 0), pValueText(found.decidingP()));
    Table table;
    for (const HighGround& ground : grounds)
        table.addRow({{tr("Highest"), privacy.whereAre(bounds, {&ground.peak, 1})},
                      {tr("Area"), planeAreaText(study.points().plane(), ground.area)},
                      {tr("Times the average, at most"), ratioText(ground.peakRisk)}});
    report.headline(wordings).frontTable(
        table, tr("The places of significantly high risk. Chance would draw any on at most %1 of maps.",
                  percentText(found.simulation.alpha / 2)));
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
    addRiskFront(report, study, found, high, privacy);
    report.frontChart(withStudyArea(map, points),
                      tr("The risk, in times the average. It is blank where too few live to tell."));
    if (!risk.simulated.empty())
        report.chart(Plot("T", tr("Simulations"))
                         .histogram(risk.simulated)
                         .vertical(risk.t, {.label = tr("Observed")})
                         .chart({760, 280}),
                     tr("How much the risk varies in random patterns with as many cases."));
}

} // namespace clusterscope
