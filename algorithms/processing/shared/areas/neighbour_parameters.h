#pragma once

#include "io/areas/neighbour_matching.h"
#include "io/areas/neighbour_rules.h"
#include "processing/shared/algorithm/parameter_schema.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// NEIGHBOURS and its settings, NEIGHBOUR_FILE, LINKS and LINK_ISLANDS. Reading them also uses ID_FIELD, NAME_FIELD and
/// ENCODING, where the dialog has those.
void declareNeighbours(ParameterSchema& schema);

/// INPUT's geometry. If the neighbours come from a file or from links, INPUT may be a plain table, whose areas are then
/// nowhere.
AreaSet readLatticeAreas(Run& run, Plane::Measuring measuring = Plane::Measuring::InPlane);

NeighbourRule readNeighbourRule(const Run& run);

/// The areas that these rows of INPUT stand for, with ID_FIELD and NAME_FIELD.
NamedAreas namedAreas(const Run& run, std::span<const std::uint32_t> rows);

/// The neighbours among those areas: area i of the graph is row rows[i]. Islands are named in the log.
Graph readNeighbours(Run& run, const AreaSet& places, std::span<const std::uint32_t> rows, const Progress& progress);

} // namespace clusterscope
