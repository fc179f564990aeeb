#pragma once

#include "methods/shared/null_models/point_null.h"
#include "methods/shared/pair_sums/edge_correction.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// At which distances do points cluster or keep apart?
///
///     const RipleyCurve curve = ripleyCurve(points, area, {.maxDistance = 1000});
///     const double p = curve.envelope->pValue;
namespace clusterscope {

enum class RipleyStatistic { L, PairCorrelation };

struct RipleySettings {
    /// By default a quarter of the shorter side of the study area's bounding box.
    std::optional<double> maxDistance;
    int steps = 100;
    EdgeCorrection correction = EdgeCorrection::Isotropic;
    Simulation simulation;
    /// By default, uniform points in the study area.
    std::optional<PointNull> null;
    /// For the inhomogeneous K: the density of people at each point. The null model must give its points' too.
    std::span<const double> densities;
    /// In place of both: the sigma with which the density is estimated from the points. Replicates are drawn from that
    /// surface, and each estimates its own.
    std::optional<double> intensityBandwidth;
    RipleyStatistic statistic = RipleyStatistic::L;
    /// Whether g is wanted even where L is tested. The border correction has none.
    bool withPairCorrelation = false;
};

struct RipleyCurve {
    std::vector<double> distances;
    std::vector<double> k;
    /// sqrt(K / pi) - r.
    std::vector<double> l;
    /// The pair correlation; NaN where it was not asked for, and under its kernel's half-width of 0.15 sqrt(A / n).
    std::vector<double> g;
    RipleyStatistic statistic = RipleyStatistic::L;
    /// In an inhomogeneous K, the point with the largest weight and its share of all the weights.
    std::size_t heaviest = 0;
    double heaviestShare = 0;
    /// Of the statistic, for as many points from the null model. Absent without simulations.
    std::optional<Envelope> envelope;

    /// The mean L of those patterns where it is not about 0: for any null model but the uniform one.
    std::vector<double> lByChance;

    const std::vector<double>& tested() const { return statistic == RipleyStatistic::L ? l : g; }
    /// The step at which L is largest, or the most above lByChance.
    std::size_t peak() const;
};

/// Ripley's K and L for points in the study area. Pairs at exactly a step's distance count at that step.
RipleyCurve ripleyCurve(std::span<const Point> points, const Region& area, const RipleySettings& settings,
                        const Progress& progress = {});

} // namespace clusterscope
