#include "processing/case_control_k/case_control_k_report.h"

#include "processing/shared/envelopes/envelope_report.h"

namespace clusterscope {
namespace {

QString caseControlVerdict(const CaseControlCurve& curve, const CaseControlSettings& settings, const Plane& plane) {
    if (!curve.envelope)
        return tr("Without simulations the cases and controls are described but not tested.");
    const bool isCross = settings.statistic == CaseControlStatistic::Cross;
    const QString test = globalTestText(*curve.envelope, settings.simulation);
    const QString farthest = planeLengthText(plane, curve.distances.back());
    if (curve.envelope->pValue > settings.simulation.alpha)
        return isCross ? tr("Up to %1 cases and controls mix as chance would have them (%2).", farthest, test)
                       : tr("Up to %1 the cases cluster no more and no less than the controls (%2).", farthest, test);

    const QString above = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Above, plane);
    const QString below = stretchesText(curve.distances, curve.values, curve.envelope->global, Departure::Below, plane);
    if (above.isEmpty() && below.isEmpty())
        return tr("The cases differ from the controls, though no one distance stands out (%1).", test);
    if (below.isEmpty())
        return isCross ? tr("The cases have more controls near them than by chance %1 (%2).", above, test)
                       : tr("The cases cluster more than the controls %1 (%2).", above, test);
    if (above.isEmpty())
        return isCross ? tr("The cases have fewer controls near them than by chance %1 (%2).", below, test)
                       : tr("The cases cluster less than the controls %1 (%2).", below, test);
    return isCross ? tr("The cases have more controls near them than by chance %1, and have fewer controls near them "
                        "than by chance %2 (%3).",
                        above, below, test)
                   : tr("The cases cluster more than the controls %1, and cluster less than the controls %2 (%3).",
                        above, below, test);
}

QStringList crossHeadlines(const CaseControlCurve& curve, const CaseControlSettings& settings, const Plane& plane) {
    return {
        caseControlVerdict(curve, settings, plane),
        curve.envelope && curve.envelope->pValue <= settings.simulation.alpha
            ? tr("Cases and controls do not mix as chance would have them (%1).", pValueText(curve.envelope->pValue))
            : tr("Nothing shows that cases and controls mix otherwise than by chance.")};
}

} // namespace

void reportCaseControlK(Report& report, const CaseStudy& study, const CaseControlCurve& curve,
                        const CaseControlSettings& settings) {
    const PointSet& points = study.points();
    const Plane& plane = points.plane();
    report.verdict(caseControlVerdict(curve, settings, plane));
    if (!std::isnan(curve.sumPValue))
        report.verdict(
            tr("Diggle and Chetwynd's test, which looks only for more clustering over all distances, gives %1.",
               pValueText(curve.sumPValue)));
    report.verdict(study.chanceText())
        .verdict(settings.statistic == CaseControlStatistic::Cross
                     ? tr("That is no test of two species, or of any two patterns that each have their own clumps: it "
                          "finds them apart even if they are independent. Use Association for those.")
                     : QString())
        .figure(tr("Cases"), static_cast<double>(points.size()))
        .figure(tr("Controls"), static_cast<double>(study.controls().size()));
    if (curve.envelope)
        report.figure(tr("Global p-value"), curve.envelope->pValue);

    const bool isCross = settings.statistic == CaseControlStatistic::Cross;
    const Plot frame(tr("Distance r (%1)", plane.unit()),
                     isCross ? tr("Cross K (square %1)", plane.unit()) : tr("D (square %1)", plane.unit()));
    const QString caption = isCross ? tr("Above the envelopes, cases have more controls near them than by chance.")
                                    : tr("Above the envelopes, the cases cluster more than the controls.");
    MapPicture map = blankMap(points, points.area().bounds());
    const PlacePrivacy privacy(points);
    if (!privacy.hides())
        map.points(study.controls(), MapLook{tr("Controls"), palette::silver});
    drawCases(map, privacy, points.points(), {tr("Cases"), palette::red}, LegendCounts::Cases);
    report
        .chart(withEnvelope(frame, curve.distances, curve.values, curve.envelope).horizontal(0).chart(),
               curve.envelope ? caption + ' ' + tr("Leaving the global envelope anywhere is significant.")
                              : tr("Not tested."))
        .frontChart(withStudyArea(map, points),
                    privacy.hides() ? tr("The cases.") : tr("The cases and their controls."));
    const TestedCurve tested{curve.distances, curve.values, curve.envelope};
    report.headline(isCross ? crossHeadlines(curve, settings, plane)
                            : curveHeadlines(tested, plane, settings.simulation, study.chanceName()));
    if (isCross)
        addCurveTable(report, tested, study, tr("Cross K (square %1)", plane.unit()), tr("More controls near cases"),
                      tr("Fewer controls near cases"));
    else
        addCurveTable(report, tested, study, tr("D (square %1)", plane.unit()), tr("Cases cluster more"),
                      tr("Cases cluster less"));
}

} // namespace clusterscope
