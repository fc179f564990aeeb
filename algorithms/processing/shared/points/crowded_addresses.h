#pragma once

#include <QString>

#include <cstdint>
#include <vector>

namespace clusterscope {

/// An address with several cases.
struct CrowdedAddress {
    std::size_t cases;
    /// Of one of them, from 0. It lets the user find the address, which a report must not give away.
    std::uint32_t row;
};

/// Says that each address counts once, and lists those with the most cases. `when` follows "cases". Empty without any.
QString crowdedAddressesText(std::vector<CrowdedAddress> addresses, const QString& when = {});

} // namespace clusterscope
