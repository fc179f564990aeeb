#include "processing/shared/areas/area_methods.h"

#include "io/areas/line_places.h"
#include "io/wording/counted_nouns.h"
#include "processing/shared/points/point_maps.h"
#include "ui/report/brevity.h"

namespace clusterscope {
namespace {

QString neighbourRuleMethod(const Run& run, const NeighbourInputs& inputs, const AreaSet& places) {
    using Kind = NeighbourRule::Kind;
    for (const Handle& list : std::initializer_list<Handle>{inputs.file, inputs.links})
        if (run.has(list))
            return tr("Neighbours were as listed in %1.", withoutPasswords(run.inWords(list.parameter())));
    const Kind kind = run[inputs.kind];
    if (kind == Kind::Nearest)
        return trn("Each area was linked, both ways, to the %n whose centroid is nearest.",
                   "Each area was linked, both ways, to the %n whose centroids are nearest.", run[inputs.count]);
    if (const std::optional<double> reach = run[inputs.distance]; kind == Kind::Distance)
        return reach
                   ? tr("Areas were neighbours if their centroids lay within %1.",
                        planeLengthText(places.plane, *reach))
                   : tr("Areas were neighbours if their centroids lay within the least distance that left none alone.");
    if (kind == Kind::Delaunay || !(places.arePolygons || areLines(places)))
        return tr("Neighbours were those of the Delaunay triangulation of the centroids.");
    const QString rule = areLines(places) ? tr("Lines were neighbours if they had a point in common.")
                         : kind == Kind::Queen
                             ? tr("Areas were neighbours if they had a point in common (queen contiguity).")
                             : tr("Areas were neighbours if they had a boundary in common (rook contiguity).");
    const double tolerance = run[inputs.tolerance];
    return tolerance > 0 ? rule + ' ' + tr("Gaps of up to %1 were ignored.", planeLengthText(places.plane, tolerance))
                         : rule;
}

} // namespace

QString countsMethod(const CountData& data) {
    const QString cases = casesText(totalOf(data.counts.cases));
    const QString areas =
        data.hidesPlaces ? trn("%n place", "%n places", data.counts.areas) : areasText(data.counts.areas);
    if (data.periods.empty())
        return tr("The data were %1 in %2.", cases, areas);
    const QString time = Period{data.periods.front().start, data.periods.back().end}.label();
    return data.counts.periods > 1
               ? tr("The data were %1 in %2 and %3 (%4).", cases, areas, periodsText(data.counts.periods), time)
               : tr("The data were %1 in %2, added up over the whole time (%3).", cases, areas, time);
}

QString expectedCasesMethod(const Run& run, const CountInputs& inputs, const CountData& data) {
    if (data.counts.expected.empty())
        return {};
    QStringList sentences;
    if (run.has(inputs.referenceRates) || run.has(inputs.referenceTable))
        sentences << tr("Expected cases were those of reference rates in each area's population.");
    else if (!data.strata.isEmpty())
        sentences << tr("Expected cases came from indirect standardisation to the rates of the whole map.");
    if (!data.adjustment.isEmpty())
        sentences << firstSentenceOf(data.adjustment);
    return sentences.join(' ');
}

QString neighboursMethod(const Run& run, const NeighbourInputs& inputs, const AreaSet& places) {
    const QString rule = neighbourRuleMethod(run, inputs, places);
    return run[inputs.linksIslands] ? rule + ' ' + tr("Each island was linked to its nearest area.") : rule;
}

} // namespace clusterscope
