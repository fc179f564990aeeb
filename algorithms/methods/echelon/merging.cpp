#include "methods/echelon/echelon.h"

#include "methods/echelon/limbs.h"
#include "methods/echelon/numbering.h"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <utility>

// The parent of a deepest peak of the last cycle has only peaks for children: a child foundation would carry peaks that
// are deeper or of a later cycle. Linking their tops makes them one peak, which the parent's cells then extend, and no
// other echelon changes. So a step folds each such family into its foundation.
namespace clusterscope {
namespace {

/// The largest of numbers that come and go.
class Largest {
public:
    void add(std::uint32_t number) { ++mCounts[number]; }
    void remove(std::uint32_t number) {
        if (--mCounts[number] == 0)
            mCounts.erase(number);
    }
    std::uint32_t value() const { return mCounts.empty() ? 0 : mCounts.rbegin()->first; }

private:
    std::map<std::uint32_t, std::size_t> mCounts;
};

void keepDistinct(std::vector<std::uint32_t>& indices) {
    std::ranges::sort(indices);
    indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
}

class PeakMerger {
public:
    PeakMerger(EchelonTree tree, std::size_t maxCycles)
        : mMaxCycles(maxCycles), mChildren(childrenOf(tree)), mPaths(longestPaths(tree)), mCycles(cyclesOf(tree)),
          mStartsLimb(tree.size()), mBranch(tree.size()), mIndicators(indicatorsOf(tree)),
          mEchelons(std::move(tree.echelons)), mEchelonOf(std::move(tree.echelonOf)) {
        for (auto index = static_cast<std::uint32_t>(mEchelons.size()); index-- > 0;) {
            const Echelon& echelon = mEchelons[index];
            mStartsLimb[index] = echelon.isRoot() || mCycles[echelon.parent] != mCycles[index];
            mBranch[index] = echelon.level <= 1 ? index : mBranch[echelon.parent];
            count(index, 1);
            mProgeny.add(echelon.progeny);
            if (echelon.level == 1)
                mBranchFamilies.add(echelon.family);
        }
    }

    std::size_t surplusPeaks() const { return mSurplus.size(); }
    EchelonComplexity complexity() const { return {mIndicators, mTally.profile()}; }

    void step() {
        std::vector<std::uint32_t> foundations;
        const auto [cycle, level, any] = *mSurplus.rbegin();
        for (auto peak = mSurplus.lower_bound({cycle, level, 0}); peak != mSurplus.end(); ++peak)
            foundations.push_back(mEchelons[std::get<2>(*peak)].parent);
        keepDistinct(foundations);
        for (const std::uint32_t foundation : foundations)
            fold(foundation);
        mIndicators.largestFamily = mBranchFamilies.value();
        mIndicators.mostChildren = std::max(1U, mProgeny.value());
        redrawLimbs(updatePaths(std::move(foundations)));
    }

    EchelonTree finish(const Progress& progress) && {
        // A folded echelon has no cells left; its parent holds them.
        std::vector<std::uint32_t> arcOf(mEchelons.size());
        std::vector<Echelon> arcs;
        for (std::size_t index = 0; index < mEchelons.size(); ++index)
            if (mEchelons[index].cells > 0) {
                arcOf[index] = static_cast<std::uint32_t>(arcs.size());
                arcs.push_back(mEchelons[index]);
            }
        for (std::size_t index = mEchelons.size(); index-- > 0;)
            if (mEchelons[index].cells == 0)
                arcOf[index] = arcOf[mEchelons[index].parent];
        const auto toArc = [&](std::uint32_t& index) { index = index == noEchelon ? index : arcOf[index]; };
        std::ranges::for_each(arcs, toArc, &Echelon::parent);
        std::ranges::for_each(mEchelonOf, toArc);
        return numberEchelons(std::move(arcs), std::move(mEchelonOf), progress);
    }

private:
    /// Counts an echelon in before its cycle, cells or children are used, and out (-1) before they change.
    void count(std::uint32_t index, int weight) {
        const Echelon& echelon = mEchelons[index];
        mTally.count(echelon, mCycles[index], mStartsLimb[index], weight);
        if (!echelon.isPeak() || mCycles[index] <= mMaxCycles)
            return;
        if (weight > 0)
            mSurplus.emplace(mCycles[index], echelon.level, index);
        else
            mSurplus.erase({mCycles[index], echelon.level, index});
    }

    void fold(std::uint32_t index) {
        Echelon& foundation = mEchelons[index];
        const std::int64_t peaks = foundation.progeny;
        mIndicators.echelons -= peaks;
        mIndicators.peaks -= peaks - 1;
        mIndicators.peakLevels += foundation.level - peaks * (foundation.level + 1);
        mProgeny.remove(foundation.progeny);
        if (!foundation.isRoot()) {
            std::uint32_t& family = mEchelons[mBranch[index]].family;
            mBranchFamilies.remove(family);
            mBranchFamilies.add(family -= foundation.progeny);
        }

        count(index, -1);
        for (const std::uint32_t child : mChildren[index]) {
            count(child, -1);
            foundation.top = std::max(foundation.top, mEchelons[child].top);
            foundation.cells += std::exchange(mEchelons[child].cells, 0);
            if (foundation.isRoot())
                mBranchFamilies.remove(1);
        }
        foundation.progeny = 0;
        mPaths[index] = {};
        count(index, 1);
    }

    /// Works towards the roots from echelons of one level whose paths have changed, for as long as paths change.
    /// Returns the foundations with such a child, from the deepest.
    std::vector<std::uint32_t> updatePaths(std::vector<std::uint32_t> changed) {
        std::vector<std::uint32_t> affected;
        while (!changed.empty() && !mEchelons[changed.front()].isRoot()) {
            for (std::uint32_t& index : changed)
                index = mEchelons[index].parent;
            keepDistinct(changed);
            affected.insert(affected.end(), changed.begin(), changed.end());
            std::erase_if(changed, [&](std::uint32_t index) { return !remeasure(index); });
        }
        return affected;
    }

    /// Returns whether the foundation's paths have changed.
    bool remeasure(std::uint32_t index) {
        LongestPaths paths;
        for (const std::uint32_t child : mChildren[index])
            paths.include(mPaths[child]);
        if (paths.length == 1) // Its last child foundation has just become a peak.
            mIndicators.peakGroups -= mEchelons[index].progeny - 1;
        return std::exchange(mPaths[index], paths) != paths;
    }

    /// Gives the children of these foundations their cycles anew, from the last one, and follows each change upwards.
    void redrawLimbs(std::vector<std::uint32_t> pending) {
        while (!pending.empty()) {
            const std::uint32_t parent = pending.back();
            pending.pop_back();
            for (const std::uint32_t child : mChildren[parent]) {
                const bool startsLimb = !mPaths[parent].continuesInto(mPaths[child]);
                const std::uint32_t cycle = mCycles[parent] + (startsLimb ? 1 : 0);
                if (cycle == mCycles[child] && startsLimb == mStartsLimb[child])
                    continue;
                count(child, -1);
                mCycles[child] = cycle;
                mStartsLimb[child] = startsLimb;
                count(child, 1);
                if (!mEchelons[child].isPeak())
                    pending.push_back(child);
            }
        }
    }

    std::size_t mMaxCycles;
    EchelonLists mChildren;
    std::vector<LongestPaths> mPaths;
    std::vector<std::uint32_t> mCycles;
    std::vector<bool> mStartsLimb;
    /// The ancestor that is a root's child. Only the families of those are kept up to date.
    std::vector<std::uint32_t> mBranch;
    EchelonIndicators mIndicators;
    std::vector<Echelon> mEchelons;
    std::vector<std::uint32_t> mEchelonOf;
    LimbTally mTally;
    Largest mProgeny;
    Largest mBranchFamilies;
    /// The cycle, level and index of each peak in a cycle too many.
    std::set<std::tuple<std::uint32_t, std::uint32_t, std::uint32_t>> mSurplus;
};

} // namespace

EchelonComplexity complexityOf(const EchelonTree& tree) {
    return {indicatorsOf(tree), profileOf(tree)};
}

MergedEchelons mergePeaks(EchelonTree tree, std::size_t maxCycles, const Progress& progress) {
    std::vector<EchelonComplexity> steps{complexityOf(tree)};
    maxCycles = std::max<std::size_t>(maxCycles, 1);
    if (steps.front().profile.size() <= maxCycles)
        return {std::move(tree), std::move(steps)};

    PeakMerger merger(std::move(tree), maxCycles);
    const auto surplus = static_cast<double>(merger.surplusPeaks());
    while (merger.surplusPeaks() > 0) {
        progress.report(std::max(0.0, 1 - static_cast<double>(merger.surplusPeaks()) / surplus));
        merger.step();
        steps.push_back(merger.complexity());
    }
    return {std::move(merger).finish(progress.part(1, 1)), std::move(steps)};
}

} // namespace clusterscope
