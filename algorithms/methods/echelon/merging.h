#pragma once

#include "methods/echelon/indicators.h"
#include "methods/echelon/profile.h"
#include "methods/shared/control/progress.h"

namespace clusterscope {

/// How complex a tree is.
struct EchelonComplexity {
    EchelonIndicators indicators;
    EchelonProfile profile;

    friend bool operator==(const EchelonComplexity&, const EchelonComplexity&) = default;
};

EchelonComplexity complexityOf(const EchelonTree& tree);

struct MergedEchelons {
    EchelonTree tree;
    /// Before merging, and then after each step; so the last is that of `tree`.
    std::vector<EchelonComplexity> steps;
};

/// The merging of peaks (Kajinishi 2021, chapter 8). While there are more than `maxCycles` cycles: take the last
/// cycle's peaks of the greatest level; for each one's parent, make the top cells of all its peak children neighbours
/// of one another; analyse again. Gives exactly that result, but works on the tree and revisits only what changes.
MergedEchelons mergePeaks(EchelonTree tree, std::size_t maxCycles, const Progress& progress = {});

} // namespace clusterscope
