#include "processing/ripley/ripley_report.h"

#include "processing/shared/envelopes/envelope_report.h"

namespace clusterscope {
namespace {

constexpr CurveWording againstEvenSpread{
    translatable("The points are not random, though no one distance stands out (%1)."),
    translatable("The points keep apart %1 (%2)."), translatable("The points cluster %1 (%2)."),
    translatable("The points cluster %1, and keep apart %2 (%3).")};
constexpr CurveWording againstPopulation{
    translatable("Compared with the population, the points are not random, though no one distance stands out (%1)."),
    translatable("Compared with the population, the points keep apart %1 (%2)."),
    translatable("Compared with the population, the points cluster %1 (%2)."),
    translatable("Compared with the population, the points cluster %1, and keep apart %2 (%3).")};
constexpr CurveWording againstControls{
    translatable("Compared with the controls, the points are not random, though no one distance stands out (%1)."),
    translatable("Compared with the controls, the points keep apart %1 (%2)."),
    translatable("Compared with the controls, the points cluster %1 (%2)."),
    translatable("Compared with the controls, the points cluster %1, and keep apart %2 (%3).")};

QString ripleyPeakText(const RipleyCurve& curve, const Plane& plane) {
    const bool stillRising = curve.peak() > 0 && curve.peak() + 1 == curve.l.size();
    const QString peak = planeLengthText(plane, curve.distances[curve.peak()]);
    if (stillRising)
        return tr("L is still rising at %1, the greatest distance tried.", peak);
    return curve.lByChance.empty() ? tr("L is largest at %1.", peak) : tr("L is the most above chance at %1.", peak);
}

QString ripleyVerdict(const RipleyCurve& curve, const CaseStudy& study, const Simulation& simulation) {
    const Plane& plane = study.points().plane();
    return curveVerdict({curve.distances, curve.tested(), curve.envelope}, plane, simulation,
                        !study.hasPopulation()                   ? againstEvenSpread
                        : study.source() == RiskSource::Controls ? againstControls
                                                                 : againstPopulation,
                        ripleyPeakText(curve, plane));
}

Plot ripleyPlot(const RipleyCurve& curve, RipleyStatistic statistic, const Plane& plane) {
    const bool isL = statistic == RipleyStatistic::L;
    const Plot frame(tr("Distance r (%1)", plane.unit()), isL ? tr("L (%1)", plane.unit()) : tr("Pair correlation g"));
    return withEnvelope(frame, curve.distances, isL ? curve.l : curve.g,
                        statistic == curve.statistic ? curve.envelope : std::nullopt)
        .horizontal(isL ? 0 : 1);
}

} // namespace

void reportRipley(Report& report, const CaseStudy& study, const GroupedResults<RipleyAnswer>& found,
                  const RipleySettings& settings) {
    const RipleyAnswer& all = found.all.result;
    const PointSet& points = study.points();
    const Plane& plane = points.plane();
    const std::optional<Envelope>& deciding = all.deciding().envelope;
    report.verdict(ripleyVerdict(all.deciding(), study, settings.simulation))
        .verdict(all.envelope && deciding
                     ? classicalTestText(all.envelope->pValue, deciding->pValue, settings.simulation.alpha)
                     : QString())
        .verdict(study.addressesText())
        .verdict(settings.intensityBandwidth
                     ? tr("Chance here follows the points' own density, smoothed over %1. Clustering at that scale and "
                          "above counts as trend, and cannot show.",
                          planeLengthText(plane, *settings.intensityBandwidth))
                     : study.chanceCaveat())
        .figure(tr("Points"), static_cast<double>(points.size()));
    if (deciding)
        report.figure(tr("Global p-value"), deciding->pValue);
    report
        .figure(all.lByChance.empty() ? tr("Largest L") : tr("L most above chance"),
                planeLengthText(plane, all.l[all.peak()]))
        .figure(tr("At the distance"), planeLengthText(plane, all.distances[all.peak()]));
    const auto addChart = [&](RipleyStatistic statistic, const QString& caption) {
        report.chart(ripleyPlot(all, statistic, plane).chart(),
                     caption + (all.envelope && statistic == all.statistic ? ' ' + envelopeCaption() : QString()));
    };
    addChart(RipleyStatistic::L,
             all.heaviestShare > 0 ? tr("L = sqrt(K / pi) - r, of the inhomogeneous K.") : tr("L = sqrt(K / pi) - r."));
    if (all.robust && all.robust->l != all.l)
        report.chart(
            ripleyPlot(*all.robust, all.statistic, plane).chart(),
            all.heaviestShare > 0 && all.robust->heaviestShare == 0
                ? tr("The curve that the robust test went by: without weights, which hide a cluster in a town.")
                : tr("The curve that the robust test went by."));
    if (!std::isnan(all.g.back()))
        addChart(RipleyStatistic::PairCorrelation,
                 tr("The pairs at about each distance, over those of an even spread."));
    const RipleyCurve& tested = all.deciding();
    const TestedCurve curve{tested.distances, tested.tested(), tested.envelope};
    report
        .headline(curveHeadlines(curve, plane, settings.simulation,
                                 settings.intensityBandwidth ? tr("their own trend") : study.chanceName()))
        .frontChart(mapOfPattern(points), tr("The pattern that was tested."));
    addCurveTable(report, curve, study,
                  tested.statistic == RipleyStatistic::L ? tr("L (%1)", plane.unit()) : tr("Pair correlation g"),
                  tr("Clustered"), tr("Keeping apart"));
    reportTestedGroups(report, points, found,
                       {{"peak_l", tr("Largest L")},
                        {"peak_distance", tr("At")},
                        {all.robust ? "p_robust" : "p_value", tr("Global p")}},
                       [&](const RipleyCurve& group) { return ripleyPlot(group, group.statistic, plane); });
}

} // namespace clusterscope
