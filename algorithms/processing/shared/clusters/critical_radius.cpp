#include "processing/shared/clusters/critical_radius.h"

#include "processing/shared/points/point_maps.h"

namespace clusterscope {

Input<int> declareLevelOffset(ParameterSchema& schema) {
    return schema.integer("LEVEL_OFFSET", tr("Levels finer than the critical scale"), 0)
        .between(-10, 10)
        .advanced()
        .section(Section::Distances)
        .help(tr("Where the distance comes from the critical scale: 1 halves it and -1 doubles it. One level either "
                 "way is worth a look."));
}

void doubtCriticalRadius(const Run& run, const PointSet& points, double critical, const SteadyRadius& steady) {
    if (!steady.contradicts(critical))
        return;
    const std::vector<std::uint32_t>& far = steady.farPoints;
    QStringList text{
        tr("The critical scale gives a radius of %1, but that comes from the square it was fitted in. Fitted in many "
           "squares about the points, it is %2, so this steady radius is the automatic distance.",
           planeLengthText(points.plane(), critical), planeLengthText(points.plane(), steady.radius))};
    if (!far.empty()) {
        const QString first = points.source().where(points.rows()[far.front()]);
        text << (far.size() > 1
                     ? tr("%1 lies far from the rest, as do %2 more: check its place.", first, far.size() - 1)
                     : tr("%1 lies far from the rest: check its place.", first));
    }
    run.log().doubt(text.join(' '));
}

AutomaticDistance::AutomaticDistance(const PointSet& all, int seed, int levelOffset)
    : mFrame(QuadtreeFrame::around(all.frame())), mSeed(seed), mOffset(levelOffset) {}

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
                                     : tr("from the steady radius, times %1", std::ldexp(1.0, -mOffset))};
    return {radius, mOffset == 0 ? tr("from the critical scale, level %1", found.level)
                                 : tr("from level %1, where the critical scale is level %2", found.level + mOffset,
                                      found.level)};
}

} // namespace clusterscope
