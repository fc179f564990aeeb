#include "methods/shared/geometry/coverage_union.h"

#include <boost/sort/pdqsort/pdqsort.hpp>

#include <bit>
#include <cstdint>

namespace clusterscope {
namespace {

using DirectedEdge = std::pair<Point, Point>;

/// An edge of a ring, with a key that it shares with its reverse but for the last bit.
struct KeyedEdge {
    KeyedEdge(const Point& first, bool isReversed) : first(&first) {
        const auto [low, high] = std::minmax(this->first[0], this->first[1]);
        // Adding 0 turns -0 into 0.
        for (const double value : {low.x, low.y, high.x, high.y})
            key = std::rotl((key ^ std::bit_cast<std::uint64_t>(value + 0)) * 0x9E3779B97F4A7C15ULL, 32);
        key = key << 1 | (isReversed ? 1 : 0);
    }

    DirectedEdge directed() const {
        return key % 2 == 1 ? DirectedEdge(first[1], first[0]) : DirectedEdge(first[0], first[1]);
    }

    /// The next vertex of the ring follows it.
    const Point* first;
    std::uint64_t key = 0;
};

/// The edges whose reverse is not there, in ascending order, each with its polygon on the left.
std::vector<DirectedEdge> unsharedEdges(std::span<const Polygon* const> polygons, std::size_t vertices) {
    std::vector<KeyedEdge> keyed;
    keyed.reserve(vertices);
    for (const Polygon* polygon : polygons) {
        for (const Ring& ring : *polygon) {
            const bool isReversed = (signedArea(ring) > 0) != (&ring == &polygon->front());
            for (std::size_t end = 1; end < ring.size(); ++end)
                if (ring[end - 1] != ring[end])
                    keyed.emplace_back(ring[end - 1], isReversed);
        }
    }
    boost::sort::pdqsort_branchless(keyed.begin(), keyed.end(),
                                    [](const KeyedEdge& a, const KeyedEdge& b) { return a.key < b.key; });
    std::vector<DirectedEdge> edges;
    // Where those with the present key begin among them.
    std::ptrdiff_t alike = 0;
    for (std::size_t at = 0; at < keyed.size(); ++at) {
        if (at > 0 && keyed[at].key / 2 != keyed[at - 1].key / 2)
            alike = std::ssize(edges);
        const auto [from, to] = keyed[at].directed();
        if (const auto reverse = std::find(edges.begin() + alike, edges.end(), DirectedEdge(to, from));
            reverse != edges.end())
            edges.erase(reverse);
        else
            edges.emplace_back(from, to);
    }
    boost::sort::pdqsort(edges.begin(), edges.end());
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
        const auto first = std::ranges::lower_bound(edges, vertex, {}, &DirectedEdge::first);
        return std::span(
            first, std::find_if(first, edges.end(), [&](const DirectedEdge& edge) { return edge.first != vertex; }));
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
        visit(leaving(edges[start].first).data() - edges.data());
        std::size_t at = start;
        while (!isUsed[at]) {
            isUsed[at] = true;
            const auto onward = leaving(edges[at].second);
            if (onward.empty())
                return {};
            visit(onward.data() - edges.data());
            const auto turn = [&](const DirectedEdge& next) { return leftTurnBetween(edges[at], next); };
            at = &*std::ranges::max_element(onward, {}, turn) - edges.data();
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
    const std::vector<DirectedEdge> edges = unsharedEdges(polygons, vertices);
    sharesEdges = 8 * edges.size() < 7 * vertices;
    if (!sharesEdges || std::ranges::adjacent_find(edges) != edges.end())
        return;
    if (std::optional<std::vector<Ring>> rings = ringsOfEdges(edges))
        candidate = polygonsOfRings(std::move(*rings));
}

} // namespace clusterscope
