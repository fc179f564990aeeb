#pragma once

#include "methods/shared/population/population.h"

#include <optional>

/// Moves cases so that their homes cannot be found: the donut method of Hampton and others (2010). Each goes to a
/// random place in a ring about it. Cases at one place move together, or their mean would give that place back.
///
///     const std::vector<MaskedPoint> masked = maskAmongPeople(homes, population, {.people = 500}, random);
namespace clusterscope {

struct MaskRing {
    /// Among people, the hole is by default the circle that holds a tenth as many as the ring.
    std::optional<double> inner;
    double outer = std::numeric_limits<double>::infinity();
    /// Among people, the ring ends where it holds that many.
    double people = 0;
};

struct MaskedPoint {
    /// NaN if its ring has too few people, or too little of the area.
    Point place{std::numeric_limits<double>::quiet_NaN(), std::numeric_limits<double>::quiet_NaN()};
    /// The outer radius of its ring.
    double reach = 0;
};

/// Every place in the ring is equally likely. With an `area`, only those in it are taken.
std::vector<MaskedPoint> maskByDistance(std::span<const Point> points, const MaskRing& ring, const Region* area,
                                        Random& random, const Progress& progress = {});

/// Every person in the ring is equally likely to lend their place.
std::vector<MaskedPoint> maskAmongPeople(std::span<const Point> points, const Population& population,
                                         const MaskRing& ring, Random& random, const Progress& progress = {});

} // namespace clusterscope
