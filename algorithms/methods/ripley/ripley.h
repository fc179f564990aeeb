#pragma once

#include "methods/ripley/k_function.h"
#include "methods/shared/simulation/envelope.h"

namespace clusterscope {

struct RipleySettings {
    /// By default a quarter of the shorter side of the study area's bounding box.
    std::optional<double> maxDistance;
    int steps = 100;
    EdgeCorrection correction = EdgeCorrection::Isotropic;
    Simulation simulation;
};

struct RipleyCurve {
    std::vector<double> distances;
    std::vector<double> k;
    /// sqrt(K / pi) - r.
    std::vector<double> l;
    /// Of L, for as many uniform points in the study area. Absent without simulations.
    std::optional<Envelope> envelope;

    /// The step at which L is largest.
    std::size_t peak() const { return std::max_element(l.begin(), l.end()) - l.begin(); }
};

/// Ripley's K and L for points in the study area. Pairs at exactly a step's distance count at that step.
RipleyCurve ripleyCurve(std::span<const Point> points, const Region& area, const RipleySettings& settings,
                        const Progress& progress = {});

} // namespace clusterscope
