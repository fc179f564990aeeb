#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace clusterscope {

/// Nodes joined by links that have a length and go both ways: streets, streams, or times of travel.
class RoadGraph {
public:
    struct Link {
        std::uint32_t from;
        std::uint32_t to;
        double length;
    };
    struct Way {
        std::uint32_t to;
        /// Twice its link's index, plus 1 if it goes against that link.
        std::uint32_t lane;
        double length;
    };

    RoadGraph() = default;
    RoadGraph(std::size_t size, std::span<const Link> links);

    std::size_t size() const { return mStart.size() - 1; }
    std::span<const Way> waysFrom(std::size_t node) const {
        return {mWays.data() + mStart[node], mStart[node + 1] - mStart[node]};
    }

private:
    std::vector<std::size_t> mStart{0};
    std::vector<Way> mWays;
};

/// Dijkstra's search, which costs only as much as it is followed. Each thread needs its own.
class ShortestPaths {
public:
    struct Reached {
        double distance;
        std::uint32_t node;

        friend auto operator<=>(const Reached&, const Reached&) = default;
    };

    void start(const RoadGraph& graph, std::uint32_t node);
    /// The next nearest node; null when no more can be reached.
    const Reached* next();
    /// Exact for the nodes that next() has given. For the others it is no less than the last of those.
    double distanceTo(std::uint32_t node) const { return mDistances[node]; }

private:
    void offer(std::uint32_t node, double distance);

    const RoadGraph* mGraph = nullptr;
    std::vector<double> mDistances;
    std::vector<std::uint32_t> mTouched;
    std::vector<Reached> mHeap;
    Reached mLatest{};
};

} // namespace clusterscope
