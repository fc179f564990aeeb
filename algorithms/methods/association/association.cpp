#include "methods/association/association.h"

#include "methods/association/other_points.h"
#include "methods/association/other_shapes.h"
#include "methods/association/shift_test.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/grids/grid_size.h"
#include "methods/shared/simulation/false_discoveries.h"

namespace clusterscope {
namespace {

void checkAssociatedPattern(std::span<const Point> points) {
    if (points.size() < fewestAssociatedPoints)
        refuse(
            message("A pattern needs at least %1 points in the study area to be compared with another, but one has %2.",
                    fewestAssociatedPoints, points.size()));
}

double pointsInPatterns(const PointPatterns& patterns) {
    double count = 0;
    for (const std::span<const Point> points : patterns)
        count += static_cast<double>(points.size());
    return count;
}

/// The lattice need only be fine beside the scatter of the points. Each node holds a curve, which limits them.
AreaLattice latticeForShifts(const PointPatterns& patterns, const Region& area, const AssociationSettings& settings,
                             const Progress& progress) {
    std::size_t largest = 0;
    for (const std::span<const Point> points : patterns) {
        checkAssociatedPattern(points);
        largest = std::max(largest, points.size());
    }
    const std::size_t affordable = 4'000'000 / std::max(settings.steps, 100);
    return {area, std::min(std::max<std::size_t>(2048, 4 * largest), affordable), progress.part(0, 0)};
}

/// Shifts the patterns once, and compares them with one set of other features after another.
class PatternComparison {
public:
    /// `work` is the sum of the products of each pair's points, and a unit of it takes as long as moving `moves`
    /// points.
    /// They measure the progress.
    PatternComparison(const PointPatterns& patterns, const Region& area, const AreaLattice& lattice,
                      const DistanceSteps& steps, const Simulation& simulation, double work, double moves,
                      const Progress& progress)
        : mPatterns(patterns), mArea(area), mLattice(lattice), mSimulation(simulation), mMoves(moves),
          mProgress(progress), mFound{.distances = steps.distances()} {
        // Without a torus, a few shifts are tried for each that is taken.
        const double tries = area.isBox() ? 0 : 3;
        mWork = work * moves + tries * pointsInPatterns(patterns);
        for (const std::span<const Point> points : patterns) {
            mShifted.emplace_back(points, area, simulation, advance(tries * static_cast<double>(points.size())));
            mFound.nearest.emplace_back(points.size(), std::numeric_limits<double>::infinity());
        }
    }

    /// Tests the patterns before `end` against other features that cost as much as `size` points.
    void testAgainst(const OtherFeatures& features, std::size_t size, std::size_t end, std::size_t other = 0) {
        const ShiftTest test(features, mArea, mLattice, mFound.distances.size(), mSimulation, here());
        const double ofArea = meanOf(features.distancesFrom(mLattice.nodes(), here()));
        for (std::size_t pattern = 0; pattern < end; ++pattern) {
            const std::span<const Point> points = mShifted[pattern].points();
            Association pair{.pattern = pattern,
                             .other = other,
                             .values = features.exactCurve(points, here()),
                             .meanDistance = meanOf(measure(pattern, features)),
                             .meanDistanceOfArea = ofArea};
            if (pair.values.empty())
                pair.values = test.curveOf(points, here());
            const Progress part = advance(mMoves * static_cast<double>(points.size() * size));
            if (mSimulation.count > 0) {
                pair.envelope = test.test(mShifted[pattern], pair.values, part);
                pair.pValue = pair.envelope->pValue;
            }
            mFound.pairs.push_back(std::move(pair));
        }
    }

    /// Returns the distances from a pattern's points, and keeps those that are the least so far.
    std::vector<double> measure(std::size_t pattern, const OtherFeatures& features) {
        std::vector<double> distances = features.distancesFrom(mPatterns[pattern], here());
        std::vector<double>& nearest = mFound.nearest[pattern];
        std::ranges::transform(nearest, distances, nearest.begin(), std::ranges::min);
        return distances;
    }

    Associations finish() {
        std::ranges::sort(mFound.pairs, {},
                          [](const Association& pair) { return std::pair(pair.pattern, pair.other); });
        setQValues(std::span(mFound.pairs), &Association::pValue, &Association::qValue);
        return std::move(mFound);
    }

private:
    static double meanOf(std::span<const double> values) {
        return totalOf(values) / static_cast<double>(values.size());
    }
    Progress here() const { return mProgress.part(mDone, mDone); }
    Progress advance(double moves) {
        const double before = std::exchange(mDone, mDone + moves / mWork);
        return mProgress.part(before, mDone);
    }

    const PointPatterns& mPatterns;
    const Region& mArea;
    const AreaLattice& mLattice;
    Simulation mSimulation;
    double mMoves;
    double mWork = 0;
    double mDone = 0;
    Progress mProgress;
    std::vector<ShiftedPattern> mShifted;
    Associations mFound;
};

/// A pair within reach takes about a fifth as long as moving a point does.
double movesPerPair(const DistanceSteps& steps, const Region& area) {
    return expectedPairs(1, steps.greatest(), area.area()) / 5;
}

/// Refuses too much work for `pairs` of points in `curves` comparisons.
DistanceSteps stepsForCrossK(double pairs, std::size_t curves, const Region& area,
                             const AssociationSettings& settings) {
    const DistanceSteps steps = checkedSteps(settings.maxDistance, settings.steps, area, settings.simulation);
    checkPairWork(pairs * expectedPairs(1, steps.greatest(), area.area()), settings.simulation,
                  translatable("Use at most %1 simulations, or a shorter greatest distance."));
    // A curve is kept with its envelope, and then written: some twenty values for each step.
    if (const std::size_t most = limits::simulatedValues / 20 / curves; steps.count() > most)
        refuse(message("%1 pairs of %2 distances each are too many to keep. Use at most %3 distances.", curves,
                       steps.count(), most));
    return steps;
}

double usualReachOfShapes(const ShapeDistances& shapes, const AreaLattice& lattice, const Region& area,
                          const Progress& progress) {
    std::vector<double> distances = shapes.from(lattice.nodes(), progress.part(0, 0));
    std::erase(distances, 0);
    if (distances.empty())
        refuse(message("The polygons cover the whole study area, so every point is in one. Filter them to the kind "
                       "that the points may keep to."));
    std::ranges::sort(distances);
    if (distances.front() > std::hypot(area.bounds().width(), area.bounds().height()))
        refuse(message("The nearest line or polygon is %1 from the study area, which is more than that measures. Check "
                       "that both cover the same place and that each has the right CRS.",
                       distances.front()));
    const double greatest = distances[distances.size() * 95 / 100];
    const double unit = roundSizeBelow(greatest / 10);
    return unit * std::ceil(greatest / unit);
}

Associations associateWithShapes(const PointPatterns& patterns, const ShapeDistances& shapes, const Region& area,
                                 const AssociationSettings& settings, const Progress& progress) {
    const AreaLattice lattice = latticeForShifts(patterns, area, settings, progress);
    const double usual = usualReachOfShapes(shapes, lattice, area, progress);
    // Shapes outside the study area can be farther away than it is wide.
    const DistanceSteps steps = checkedSteps(settings.maxDistance.value_or(usual), settings.steps,
                                             Region(area.bounds().grown(usual)), settings.simulation);
    PatternComparison comparison(patterns, area, lattice, steps, settings.simulation, pointsInPatterns(patterns), 3,
                                 progress);
    comparison.testAgainst(OtherShapes(shapes, steps), 1, patterns.size());
    return comparison.finish();
}

} // namespace

Associations associateWithPoints(const PointPatterns& patterns, std::span<const Point> others, const Region& area,
                                 const AssociationSettings& settings, const Progress& progress) {
    checkAssociatedPattern(others);
    const double work = pointsInPatterns(patterns) * static_cast<double>(others.size());
    const DistanceSteps steps = stepsForCrossK(work, patterns.size(), area, settings);
    const AreaLattice lattice = latticeForShifts(patterns, area, settings, progress);
    const EdgeWeightTable weights(area, lattice, steps, progress.part(0, 0));
    PatternComparison comparison(patterns, area, lattice, steps, settings.simulation, work, movesPerPair(steps, area),
                                 progress);
    comparison.testAgainst(OtherPoints(others, weights), others.size(), patterns.size());
    return comparison.finish();
}

Associations associateEachPair(const PointPatterns& patterns, const Region& area, const AssociationSettings& settings,
                               const Progress& progress) {
    const std::size_t count = patterns.size();
    if (count < 2 || count > mostAssociatedPatterns)
        refuse(message("From 2 to %1 groups can be compared with one another, but there are %2.",
                       mostAssociatedPatterns, count));
    double work = 0;
    double before = 0;
    for (const std::span<const Point> points : patterns) {
        work += before * static_cast<double>(points.size());
        before += static_cast<double>(points.size());
    }
    const DistanceSteps steps = stepsForCrossK(work, count * (count - 1) / 2, area, settings);
    const AreaLattice lattice = latticeForShifts(patterns, area, settings, progress);
    const EdgeWeightTable weights(area, lattice, steps, progress.part(0, 0));
    PatternComparison comparison(patterns, area, lattice, steps, settings.simulation, work, movesPerPair(steps, area),
                                 progress);
    for (std::size_t other = 0; other < count; ++other) {
        const OtherPoints features(patterns[other], weights);
        if (other > 0)
            comparison.testAgainst(features, patterns[other].size(), other, other);
        for (std::size_t later = other + 1; later < count; ++later)
            comparison.measure(later, features);
    }
    return comparison.finish();
}

Associations associateWithLines(const PointPatterns& patterns, std::span<const Line> lines, const Region& area,
                                const AssociationSettings& settings, const Progress& progress) {
    return associateWithShapes(patterns, {lines, area.bounds(), progress.part(0, 0)}, area, settings, progress);
}

Associations associateWithPolygons(const PointPatterns& patterns, const Region& polygons, const Region& area,
                                   const AssociationSettings& settings, const Progress& progress) {
    return associateWithShapes(patterns, {polygons, area.bounds(), progress.part(0, 0)}, area, settings, progress);
}

} // namespace clusterscope
