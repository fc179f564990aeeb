#pragma once

#include "methods/shared/control/parallel.h"
#include "methods/shared/simulation/random.h"

#include <cmath>
#include <numbers>
#include <span>
#include <type_traits>
#include <vector>

namespace clusterscope {

struct Simulation {
    int count = 999;
    std::uint64_t seed = 1;
    double alpha = 0.05;

    Random stream(std::size_t replicate) const { return Random(seed, replicate); }
};

/// The value of replicate(random) for each simulation, computed on all threads.
template <typename Replicate>
auto simulate(const Simulation& simulation, const Progress& progress, const Replicate& replicate) {
    std::vector<std::invoke_result_t<Replicate, Random&>> results(static_cast<std::size_t>(simulation.count));
    parallelFor(results.size(), progress, [&](std::size_t index) {
        Random random = simulation.stream(index);
        results[index] = replicate(random);
    });
    return results;
}

/// Simulated values this close to the observed one count as equal to it.
inline constexpr double tieTolerance = 1e-9;

enum class Tail { Upper, Lower, Both };

/// One more than the simulated values at least as large as the observed one.
std::size_t monteCarloRank(double observed, std::span<const double> simulated);

/// The two-sided p-value of a standard normal score.
inline double normalP(double z) {
    return std::erfc(std::abs(z) / std::numbers::sqrt2);
}

/// (1 + simulations at least as extreme) / (1 + simulations); for both tails twice the smaller, at most 1.
/// NaN without simulations.
double monteCarloP(double observed, std::span<const double> simulated, Tail tail = Tail::Upper);

} // namespace clusterscope
