#pragma once

#include "methods/shared/pair_sums/pair_sums.h"

namespace clusterscope {

/// Points of a grid, with the step of each. `size` entries count; the vectors only grow, and are padded.
struct SteppedPoints {
    std::size_t size = 0;
    std::vector<std::int32_t> indices;
    std::vector<std::int32_t> steps;
    /// Working space for the search.
    std::vector<float> squares;
};

/// Finds neighbours in a grid, which must outlive it, and DistanceSteps::stepOf for each.
///
/// It measures in single precision, twice as many at once, and again in double where a distance is too near a step to
/// tell. So every step is exact.
class StepSearch {
public:
    StepSearch(const PointGrid& grid, const DistanceSteps& steps);

    /// Appends, in order, the points of the runs that are within reach of the centre and at `firstStep` or later. Some
    /// nearer ones may come with them, and some that are out of reach, whose step is count(). The centre is any place
    /// within reach of the grid's bounds.
    void append(std::span<const PointGrid::Run> runs, Point centre, std::size_t firstStep, SteppedPoints& found) const;

    /// In units of one step, from the middle of the grid.
    struct Rough {
        std::vector<float> x;
        std::vector<float> y;
        float reach = 0;
        float slack = 0;
        /// The most by which a distance between these places is wrong.
        float error = 0;
    };

private:
    float inSteps(double length) const;

    const PointGrid& mGrid;
    Point mMiddle;
    DistanceSteps mSteps;
    Rough mRough;
};

} // namespace clusterscope
