#pragma once

#include "methods/shared/graphs/graph.h"
#include "methods/shared/scan/baseline.h"
#include "methods/shared/scan/windows/distances.h"

#include <bit>

namespace clusterscope {

/// A set of the members of a vicinity, one bit each.
using MemberSet = std::uint64_t;
inline constexpr MemberSet allMembers = ~MemberSet{0};

/// An area and those nearest to it, with the links among them.
class Vicinity {
public:
    struct Member {
        std::uint32_t area;
        MemberSet neighbours;
        double size;
    };

    Vicinity() = default;
    Vicinity(std::vector<Member> members, double maxSize) : mMembers(std::move(members)), mMaxSize(maxSize) {}

    /// From the centre outwards.
    std::span<const Member> members() const { return mMembers; }

    template <typename Predicate>
    MemberSet membersWhere(const Predicate& holdsForArea) const {
        MemberSet set = 0;
        for (std::size_t member = 0; member < mMembers.size(); ++member)
            set |= static_cast<MemberSet>(holdsForArea(mMembers[member].area)) << member;
        return set;
    }

    /// Calls visit(member, depth) once for each connected set of allowed members that holds the centre and is not too
    /// large. The set is that member added to the latest set of one less depth.
    template <typename Visit>
    void forEachConnectedSet(MemberSet allowed, const Visit& visit) const {
        extend(allowed & 1, allowed, 0, 0, visit);
    }

    /// An unbiased guess at the number of those sets, from one random descent (Knuth 1975).
    double guessSetCount(MemberSet allowed, Random& random) const;

private:
    /// Takes each member of the frontier in turn, and then forbids it, so that no set is reached twice.
    template <typename Visit>
    void extend(MemberSet frontier, MemberSet allowed, std::uint32_t depth, double size, const Visit& visit) const {
        while (frontier != 0) {
            const int next = std::countr_zero(frontier);
            const Member& member = mMembers[next];
            allowed &= ~(MemberSet{1} << next);
            frontier &= allowed;
            if (size + member.size > mMaxSize)
                continue;
            visit(next, depth);
            if (const MemberSet further = frontier | (member.neighbours & allowed); further != 0)
                extend(further, allowed, depth + 1, size + member.size, visit);
        }
    }

    std::vector<Member> mMembers;
    double mMaxSize = 0;
};

/// The vicinity of each area, within the settings' limits on areas and radius.
std::vector<Vicinity> vicinitiesOf(const Places& places, const Graph& neighbours, const ScanBaseline& baseline,
                                   const ScanSettings& settings, const Progress& progress);

} // namespace clusterscope
