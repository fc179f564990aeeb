#include "processing/shared/signals/repeated_addresses.h"

#include "methods/shared/counts/addresses.h"
#include "processing/shared/points/crowded_addresses.h"
#include "processing/shared/scan/robust_scan.h"

namespace clusterscope {
namespace {

/// The counts of zones do not tell addresses apart, so this goes by the rows, each of which is one case.
std::vector<CrowdedAddress> countOnceInZones(CountData& data, std::size_t longest,
                                             const std::function<bool(std::size_t)>& isOfStudy) {
    AreaCounts& counts = data.counts;
    std::vector<std::uint32_t> rows;
    std::vector<double> cases(data.addressOfRow.size());
    for (std::uint32_t row = 0; row < data.periodOfRow.size(); ++row) {
        if (data.periodOfRow[row] != noIndex && isOfStudy(row)) {
            rows.push_back(row);
            ++cases[data.addressOfRow[row]];
        }
    }
    if (!lookLikeAddresses(cases))
        return {};
    std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return data.periodOfRow[row]; });
    AddressEpisodes episodes(cases.size(), counts.periods);
    std::vector<CrowdedAddress> recent(cases.size());
    for (const std::uint32_t row : rows) {
        const std::size_t period = data.periodOfRow[row];
        if (CrowdedAddress& address = recent[data.addressOfRow[row]]; period + longest >= counts.periods)
            address = {address.cases + 1, row};
        if (!episodes.starts(data.addressOfRow[row], period))
            --counts.cases[counts.cell(data.areaOfRow[row], period)];
    }
    return recent;
}

std::vector<CrowdedAddress> countOnceAtPlaces(CountData& data, std::size_t longest) {
    AreaCounts& counts = data.counts;
    std::vector<CrowdedAddress> recent;
    for (const double cases : sumOverPeriods(std::span(counts.cases).last(longest * counts.areas), counts.areas))
        recent.push_back({static_cast<std::size_t>(cases), data.firstRows[recent.size()]});
    counts = withEachAddressOnce(std::move(counts));
    return recent;
}

} // namespace

QString countEachAddressOnce(ScanStudy& study, std::size_t longest, const std::function<bool(std::size_t)>& isOfStudy) {
    if (!areAddresses(study))
        return {};
    std::vector<CrowdedAddress> recent = study.data.addressOfRow.empty()
                                             ? countOnceAtPlaces(study.data, longest)
                                             : countOnceInZones(study.data, longest, isOfStudy);
    std::erase_if(recent, [](const CrowdedAddress& address) { return address.cases < 2; });
    return crowdedAddressesText(std::move(recent), longest);
}

} // namespace clusterscope
