#include "processing/association/association_study.h"

#include <set>

namespace clusterscope {
namespace {

/// The one kind of geometry that a layer holds, which its declared type may not tell.
GeometryKind soleKindOfGeometry(const Source& source, const Progress& progress) {
    if (!source.hasGeometry())
        refuse(tr("%1 is a table without geometry. Choose a layer of points, lines or polygons; Import cases makes "
                  "points from columns of coordinates.",
                  source.title()));
    if (const GeometryKind declared = kindOf(source.geometryType()); declared != GeometryKind::Mixed)
        return declared;
    std::set<GeometryKind> kinds;
    source.forEach({.geometry = true}, progress, [&](std::size_t, const Feature& feature) {
        if (!feature.geometry.isEmpty())
            kinds.insert(feature.geometry.kind());
    });
    if (kinds.size() > 1 || kinds.contains(GeometryKind::Mixed))
        refuse(tr("%1 mixes points, lines and polygons. Choose a layer with one kind.", source.title()));
    return kinds.empty() ? GeometryKind::Points : *kinds.begin();
}

} // namespace

AssociationStudy::AssociationStudy(const Run& run, const PointInputs& inputs, const Input<Source>& other)
    : points([&] {
          if (!run.has(other) && !run.has(inputs.groupField))
              refuse(tr("There is nothing to compare the points with. Give %1, or %2 to compare the kinds of points in "
                        "one layer.",
                        other.title(), inputs.groupField.title()));
          PointSet::Request request = inputs.request(run, fewestAssociatedPoints);
          // A pattern is shifted with its repeated places.
          request.repeats.harm = RepeatRule::Harm::None;
          return inputs.read(run, request);
      }()) {
    if (run.has(other))
        readOther(run, run[other]);
    choosePatterns(run, inputs);
    if (!points.hasGivenArea() && otherPoints) {
        // This doubts the want of a study area, which a frame that holds both layers would pass over.
        points.frame();
        points.frameWith(otherPoints->points());
    }
    // The data check ends before the method, and must hear of a missing study area.
    points.area();
}

void AssociationStudy::readOther(const Run& run, const Source& other) {
    const Progress progress = run.reading().part(1, 1);
    otherName = other.name();
    const GeometryKind kind = soleKindOfGeometry(other, progress);
    if (kind == GeometryKind::Lines) {
        against = Against::Lines;
        otherLines = readLines(other, &points.plane(), run.log(), progress).lines;
        return;
    }
    if (kind == GeometryKind::Polygons) {
        against = Against::Polygons;
        otherPolygons = regionOf(readGivenArea(other, run.log()), points.plane(), run.log());
        return;
    }
    against = Against::Points;
    const PointSet& others = otherPoints.emplace(other, points, run.log(), progress);
    if (others.size() < fewestAssociatedPoints)
        refuse(trn("%1 has %n usable point, which is too few to make a pattern: at least %2 are needed. To ask about "
                   "cases near a few sites, use the focused test.",
                   "%1 has %n usable points, which are too few to make a pattern: at least %2 are needed. To ask about "
                   "cases near a few sites, use the focused test.",
                   others.size(), other.title(), fewestAssociatedPoints));
    const Box own = boundsOf(points.points());
    const Box near = own.grown(own.width() + own.height());
    if (!points.hasGivenArea() && std::ranges::none_of(others.points(), [&](Point at) { return near.contains(at); }))
        refuse(tr("%1 lies far from all the points. Check that both cover the same place and that each has the right "
                  "CRS, or give a study area.",
                  other.title()));
    const std::set<Point> places(others.points().begin(), others.points().end());
    if (std::ranges::all_of(points.points(), [&](Point place) { return places.contains(place); }))
        run.log().doubt(tr("%1 has a point at the place of every point that it is compared with. If it includes them, "
                           "they go together for that reason alone.",
                           other.title()));
}

void AssociationStudy::choosePatterns(const Run& run, const PointInputs& inputs) {
    if (points.groups().empty()) {
        patterns.push_back({points.source().name(),
                            {points.points().begin(), points.points().end()},
                            {},
                            {points.rows().begin(), points.rows().end()}});
        return;
    }
    QStringList small;
    for (const PointGroup& group : points.groups()) {
        if (group.points.size() >= fewestAssociatedPoints) {
            patterns.push_back(group);
            continue;
        }
        tooFew.push_back(&group);
        small << trn("%1 (%n point)", "%1 (%n points)", group.points.size(), inQuotes(group.name));
    }
    const QString field = inQuotes(run[inputs.groupField]);
    if (patterns.size() < (against == Against::OneAnother ? 2U : 1U))
        refuse(small.isEmpty() ? tr("All the points have the same value in %1, so there is no pair to compare. Choose "
                                    "another field, or give other features.",
                                    field)
                               : tr("The field %1 leaves nothing to compare: a group needs at least %2 points to be "
                                    "tested, which is more than in %3.",
                                    field, fewestAssociatedPoints, listText(small)));
    if (!small.isEmpty())
        run.log().doubt(
            trn("%n group has too few points to be tested, and was left out: %1. A group needs at least %2.",
                "%n groups have too few points to be tested, and were left out: %1. A group needs at least %2.",
                small.size(), listText(small, 12), fewestAssociatedPoints));
}

Associations AssociationStudy::test(const AssociationSettings& settings, const Progress& progress) const {
    PointPatterns places;
    for (const PointGroup& pattern : patterns)
        places.emplace_back(pattern.points);
    if (otherPoints)
        return associateWithPoints(places, otherPoints->points(), points.area(), settings, progress);
    if (otherPolygons)
        return associateWithPolygons(places, *otherPolygons, points.area(), settings, progress);
    return against == Against::Lines ? associateWithLines(places, otherLines, points.area(), settings, progress)
                                     : associateEachPair(places, points.area(), settings, progress);
}

} // namespace clusterscope
