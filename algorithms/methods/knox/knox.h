#pragma once

#include "methods/shared/geometry/events.h"
#include "methods/shared/simulation/simulation.h"

#include <optional>

/// Are cases that are close in space also close in time, as when one leads to another? It needs no population.
///
///     const KnoxTest test = knoxTest({places, days}, {.distance = 200, .window = 14});
namespace clusterscope {

/// The unordered pairs that are in a band of distance and a band of time.
struct KnoxCell {
    double pairs = 0;
    /// The pairs in that band of distance, times those in that band of time, over all pairs.
    double expected = 0;
    /// The p-value is one-sided, and NaN if there were no simulations.
    double pValue = 1;
    /// (pairs - mean) / SD, over the data and the replicates; the lowest number where they are all equal.
    double score = 0;
    /// The rank of that among each replicate's largest in any cell, so it allows for the whole table.
    double adjustedP = 1;

    double ratio() const { return expected > 0 ? pairs / expected : std::numeric_limits<double>::quiet_NaN(); }
};

struct KnoxSettings {
    /// A pair at exactly this distance, or exactly this gap in time, is close.
    double distance = 0;
    double window = 0;
    /// The same place, then (0, s], (s, 2s] and so on: at least 2.
    int distanceBands = 5;
    /// [0, t], (t, 2t] and so on.
    int timeBands = 5;
    Simulation simulation;
};

struct KnoxTest {
    /// The pairs within both limits, and those of each replicate.
    KnoxCell close;
    std::vector<double> simulated;
    /// The shares of all pairs that are within each limit. That in space is 0 if no pair is close in time.
    double shareInSpace = 0;
    double shareInTime = 0;
    /// The near-repeat table, by band of distance and then of time.
    std::vector<std::vector<KnoxCell>> table;
};

/// Chance shuffles the times among the points.
KnoxTest knoxTest(Events events, const KnoxSettings& settings, const Progress& progress = {});

/// The others within both limits of a case.
struct CloseCases {
    std::uint32_t all = 0;
    std::uint32_t earlier = 0;
};

std::vector<CloseCases> countCloseCases(Events events, double distance, double window, const Progress& progress = {});

/// The limits at which the excess of close pairs is plainest.
struct Interaction {
    double distance = 0;
    double window = 0;
    /// Its adjustedP allows for all the limits that were tried.
    KnoxCell close;
    /// Those that were used: of very many, or very crowded ones, an even sample.
    std::size_t cases = 0;
};

/// Knox's test with no limits to choose. It tries the round distances within which a case has about 1, 4 and 16 others,
/// and the round gaps that about 2%, 6% and 18% of all pairs are within. Nothing for under 10 cases, or one time.
std::optional<Interaction> findInteraction(Events events, const Simulation& simulation, const Progress& progress = {});

/// The p-value of the cases' close pairs at those limits, if any of the people seen in a period, and of one stratum if
/// there are any, might have been its cases. The first `cases` of the events are the cases, and the others controls.
double interactionAmongControls(Events everyone, std::span<const std::uint32_t> periods,
                                std::span<const std::uint32_t> strata, std::size_t cases, const Interaction& limits,
                                const Simulation& simulation, const Progress& progress = {});

} // namespace clusterscope
