#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/region.h"

namespace clusterscope {

/// The share of a study area that overlaps a shifted copy of itself, for the translation correction.
/// It is exact for an upright rectangle. For other shapes it is read from a table over direction and distance, which is
/// finer for narrow areas. K is then within about 1e-3, as long as the reach is under some twenty times their width.
class SelfOverlap {
public:
    SelfOverlap(const Region& area, double reach, const Progress& progress = {});

    /// For a shift of at most the reach.
    double share(Point shift) const {
        if (mTable.empty())
            return (1 - std::abs(shift.x) * mPerSide.x) * (1 - std::abs(shift.y) * mPerSide.y);
        return interpolate(shift);
    }

private:
    double interpolate(Point shift) const;

    Point mPerSide;
    int mDirections = 0;
    double mRingsPerUnit = 0;
    std::size_t mStride = 0;
    std::vector<float> mTable;
};

} // namespace clusterscope
