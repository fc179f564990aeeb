#include "processing/shared/points/critical_radius.h"

#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void declareLevelOffset(ParameterSchema& schema) {
    schema.integer("LEVEL_OFFSET", tr("Levels finer than the critical scale"), 0)
        .between(-10, 10)
        .advanced()
        .help(tr("Where the distance comes from the critical scale: 1 halves it and -1 doubles it. One level either "
                 "way is worth a look."));
}

void doubtCriticalRadius(const Run& run, const PointSet& points, double critical, const SteadyRadius& steady) {
    if (!steady.contradicts(critical))
        return;
    const std::vector<std::uint32_t>& far = steady.farPoints;
    run.log().doubt(
        "The critical scale gives a radius of ", planeLengthText(points.plane(), critical),
        ", but that comes from the square it was fitted in. Fitted in many squares about the points, it is ",
        planeLengthText(points.plane(), steady.radius), ", so this steady radius is the automatic distance.",
        far.empty()
            ? QString()
            : phrase(' ', points.source().where(points.rows()[far.front()]), " lies far from the rest",
                     far.size() > 1 ? phrase(", as do ", far.size() - 1, " more") : QString(), ": check its place."));
}

AutomaticDistance::AutomaticDistance(const Run& run, const PointSet& all)
    : mFrame(QuadtreeFrame::around(all.frame())), mSeed(run.integer("SEED")), mOffset(run.integer("LEVEL_OFFSET")) {}

ChosenDistance AutomaticDistance::ofAll(const Run& run, const PointSet& all, const Progress& progress) const {
    const AutomaticRadius found = automaticRadius(all.points(), mFrame, mSeed, progress);
    doubtCriticalRadius(run, all, found.critical, found.steady);
    return chosen(found);
}

ChosenDistance AutomaticDistance::of(std::span<const Point> points, const Progress& progress) const {
    return chosen(automaticRadius(points, mFrame, mSeed, progress));
}

ChosenDistance AutomaticDistance::chosen(const AutomaticRadius& found) const {
    const double radius = std::ldexp(found.radius(), -mOffset);
    if (found.isSteady())
        return {radius, mOffset == 0 ? tr("from the steady radius")
                                     : tr("from the steady radius, times %1").arg(std::ldexp(1.0, -mOffset))};
    return {
        radius,
        mOffset == 0
            ? tr("from the critical scale, level %1").arg(found.level)
            : tr("from level %1, where the critical scale is level %2").arg(found.level + mOffset).arg(found.level)};
}

} // namespace clusterscope
