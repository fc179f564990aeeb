#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/graphs/graph.h"

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

/// Echelon analysis: the peaks of a surface and the foundations that join them, as a tree.
///
///     const EchelonTree tree = findEchelons(values, neighbours);
///     const EchelonComplexity complexity = complexityOf(tree);
///     const MergedEchelons simpler = mergePeaks(tree, 3);
namespace clusterscope {

/// The parent of a root, and the echelon of a cell without a value.
inline constexpr std::uint32_t noEchelon = std::numeric_limits<std::uint32_t>::max();

/// A peak or a foundation: one arc of the merge tree of a surface. The comments give EcheScan's terms.
struct Echelon {
    /// The highest and lowest values of its own cells (Maxval, Minval).
    double top = 0;
    double bottom = 0;
    /// The index of the foundation that it stands on.
    std::uint32_t parent = noEchelon;
    /// Its own cells, without those of its descendants.
    std::uint32_t cells = 0;

    /// The number of its children.
    std::uint32_t progeny = 0;
    /// Itself and all its descendants.
    std::uint32_t family = 1;
    /// The number of its ancestors.
    std::uint32_t level = 0;
    /// 1 for a peak; the children's order plus one when they all share it, else their largest.
    std::uint32_t order = 1;

    bool isPeak() const { return progeny == 0; }
    bool isRoot() const { return parent == noEchelon; }
    friend bool operator==(const Echelon&, const Echelon&) = default;
};

/// The number that users see for the echelon at an index: from 1, and 0 for noEchelon.
inline std::uint32_t echelonNumber(std::uint32_t index) {
    return index == noEchelon ? 0 : index + 1;
}

/// The echelons of a surface: one tree for each connected piece of the map.
///
/// Peaks come first, then foundations, each from the highest. So every child comes before its parent: a loop upwards
/// through the indices works from the peaks to the roots, a loop downwards the other way, and neither needs recursion.
struct EchelonTree {
    std::vector<Echelon> echelons;
    /// For each cell, the index of its echelon.
    std::vector<std::uint32_t> echelonOf;

    std::size_t size() const { return echelons.size(); }
    std::size_t peakCount() const;
    /// The value at which an echelon ends: its parent's top, or its own bottom for a root.
    double base(std::size_t index) const;
    double length(std::size_t index) const { return echelons[index].top - base(index); }
};

/// Lists of indices, one for each echelon.
class EchelonLists {
public:
    /// Puts each index into the list that `owners` names for it, in ascending order; noEchelon is in no list.
    EchelonLists(std::size_t listCount, std::span<const std::uint32_t> owners);

    std::span<const std::uint32_t> operator[](std::size_t echelon) const {
        return {mItems.data() + mStart[echelon], mStart[echelon + 1] - mStart[echelon]};
    }

private:
    std::vector<std::uint32_t> mStart;
    std::vector<std::uint32_t> mItems;
};

EchelonLists childrenOf(const EchelonTree& tree);
EchelonLists cellsOf(const EchelonTree& tree);

/// How far a peak stands out.
struct PeakRelief {
    /// Its top, less the level at which it first meets a higher peak. Where it meets none, less the lowest of all
    /// values.
    double prominence = 0;
    /// Whether that is under a tenth of the range of all values.
    bool isMinor = false;
};

/// For each peak. Of two that are equally high, the first counts as the higher.
std::vector<PeakRelief> reliefOfPeaks(const EchelonTree& tree);

/// What a result layer records of a cell: the numbers of its echelon and of that one's parent, 0 for none.
struct RecordedCell {
    std::int64_t echelon = 0;
    std::int64_t parent = 0;
    double value = 0;
};

/// The tree that the cells were recorded from, with the same numbers. Refuses cells that do not form one.
EchelonTree restoreEchelons(std::span<const RecordedCell> cells);

/// Echelon analysis (Myers, Patil and Joly 1997). A level is lowered from the top, taking equal values together. In
/// each connected piece above it, the new cells start a peak if they touch no echelon, extend it if they touch one,
/// and start a foundation if they join several. Cells whose value is not finite are left out and connect nothing.
/// Exact, in O(n log n).
EchelonTree findEchelons(std::span<const double> values, const Graph& neighbours, const Progress& progress = {});

/// The neighbours of a raster's cells, which are stored row by row.
struct Mesh {
    std::size_t columns = 0;
    /// Eight neighbours instead of four.
    bool diagonals = true;
};

/// The same for a raster, in 8 bytes a cell beyond the values and the echelons.
EchelonTree findEchelons(std::span<const float> values, const Mesh& mesh, const Progress& progress = {});
EchelonTree findEchelons(std::span<const double> values, const Mesh& mesh, const Progress& progress = {});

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

/// One shape of dendrogram, and those of the stage before that one more peak turns into it.
struct StageShape {
    EchelonTree tree;
    std::vector<std::size_t> grownFrom;
};

/// Every shape of each stage from 1 to `last` (Kajinishi 2021, Figure 6.21). A new peak either rises from a foundation,
/// or splits a peak, which becomes a foundation.
std::vector<std::vector<StageShape>> shapesOfStages(std::size_t last);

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

/// Where the cells of a raster lie.
struct MeshPlacement {
    std::size_t columns = 0;
    Point topLeft;
    double cellWidth = 1;
    double cellHeight = 1;
    /// Of a rotated one: how far x moves from one row to the next, and y from one column to the next.
    Point skew;

    Point placeOf(double column, double row) const {
        return {topLeft.x + column * cellWidth + row * skew.x, topLeft.y - row * cellHeight + column * skew.y};
    }
    Point centreOf(std::size_t cell) const {
        const std::size_t row = cell / columns;
        return placeOf(static_cast<double>(cell % columns) + 0.5, static_cast<double>(row) + 0.5);
    }
};

/// The cells of each of a raster's `count` highest peaks, as valid polygons.
std::vector<MultiPolygon> peakOutlines(const EchelonTree& tree, const MeshPlacement& mesh, std::size_t count,
                                       const Progress& progress = {});

/// The highest cell of each peak; the first, if several are equally high.
template <typename Values>
std::vector<std::uint32_t> summitsOf(const EchelonTree& tree, const Values& values) {
    std::vector<std::uint32_t> summits(tree.peakCount());
    for (auto cell = static_cast<std::uint32_t>(values.size()); cell-- > 0;)
        if (const std::uint32_t peak = tree.echelonOf[cell];
            peak < summits.size() && values[cell] == tree.echelons[peak].top)
            summits[peak] = cell;
    return summits;
}

} // namespace clusterscope
