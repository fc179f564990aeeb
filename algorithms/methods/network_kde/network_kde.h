#pragma once

#include "methods/shared/network/line_network.h"

/// Kernel density along streets or streams.
///
///     const std::vector<Lixel> lixels = cutIntoLixels(network, bandwidth / 10);
///     const std::vector<double> densities = networkDensity(network, spots, {}, middlesOf(lixels), {bandwidth});
namespace clusterscope {

enum class LineKernel { Quartic, Epanechnikov, Triangular };

/// A piece of a line.
struct Lixel {
    std::uint32_t line = 0;
    double length = 0;
    NetworkSpot middle;
    /// It starts that far along that segment of the network, and goes on through the next ones.
    std::uint32_t segment = 0;
    double start = 0;
};

/// Each line in equal pieces of at most that length. Refuses more than limits::lixels.
std::vector<Lixel> cutIntoLixels(const LineNetwork& network, double longest);

std::vector<NetworkSpot> middlesOf(std::span<const Lixel> lixels);

Line shapeOf(const Lixel& lixel, const LineNetwork& network);

struct NetworkDensitySettings {
    double bandwidth = 0;
    LineKernel kernel = LineKernel::Quartic;
};

/// Weight per unit length at each sample, by the discontinuous equal split of Okabe, Satoh and Sugihara (2009). A
/// kernel follows every path that never turns back, and at a junction of m lines is divided by m - 1. What passes a
/// dead end is lost. No weights means 1 each.
///
/// Paths multiply exponentially, so those that enter a link within the same 256th of the bandwidth go on as one, from
/// their mean distance. That changes the quartic's result by under 1e-5 of its maximum.
std::vector<double> networkDensity(const LineNetwork& network, std::span<const NetworkSpot> points,
                                   std::span<const double> weights, std::span<const NetworkSpot> samples,
                                   const NetworkDensitySettings& settings, const Progress& progress = {});

} // namespace clusterscope
