#include "methods/association/shifted_pattern.h"

#include "methods/shared/control/errors.h"

namespace clusterscope {

ShiftedPattern::ShiftedPattern(std::span<const Point> points, const Region& area, const Simulation& simulation,
                               const Progress& progress)
    : mArea(&area), mPoints(points.begin(), points.end()) {
    // In rows, a point mostly has the neighbours of the one before it, which are then in the processor's cache.
    const double rowsPerUnit = 16 / area.bounds().height();
    std::ranges::sort(mPoints, {}, [&](Point point) {
        return std::pair(std::floor((point.y - area.bounds().yMin) * rowsPerUnit), point);
    });
    mShifts = simulate(simulation, progress, [&](Random& random) { return drawShift(random, progress); });
}

Point ShiftedPattern::drawShift(Random& random, const Progress& progress) const {
    if (mArea->isBox())
        return mArea->randomPoint(random) - Point{mArea->bounds().xMin, mArea->bounds().yMin};
    // Taking a random point to a random place proposes each shift in proportion to the points that it keeps. Accepting
    // it in inverse proportion makes all shifts equally likely, however little of its box the area fills.
    const double fewest = static_cast<double>(mPoints.size()) / 3;
    for (int attempt = 0; attempt < 2000; ++attempt) {
        progress.check();
        const Point from = mPoints[random.below(static_cast<std::uint32_t>(mPoints.size()))];
        const Point shift = mArea->randomPoint(random) - from;
        const auto kept = static_cast<double>(
            std::ranges::count_if(mPoints, [&](Point point) { return mArea->contains(point + shift); }));
        if (kept >= fewest && random.uniform() * kept < fewest)
            return shift;
    }
    refuse(message(
        "The study area is too thin or too scattered to shift a pattern in. Use a wider area, or one part of it."));
}

std::vector<Point> ShiftedPattern::shifted(std::size_t replicate) const {
    const Box& box = mArea->bounds();
    std::vector<Point> moved = mPoints;
    for (Point& point : moved)
        point = point + mShifts[replicate];
    if (mArea->isBox())
        for (Point& point : moved)
            point = point - Point{point.x > box.xMax ? box.width() : 0, point.y > box.yMax ? box.height() : 0};
    else
        std::erase_if(moved, [&](Point point) { return !mArea->contains(point); });
    return moved;
}

} // namespace clusterscope
