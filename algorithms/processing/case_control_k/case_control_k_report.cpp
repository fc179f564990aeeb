#include "processing/case_control_k/case_control_k_report.h"

#include "processing/shared/points/envelope_report.h"

namespace clusterscope {
namespace {

QString caseControlVerdict(const CaseControlCurve& curve, const CaseControlSettings& settings, const Plane& plane) {
    if (!curve.envelope)
        return tr("Without simulations the cases and controls are described but not tested.");
    const bool isCross = settings.statistic == CaseControlStatistic::Cross;
    const QString test = globalTestText(*curve.envelope, settings.simulation);
    if (curve.envelope->pValue > settings.simulation.alpha)
        return (isCross ? tr("Up to %1 cases and controls mix as chance would have them (%2).")
                        : tr("Up to %1 the cases cluster no more and no less than the controls (%2)."))
            .arg(planeLengthText(plane, curve.distances.back()), test);

    QStringList findings;
    const auto add = [&](Departure side, const QString& words) {
        if (const QString where = stretchesText(curve.distances, curve.values, curve.envelope->global, side, plane);
            !where.isEmpty())
            findings << words.arg(where);
    };
    add(Departure::Above,
        isCross ? tr("have more controls near them than by chance %1") : tr("cluster more than the controls %1"));
    add(Departure::Below,
        isCross ? tr("have fewer controls near them than by chance %1") : tr("cluster less than the controls %1"));
    if (findings.isEmpty())
        findings << tr("differ from the controls, though no one distance stands out");
    return tr("The cases %1 (%2).").arg(findings.join(tr(", and ")), test);
}

} // namespace

void reportCaseControlK(Report& report, const CaseStudy& study, const CaseControlCurve& curve,
                        const CaseControlSettings& settings) {
    const PointSet& points = study.points();
    const Plane& plane = points.plane();
    report.verdict(caseControlVerdict(curve, settings, plane));
    if (!std::isnan(curve.sumPValue))
        report.verdict(
            tr("Diggle and Chetwynd's test, which looks only for more clustering over all distances, gives %1.")
                .arg(pValueText(curve.sumPValue)));
    report.verdict(study.chanceText())
        .figure(tr("Cases"), static_cast<double>(points.size()))
        .figure(tr("Controls"), static_cast<double>(study.controls().size()));
    if (curve.envelope)
        report.figure(tr("Global p-value"), curve.envelope->pValue);

    const bool isCross = settings.statistic == CaseControlStatistic::Cross;
    const Plot frame(tr("Distance r (%1)").arg(plane.unit()),
                     (isCross ? tr("Cross K (square %1)") : tr("D (square %1)")).arg(plane.unit()));
    const QString caption = isCross ? tr("Above the envelopes, cases have more controls near them than by chance.")
                                    : tr("Above the envelopes, the cases cluster more than the controls.");
    MapPicture map = blankMap(points, points.area().bounds());
    const PlacePrivacy privacy(points);
    if (!privacy.hides())
        map.points(study.controls(), MapLook{tr("Controls"), palette::silver});
    drawCases(map, privacy, points.points(), {tr("Cases"), palette::red});
    report
        .chart(withEnvelope(frame, curve.distances, curve.values, curve.envelope).horizontal(0).chart(),
               curve.envelope ? caption + tr(" Leaving the global envelope anywhere is significant.")
                              : QString("Not tested."))
        .chart(withStudyArea(map, points), privacy.hides() ? tr("The cases.") : tr("The cases and their controls."));
}

} // namespace clusterscope
