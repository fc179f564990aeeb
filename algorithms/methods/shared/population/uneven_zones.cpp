#include "methods/shared/population/uneven_zones.h"

#include "methods/shared/counts/area_counts.h"

#include <memory>
#include <numeric>

namespace clusterscope {

UnevenZones::UnevenZones(const Zones& zones, std::span<const double> casesInZone, double shareOfHousemates)
    : mShareOfHousemates(shareOfHousemates) {
    // A few hundred cases cannot show how much districts differ, but they always do by about this much.
    constexpr double leastVariance = 0.025;
    // Where cases are many the estimate can be trusted, so that least variance adds at most this share to a count's.
    constexpr double mostAssumedInflation = 0.25;
    constexpr double standardErrors = 2.5;
    constexpr std::size_t fewestZones = 64;
    const double total = totalOf(casesInZone);
    double greatest = -1;
    for (std::size_t count = std::max(fewestZones, static_cast<std::size_t>(total) / 64);; count *= 4) {
        const CoarseZones coarse = zones.coarser(count);
        std::vector<double> cases(coarse.people.size());
        for (std::size_t zone = 0; zone < casesInZone.size(); ++zone)
            cases[coarse.ofZone[zone]] += casesInZone[zone];
        std::vector<double> expected = coarse.people;
        for (double& value : expected)
            value *= total / zones.population().total();
        const double squares = std::inner_product(expected.begin(), expected.end(), expected.begin(), 0.0);
        // Less some standard errors, or noise and the cluster itself would often pass for unevenness.
        const double variance = std::max(
            NeighbourPairs(coarse.centres, expected).riskVariance(cases) - standardErrors * std::sqrt(3 / squares),
            greatest < 0 ? std::min(leastVariance, mostAssumedInflation * total / squares) : 0);
        if (variance * squares > greatest) {
            greatest = variance * squares;
            mRiskVariance = variance;
            mUsualExpected = squares / total;
            mStarts = coarse.starts;
            mPeople = coarse.people;
        }
        if (count >= zones.size() || 2 * static_cast<double>(count) > total)
            break;
    }
    for (std::size_t zone = 0; zone < mPeople.size(); ++zone)
        mWithin.push_back(mTables.add(zones.people().subspan(mStarts[zone], mStarts[zone + 1] - mStarts[zone])));
}

std::vector<std::uint32_t> UnevenZones::draw(std::size_t count, Random& random) const {
    std::vector<double> weights = mPeople;
    UnevenCounts({mRiskVariance}).applyRisks(weights, random);
    AliasTables tables;
    const AliasTables::Table coarse = tables.add(weights);
    std::vector<std::uint32_t> zones(count);
    for (std::uint32_t& zone : zones) {
        const std::uint32_t drawn = tables.draw(coarse, random);
        zone = mStarts[drawn] + mTables.draw(mWithin[drawn], random);
    }
    for (std::size_t index = 1; index < count && mShareOfHousemates > 0; ++index)
        if (random.uniform() < mShareOfHousemates)
            zones[index] = zones[index - 1];
    return zones;
}

std::vector<double> UnevenZones::drawRisks(Random& random) const {
    std::vector<double> ofCoarse(mPeople.size(), 1);
    UnevenCounts({mRiskVariance}).applyRisks(ofCoarse, random);
    const double greatest = std::ranges::max(ofCoarse);
    std::vector<double> risks;
    for (std::size_t zone = 0; zone < ofCoarse.size(); ++zone)
        risks.resize(mStarts[zone + 1], ofCoarse[zone] / greatest);
    return risks;
}

PointNull nullAmong(const Population& population, const Region& area, std::span<const Point> cases, DistrictRisks risks,
                    const Progress& progress) {
    PointNull null = population.asNull();
    if (risks == DistrictRisks::Equal || population.kind() == Population::Kind::Labelled || population.size() < 2)
        return null;
    const auto zones = std::make_shared<const Zones>(population, area, zonesFor(cases.size()), progress);
    std::vector<double> casesInZone(zones->size());
    for (const std::uint32_t zone : zones->ofPoints(cases, progress))
        ++casesInZone[zone];
    const auto uneven = std::make_shared<const UnevenZones>(*zones, casesInZone, 0);
    null.draw = [=](std::size_t count, Random& random, const Progress& part) {
        const std::vector<double> ofZone = uneven->drawRisks(random);
        return zones->population().drawThinned(count, random, part,
                                               [&](std::uint32_t piece) { return ofZone[zones->of(piece)]; });
    };
    return null;
}

} // namespace clusterscope
