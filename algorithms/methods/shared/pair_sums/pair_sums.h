#pragma once

#include "methods/shared/control/message.h"
#include "methods/shared/geometry/region.h"
#include "methods/shared/indexes/point_grid.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// What the statistics that sum over neighbouring points have in common.
namespace clusterscope {

/// A distance this close to a threshold, relative to it, lies on it: decimal coordinates are not exact in binary.
inline constexpr double thresholdTolerance = 1e-10;

/// How much the rounding of coordinates in this box can change a distance.
double distanceRounding(const Box& bounds);

/// Equal steps from 0, which is not one of them, to a greatest distance.
class DistanceSteps {
public:
    /// A distance within `slack` of a step, beyond the relative tolerance, also lies on it.
    DistanceSteps(double greatest, std::size_t count, double slack = 0)
        : mGreatest(greatest), mCount(count),
          mPerUnit(static_cast<double>(count) / (greatest * (1 + thresholdTolerance))),
          mSlack(std::min(slack, 1e-3 / mPerUnit)) {}

    std::size_t count() const { return mCount; }
    double greatest() const { return mGreatest; }
    /// The greatest distance, with the tolerances.
    double reach() const { return mGreatest * (1 + thresholdTolerance) + mSlack; }
    double perUnit() const { return mPerUnit; }
    double slack() const { return mSlack; }
    std::vector<double> distances() const;
    /// The index of the first step that is at least `distance`; count() just beyond the last.
    std::size_t stepOf(double distance) const {
        return static_cast<std::size_t>(static_cast<int>((distance - mSlack) * mPerUnit));
    }
    /// How many steps are at most `distance`, which is within reach.
    std::size_t stepsWithin(double distance) const {
        return stepOf(distance * (1 + 2 * thresholdTolerance) + 2 * mSlack);
    }

private:
    double mGreatest;
    std::size_t mCount;
    double mPerUnit;
    double mSlack;
};

/// Steps to `greatest`, by default a quarter of the shorter side of the area's box. Refuses any that do not fit.
DistanceSteps checkedSteps(std::optional<double> greatest, int count, const Region& area, const Simulation& simulation);

/// How sums over the points of one pattern are run: the observed pattern on all threads, each simulated one on the
/// thread that drew it. Neither result depends on the number of threads.
class SumPlan {
public:
    using AddCentres = std::function<void(std::size_t begin, std::size_t end, std::span<double> sums)>;

    static SumPlan onAllThreads(const Progress& progress) { return {progress, true}; }
    static SumPlan onThisThread(const Progress& progress) { return {progress, false}; }

    /// `length` sums, to which `add` contributes the centres from begin to end.
    std::vector<double> sum(std::size_t centres, std::size_t length, const AddCentres& add) const;
    /// For `add` to call at each centre, so that a cancel is noticed.
    void checkAt(std::size_t centre) const {
        if (centre % 8 == 0)
            mProgress.check();
    }

private:
    SumPlan(Progress progress, bool inParallel) : mProgress(std::move(progress)), mInParallel(inParallel) {}

    Progress mProgress;
    bool mInParallel;
};

/// The progress of a Monte Carlo test of a curve, split among its phases.
struct PhaseProgress {
    PhaseProgress(const Progress& whole, const Simulation& simulation);

    Progress observing;
    Progress simulating;
    Progress testing;
};

/// About how many ordered pairs of `count` random points lie within `reach` of each other.
double expectedPairs(std::size_t count, double reach, double area);

/// The ordered pairs of places that a search of the grid looks at.
double candidatePairs(const PointGrid& grid);

/// Refuses a run that would visit too many pairs, given those of one pattern. `remedy` is a sentence on how to have
/// fewer, with a place for the number of simulations that would do.
void checkPairWork(double pairs, const Simulation& simulation, MessageText<1> remedy);

/// The same for the pairs that the data themselves have within reach. `remedy` has a place for the distance that would
/// do.
void checkObservedPairs(const PointGrid& grid, MessageText<1> remedy);

enum class DistanceKind { Greatest, EllipseLength };

/// Refuses a distance that is not positive or does not fit in the study area.
void checkDistanceFits(double distance, const Region& area, DistanceKind kind);

} // namespace clusterscope
