#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

/// What a pattern is shifted over. It gives each place of the study area a curve over the steps of distance, and a
/// pattern's curve is the mean of its points' curves.
class OtherFeatures {
public:
    virtual ~OtherFeatures() = default;

    /// Adds how much the curve of each place rises at each step. `rises` has a spare step after the last.
    virtual void addRises(std::span<const Point> places, std::span<double> rises, const Progress& progress) const = 0;
    /// What no curve can exceed, which may be infinite. None is below 0.
    virtual double ceiling() const = 0;
    /// The distance from each place to the nearest of them.
    virtual std::vector<double> distancesFrom(std::span<const Point> places, const Progress& progress) const = 0;
    /// The curve of the data, where addRises() only comes close to it; otherwise empty.
    virtual std::vector<double> exactCurve(std::span<const Point> /*pattern*/, const Progress& /*progress*/) const {
        return {};
    }
};

} // namespace clusterscope
