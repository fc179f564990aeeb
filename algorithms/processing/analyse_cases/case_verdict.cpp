#include "io/wording/cluster_label.h"
#include "processing/analyse_cases/analyse_cases_report.h"
#include "processing/shared/points/point_maps.h"

namespace clusterscope {
namespace {

constexpr std::size_t mostClustersTold = 3;

QString whetherText(const CaseAnswer& found) {
    const std::size_t cases = found.study.caseCount();
    const QString p = pValueText(found.analysis.pValue);
    if (!found.study.hasPopulation())
        return found.isClustered()
                   ? trn("The %n case is clustered (%1), but perhaps only because people are.",
                         "The %n cases are clustered (%1), but perhaps only because people are.", cases, p)
                   : trn("The %n case shows no clustering beyond chance (%1).",
                         "The %n cases show no clustering beyond chance (%1).", cases, p);
    if (found.study.source() == RiskSource::Controls)
        return found.isClustered()
                   ? trn("The %n case is more clustered than the controls can explain (%1).",
                         "The %n cases are more clustered than the controls can explain (%1).", cases, p)
                   : trn("The %n case shows no more clustering than the controls can explain (%1).",
                         "The %n cases show no more clustering than the controls can explain (%1).", cases, p);
    return found.isClustered()
               ? trn("The %n case is more clustered than the population can explain (%1).",
                     "The %n cases are more clustered than the population can explain (%1).", cases, p)
               : trn("The %n case shows no more clustering than the population can explain (%1).",
                     "The %n cases show no more clustering than the population can explain (%1).", cases, p);
}

QString scaleText(const CaseAnswer& found) {
    const ScaleProfile& profile = found.analysis.scale;
    if (std::isnan(found.scale()))
        return found.analysis.clusters.empty() ? QString() : tr("It is local: no scale stands out over the whole map.");
    const QString scale = roughLengthText(found.study.points().plane(), found.scale());
    if (found.hasScaleOfCluster())
        return found.analysis.clusters.size() == 1 ? tr("The cluster is about %1 across.", scale)
                                                   : tr("The first cluster is about %1 across.", scale);
    if (profile.sizes.size() > 1 && profile.strongest() + 1 == profile.sizes.size())
        return tr("It is plainest at a scale of about %1, the finest that could be looked at.", scale);
    return tr("It is plainest at a scale of about %1.", scale);
}

/// Says how many cases a cluster has beside those expected, and when, if that may be told.
QString excessText(const CaseAnswer& found, const CaseCluster& cluster, std::size_t number) {
    const std::size_t cases = cluster.caseCount;
    const QString expected = numberText(cluster.expected, 2);
    const QString ratio = numberText(ratioOf(cluster), 2);
    const QString p = pValueText(cluster.pValue);
    if (!found.mayLocate(cluster))
        return trn("Cluster %1 has %n case where %2 were expected: %3 times as many (%4).",
                   "Cluster %1 has %n cases where %2 were expected: %3 times as many (%4).", cases, number, expected,
                   ratio, p);
    if (!cluster.periods)
        return trn("It has %n case where %1 were expected: %2 times as many (%3).",
                   "It has %n cases where %1 were expected: %2 times as many (%3).", cases, expected, ratio, p);
    const auto [first, last] = found.calendar.spanOf(cluster.cases);
    const QString when = found.calendar.times.spanText(first, last);
    if (found.calendar.times.areDates)
        return first < last ? trn("From %1 it had %n case where %2 were expected: %3 times as many (%4).",
                                  "From %1 it had %n cases where %2 were expected: %3 times as many (%4).", cases, when,
                                  expected, ratio, p)
                            : trn("On %1 it had %n case where %2 were expected: %3 times as many (%4).",
                                  "On %1 it had %n cases where %2 were expected: %3 times as many (%4).", cases, when,
                                  expected, ratio, p);
    return first < last ? trn("From time %1 it had %n case where %2 were expected: %3 times as many (%4).",
                              "From time %1 it had %n cases where %2 were expected: %3 times as many (%4).", cases,
                              when, expected, ratio, p)
                        : trn("At time %1 it had %n case where %2 were expected: %3 times as many (%4).",
                              "At time %1 it had %n cases where %2 were expected: %3 times as many (%4).", cases, when,
                              expected, ratio, p);
}

QString clusterText(const CaseAnswer& found, const CaseCluster& cluster, std::size_t number) {
    const PointSet& points = found.study.points();
    Point centre;
    for (const std::uint32_t index : cluster.cases)
        centre = centre + points.points()[index] * (found.casesAt(index) / static_cast<double>(cluster.caseCount));
    QStringList sentences{excessText(found, cluster, number)};
    if (found.mayLocate(cluster)) {
        sentences.prepend(tr("Cluster %1 covers %2 %3.", number, planeAreaText(points.plane(), areaOf(cluster.outline)),
                             found.privacy.whereIn(points.area().bounds(), centre)));
        if (!cluster.periods && found.calendar.isKnown())
            sentences << tr("No stretch of time stands out there.");
    } else {
        sentences << withheldText(static_cast<double>(cluster.caseCount));
    }
    if (cluster.interval)
        sentences << intervalSentence(cluster.interval);
    if (cluster.isAgainstOtherTimes)
        sentences << tr("That is against its own share of the cases at other times, so it holds wherever people live.");
    const Point first = points.points()[cluster.cases.front()];
    if (found.study.source() != RiskSource::Places &&
        std::ranges::all_of(cluster.cases, [&](std::uint32_t index) { return points.points()[index] == first; }))
        sentences << tr("They are all at one place, which may be a household, an institution or a stand-in for unknown "
                        "addresses.");
    return sentences.join(' ');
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
        texts << trn("The table and the map have %n more cluster.", "The table and the map have %n more clusters.",
                     clusters.size() - mostClustersTold);
    return texts;
}

QString steadyRateText(const CaseAnswer& found, const CaseAnswer::OverTime& time) {
    const QString p = pValueText(time.test.pValue);
    if (!(time.test.pValue <= found.simulation.alpha))
        return tr("Over the whole map they come at a rate that may be steady (%1).", p);
    const QString cases = numberText(time.test.cases);
    const QString expected = numberText(time.test.expected, 2);
    return found.calendar.times.areDates
               ? tr("Over the whole map the cases do not come at a steady rate (%1): %2 had %3 where %4 were expected.",
                    p, time.peak, cases, expected)
               : tr("Over the whole map the cases do not come at a steady rate (%1): time %2 had %3 where %4 were "
                    "expected.",
                    p, time.peak, cases, expected);
}

QString closePairsText(const CaseAnswer& found, const Interaction& pairs) {
    const QString p = pValueText(pairs.close.adjustedP);
    const QString ratio = numberText(pairs.close.ratio(), pairs.close.ratio() < 1.1 ? 3 : 2);
    const QString distance = planeLengthText(found.study.points().plane(), pairs.distance);
    const QString gap = timeGapText(pairs.window, found.calendar.times.areDates);
    if (pairs.distance > 0)
        return pairs.window > 0
                   ? tr("Cases close in space are also close in time (%1), as with contagion, a brief source or people "
                        "who move: there are %2 times the expected pairs within %3 and within %4.",
                        p, ratio, distance, gap)
                   : tr("Cases close in space are also close in time (%1), as with contagion, a brief source or people "
                        "who move: there are %2 times the expected pairs within %3 and at the same time.",
                        p, ratio, distance);
    return pairs.window > 0
               ? tr("Cases close in space are also close in time (%1), as with contagion, a brief source or people who "
                    "move: there are %2 times the expected pairs at the same place and within %3.",
                    p, ratio, gap)
               : tr("Cases close in space are also close in time (%1), as with contagion, a brief source or people who "
                    "move: there are %2 times the expected pairs at the same place and at the same time.",
                    p, ratio);
}

/// These are other questions than whether the risk is raised somewhere, so they have p-values of their own.
QStringList whenTexts(const CaseAnswer& found) {
    QStringList texts;
    if (found.overTime)
        texts << steadyRateText(found, *found.overTime);
    if (const auto& pairs = found.interaction; pairs && pairs->close.adjustedP <= found.simulation.alpha)
        texts << closePairsText(found, *pairs);
    else if (pairs)
        texts << tr("Cases close in space are no closer in time than by chance (%1).",
                    pValueText(pairs->close.adjustedP));
    return texts.isEmpty() ? texts : QStringList(texts.join(' '));
}

QString limitsText(const CaseAnswer& found) {
    const CaseStudy& study = found.study;
    QString text = study.chanceText();
    if (!study.hasPopulation())
        return text;
    if (found.analysis.riskVariance > 0)
        text = tr("Chance here follows the population, and lets the risk differ from district to district by about %1, "
                  "as it does for many dull reasons.",
                  percentText(std::round(100 * std::sqrt(found.analysis.riskVariance)) / 100));
    QStringList sentences{text};
    if (found.people->isSpread()) {
        const QString width = roughLengthText(study.points().plane(), found.people->pieceWidth());
        sentences
            << (found.people->kind() == Population::Kind::Cells
                    ? tr("Cases were counted in its whole cells, typically %1 across, so nothing finer is claimed.",
                         width)
                    : tr("Cases were counted in its whole polygons, typically %1 across, so nothing finer is claimed.",
                         width));
    }
    if (found.calendar.isKnown())
        sentences << tr("A rise everywhere at once is no cluster.");
    sentences << (!study.strata().isEmpty()
                      ? tr("It allows for nothing else that the controls do not, and a cluster shows no cause.")
                  : study.source() == RiskSource::Controls
                      ? tr("It does not allow for age, sex or how completely cases are reported, unless the controls "
                           "do, and a cluster shows no cause.")
                      : tr("It does not allow for age, sex or how completely cases are reported, and a cluster shows "
                           "no cause."));
    return sentences.join(' ');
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
