#pragma once

#include "methods/shared/simulation/simulation.h"

#include <optional>
#include <string>

/// The scenes of docs/methods/chance.md, each with the tests that are tried on it. The benchmark runs them all at
/// length, and the tests briefly.
namespace clusterscope::test {

/// Whether the classical test and the robust one gave a verdict on one map.
struct Alarms {
    std::optional<bool> classical;
    bool robust;
};

struct ChanceTrial {
    std::string group;
    std::string name;
    /// The share of maps with a robust verdict must be from `least` to `most`.
    double least;
    double most;
    /// Where the classical test takes time of its own, it is made only if that is asked for.
    std::function<Alarms(Random&, const Simulation&, bool withClassical)> run;
};

std::vector<ChanceTrial> chanceTrials();

/// The shares of that many maps, from that seed on, with a classical verdict and with a robust one. A classical test
/// that takes time of its own is made on the first hundred.
std::pair<double, double> sharesOfAlarms(const ChanceTrial& trial, int maps, int simulations, std::uint64_t firstSeed);

} // namespace clusterscope::test
