#pragma once

#include "methods/support/progress.h"
#include "methods/support/region.h"

namespace clusterscope {

/// The share of a study area that overlaps a shifted copy of itself, for the translation correction.
/// It is exact for an upright rectangle. For other shapes it is read from a table over direction and distance, within
/// about 1e-3. Shifts along a strip much narrower than the reach are off by more, but are too few to move K by 1e-3.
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
    double mRingsPerUnit;
    std::vector<float> mTable;
};

} // namespace clusterscope
