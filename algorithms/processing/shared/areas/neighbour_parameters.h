#pragma once

#include "io/areas/neighbour_rules.h"
#include "processing/shared/areas/area_names.h"
#include "processing/shared/tables/table_parameters.h"

namespace clusterscope {

/// The parameters that say which areas of the main layer are neighbours: a rule, a file or a table of links.
struct NeighbourInputs {
    /// Call it once the names are declared. Tables that are declared later must be told of areListed().
    void declare(ParameterSchema& schema);
    /// Whether the neighbours come from a file or from links.
    Condition areListed() const { return anyGiven({file, links}); }

    /// Reads the main layer's geometry. If the neighbours are listed, it may be a plain table, whose areas are then
    /// nowhere.
    AreaSet readPlaces(Run& run, Plane::Measuring measuring = Plane::Measuring::InPlane) const;
    NeighbourRule readRule(const Run& run) const;
    /// Area i of the graph is row rows[i] of the main layer. Islands are named in the log.
    Graph read(Run& run, const AreaSet& places, std::span<const std::uint32_t> rows, const Progress& progress) const;

    /// The algorithm's own, by which a file or links are read and joined.
    const AreaNameInputs& names;
    const TableInputs& tables;
    Input<NeighbourRule::Kind> kind;
    Input<double> tolerance;
    Input<std::optional<double>> distance;
    Input<int> count;
    Input<QString> file;
    Input<Source> links;
    Input<bool> linksIslands;
    /// Whether the main layer may be lines, whose neighbours are those that touch. Set it before declare().
    bool takesLines = false;
};

} // namespace clusterscope
