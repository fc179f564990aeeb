#pragma once

#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/windows/cylinder_search.h"

namespace clusterscope {

/// Makes lists of clusters from the cylinders that the centres offer. Its arguments must outlive it.
struct CylinderLister {
    const AreaCounts& counts;
    const ScanSettings& settings;
    const Durations& durations;
    const CylinderSearch& search;
    const ScanTest& test;
    Secondaries secondaries;

    /// Each centre's best, and its best before and after that with a period between, and so on.
    std::vector<Cylinder> withOtherTimes(std::vector<Cylinder> bests, const Progress& progress) const;
    /// Lists the offered cylinders that the rule on overlap admits. Without a rule, it lists only the most likely one.
    std::vector<ScanCluster> list(std::vector<Cylinder> offered, std::optional<Overlap> overlap,
                                  const Progress& progress) const;
};

} // namespace clusterscope
