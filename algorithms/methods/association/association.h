#pragma once

#include "methods/shared/geometry/region.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// Do points keep to other points, to lines or to polygons, or do they keep away from them?
///
///     const Associations found = associateWithPoints({hickories}, maples, plot, {.maxDistance = 100});
///     const double p = found.pairs.front().pValue;
///
/// Chance shifts a pattern as a whole over the other, so that both keep their own clumps. In an upright rectangle it
/// goes round a torus (Lotwick and Silverman 1982). In any other area the points that leave it are dropped, and the
/// curve of those that stay is scaled to the variance that all of them would have (Mrkvicka and others 2021).
namespace clusterscope {

/// A pattern of fewer points is refused. It could be told from chance only by the rarest luck.
inline constexpr std::size_t fewestAssociatedPoints = 5;
/// The most patterns that are compared with one another. They make 19,900 pairs.
inline constexpr std::size_t mostAssociatedPatterns = 200;

struct AssociationSettings {
    /// By default, for points, a quarter of the shorter side of the study area's bounding box. For lines and polygons
    /// it is about the distance within which lies 95% of the study area that is not in a polygon.
    std::optional<double> maxDistance;
    int steps = 100;
    Simulation simulation;
};

struct Association {
    /// The index of the pattern that is shifted, and among pairs of patterns that of the one that stays.
    std::size_t pattern = 0;
    std::size_t other = 0;
    /// For points, the cross K of the others about the pattern, with Ripley's isotropic correction. Otherwise the share
    /// of the pattern that is within each distance.
    std::vector<double> values;
    /// Absent without simulations, when both p-values are NaN.
    std::optional<Envelope> envelope;
    double pValue = std::numeric_limits<double>::quiet_NaN();
    /// Benjamini and Hochberg's, among all the pairs.
    double qValue = std::numeric_limits<double>::quiet_NaN();
    /// The mean distance to the nearest of the others: from the pattern, and from anywhere in the study area.
    double meanDistance = 0;
    double meanDistanceOfArea = 0;
};

struct Associations {
    std::vector<double> distances;
    std::vector<Association> pairs;
    /// For each point of each pattern, the distance to the nearest of what it is compared with.
    std::vector<std::vector<double>> nearest;
};

/// Patterns of points in the study area.
using PointPatterns = std::vector<std::span<const Point>>;

/// Compares each pattern with the same other points.
Associations associateWithPoints(const PointPatterns& patterns, std::span<const Point> others, const Region& area,
                                 const AssociationSettings& settings, const Progress& progress = {});
/// Compares each pattern with every later one.
Associations associateEachPair(const PointPatterns& patterns, const Region& area, const AssociationSettings& settings,
                               const Progress& progress = {});
/// Lines count wherever they are, also outside the study area.
Associations associateWithLines(const PointPatterns& patterns, std::span<const Line> lines, const Region& area,
                                const AssociationSettings& settings, const Progress& progress = {});
/// So do polygons. A point inside one is at a distance of 0.
Associations associateWithPolygons(const PointPatterns& patterns, const Region& polygons, const Region& area,
                                   const AssociationSettings& settings, const Progress& progress = {});

} // namespace clusterscope
