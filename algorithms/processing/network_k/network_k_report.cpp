#include "processing/network_k/network_k_report.h"

#include "processing/shared/envelopes/envelope_report.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

constexpr CurveWording alongNetwork{
    translatable("Along the network, the points are not random, though no one distance stands out (%1)."),
    translatable("Along the network, the points keep apart %1 (%2)."),
    translatable("Along the network, the points cluster %1 (%2)."),
    translatable("Along the network, the points cluster %1, and keep apart %2 (%3).")};
constexpr CurveWording alongNetworkAgainstControls{
    translatable("Along the network and compared with the controls, the points are not random, though no one distance "
                 "stands out (%1)."),
    translatable("Along the network and compared with the controls, the points keep apart %1 (%2)."),
    translatable("Along the network and compared with the controls, the points cluster %1 (%2)."),
    translatable("Along the network and compared with the controls, the points cluster %1, and keep apart %2 (%3).")};

Plot networkKPlot(const NetworkKCurve& curve, const Plane& plane) {
    return withEnvelope(Plot(tr("Distance along the network r (%1)", plane.unit()), tr("K - r (%1)", plane.unit())),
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
                              cases.hasPopulation() ? alongNetworkAgainstControls : alongNetwork,
                              isRising ? tr("The excess is still growing at %1, the greatest distance tried.", peak)
                                       : tr("The excess is greatest at %1.", peak)))
        .verdict(cases.hasPopulation()
                     ? cases.shuffledLabelsText(static_cast<double>(study.on.spots.size()),
                                                static_cast<double>(study.on.spots.size() + settings.controls.size()))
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
    const TestedCurve curve{all.distances, all.l, all.envelope};
    report
        .headline(curveHeadlines(curve, plane, settings.simulation,
                                 cases.hasPopulation() ? cases.chanceName() : tr("an even spread along lines")))
        .frontChart(withStudyArea(map, study.points),
                    tr("The pattern that was tested. Distances are along the lines."));
    addCurveTable(report, curve, cases, tr("K - r (%1)", plane.unit()), tr("Clustered"), tr("Keeping apart"));
    reportTestedGroups(report, study.points, found,
                       {{"peak_distance", tr("Greatest excess at")}, {"p_value", tr("Global p")}},
                       [&](const NetworkKCurve& group) { return networkKPlot(group, plane); });
}

} // namespace clusterscope
