#pragma once

#include "io/areas/neighbour_matching.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The fields of the main layer that name its areas, and by which tables and files refer to them.
struct AreaNameInputs {
    void declare(ParameterSchema& schema);

    /// The areas that these rows of the main layer stand for.
    NamedAreas of(const Run& run, std::span<const std::uint32_t> rows) const {
        return {run.source(), rows, run[id], run[name]};
    }

    Input<QString> name;
    Input<QString> id;
};

} // namespace clusterscope
