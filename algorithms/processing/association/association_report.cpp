#include "processing/association/association_report.h"

#include "processing/association/association_charts.h"
#include "processing/shared/envelopes/envelope_report.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

using Against = AssociationStudy::Against;

/// Names a pair in a list of several, where another layer goes without saying.
QString pairInList(const AssociationStudy& study, const Association& pair) {
    return study.against == Against::OneAnother ? tr("%1 with %2", study.firstName(pair), study.secondName(pair))
                                                : study.firstName(pair);
}

QString pairsInWords(const AssociationStudy& study, std::span<const Association* const> pairs, int most) {
    QStringList names;
    for (const Association* pair : pairs)
        names << pairInList(study, *pair);
    return listText(names, most);
}

QString stretchesOfPair(const AssociationAnswer& answer, const Association& pair, Departure side) {
    return stretchesText(answer.found.distances, pair.values, pair.envelope.value().global, side,
                         answer.study.points.plane());
}

/// One sentence on the only pair, under these names. Without `withDistances` it is shorter.
QString findingOfPair(const AssociationAnswer& answer, const QString& first, const QString& second,
                      bool withDistances) {
    const Association& pair = answer.found.pairs.front();
    const QString farthest = planeLengthText(answer.study.points.plane(), answer.found.distances.back());
    const QString p = pValueText(pair.pValue);
    switch (answer.relationOf(pair)) {
    case Relation::Untested:
        return tr("The distances from %1 to %2 are described, but were not tested against chance.", first, second);
    case Relation::Independent:
        return tr("Up to %1, nothing shows that %2 keep to %3, or keep away (%4).", farthest, first, second, p);
    case Relation::Together:
        return withDistances ? tr("Compared with chance, %1 keep close to %2, which shows %3 (%4).", first, second,
                                  stretchesOfPair(answer, pair, Departure::Above), p)
                             : tr("Compared with chance, %1 keep close to %2 (%3).", first, second, p);
    case Relation::Apart:
        return withDistances ? tr("Compared with chance, %1 keep away from %2, which shows %3 (%4).", first, second,
                                  stretchesOfPair(answer, pair, Departure::Below), p)
                             : tr("Compared with chance, %1 keep away from %2 (%3).", first, second, p);
    case Relation::Mixed:
        break;
    }
    return tr("Compared with chance, %1 depend on %2, but keep neither simply close nor away (%3).", first, second, p);
}

QString pointsCalled(const AssociationStudy& study) {
    return tr("the points of %1", inQuotes(study.patterns.front().name));
}

QStringList verdictOfOnePair(const AssociationAnswer& answer) {
    const AssociationStudy& study = answer.study;
    const Association& pair = answer.found.pairs.front();
    const Plane& plane = study.points.plane();
    const QString other = inQuotes(study.secondName(pair));
    QStringList verdict{findingOfPair(answer, pointsCalled(study), other, true) + ' ' +
                        tr("On average they are %1 from the nearest of %2; for any place in the study area that is %3.",
                           roughLengthText(plane, pair.meanDistance), other,
                           roughLengthText(plane, pair.meanDistanceOfArea))};
    if (study.against == Against::Polygons) {
        const std::vector<double>& distances = answer.found.nearest.front();
        verdict.back() += ' ' + tr("Of the points, %1 are in a polygon.",
                                   percentText(static_cast<double>(std::ranges::count(distances, 0.0)) /
                                               static_cast<double>(distances.size())));
    }
    return verdict;
}

QString countOfManyPairs(const AssociationAnswer& answer) {
    const std::size_t all = answer.found.pairs.size();
    const std::size_t together = answer.ranked({Relation::Together}).size();
    const std::size_t apart = answer.ranked({Relation::Apart}).size();
    const bool arePairs = answer.study.against == Against::OneAnother;
    const QString other = inQuotes(answer.study.otherName);
    const QString p = pValueText(answer.leastQ());
    if (answer.simulation.count == 0)
        return tr("The distances of %1 comparisons are described, but were not tested against chance.", all);
    if (answer.significant().empty())
        return arePairs ? tr("None of the %1 pairs goes together or keeps apart beyond chance (overall %2).", all, p)
                        : tr("None of the %1 groups keeps to %2, or away, beyond chance (overall %3).", all, other, p);
    // TRANSLATORS: The values in the middle are such as "3 go together" and "1 keeps apart".
    return arePairs
               ? tr("Of %1 pairs, %2 and %3 (overall %4).", all, trn("%n goes together", "%n go together", together),
                    trn("%n keeps apart", "%n keep apart", apart), p)
               : tr("Of %1 groups, %2 and %3 (overall %4).", all,
                    trn("%n keeps close to %1", "%n keep close to %1", together, other),
                    trn("%n keeps away", "%n keep away", apart), p);
}

QStringList verdictOfManyPairs(const AssociationAnswer& answer) {
    const bool arePairs = answer.study.against == Against::OneAnother;
    QStringList sentences{countOfManyPairs(answer)};
    const auto list = [&](Relation relation, const MessageText<1>& wording) {
        if (const std::vector<const Association*> pairs = answer.ranked({relation}); !pairs.empty())
            sentences << tr(wording, pairsInWords(answer.study, pairs, 8));
    };
    list(Relation::Together,
         arePairs ? MessageText<1>(translatable("Together: %1.")) : MessageText<1>(translatable("Close: %1.")));
    list(Relation::Apart,
         arePairs ? MessageText<1>(translatable("Apart: %1.")) : MessageText<1>(translatable("Away: %1.")));
    list(Relation::Mixed, MessageText<1>(translatable("Not independent, but in no one way: %1.")));
    QStringList verdict{sentences.join(' ')};
    if (answer.simulation.count == 0)
        return verdict;
    verdict << tr("This allows for the many comparisons: at most about %1 of those that are named should be false.",
                  percentText(answer.simulation.alpha));
    std::vector<const Association*> alone = answer.ranked({Relation::Independent});
    std::erase_if(alone, [&](const Association* pair) { return pair->pValue > answer.simulation.alpha; });
    if (!alone.empty())
        verdict.back() += ' ' + trn("%n is unsure, as it is significant only if tested alone: %1.",
                                    "%n are unsure, as they are significant only if tested alone: %1.", alone.size(),
                                    pairsInWords(answer.study, alone, 8));
    return verdict;
}

QStringList headlinesOfManyPairs(const AssociationAnswer& answer) {
    const AssociationStudy& study = answer.study;
    const std::vector<const Association*> significant = answer.significant();
    const std::size_t all = answer.found.pairs.size();
    const QString p = pValueText(answer.leastQ());
    if (const auto others = answer.ranked({Relation::Independent});
        significant.empty() && !others.empty() && others.front()->pValue <= answer.simulation.alpha)
        return {tr("Among %1 comparisons none is sure (overall %2), though %3 would be if tested alone (%4).", all, p,
                   pairInList(study, *others.front()), pValueText(others.front()->pValue)),
                tr("Among %1 comparisons none is sure (overall %2).", all, p)};
    if (significant.empty())
        return {countOfManyPairs(answer), tr("None of the %1 comparisons is significant.", all)};
    const Association& first = *significant.front();
    const QString one = study.firstName(first);
    const QString other = study.against == Against::OneAnother ? study.secondName(first) : inQuotes(study.otherName);
    const QString count =
        trn("%n of %1 comparisons is significant", "%n of %1 comparisons are significant", significant.size(), all);
    QStringList wordings;
    if (answer.relationOf(first) == Relation::Together)
        // TRANSLATORS: The first value is such as "3 of 15 comparisons are significant".
        wordings << tr("%1; most clearly, %2 keeps close to %3 (overall %4).", count, one, other, p);
    else if (answer.relationOf(first) == Relation::Apart)
        wordings << tr("%1; most clearly, %2 keeps away from %3 (overall %4).", count, one, other, p);
    return wordings << tr("%1 (overall %2).", count, p);
}

Table tableOfPairs(const AssociationAnswer& answer, std::span<const Association* const> pairs) {
    const AssociationStudy& study = answer.study;
    const Plane& plane = study.points.plane();
    Table table;
    for (const Association* pair : pairs) {
        Row row{{study.against == Against::OneAnother ? tr("Pair") : tr("Group"), pairInList(study, *pair)},
                {tr("Finding"), findingLabel(answer, *pair)},
                {tr("Mean distance"), roughLengthText(plane, pair->meanDistance)},
                {tr("From anywhere"), roughLengthText(plane, pair->meanDistanceOfArea)}};
        if (pair->envelope)
            row.insert(row.end(),
                       {{tr("p-value"), briefPValue(pair->pValue)}, {tr("q-value"), briefPValue(pair->qValue)}});
        table.addRow(row);
    }
    return table;
}

QString curveCaptionOfPairs(const AssociationAnswer& answer) {
    const QString curve = answer.study.hasCrossK()
                              ? tr("The cross L, which is sqrt(K / pi) - r, and is about 0 for independent patterns.")
                              : tr("The share of the points that lie within each distance.");
    return answer.simulation.count == 0
               ? curve
               : curve + ' ' +
                     tr("Above the envelopes the points keep close, and below them they keep away. The global envelope "
                        "is a test of one comparison over all distances.");
}

void reportOnePair(Report& report, const AssociationAnswer& answer) {
    const AssociationStudy& study = answer.study;
    const Association& pair = answer.found.pairs.front();
    const Plane& plane = study.points.plane();
    const QString other = inQuotes(study.secondName(pair));
    report
        .headline({findingOfPair(answer, pointsCalled(study), other, true),
                   findingOfPair(answer, pointsCalled(study), other, false),
                   findingOfPair(answer, tr("the points"), tr("the other features"), false)})
        .figure(tr("Mean distance"), planeLengthText(plane, pair.meanDistance))
        .figure(tr("From anywhere"), planeLengthText(plane, pair.meanDistanceOfArea))
        .chart(plotOfPair(answer, pair).chart(), curveCaptionOfPairs(answer));
    addMapOfPair(report, study, pair);
    addCurveTable(report, {answer.found.distances, pair.values, pair.envelope}, plane,
                  study.hasCrossK() ? tr("Cross K (square %1)", plane.unit()) : tr("Share within"),
                  relationLabel(study, Relation::Together), relationLabel(study, Relation::Apart),
                  tr("Each range of distances, and the distance in it that departs most from chance."));
}

void reportManyPairs(Report& report, const AssociationAnswer& answer) {
    const std::vector<const Association*> pairs = answer.ranked(
        {Relation::Untested, Relation::Independent, Relation::Together, Relation::Apart, Relation::Mixed});
    const Table table = tableOfPairs(answer, pairs);
    const QString columns =
        tr("The mean distance to the nearest of the other is given from the points, and from anywhere in the study "
           "area.") +
        (answer.simulation.count > 0 ? ' ' + tr("The q-value is the p-value, allowing for the many comparisons.")
                                     : QString());
    report.headline(headlinesOfManyPairs(answer))
        .frontTable(table, tr("The clearest comparisons.") + ' ' + columns)
        .figure(tr("Comparisons"), static_cast<double>(pairs.size()))
        .figure(tr("Significant"), static_cast<double>(answer.significant().size()));
    if (answer.study.against == Against::OneAnother)
        addMatrixOfPairs(report, answer, pairs);
    else
        addMapOfPair(report, answer.study, *pairs.front());
    std::vector<Plot> plots;
    for (const Association* pair : std::span(pairs).first(std::min(pairs.size(), mostGroupsPlotted)))
        plots.push_back(plotOfPair(answer, *pair).title(pairInList(answer.study, *pair)));
    const QString which =
        plots.size() == pairs.size() ? tr("Each comparison.") : tr("The %1 clearest comparisons.", plots.size());
    report.chart(panels(std::move(plots)), which + ' ' + curveCaptionOfPairs(answer))
        .table(table, tr("The comparisons, from the clearest.") + ' ' + columns);
}

} // namespace

QStringList associationVerdict(const AssociationAnswer& answer) {
    QStringList verdict = answer.found.pairs.size() == 1 ? verdictOfOnePair(answer) : verdictOfManyPairs(answer);
    if (answer.simulation.count > 0)
        verdict << tr("Chance here is that a pattern, with all its clumps, might have lain anywhere in the study area. "
                      "So whatever follows the same soil, slope or people goes together: this does not show that one "
                      "causes the other.");
    return verdict;
}

void reportAssociation(Report& report, const AssociationAnswer& answer) {
    for (const QString& paragraph : associationVerdict(answer))
        report.verdict(paragraph);
    report.figure(tr("Points"), static_cast<double>(answer.study.points.size()));
    if (answer.found.pairs.size() == 1)
        reportOnePair(report, answer);
    else
        reportManyPairs(report, answer);
    if (answer.simulation.count > 0)
        report.figure(tr("Global p-value"), answer.leastQ());
}

} // namespace clusterscope
