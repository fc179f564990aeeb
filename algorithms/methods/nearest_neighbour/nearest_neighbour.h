#pragma once

#include "methods/shared/null_models/point_null.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// Are points nearer to their nearest neighbours than chance would have them?
///
///     const Departure pattern = testNearestNeighbours(points, area, {}).departure(0.05);
namespace clusterscope {

enum class NearestCorrection { None, Donnelly };

struct NearestSettings {
    static constexpr int mostOrders = 1000;

    NearestCorrection correction = NearestCorrection::None;
    /// The first to the k-th nearest neighbour are reported.
    int orders = 1;
    Simulation simulation;
    /// By default, uniform points in the study area. The formulas hold for no other: the expected distances are then
    /// the simulated ones, and z, its p-value and poissonG are NaN.
    std::optional<PointNull> null;
};

/// The mean distance to the k-th nearest neighbour.
struct NeighbourOrder {
    double meanDistance = 0;
    /// For a random pattern on the endless plane; the first order has the edge correction.
    double expected = 0;
    /// Of the null model's patterns, and the two-sided test against them. NaN without simulations.
    double simulatedMean = 0;
    double monteCarloP = 0;

    double ratio() const { return meanDistance / expected; }
};

struct NearestNeighbours {
    /// The ratio of the first is Clark and Evans's R.
    std::vector<NeighbourOrder> orders;
    double z = 0;
    /// Two-sided, from the normal distribution.
    double pValue = 1;

    /// G is the share of points whose nearest neighbour is within each distance. It has no edge correction, because
    /// the simulations have the same edges.
    std::vector<double> distances;
    std::vector<double> g;
    std::vector<double> poissonG;
    std::optional<Envelope> envelope;

    /// Above for clustering and Below for regularity, as with G: by the Monte Carlo test of the mean distance, or
    /// without simulations by Clark and Evans's.
    Departure departure(double alpha) const;
};

/// Clark and Evans's (1954) test, with Donnelly's (1978) mean and variance for rectangles if asked.
NearestNeighbours testNearestNeighbours(std::span<const Point> points, const Region& area,
                                        const NearestSettings& settings, const Progress& progress = {});

} // namespace clusterscope
