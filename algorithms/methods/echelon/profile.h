#pragma once

#include "methods/echelon/tree.h"

namespace clusterscope {

/// For each echelon the cycle, from 1, in whose limb it lies (Kurihara, Myers and Patil 2000).
///
/// Each tree is a bough of the first cycle. A bough that is one peak is its own limb. Otherwise take the paths with
/// the most echelons from its base to a foundation: if there is one it is the limb, else the limb is every foundation
/// on at least two of them. The limb's other children are the boughs of the next cycle.
std::vector<std::uint32_t> cyclesOf(const EchelonTree& tree);

/// The four scales after a cycle, as shares.
struct CycleScales {
    /// Of the echelons, in the limbs so far.
    double divergence = 0;
    /// Of the cells, in the limbs so far.
    double scope = 0;
    /// The boughs of the next cycle, over all peaks.
    double bunching = 0;
    /// Of the peaks, in the limbs so far.
    double stacking = 0;

    friend bool operator==(const CycleScales&, const CycleScales&) = default;
};

/// One entry for each cycle.
using EchelonProfile = std::vector<CycleScales>;

EchelonProfile profileOf(const EchelonTree& tree);

/// The fewest cycles whose limbs hold at least that share of the cells.
std::size_t cyclesForScope(const EchelonProfile& profile, double scope);

} // namespace clusterscope
