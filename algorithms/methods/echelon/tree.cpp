#include "methods/echelon/echelon.h"

#include "methods/echelon/numbering.h"
#include "methods/shared/control/errors.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>
#include <tuple>

namespace clusterscope {
namespace {

/// Fills in what follows from the parents.
void deriveKinship(std::vector<Echelon>& echelons) {
    for (Echelon& echelon : echelons)
        echelon = {echelon.top, echelon.bottom, echelon.parent, echelon.cells};

    std::vector<bool> ordersDiffer(echelons.size(), false);
    for (std::size_t index = 0; index < echelons.size(); ++index) {
        Echelon& echelon = echelons[index];
        if (!echelon.isPeak() && !ordersDiffer[index])
            ++echelon.order;
        if (echelon.isRoot())
            continue;
        Echelon& parent = echelons[echelon.parent];
        if (parent.progeny > 0 && parent.order != echelon.order)
            ordersDiffer[echelon.parent] = true;
        parent.order = std::max(parent.order, echelon.order);
        parent.family += echelon.family;
        ++parent.progeny;
    }
    for (auto echelon = echelons.rbegin(); echelon != echelons.rend(); ++echelon)
        echelon->level = echelon->isRoot() ? 0 : echelons[echelon->parent].level + 1;
}

/// The finaliser of SplitMix64.
std::uint64_t scrambled(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

/// For each arc a hash of its whole family, which a sum keeps free of the children's order.
std::vector<std::uint64_t> familyHashes(std::span<const Echelon> arcs) {
    std::vector<std::uint64_t> hashes(arcs.size(), 0);
    for (std::size_t index = 0; index < arcs.size(); ++index) {
        const Echelon& arc = arcs[index];
        for (const double part : {arc.top, arc.bottom, static_cast<double>(arc.cells)})
            hashes[index] = scrambled(hashes[index] + std::bit_cast<std::uint64_t>(part + 0.0)); // -0 becomes 0.
        if (!arc.isRoot())
            hashes[arc.parent] += hashes[index];
    }
    return hashes;
}

/// The arcs from the highest. Of equally high ones, that on the earlier foundation comes first, then the larger.
std::vector<std::uint32_t> arcsFromHighest(std::span<const Echelon> arcs, const Progress& progress) {
    std::vector<std::uint32_t> sorted(arcs.size());
    std::iota(sorted.begin(), sorted.end(), 0U);
    const auto higher = [&](std::uint32_t a, std::uint32_t b) { return arcs[a].top > arcs[b].top; };
    if (!std::ranges::is_sorted(sorted, higher))
        std::ranges::stable_sort(sorted, higher);

    const std::vector<std::uint64_t> hashes = familyHashes(arcs);
    std::vector<std::uint32_t> place(arcs.size());
    const auto tieKey = [&](std::uint32_t index) {
        const Echelon& arc = arcs[index];
        return std::tuple(arc.isRoot() ? noEchelon : place[arc.parent], -std::int64_t{arc.cells}, hashes[index], index);
    };
    // From the lowest, because a parent is lower than its children and so has its place before they need it.
    for (std::size_t end = sorted.size(), begin = end; end > 0; end = begin) {
        progress.step(sorted.size() - end, sorted.size());
        while (begin > 0 && !higher(sorted[begin - 1], sorted[end - 1]))
            --begin;
        std::ranges::sort(std::span(sorted).subspan(begin, end - begin), {}, tieKey);
        for (std::size_t position = begin; position < end; ++position)
            place[sorted[position]] = static_cast<std::uint32_t>(position);
    }
    return sorted;
}

[[noreturn]] void refuseRecord(std::int64_t number) {
    refuse(message("The rows do not form a whole echelon tree: echelon %1 is missing or has been changed. Remove any "
                   "filter from the layer, or run the analysis again.",
                   number));
}

} // namespace

std::size_t EchelonTree::peakCount() const {
    return static_cast<std::size_t>(std::ranges::partition_point(echelons, &Echelon::isPeak) - echelons.begin());
}

double EchelonTree::base(std::size_t index) const {
    const Echelon& echelon = echelons[index];
    return echelon.isRoot() ? echelon.bottom : echelons[echelon.parent].top;
}

EchelonLists::EchelonLists(std::size_t listCount, std::span<const std::uint32_t> owners) : mStart(listCount + 1, 0) {
    for (const std::uint32_t owner : owners)
        if (owner != noEchelon)
            ++mStart[owner];
    std::partial_sum(mStart.begin(), mStart.end(), mStart.begin());
    mItems.resize(mStart.back());
    for (auto index = static_cast<std::uint32_t>(owners.size()); index-- > 0;)
        if (owners[index] != noEchelon)
            mItems[--mStart[owners[index]]] = index;
}

EchelonLists childrenOf(const EchelonTree& tree) {
    std::vector<std::uint32_t> parents(tree.size());
    std::ranges::transform(tree.echelons, parents.begin(), &Echelon::parent);
    return {tree.size(), parents};
}

EchelonLists cellsOf(const EchelonTree& tree) {
    return {tree.size(), tree.echelonOf};
}

EchelonTree numberEchelons(std::vector<Echelon> arcs, std::vector<std::uint32_t> arcOfCell, const Progress& progress) {
    deriveKinship(arcs);
    progress.report(0.2);
    std::vector<std::uint32_t> indexOf(arcs.size());
    std::uint32_t nextPeak = 0;
    auto nextFoundation = static_cast<std::uint32_t>(std::ranges::count_if(arcs, &Echelon::isPeak));
    for (const std::uint32_t arc : arcsFromHighest(arcs, progress.part(0.2, 0.5)))
        indexOf[arc] = arcs[arc].isPeak() ? nextPeak++ : nextFoundation++;

    const auto renumber = [&](std::uint32_t& arc) { arc = arc == noEchelon ? arc : indexOf[arc]; };
    std::ranges::for_each(arcOfCell, renumber);
    std::ranges::for_each(arcs, renumber, &Echelon::parent);
    const Progress moving = progress.part(0.5, 1);
    std::size_t moved = 0;
    // In place, because a noisy raster has millions of echelons.
    for (std::uint32_t index = 0; index < arcs.size(); ++index)
        while (indexOf[index] != index) {
            moving.step(moved++, arcs.size());
            const std::uint32_t target = indexOf[index];
            std::swap(arcs[index], arcs[target]);
            std::swap(indexOf[index], indexOf[target]);
        }
    return {std::move(arcs), std::move(arcOfCell)};
}

EchelonTree restoreEchelons(std::span<const RecordedCell> cells) {
    std::int64_t count = 0;
    for (const RecordedCell& cell : cells)
        count = std::max(count, cell.echelon);
    if (count > std::ssize(cells))
        refuseRecord(count);

    EchelonTree tree{std::vector<Echelon>(static_cast<std::size_t>(count)), {}};
    for (const auto [number, parent, value] : cells) {
        tree.echelonOf.push_back(number > 0 ? static_cast<std::uint32_t>(number - 1) : noEchelon);
        if (number <= 0)
            continue;
        if (parent > count || (parent != 0 && parent <= number) || !std::isfinite(value))
            refuseRecord(parent > count ? parent : number);
        Echelon& echelon = tree.echelons[tree.echelonOf.back()];
        if (echelon.cells++ == 0)
            echelon = {value, value, parent > 0 ? static_cast<std::uint32_t>(parent - 1) : noEchelon, 1};
        if (echelonNumber(echelon.parent) != parent)
            refuseRecord(number);
        echelon.top = std::max(echelon.top, value);
        echelon.bottom = std::min(echelon.bottom, value);
    }

    deriveKinship(tree.echelons);
    for (std::uint32_t index = 0; index < tree.size(); ++index) {
        const Echelon& echelon = tree.echelons[index];
        const bool isLatePeak = index > 0 && echelon.isPeak() && !tree.echelons[index - 1].isPeak();
        if (echelon.cells == 0 || isLatePeak || echelon.bottom < tree.base(index))
            refuseRecord(echelonNumber(index));
    }
    return tree;
}

} // namespace clusterscope
