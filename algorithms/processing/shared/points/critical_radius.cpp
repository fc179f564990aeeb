#include "processing/shared/points/critical_radius.h"

#include "processing/shared/points/point_maps.h"

namespace clusterscope {

void declareLevelOffset(Dialog& dialog) {
    dialog.integer("LEVEL_OFFSET", tr("Levels finer than the critical scale"), 0)
        .between(-10, 10)
        .advanced()
        .help(tr("Where the distance comes from the critical scale: 1 halves it and -1 doubles it. One level either "
                 "way is worth a look."));
}

SteadyRadius checkedSteadyRadius(const Run& run, const PointSet& points, double critical, const Progress& progress) {
    SteadyRadius steady = findSteadyRadius(points.points(), run.integer("SEED"), progress);
    if (!steady.contradicts(critical))
        return steady;
    const std::vector<std::uint32_t>& far = steady.farPoints;
    run.log().doubt(
        "The critical scale gives a radius of ", planeLengthText(points.plane(), critical),
        ", but that comes from the square it was fitted in. Fitted in many squares about the points, it is ",
        planeLengthText(points.plane(), steady.radius), ", so this steady radius is the automatic distance.",
        far.empty()
            ? QString()
            : phrase(' ', points.source().where(points.rows()[far.front()]), " lies far from the rest",
                     far.size() > 1 ? phrase(", as do ", far.size() - 1, " more") : QString(), ": check its place."));
    return steady;
}

ChosenDistance criticalRadius(const Run& run, const PointSet& all, std::span<const Point> points,
                              const Progress& progress) {
    const QuadtreeFrame frame = QuadtreeFrame::around(all.frame());
    const int critical = findCriticalScale(points, frame, progress.part(0, 0.2)).best.level;
    const int offset = run.integer("LEVEL_OFFSET");
    const SteadyRadius steady = points.data() == all.points().data()
                                    ? checkedSteadyRadius(run, all, frame.radius(critical), progress.part(0.2, 1))
                                    : findSteadyRadius(points, run.integer("SEED"), progress.part(0.2, 1));
    if (steady.contradicts(frame.radius(critical)))
        return {std::ldexp(steady.radius, -offset),
                offset == 0 ? tr("from the steady radius")
                            : tr("from the steady radius, times %1").arg(std::ldexp(1.0, -offset))};
    const int level = critical + offset;
    return {frame.radius(level),
            level == critical ? tr("from the critical scale, level %1").arg(level)
                              : tr("from level %1, where the critical scale is level %2").arg(level).arg(critical)};
}

} // namespace clusterscope
