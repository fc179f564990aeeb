#pragma once

#include <QString>

#include <cstdint>
#include <optional>
#include <vector>

namespace clusterscope {

/// An address with several cases.
struct CrowdedAddress {
    std::size_t cases;
    /// The row of one of them, from 0. It lets the user find the address, which a report must not give away.
    std::uint32_t row;
};

/// Says that each address counts once, and lists those with the most cases. It is empty without any. Give `lastPeriods`
/// where only the cases of so many last periods were counted.
QString crowdedAddressesText(std::vector<CrowdedAddress> addresses, std::optional<std::size_t> lastPeriods = {});

} // namespace clusterscope
