#pragma once

#include "methods/analyse_cases/zoned_cases.h"

#include <mutex>
#include <unordered_map>

namespace clusterscope {

/// The counts that the searches judge, of the real cases and of replicates. A pattern has the cases of each zone, and
/// then, if time is searched, those of each coarser zone in the first period, in the second, and so on.
///
/// Drawing a pattern takes longer than most searches take to judge it, so patterns are kept for the next search while
/// there is room. Very many cases are drawn zone by zone and not one by one, from the same distribution.
class CasePatterns {
public:
    using Pattern = std::vector<std::int32_t>;
    static constexpr std::size_t usualMostDrawnSingly = 100'000;

    /// The cases must outlive it, and no longer change.
    CasePatterns(const ZonedCases& cases, bool isTimed, std::size_t mostDrawnSingly = usualMostDrawnSingly);

    const ZonedCases& cases() const { return mCases; }
    const CoarseZones& zonesInTime() const { return mZonesInTime; }
    Pattern observed() const;
    /// The pattern that belongs to an unused stream. Any thread may ask.
    Pattern drawn(const Random& stream) const;

private:
    Pattern empty() const;
    Pattern patternAt(std::span<const std::uint32_t> zones, std::span<const std::uint32_t> periods) const;
    template <typename Zone>
    Pattern patternOf(const std::vector<Zone>& zones) const;
    Pattern drawSingly(Random& random) const;
    Pattern drawByZones(Random& random) const;

    const ZonedCases& mCases;
    CoarseZones mZonesInTime;
    /// The cases of each period that is searched.
    std::vector<double> mCasesOfPeriod;
    bool mIsDrawnByZones = false;
    /// Only for many cases: the zones by their people, or where the dates are shuffled the cases' own zones.
    AliasTables mTables;
    AliasTables::Table mByPeople;
    std::vector<std::uint16_t> mSortedZones;

    mutable std::mutex mMutex;
    /// A stream is known by its first number.
    mutable std::unordered_map<std::uint64_t, std::vector<std::uint8_t>> mKept;
    mutable std::size_t mKeptBytes = 0;
};

} // namespace clusterscope
