#pragma once

#include "methods/echelon/echelon.h"

// What profiles and the merging of peaks share.
namespace clusterscope {

/// The longest paths from an echelon up to a foundation.
struct LongestPaths {
    /// Foundations on each; 0 for a peak.
    std::uint32_t length = 0;
    /// Whether there are several.
    bool several = false;

    /// Takes in the paths through one child.
    void include(const LongestPaths& child) {
        if (child.length + 1 > length)
            *this = {child.length + 1, child.several};
        else if (child.length + 1 == length && child.length > 0)
            several = true;
    }
    /// Whether the limb that holds this foundation goes on into a child. A limb with several longest paths holds only
    /// foundations with several, so this one's own paths tell which rule its limb follows.
    bool continuesInto(const LongestPaths& child) const {
        return child.length > 0 && child.length + 1 == length && (child.several || !several);
    }
    friend bool operator==(const LongestPaths&, const LongestPaths&) = default;
};

std::vector<LongestPaths> longestPaths(const EchelonTree& tree);

/// What the limbs of each cycle hold.
class LimbTally {
public:
    /// Counts an echelon in, or out again with a weight of -1. `startsLimb` says that it is the base of a bough.
    void count(const Echelon& echelon, std::uint32_t cycle, bool startsLimb, int weight = 1);
    EchelonProfile profile() const;

private:
    struct Counts {
        std::int64_t echelons = 0;
        std::int64_t cells = 0;
        std::int64_t peaks = 0;
        std::int64_t boughs = 0;
    };
    std::vector<Counts> mCycles;
};

} // namespace clusterscope
