#include "processing/nearest_neighbour/nearest_neighbour_report.h"

#include "processing/shared/envelopes/envelope_report.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

QString nearestVerdict(const NearestNeighbours& found, const Plane& plane, const Simulation& simulation) {
    const NeighbourOrder& first = found.orders.front();
    const Departure departure = found.departure(simulation.alpha);
    QString finding = tr("The distances to the nearest neighbour are like those of random points.");
    if (departure != Departure::None)
        finding = departure == Departure::Above ? tr("The points are clustered.") : tr("The points keep apart.");
    const bool simulated = found.envelope.has_value();
    const QString test = simulated ? trn("%1 against %n random pattern", "%1 against %n random patterns",
                                         simulation.count, pValueText(first.monteCarloP))
                                   : tr("%1 by the normal approximation", pValueText(found.pValue));
    return finding + ' ' +
           tr("On average the nearest neighbour is %1 away, where chance would give %2 (%3).",
              planeLengthText(plane, first.meanDistance),
              planeLengthText(plane, simulated ? first.simulatedMean : first.expected), test);
}

/// Says where G leaves its global envelope. It is empty if G never does.
QString verdictOfG(const NearestNeighbours& found, const Envelope& envelope, const Plane& plane,
                   const Simulation& simulation) {
    const QString above = stretchesText(found.distances, found.g, envelope.global, Departure::Above, plane);
    const QString below = stretchesText(found.distances, found.g, envelope.global, Departure::Below, plane);
    const QString test = globalTestText(envelope, simulation);
    if (above.isEmpty())
        return below.isEmpty()
                   ? QString()
                   : tr("The share of points with a neighbour within a given distance is lower than chance %1 (%2).",
                        below, test);
    return below.isEmpty()
               ? tr("The share of points with a neighbour within a given distance is higher than chance %1 (%2).",
                    above, test)
               : tr("The share of points with a neighbour within a given distance is higher than chance %1, and lower "
                    "than chance %2 (%3).",
                    above, below, test);
}

Plot plotOfG(const NearestNeighbours& found, const Plane& plane) {
    Plot plot = withEnvelope(Plot(tr("Distance (%1)", plane.unit()), tr("Share of points, G")), found.distances,
                             found.g, found.envelope);
    if (!std::isnan(found.poissonG.front()))
        plot.line(found.distances, found.poissonG,
                  {.label = tr("Random, without edges"), .colour = palette::ink, .size = 1, .dashed = true});
    return plot.yRange(0, 1);
}

Table readableOrders(const NearestNeighbours& found) {
    Table table;
    for (const NeighbourOrder& order : found.orders)
        table.addRow({{tr("Neighbour"), table.rowCount() + 1},
                      {tr("Mean distance"), order.meanDistance},
                      {tr("Expected"), order.expected},
                      {tr("Ratio"), order.ratio()},
                      {tr("Simulated"), order.simulatedMean},
                      {tr("Monte Carlo p"), order.monteCarloP}});
    return table;
}

void addNearestFront(Report& report, const CaseStudy& study, const NearestNeighbours& found,
                     const Simulation& simulation) {
    const Plane& plane = study.points().plane();
    const bool isSimulated = found.envelope.has_value();
    const auto byChance = [&](const NeighbourOrder& order) {
        return isSimulated ? order.simulatedMean : order.expected;
    };
    const NeighbourOrder& first = found.orders.front();
    const QString chance = study.chanceName();
    const QString mean = planeLengthText(plane, first.meanDistance);
    const QString expected = planeLengthText(plane, byChance(first));
    const QString p = pValueText(isSimulated ? first.monteCarloP : found.pValue);
    const Departure departure = found.departure(simulation.alpha);
    report.headline({departure == Departure::None ? tr("Compared with %1, the points look random: nearest neighbours "
                                                       "average %2 apart, against %3 by chance (%4).",
                                                       chance, mean, expected, p)
                     : departure == Departure::Above ? tr("Compared with %1, the points are clustered: nearest "
                                                          "neighbours average %2 apart, against %3 by chance (%4).",
                                                          chance, mean, expected, p)
                                                     : tr("Compared with %1, the points keep apart: nearest neighbours "
                                                          "average %2 apart, against %3 by chance (%4).",
                                                          chance, mean, expected, p)});
    Table table;
    for (const NeighbourOrder& order : found.orders)
        table.addRow(
            {{tr("Neighbour"), table.rowCount() + 1},
             {tr("Mean distance"), planeLengthText(plane, order.meanDistance)},
             {tr("By chance"), planeLengthText(plane, byChance(order))},
             {tr("Ratio"), numberText(order.meanDistance / byChance(order), 3)},
             {tr("p-value"), briefPValue(isSimulated || &order != &first ? order.monteCarloP : found.pValue)}});
    report.frontChart(mapOfPattern(study.points()), tr("The pattern that was tested."))
        .frontTable(
            table,
            withChanceNote(
                tr("A ratio under 1 means clustering. This is one test of the whole map, and does not tell where."),
                study));
}

} // namespace

void reportNearestNeighbours(Report& report, const CaseStudy& study, const GroupedResults<NearestNeighbours>& found,
                             const Simulation& simulation) {
    const NearestNeighbours& all = found.all.result;
    const PointSet& points = study.points();
    const Plane& plane = points.plane();
    report.verdict(nearestVerdict(all, plane, simulation));
    if (all.envelope && all.envelope->pValue <= simulation.alpha)
        report.verdict(verdictOfG(all, *all.envelope, plane, simulation));
    report.verdict(study.chanceCaveat())
        .figure(tr("Points"), static_cast<double>(points.size()))
        .figure(tr("Mean distance"), planeLengthText(plane, all.orders.front().meanDistance))
        .figure(tr("Clark-Evans R"), all.orders.front().ratio());
    if (!std::isnan(all.z))
        report.figure(tr("Z"), all.z);

    report
        .chart(plotOfG(all, plane).chart(), tr("The share of points whose nearest neighbour is within each distance.") +
                                                (all.envelope ? ' ' + envelopeCaption() : QString()))
        .table(readableOrders(all), tr("The mean distance to the first, second and further nearest neighbours."));
    addNearestFront(report, study, all, simulation);
    reportTestedGroups(
        report, points, found,
        {{"mean_distance", tr("Mean distance")}, {"r", "R"}, {"z", "Z"}, {"mc_p_value", tr("Monte Carlo p")}},
        [&](const NearestNeighbours& group) { return plotOfG(group, plane); });
}

} // namespace clusterscope
