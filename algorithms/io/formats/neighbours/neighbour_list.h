#pragma once

#include "methods/shared/graphs/graph.h"

#include <QString>

namespace clusterscope {

/// The content of a neighbour file.
struct NeighbourList {
    /// The IDs or names of the areas, in the file's order.
    std::vector<QString> ids;
    Graph graph;
    /// The field that the IDs come from, if the file says.
    QString idField;
    /// The links that only one of their two areas listed. They now go both ways.
    std::size_t oneWayLinks = 0;
};

/// One area as a file lists it.
struct ListedArea {
    QString id;
    /// The line that names its neighbours.
    int line = 0;
    std::vector<std::uint32_t> neighbours;
};

/// Makes every link go both ways, as lists of the k nearest need.
NeighbourList symmetricNeighbours(std::vector<ListedArea> areas);

/// Refuses a link that only one of its two areas lists. Messages begin with `label`.
NeighbourList mutualNeighbours(std::vector<ListedArea> areas, const QString& label);

} // namespace clusterscope
