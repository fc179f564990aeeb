#pragma once

#include "methods/shared/dispersion/uneven_counts.h"
#include "methods/shared/population/zones.h"

namespace clusterscope {

/// Chance where districts differ for dull reasons: each of some coarse zones has a random risk of its own.
class UnevenZones {
public:
    /// Takes the size of zone at which the cases vary most. That share of the cases are in the zone of the one before.
    UnevenZones(const Zones& zones, std::span<const double> casesInZone, double shareOfHousemates);

    double riskVariance() const { return mRiskVariance; }
    double shareOfHousemates() const { return mShareOfHousemates; }
    /// The variance over the mean of the count in some of the finest zones, which expect that many cases.
    double inflationOf(double expected) const { return 1 + mRiskVariance * std::min(expected, mUsualExpected); }
    /// The zone of each of that many cases.
    std::vector<std::uint32_t> draw(std::size_t count, Random& random) const;
    /// A random risk for each of the finest zones, as a share of the greatest.
    std::vector<double> drawRisks(Random& random) const;

private:
    double mShareOfHousemates;
    double mRiskVariance = 0;
    /// What the coarse zone of an average case expects.
    double mUsualExpected = 0;
    /// For each coarse zone: its first fine one, its people, and the table of its fine ones.
    std::vector<std::uint32_t> mStarts;
    std::vector<double> mPeople;
    std::vector<AliasTables::Table> mWithin;
    AliasTables mTables;
};

/// Whether chance gives all people the same risk, or lets it differ from district to district as the cases show.
enum class DistrictRisks { Equal, Uneven };

/// Cases taken at random from the people, for a test of those `cases`. Controls share the districts' peculiarities, so
/// among them risks are always equal. The population and the area must outlive the result.
PointNull nullAmong(const Population& population, const Region& area, std::span<const Point> cases, DistrictRisks risks,
                    const Progress& progress = {});

} // namespace clusterscope
