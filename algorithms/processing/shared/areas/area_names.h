#pragma once

#include "io/areas/neighbour_matching.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The fields of the main layer that name its areas, and by which tables and files refer to them.
struct AreaNameInputs {
    void declare(ParameterSchema& schema);

    /// The areas that these rows of the main layer stand for.
    NamedAreas of(const Run& run, std::span<const std::uint32_t> rows) const {
        return {run.source(), rows, keyFields(run).constLast(), run[name]};
    }
    /// The ID field, which may be empty. A script may give the fields of a key in its place: district,chiefdom.
    QStringList keyFields(const Run& run) const;

    Input<QString> name;
    Input<QString> id;
};

} // namespace clusterscope
