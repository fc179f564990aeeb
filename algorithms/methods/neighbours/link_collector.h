#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/graphs/graph.h"
#include "methods/shared/places/distinct_places.h"

#include <functional>

namespace clusterscope {

/// Calls find(item, links) for each item on all threads, and returns all the links that the calls append. Refuses, with
/// `remedy`, as soon as they are more than the limit.
std::vector<Graph::Link> collectLinks(std::size_t count, const std::string& remedy, const Progress& progress,
                                      const std::function<void(std::uint32_t, std::vector<Graph::Link>&)>& find);

/// Links the points at each place with one another and with those at the places linked to it.
Graph linkPoints(const DistinctPlaces& distinct, std::span<const Graph::Link> placeLinks);

} // namespace clusterscope
