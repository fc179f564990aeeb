#pragma once

#include <cstddef>

namespace clusterscope {

/// About how much a scan of cylinders has to do. The unit is one window of plain counts in one replicate.
struct ScanWork {
    std::size_t areas = 0;
    std::size_t periods = 1;
    /// The centres times the shapes, and the areas that each such chain of windows takes in on average.
    double chains = 0;
    double steps = 0;
    double runs = 1;
    int replicates = 0;
    /// See replicateCost().
    double costInReplicate = 1;
    /// The places that each chain sorts beyond those that it takes in.
    double extraSorted = 0;

    /// Drawing the replicates.
    double ofDraws() const;
    /// Finding the windows, and judging them in the data alone.
    double ofData() const;
    double ofReplicates() const;

    /// Refuses more work than the limit, and says what would do.
    void refuseIfEndless() const;
};

} // namespace clusterscope
