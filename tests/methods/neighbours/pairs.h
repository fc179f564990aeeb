#pragma once

#include "methods/shared/graphs/graph.h"

#include <ostream>

namespace clusterscope {

inline void PrintTo(const Graph::Link& link, std::ostream* stream) {
    *stream << link.from << '-' << link.to;
}

namespace test {

using Links = std::vector<Graph::Link>;

/// The plain way to find neighbours: asks about every pair.
template <typename Predicate>
Links pairsWhere(std::size_t count, Predicate areNeighbours) {
    Links links;
    for (std::uint32_t a = 0; a < count; ++a)
        for (std::uint32_t b = a + 1; b < count; ++b)
            if (areNeighbours(a, b))
                links.push_back({a, b});
    return links;
}

} // namespace test
} // namespace clusterscope
