#include "io/wording/cluster_label.h"
#include "processing/analyse_cases/analyse_cases_report.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

constexpr std::size_t mostClustersTold = 3;

QString whetherText(const CaseAnswer& found) {
    const QString cases = countText(found.study.points().size(), "case");
    const QString p = pValueText(found.analysis.pValue);
    if (!found.study.hasPopulation())
        return (found.isClustered() ? tr("The %1 are clustered (%2), but perhaps only because people are.")
                                    : tr("The %1 show no clustering beyond chance (%2)."))
            .arg(cases, p);
    return (found.isClustered() ? tr("The %1 are more clustered than %2 can explain (%3).")
                                : tr("The %1 show no more clustering than %2 can explain (%3)."))
        .arg(cases, found.study.chanceName(), p);
}

QString scaleText(const CaseAnswer& found) {
    const ScaleProfile& profile = found.analysis.scale;
    const Plane& plane = found.study.points().plane();
    if (found.hasScaleOfCluster())
        return (found.analysis.clusters.size() == 1 ? tr("The cluster is about %1 across.")
                                                    : tr("The first cluster is about %1 across."))
            .arg(roughLengthText(plane, found.scale()));
    if (std::isnan(found.scale()))
        return found.analysis.clusters.empty() ? QString() : tr("It is local: no scale stands out over the whole map.");
    const QString text = tr("It is plainest at a scale of about %1").arg(roughLengthText(plane, found.scale()));
    if (profile.sizes.size() > 1 && profile.strongest() + 1 == profile.sizes.size())
        return text + tr(", the finest that could be looked at.");
    return text + '.';
}

QString clusterText(const CaseAnswer& found, const CaseCluster& cluster, std::size_t number) {
    const PointSet& points = found.study.points();
    Point centre;
    for (const std::uint32_t index : cluster.cases)
        centre = centre + points.points()[index] * (1 / static_cast<double>(cluster.cases.size()));
    QString text = tr("Cluster %1 covers %2 %3. ")
                       .arg(number)
                       .arg(planeAreaText(points.plane(), areaOf(cluster.outline)),
                            found.privacy.whereIn(points.area().bounds(), centre));
    const QString counts = tr("%1 where %2 were expected: %3 times as many (%4).")
                               .arg(countText(cluster.cases.size(), "case"), numberText(cluster.expected, 2),
                                    numberText(ratioOf(cluster), 2), pValueText(cluster.pValue));
    if (!found.mayLocate(cluster)) {
        text =
            tr("Cluster %1 has %2 %3").arg(number).arg(counts, withheldText(static_cast<double>(cluster.cases.size())));
    } else if (cluster.periods) {
        const auto [first, last] = found.calendar.spanOf(cluster.cases);
        const CaseTimes& times = found.calendar.times;
        const QString when = (times.areDates ? QString() : tr("time ")) + times.spanText(first, last);
        text += (first < last     ? tr("From %1 it had %2")
                 : times.areDates ? tr("On %1 it had %2")
                                  : tr("At %1 it had %2"))
                    .arg(when, counts);
    } else {
        text += tr("It has %1").arg(counts) +
                (found.calendar.isKnown() ? tr(" No stretch of time stands out there.") : QString());
    }
    if (cluster.interval)
        text += ' ' + intervalSentence(cluster.interval);
    if (cluster.isAgainstOtherTimes)
        text += tr(" That is against its own share of the cases at other times, so it holds wherever people live.");
    const Point first = points.points()[cluster.cases.front()];
    if (found.study.source() != RiskSource::Places &&
        std::ranges::all_of(cluster.cases, [&](std::uint32_t index) { return points.points()[index] == first; }))
        text += tr(" They are all at one place, which may be a household, an institution or a stand-in for unknown "
                   "addresses.");
    return text;
}

QStringList whereTexts(const CaseAnswer& found) {
    const std::vector<CaseCluster>& clusters = found.analysis.clusters;
    if (clusters.empty())
        return {found.isClustered()
                    ? tr("No one place stands out: the excess is spread over many small groups.")
                    : tr("No place stands out. That does not rule out an excess too small to show in so "
                         "many cases.")};
    QStringList texts;
    for (std::size_t index = 0; index < std::min(clusters.size(), mostClustersTold); ++index)
        texts << clusterText(found, clusters[index], index + 1);
    if (clusters.size() > mostClustersTold)
        texts
            << tr("The table and the map have %1.").arg(countText(clusters.size() - mostClustersTold, "more cluster"));
    return texts;
}

/// These are other questions than whether the risk is raised somewhere, so they have p-values of their own.
QStringList whenTexts(const CaseAnswer& found) {
    const bool areDates = found.calendar.times.areDates;
    QStringList texts;
    if (const auto& time = found.overTime; time && time->pValue <= found.simulation.alpha)
        texts
            << tr("Over the whole map the cases do not come at a steady rate (%1): %2%3 had %4 where %5 were expected.")
                   .arg(pValueText(time->pValue), areDates ? QString() : tr("time "), time->peak,
                        numberText(time->cases), numberText(time->expected, 2));
    else if (time)
        texts << tr("Over the whole map they come at a rate that may be steady (%1).").arg(pValueText(time->pValue));
    if (const auto& pairs = found.interaction; pairs && pairs->close.adjustedP <= found.simulation.alpha)
        texts << tr("Cases close in space are also close in time (%1), as with contagion, a brief source or people who "
                    "move: there are %2 times the expected pairs %3 and %4.")
                     .arg(pValueText(pairs->close.adjustedP),
                          numberText(pairs->close.ratio(), 2 + (pairs->close.ratio() < 1.1)),
                          pairs->distance > 0
                              ? tr("within %1").arg(planeLengthText(found.study.points().plane(), pairs->distance))
                              : tr("at the same place"),
                          pairs->window > 0 ? tr("within %1").arg(timeGapText(pairs->window, areDates))
                                            : tr("at the same time"));
    else if (pairs)
        texts << tr("Cases close in space are no closer in time than by chance (%1).")
                     .arg(pValueText(pairs->close.adjustedP));
    return texts.isEmpty() ? texts : QStringList(texts.join(' '));
}

QString limitsText(const CaseAnswer& found) {
    const CaseStudy& study = found.study;
    QString text = study.chanceText();
    if (!study.hasPopulation())
        return text;
    if (found.analysis.riskVariance > 0)
        text = tr("Chance here follows the population, and lets the risk differ from district to district by about %1, "
                  "as it does for many dull reasons.")
                   .arg(percentText(std::round(100 * std::sqrt(found.analysis.riskVariance)) / 100));
    if (found.people->isSpread())
        text += tr(" Cases were counted in its whole %1, typically %2 across, so nothing finer is claimed.")
                    .arg(found.people->kind() == Population::Kind::Cells ? tr("cells") : tr("polygons"),
                         roughLengthText(study.points().plane(), found.people->pieceWidth()));
    if (found.calendar.isKnown())
        text += tr(" A rise everywhere at once is no cluster.");
    return text +
           tr(" It does not allow for age, sex or how completely cases are reported%1, and a cluster shows no cause.")
               .arg(study.source() == RiskSource::Controls ? tr(", unless the controls do") : QString());
}

} // namespace

QString CaseAnswer::labelOf(const CaseCluster& cluster) const {
    QString when;
    if (cluster.periods) {
        const auto [first, last] = calendar.spanOf(cluster.cases);
        when = timeSpanLabel(first, last, calendar.times.areDates);
    }
    return clusterLabel(ratioOf(cluster), cluster.pValue, when);
}

QStringList caseVerdict(const CaseAnswer& found) {
    QStringList verdict = QStringList{(whetherText(found) + ' ' + scaleText(found)).trimmed()} + whereTexts(found) +
                          whenTexts(found) + QStringList{found.study.addressesText(), limitsText(found)};
    verdict.removeAll(QString());
    return verdict;
}

} // namespace clusterscope
