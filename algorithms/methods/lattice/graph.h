#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// Which areas are neighbours. Links go both ways, and each area's neighbours are sorted and distinct.
class Graph {
public:
    struct Link {
        std::uint32_t from;
        std::uint32_t to;
    };

    Graph() = default;
    /// A link may be given in either direction or several times; links of an area to itself are dropped.
    Graph(std::size_t size, std::span<const Link> links);

    std::size_t size() const { return mStart.size() - 1; }
    /// Counts each direction.
    std::size_t linkCount() const { return mNeighbours.size(); }
    std::span<const std::uint32_t> neighbours(std::size_t area) const {
        return {mNeighbours.data() + mStart[area], mStart[area + 1] - mStart[area]};
    }
    /// Each link once, from the lower index to the higher.
    std::vector<Link> links() const;

private:
    std::vector<std::size_t> mStart{0};
    std::vector<std::uint32_t> mNeighbours;
};

} // namespace clusterscope
