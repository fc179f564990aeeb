#include "methods/shared/geometry/coverage_union.h"

#include <boost/container_hash/hash.hpp>

#include <bit>
#include <cstdint>
#include <unordered_set>

namespace clusterscope {
namespace {

using DirectedEdge = std::pair<Point, Point>;

struct DirectedEdgeHash {
    std::size_t operator()(const DirectedEdge& edge) const noexcept {
        std::size_t hash = 0;
        // Adding 0 turns -0 into 0.
        for (const double value : {edge.first.x, edge.first.y, edge.second.x, edge.second.y})
            boost::hash_combine(hash, std::bit_cast<std::uint64_t>(value + 0));
        return hash;
    }
};

/// The edges whose reverse is not there, in ascending order, each with its polygon on the left.
std::vector<DirectedEdge> unsharedEdges(std::span<const Polygon* const> polygons) {
    std::unordered_multiset<DirectedEdge, DirectedEdgeHash> open;
    for (const Polygon* polygon : polygons) {
        for (const Ring& ring : *polygon) {
            const bool runsRightWay = (signedArea(ring) > 0) == (&ring == &polygon->front());
            for (std::size_t end = 1; end < ring.size(); ++end) {
                const Point from = ring[runsRightWay ? end - 1 : end];
                const Point to = ring[runsRightWay ? end : end - 1];
                if (const auto reverse = open.find({to, from}); reverse != open.end())
                    open.erase(reverse);
                else if (from != to)
                    open.emplace(from, to);
            }
        }
    }
    std::vector edges(open.begin(), open.end());
    std::ranges::sort(edges);
    return edges;
}

/// Grows from -2 to 2 as the way from one edge into the next turns from hard right to hard left.
double leftTurnBetween(const DirectedEdge& edge, const DirectedEdge& next) {
    const double ahead = dot(edge.second - edge.first, next.second - next.first);
    const double left = cross(edge.second - edge.first, next.second - next.first);
    return std::copysign(1 - ahead / (std::abs(ahead) + std::abs(left)), left);
}

/// Joins the edges into rings that do not touch themselves. Where several meet, the hardest left turn keeps to one
/// piece of ground. Returns nothing if the turns do not pair the edges, as where polygons overlap.
std::optional<std::vector<Ring>> ringsOfEdges(std::span<const DirectedEdge> edges) {
    constexpr std::size_t notOnPath = std::numeric_limits<std::size_t>::max();
    const auto leaving = [&](Point vertex) {
        return std::ranges::equal_range(edges, vertex, {}, &DirectedEdge::first);
    };
    std::vector<Ring> rings;
    std::vector<bool> isUsed(edges.size());
    // A vertex is known by the first edge that leaves it.
    std::vector<std::size_t> placeOnPath(edges.size(), notOnPath);
    std::vector<std::size_t> path;
    const auto visit = [&](std::size_t vertex) {
        if (const std::size_t earlier = placeOnPath[vertex]; earlier != notOnPath) {
            Ring& ring = rings.emplace_back();
            for (const std::size_t passed : std::span(path).subspan(earlier)) {
                ring.push_back(edges[passed].first);
                placeOnPath[passed] = notOnPath;
            }
            ring.push_back(ring.front());
            path.resize(earlier);
        }
        placeOnPath[vertex] = path.size();
        path.push_back(vertex);
    };
    for (std::size_t start = 0; start < edges.size(); ++start) {
        if (isUsed[start])
            continue;
        visit(leaving(edges[start].first).begin() - edges.begin());
        std::size_t at = start;
        while (!isUsed[at]) {
            isUsed[at] = true;
            const auto onward = leaving(edges[at].second);
            if (onward.empty())
                return {};
            visit(onward.begin() - edges.begin());
            const auto turn = [&](const DirectedEdge& next) { return leftTurnBetween(edges[at], next); };
            at = std::ranges::max_element(onward, {}, turn) - edges.begin();
        }
        if (at != start)
            return {};
        placeOnPath[path.front()] = notOnPath;
        path.clear();
    }
    return rings;
}

bool ringEncloses(const Ring& ring, Point point) {
    bool isInside = false;
    for (std::size_t end = 1; end < ring.size(); ++end)
        if (const Point from = ring[end - 1], to = ring[end];
            (from.y <= point.y) != (to.y <= point.y) && (cross(to - from, point - from) > 0) == (to.y > from.y))
            isInside = !isInside;
    return isInside;
}

/// Gives each hole to the smallest shell around it. Returns nothing if a hole has none.
std::optional<MultiPolygon> polygonsOfRings(std::vector<Ring> rings) {
    std::vector<std::pair<double, Ring>> bySize;
    for (Ring& ring : rings) {
        const double area = signedArea(ring);
        std::ranges::reverse(ring);
        bySize.emplace_back(area, std::move(ring));
    }
    std::ranges::stable_sort(bySize, {}, &std::pair<double, Ring>::first);
    const auto firstShell = std::ranges::find_if(bySize, [](const auto& ring) { return ring.first > 0; });
    MultiPolygon polygons;
    std::vector<Box> bounds;
    for (auto& [area, shell] : std::span(firstShell, bySize.end())) {
        bounds.push_back(boundsOf(shell));
        polygons.emplace_back().push_back(std::move(shell));
    }
    std::vector<std::size_t> around;
    for (auto& [area, hole] : std::span(bySize.begin(), firstShell)) {
        const Box box = boundsOf(hole);
        around.clear();
        for (std::size_t shell = 0; shell < bounds.size(); ++shell)
            if (bounds[shell].contains({box.xMin, box.yMin}) && bounds[shell].contains({box.xMax, box.yMax}))
                around.push_back(shell);
        if (around.empty())
            return {};
        // The last needs no test, as a wrong choice makes the result invalid.
        const Point onHole = (hole[0] + hole[1]) * 0.5;
        const auto encloses = [&](std::size_t shell) { return ringEncloses(polygons[shell].front(), onHole); };
        const std::size_t shell = *std::find_if(around.begin(), around.end() - 1, encloses);
        polygons[shell].push_back(std::move(hole));
    }
    return polygons;
}

} // namespace

CoverageOutline::CoverageOutline(std::span<const Polygon* const> polygons) {
    std::size_t vertices = 0;
    for (const Polygon* polygon : polygons) {
        for (const Ring& ring : *polygon) {
            if (!std::ranges::all_of(ring, isFinite))
                return;
            vertices += ring.size() - std::min<std::size_t>(ring.size(), 1);
        }
    }
    const std::vector<DirectedEdge> edges = unsharedEdges(polygons);
    sharesEdges = 8 * edges.size() < 7 * vertices;
    if (!sharesEdges || std::ranges::adjacent_find(edges) != edges.end())
        return;
    if (std::optional<std::vector<Ring>> rings = ringsOfEdges(edges))
        candidate = polygonsOfRings(std::move(*rings));
}

} // namespace clusterscope
