#pragma once

#include "methods/shared/counts/area_counts.h"

/// Counts whose areas are addresses, where a family or a row entered twice must not pass for a cluster.
namespace clusterscope {

/// Whether two in three of the places with a case have just one.
bool lookLikeAddresses(const AreaCounts& counts);
bool lookLikeAddresses(std::span<const double> casesOfPlaces);

/// Tells which cases start an episode at their address. Give it each address's cases in the order of time.
class AddressEpisodes {
public:
    AddressEpisodes(std::size_t addresses, std::size_t periods) : mEnds(addresses), mLength(1 + periods / 6) {}

    bool starts(std::size_t address, std::size_t period) {
        if (period < mEnds[address])
            return false;
        mEnds[address] = period + mLength;
        return true;
    }

private:
    std::vector<std::size_t> mEnds;
    std::size_t mLength;
};

/// Cases alone, with one for each episode at an address. An episode lasts a sixth of the study.
AreaCounts withEachAddressOnce(AreaCounts counts);

} // namespace clusterscope
