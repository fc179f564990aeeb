#pragma once

#include "methods/shared/null_models/point_null.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// At which distances do points cluster or keep apart?
///
///     const RipleyCurve curve = ripleyCurve(points, area, {.maxDistance = 1000});
///     const double p = curve.envelope->pValue;
namespace clusterscope {

enum class EdgeCorrection { Isotropic, Translation, Border, None };

struct RipleySettings {
    /// By default a quarter of the shorter side of the study area's bounding box.
    std::optional<double> maxDistance;
    int steps = 100;
    EdgeCorrection correction = EdgeCorrection::Isotropic;
    Simulation simulation;
    /// By default, uniform points in the study area.
    std::optional<PointNull> null;
};

struct RipleyCurve {
    std::vector<double> distances;
    std::vector<double> k;
    /// sqrt(K / pi) - r.
    std::vector<double> l;
    /// Of L, for as many points from the null model. Absent without simulations.
    std::optional<Envelope> envelope;

    /// The step at which L is largest.
    std::size_t peak() const { return std::max_element(l.begin(), l.end()) - l.begin(); }
};

/// Ripley's K and L for points in the study area. Pairs at exactly a step's distance count at that step.
RipleyCurve ripleyCurve(std::span<const Point> points, const Region& area, const RipleySettings& settings,
                        const Progress& progress = {});

} // namespace clusterscope
