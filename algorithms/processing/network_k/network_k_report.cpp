#include "processing/network_k/network_k_report.h"

#include "processing/shared/points/envelope_report.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

Plot networkKPlot(const NetworkKCurve& curve, const Plane& plane) {
    return withEnvelope(
        Plot(tr("Distance along the network r (%1)").arg(plane.unit()), tr("K - r (%1)").arg(plane.unit())),
        curve.distances, curve.l, curve.envelope);
}

} // namespace

void reportNetworkK(Report& report, const CaseStudy& cases, const NetworkStudy& study,
                    const GroupedResults<NetworkKCurve>& found, const NetworkKSettings& settings) {
    const NetworkKCurve& all = found.all.result;
    const Plane& plane = study.points.plane();
    const LineNetwork& network = study.lines.network();
    const QString peak = planeLengthText(plane, all.distances[all.peak()]);
    const bool isRising = all.peak() > 0 && all.peak() + 1 == all.l.size();
    report
        .verdict(curveVerdict({all.distances, all.l, all.envelope}, plane, settings.simulation,
                              cases.hasPopulation() ? tr("Along the network and compared with the controls, the points")
                                                    : tr("Along the network, the points"),
                              (isRising ? tr("The excess is still growing at %1, the greatest distance tried.")
                                        : tr("The excess is greatest at %1."))
                                  .arg(peak)))
        .verdict(cases.hasPopulation()
                     ? tr("Chance here is that any %1 of the %2 cases and controls might have been the cases.")
                           .arg(numberText(study.on.spots.size()),
                                numberText(study.on.spots.size() + settings.controls.size()))
                     : tr("Chance here is an even spread along the lines. Homes and traffic are not spread evenly, so "
                          "almost anything clusters in this sense: to ask about risk, give controls."))
        .figure(tr("Points"), static_cast<double>(study.on.spots.size()))
        .figure(tr("Network"), planeLengthText(plane, network.length()));
    if (all.envelope)
        report.figure(tr("Global p-value"), all.envelope->pValue);
    report.figure(tr("Greatest excess at"), peak)
        .chart(networkKPlot(all, plane).chart(),
               (settings.correction == NetworkCorrection::Ang
                    ? tr("With Ang's correction an even spread has K = r.")
                    : tr("Without a correction, K depends on how the network branches.")) +
                   (all.envelope ? ' ' + envelopeCaption() : QString()));
    MapPicture map = blankMap(study.points, network.bounds());
    const PlacePrivacy privacy(study.points);
    const auto drawNetwork = [&] { map.lines(linesOf(network), {tr("Network"), palette::grey, 0.8}); };
    // Dots go over the lines, and squares under them.
    if (!privacy.hides())
        drawNetwork();
    drawCases(map, privacy, study.on.places,
              {privacy.hides() ? tr("Points") : tr("Points, moved to it"), palette::red});
    if (privacy.hides())
        drawNetwork();
    report.chart(withStudyArea(map, study.points), tr("The pattern that was tested."));
    reportTestedGroups(report, study.points, found,
                       {{"peak_distance", tr("Greatest excess at")}, {"p_value", tr("Global p")}},
                       [&](const NetworkKCurve& group) { return networkKPlot(group, plane); });
}

} // namespace clusterscope
