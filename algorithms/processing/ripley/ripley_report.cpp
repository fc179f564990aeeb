#include "processing/ripley/ripley_report.h"

#include "processing/shared/points/envelope_report.h"

namespace clusterscope {
namespace {

QString ripleyVerdict(const RipleyCurve& curve, const Plane& plane, const Simulation& simulation) {
    const bool stillRising = curve.peak() > 0 && curve.peak() + 1 == curve.l.size();
    const QString peak =
        (stillRising ? tr("L is still rising at %1, the greatest distance tried.") : tr("L is largest at %1."))
            .arg(planeLengthText(plane, curve.distances[curve.peak()]));
    if (!curve.envelope)
        return tr("Without simulations the pattern is described but not tested.") + ' ' + peak;
    const QString test = globalTestText(*curve.envelope, simulation);
    if (curve.envelope->pValue > simulation.alpha)
        return tr("Up to %1 the points cannot be told from a random pattern (%2).")
            .arg(planeLengthText(plane, curve.distances.back()), test);

    const QString above = stretchesText(curve.distances, curve.l, curve.envelope->global, Departure::Above, plane);
    const QString below = stretchesText(curve.distances, curve.l, curve.envelope->global, Departure::Below, plane);
    if (above.isEmpty() && below.isEmpty())
        return tr("The points are not random, though no one distance stands out (%1).").arg(test);
    if (above.isEmpty())
        return tr("The points keep apart %1 (%2).").arg(below, test);
    if (below.isEmpty())
        return tr("The points cluster %1 (%2). %3").arg(above, test, peak);
    return tr("The points cluster %1, and keep apart %2 (%3). %4").arg(above, below, test, peak);
}

Plot plotOfL(const RipleyCurve& curve, const Plane& plane) {
    const Plot frame(tr("Distance r (%1)").arg(plane.unit()), tr("L (%1)").arg(plane.unit()));
    return withEnvelope(frame, curve.distances, curve.l, curve.envelope).horizontal(0);
}

} // namespace

void reportRipley(Report& report, const PointSet& points, const GroupedResults<RipleyCurve>& found,
                  const Simulation& simulation) {
    const RipleyCurve& all = found.all.result;
    const Plane& plane = points.plane();
    report.verdict(ripleyVerdict(all, plane, simulation)).figure(tr("Points"), static_cast<double>(points.size()));
    if (all.envelope)
        report.figure(tr("Global p-value"), all.envelope->pValue);
    report.figure(tr("Largest L"), planeLengthText(plane, all.l[all.peak()]))
        .figure(tr("At the distance"), planeLengthText(plane, all.distances[all.peak()]))
        .chart(plotOfL(all, plane).chart(),
               tr("L = sqrt(K / pi) - r.") + (all.envelope ? ' ' + envelopeCaption() : QString()))
        .chart(mapOfPattern(points), tr("The pattern that was tested."));
    reportTestedGroups(report, points, found,
                       {{"peak_l", tr("Largest L")}, {"peak_distance", tr("At")}, {"p_value", tr("Global p")}},
                       [&](const RipleyCurve& group) { return plotOfL(group, plane); });
}

} // namespace clusterscope
