#pragma once

#include "processing/shared/areas/count_parameters.h"

namespace clusterscope {

/// SUPPRESS_BELOW, which makes the results of counts by area fit to publish.
struct SuppressionInputs {
    void declare(ParameterSchema& schema);

    /// Reads the counts. Warnings can quote a small count, so while suppressing they go to the log and not the report.
    CountData read(Run& run, const CountInputs& counts, const AreaSet& places, Baseline baseline) const;
    /// Says for each cell whether to blank its cases and all that follows from them. Refuses counts that would leave
    /// nothing.
    std::vector<bool> blanksIn(const Run& run, const AreaCounts& counts) const;
    /// While suppressing, takes away all of the input's fields but its ID and its names, as any may hold the counts.
    Features withoutOwnCounts(const Run& run, const CountInputs& counts, const CountData& data,
                              Features features) const;
    /// A sentence for the methods paragraph. It is empty unless suppressing.
    QString method(const Run& run) const;

    Input<std::optional<int>> least;
};

} // namespace clusterscope
