#pragma once

#include "methods/shared/scan/baseline.h"

namespace clusterscope {

/// How unusual a cluster is for this list: how far its areas depart from their expected cases, in units of how far they
/// usually do, against the greatest such departure anywhere on each earlier day.
class OwnPast {
public:
    /// Whether that many periods hold enough earlier days to judge by.
    static bool isLongEnough(std::size_t history, std::size_t longest) { return history >= 4 * longest + 20; }

    /// Only the last `history` periods count. The counts must outlive it.
    OwnPast(const AreaCounts& counts, const Places& places, const ScanSettings& settings, std::size_t history,
            std::size_t longest, const Progress& progress);

    /// Returns the p-value of a cylinder that lasts to the end.
    double pValue(const ScanCluster& cluster) const;
    /// The best circle about each of some centres that lasts to the end, from the best, as far as its p-value is at
    /// most `alpha`. They have only their cells and outline.
    std::vector<ScanCluster> bestToday(double alpha) const;

private:
    struct Window {
        double score = 0;
        std::vector<std::uint32_t> areas;
        std::size_t length = 0;
        double radius = 0;
    };

    double pValueOf(double score) const;
    void scoreThePast(const Places& places, const ScanSettings& settings, std::span<const double> sizes,
                      std::size_t longest, const Progress& progress);

    const AreaCounts& mCounts;
    std::size_t mHistory;
    std::vector<double> mExpected;
    /// The greatest score of each earlier day, in ascending order.
    std::vector<double> mMaxima;
    /// For each centre.
    std::vector<Window> mToday;
};

} // namespace clusterscope
