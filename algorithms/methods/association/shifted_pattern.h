#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/simulation/simulation.h"

namespace clusterscope {

/// A pattern in a study area, which must outlive it, and a random shift of it for each simulation.
///
/// Round a torus every shift is as likely as any other. Elsewhere that holds for the shifts that keep at least a third
/// of the points in the area, since a curve of fewer says too little about one of all.
class ShiftedPattern {
public:
    /// Refuses an area in which such shifts can hardly be found.
    ShiftedPattern(std::span<const Point> points, const Region& area, const Simulation& simulation,
                   const Progress& progress);

    /// In an order that does not depend on the one in which they were given.
    std::span<const Point> points() const { return mPoints; }
    Point shift(std::size_t replicate) const { return mShifts[replicate]; }
    /// The points that are in the study area after that shift.
    std::vector<Point> shifted(std::size_t replicate) const;

private:
    Point drawShift(Random& random, const Progress& progress) const;

    const Region* mArea;
    std::vector<Point> mPoints;
    std::vector<Point> mShifts;
};

} // namespace clusterscope
