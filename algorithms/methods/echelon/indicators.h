#pragma once

#include "methods/echelon/tree.h"

#include <string>

namespace clusterscope {

/// The six indicators of a dendrogram's complexity (Kurihara and Ishioka 2007; Kajinishi 2021, chapter 6).
struct EchelonIndicators {
    /// NE.
    std::int64_t echelons = 0;
    /// NP, which is also the stage.
    std::int64_t peaks = 0;
    /// MF: the largest family but a root's.
    std::int64_t largestFamily = 0;
    /// MP: at least 1.
    std::int64_t mostChildren = 1;
    /// LU: the peaks, counting as one those whose parent has only peaks.
    std::int64_t peakGroups = 0;
    /// LV: the sum of the peaks' levels.
    std::int64_t peakLevels = 0;

    friend auto operator<=>(const EchelonIndicators&, const EchelonIndicators&) = default;
};

EchelonIndicators indicatorsOf(const EchelonTree& tree);

/// A text that two trees share exactly when their patterned dendrograms have the same shape, whatever the order of the
/// branches. A foundation is a pair of brackets round its child foundations and the number of its peaks: "((2)1)" is a
/// root with one peak and a foundation of two.
std::string shapeCodeOf(const EchelonTree& tree, const Progress& progress = {});

} // namespace clusterscope
