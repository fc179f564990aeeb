#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace clusterscope {

/// Which areas are neighbours. Links go both ways, and each area's neighbours are sorted and distinct.
class Graph {
public:
    struct Link {
        std::uint32_t from;
        std::uint32_t to;

        friend auto operator<=>(const Link&, const Link&) = default;
    };

    Graph() = default;
    /// A link may be given in either direction or several times; links of an area to itself are dropped.
    Graph(std::size_t size, std::span<const Link> links);

    std::size_t size() const { return mStart.size() - 1; }
    /// Counts each link once in each direction.
    std::size_t linkCount() const { return mNeighbours.size(); }
    std::span<const std::uint32_t> neighbours(std::size_t area) const {
        return {mNeighbours.data() + mStart[area], mStart[area + 1] - mStart[area]};
    }
    /// Lists each link once, from the lower index to the higher.
    std::vector<Link> links() const;

    friend bool operator==(const Graph&, const Graph&) = default;

private:
    std::vector<std::size_t> mStart{0};
    std::vector<std::uint32_t> mNeighbours;
};

/// The lattice of areas in periods, where cell `period * areas.size() + area` neighbours the area's neighbours in that
/// period, and the area itself in the previous and the next one.
Graph overPeriods(const Graph& areas, std::size_t periods);

/// The connected pieces of a map, numbered from 0 in the order of their first areas.
struct GraphComponents {
    std::vector<std::uint32_t> componentOf;
    std::size_t count = 0;
};

GraphComponents componentsOf(const Graph& graph);

/// The areas without a neighbour.
std::vector<std::uint32_t> islandsOf(const Graph& graph);

/// Refuses more links, counting each direction, than limits::neighbourLinks. `remedy` ends the message.
void checkLinkCount(double links, const std::string& remedy);

} // namespace clusterscope
