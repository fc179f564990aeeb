#pragma once

#include "methods/shared/control/progress.h"

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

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

/// Makes a tree from arcs with `top`, `bottom`, `parent` and `cells`, in which every child comes before its parent.
/// Equally high echelons are numbered by their place and shape, so the table does not depend on the order of the arcs.
EchelonTree numberEchelons(std::vector<Echelon> arcs, std::vector<std::uint32_t> arcOfCell, const Progress& progress);

/// What a result layer records of a cell: the numbers of its echelon and of that one's parent, 0 for none.
struct RecordedCell {
    std::int64_t echelon = 0;
    std::int64_t parent = 0;
    double value = 0;
};

/// The tree that the cells were recorded from, with the same numbers. Refuses cells that do not form one.
EchelonTree restoreEchelons(std::span<const RecordedCell> cells);

} // namespace clusterscope
