#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/null_models/point_null.h"
#include "methods/shared/simulation/envelope.h"

#include <cstdint>

/// The critical scale: the size of box at which a pattern stops filling space and falls apart into its points.
///
///     const QuadtreeFrame frame = QuadtreeFrame::around(boundsOf(points));
///     const double radius = frame.radius(findCriticalScale(points, frame).best.level);
namespace clusterscope {

/// The root box of the quadtree.
struct QuadtreeFrame {
    Point lowerLeft;
    double side = 0;

    static constexpr int deepestLevel = 30;

    /// The box made square about its centre.
    static QuadtreeFrame around(const Box& box);
    double boxSize(int level) const { return std::ldexp(side, -level); }
    double radius(int level) const { return boxSize(level) / 2; }
};

/// Points, and what each weighs. A box that holds less than the mean of the positive weights counts as that share of an
/// occupied one, so equal weights change nothing, and light points cannot set the scale.
struct WeighedPoints {
    /// No weights means 1 each.
    WeighedPoints(std::span<const Point> places, std::span<const double> weights = {})
        : places(places), weights(weights) {}
    WeighedPoints(const std::vector<Point>& places) : places(places) {}

    std::span<const Point> places;
    std::span<const double> weights;
};

/// A least-squares line against the level.
struct LevelLine {
    double slope = 0;
    double intercept = 0;
    /// |Pearson r|, or 0 where that is undefined.
    double correlation = 0;

    double at(double level) const { return intercept + slope * level; }
};

/// The two fits that meet at one cut-off level.
struct CutOff {
    int level = 0;
    /// log2 of the occupied boxes, from level 0 to the cut-off.
    LevelLine boxes;
    /// log2 of the occupied share of all boxes, from the cut-off to the last level.
    LevelLine ratio;

    double boxSlope() const { return boxes.slope; }
    double ratioSlope() const { return -ratio.slope; }
    double fitness() const { return boxes.correlation * ratio.correlation; }
};

struct CriticalScale {
    /// Occupied boxes from level 0 to the last.
    std::vector<double> occupied;
    /// From the first cut-off to the last level but one.
    std::vector<CutOff> cutOffs;
    CutOff best;

    /// The share of a level's boxes that are occupied.
    double occupiedRatio(int level) const { return std::ldexp(occupied[level], -2 * level); }
};

/// Occupied boxes at each level, up to the first at which every distinct location has a box of its own, or level 30.
/// A box holds its left and lower edges; the frame's far edges belong to its last boxes.
std::vector<double> countOccupiedBoxes(WeighedPoints points, const QuadtreeFrame& frame, const Progress& progress = {});

/// The cut-off with the best fitness, the lower on a tie (Chin 2023). Refuses a last level that is not above the first
/// cut-off.
CriticalScale fitCriticalScale(std::vector<double> occupied, int firstCutOff = 1);

inline CriticalScale findCriticalScale(WeighedPoints points, const QuadtreeFrame& frame,
                                       const Progress& progress = {}) {
    return fitCriticalScale(countOccupiedBoxes(points, frame, progress));
}

/// How often each level (the index) is critical when the frame is shifted at random. What a shift pushes out on one
/// side comes in on the other, so a level keeps its box size. Index 0 counts the shifts that leave too few levels.
std::vector<int> countWinsUnderShifts(WeighedPoints points, const QuadtreeFrame& frame, int shifts, std::uint64_t seed,
                                      const Progress& progress = {});

/// The occupied boxes at each level from 1 to the deepest, against those of as many points by chance, which keep the
/// weights. Clustered points occupy fewer.
struct BoxTest {
    std::vector<double> occupied;
    Envelope envelope;
};

BoxTest testOccupiedBoxes(WeighedPoints points, const QuadtreeFrame& frame, const PointNull& null,
                          const Simulation& simulation, const Progress& progress = {});

/// A radius that does not depend on the frame, as the critical scale's does, and that far points do not move.
struct SteadyRadius {
    /// NaN where there are too few distinct places.
    double radius = 0;
    /// The points that were too far from the rest to be fitted.
    std::vector<std::uint32_t> farPoints;

    /// Whether another radius is too far from this one to be trusted.
    bool contradicts(double other) const { return other > 2.5 * radius || radius > 2.5 * other; }
};

/// The median critical radius over frames from once to twice the size of the points' own square, at random places.
/// There are 32 of them, and for over 100,000 points fewer, down to 3.
SteadyRadius findSteadyRadius(WeighedPoints given, std::uint64_t seed, const Progress& progress = {});

/// The distance that methods take when they are given none.
struct AutomaticRadius {
    int level = 0;
    double critical = 0;
    SteadyRadius steady;

    bool isSteady() const { return steady.contradicts(critical); }
    double radius() const { return isSteady() ? steady.radius : critical; }
};

AutomaticRadius automaticRadius(std::span<const Point> points, const QuadtreeFrame& frame, std::uint64_t seed,
                                const Progress& progress = {});

struct OccupiedBox {
    Box box;
    std::int64_t count = 0;
    double weight = 0;
};

std::vector<OccupiedBox> occupiedBoxesAt(WeighedPoints given, const QuadtreeFrame& frame, int level,
                                         const Progress& progress = {});

} // namespace clusterscope
