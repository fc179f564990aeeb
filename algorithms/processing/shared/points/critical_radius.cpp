#include "processing/shared/points/critical_radius.h"

#include "methods/critical_scale/critical_scale.h"

namespace clusterscope {

void declareLevelOffset(Dialog& dialog) {
    dialog.integer("LEVEL_OFFSET", tr("Levels finer than the critical scale"), 0)
        .between(-10, 10)
        .advanced()
        .help(tr("Where the distance comes from the critical scale: 1 halves it and -1 doubles it. One level either "
                 "way is worth a look."));
}

ChosenDistance criticalRadius(const Run& run, const PointSet& all, std::span<const Point> points,
                              const Progress& progress) {
    const QuadtreeFrame frame = QuadtreeFrame::around(all.frame());
    const int critical = findCriticalScale(points, frame, progress).best.level;
    const int level = critical + run.integer("LEVEL_OFFSET");
    return {frame.radius(level),
            level == critical ? tr("from the critical scale, level %1").arg(level)
                              : tr("from level %1, where the critical scale is level %2").arg(level).arg(critical)};
}

} // namespace clusterscope
