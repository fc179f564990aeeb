#pragma once

#include "methods/shared/network/line_network.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// Ripley's K along streets or streams: are points closer together on the network than chance would put them?
///
///     const NetworkKCurve curve = networkK(network, spots, {.maxDistance = 500});
namespace clusterscope {

enum class NetworkCorrection {
    /// Each pair is divided by the places on the network that are as far from its first point (Ang, Baddeley and Nair
    /// 2012). Chance then gives K = r, up to the size of the network's pieces.
    Ang,
    /// Okabe and Yamada (2001).
    None,
};

struct NetworkKSettings {
    double maxDistance = 0;
    int steps = 100;
    NetworkCorrection correction = NetworkCorrection::Ang;
    Simulation simulation;
    /// With any, chance shuffles who is a case. Otherwise it is uniform by length.
    std::span<const NetworkSpot> controls;
    /// With any, it does so within them.
    CaseStrata strata;
};

struct NetworkKCurve {
    std::vector<double> distances;
    std::vector<double> k;
    /// K - r, which is tested.
    std::vector<double> l;
    /// The slope of K in each step.
    std::vector<double> g;
    std::optional<Envelope> envelope;

    /// The step at which L is the most above chance, or untested above 0.
    std::size_t peak() const;
};

/// K(r) = l / (n (n - 1)) times the weighted ordered pairs whose shortest path is at most r, with l the length of the
/// network. Refuses more work than limits::networkVisits.
NetworkKCurve networkK(const LineNetwork& network, std::span<const NetworkSpot> points,
                       const NetworkKSettings& settings, const Progress& progress = {});

/// A round distance of about a quarter of the network's longer side; less where over about 500 links and points lie
/// within that of a typical point.
double usualNetworkDistance(const LineNetwork& network, std::span<const NetworkSpot> points);

} // namespace clusterscope
