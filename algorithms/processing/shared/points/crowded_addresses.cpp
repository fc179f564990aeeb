#include "processing/shared/points/crowded_addresses.h"

#include "io/wording/counted_nouns.h"

#include <span>

namespace clusterscope {

QString crowdedAddressesText(std::vector<CrowdedAddress> addresses, std::optional<std::size_t> lastPeriods) {
    constexpr std::size_t mostTold = 3;
    if (addresses.empty())
        return {};
    std::ranges::sort(addresses, [](const CrowdedAddress& a, const CrowdedAddress& b) {
        return std::pair(b.cases, a.row) < std::pair(a.cases, b.row);
    });
    const QString periods = periodsText(lastPeriods.value_or(0));
    const QString countsOnce = tr("The test counts each address once.");
    if (addresses.size() == 1) {
        const auto [cases, row] = addresses.front();
        return (lastPeriods
                    ? trn("One address has %n case in the last %1 (row %2).",
                          "One address has %n cases in the last %1 (row %2).", cases, periods, row + 1)
                    : trn("One address has %n case (row %1).", "One address has %n cases (row %1).", cases, row + 1)) +
               ' ' +
               tr("It may be a household, an institution with an outbreak of its own, a row entered twice, or a "
                  "centroid that stands in for unknown addresses.") +
               ' ' + countsOnce;
    }
    QStringList most;
    for (const CrowdedAddress& address : std::span(addresses).first(std::min(addresses.size(), mostTold)))
        most << tr("%1 (row %2)", address.cases, address.row + 1);
    return (lastPeriods ? trn("%n address has several cases in the last %1: the most are %2.",
                              "%n addresses have several cases in the last %1: the most are %2.", addresses.size(),
                              periods, listText(most))
                        : trn("%n address has several cases: the most are %1.",
                              "%n addresses have several cases: the most are %1.", addresses.size(), listText(most))) +
           ' ' +
           tr("Such an address may be a household, an institution with an outbreak of its own, a row entered twice, or "
              "a centroid that stands in for unknown addresses.") +
           ' ' + countsOnce;
}

} // namespace clusterscope
