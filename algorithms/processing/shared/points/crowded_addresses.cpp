#include "processing/shared/points/crowded_addresses.h"

#include "processing/shared/algorithm/run.h"

namespace clusterscope {

QString crowdedAddressesText(std::vector<CrowdedAddress> addresses, const QString& when) {
    constexpr std::size_t mostTold = 3;
    if (addresses.empty())
        return {};
    std::ranges::sort(addresses, [](const CrowdedAddress& a, const CrowdedAddress& b) {
        return std::pair(b.cases, a.row) < std::pair(a.cases, b.row);
    });
    const auto rowOf = [](const CrowdedAddress& address) { return tr("row %1").arg(address.row + 1); };
    const QString meaning =
        tr("may be a household, an institution with an outbreak of its own, a row entered twice, or a centroid "
           "that stands in for unknown addresses. The test counts each address once.");
    if (addresses.size() == 1)
        return tr("One address has %1%2 (%3). It %4")
            .arg(countText(addresses.front().cases, "case"), when, rowOf(addresses.front()), meaning);
    QStringList most;
    for (const CrowdedAddress& address : std::span(addresses).first(std::min(addresses.size(), mostTold)))
        most << tr("%1 (%2)").arg(address.cases).arg(rowOf(address));
    return tr("%1 have several cases%2: the most are %3. Such an address %4")
        .arg(countText(addresses.size(), "address", "addresses"), when, listText(most), meaning);
}

} // namespace clusterscope
