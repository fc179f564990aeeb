#include "methods/shared/graphs/roads.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/indexes/box_index.h"
#include "methods/shared/indexes/point_index.h"

#include <algorithm>
#include <array>
#include <limits>
#include <optional>
#include <utility>

namespace clusterscope {
namespace {

struct RoadSegment {
    Point from;
    Point to;
    bool startsLine;
    bool endsLine;
};

/// Where a place comes to lie.
struct RoadStop {
    std::uint32_t segment;
    double share;
    std::uint32_t place;

    friend auto operator<=>(const RoadStop&, const RoadStop&) = default;
};

std::vector<RoadSegment> roadSegmentsOf(std::span<const Line> lines) {
    std::vector<RoadSegment> segments;
    for (const Line& line : lines) {
        const std::size_t first = segments.size();
        for (std::size_t vertex = 1; vertex < line.size(); ++vertex)
            if (line[vertex] != line[vertex - 1])
                segments.push_back({line[vertex - 1], line[vertex], segments.size() == first, false});
        if (segments.size() > first)
            segments.back().endsLine = true;
    }
    return segments;
}

/// In order along the segments. Fills `moved`.
std::vector<RoadStop> stopsOf(std::span<const Point> places, std::span<const RoadSegment> segments,
                              std::vector<double>& moved, const Progress& progress) {
    std::vector<Point> starts;
    std::vector<Box> boxes;
    for (const RoadSegment& segment : segments) {
        starts.push_back(segment.from);
        boxes.push_back(boundsOf(std::array{segment.from, segment.to}));
    }
    const PointIndex vertices(starts);
    const BoxIndex index(std::move(boxes));
    std::vector<PointIndex::Match> nearest;
    std::vector<std::uint32_t> near;
    std::vector<RoadStop> stops(places.size());
    moved.assign(places.size(), std::numeric_limits<double>::infinity());
    for (std::uint32_t place = 0; place < places.size(); ++place) {
        progress.step(place, places.size());
        // The nearest segment is no farther than the nearest vertex.
        const Point at = places[place];
        vertices.nearest(at, 1, nearest);
        const double reach = std::sqrt(nearest.front().squaredDistance) * (1 + 1e-9);
        index.meeting({at.x - reach, at.y - reach, at.x + reach, at.y + reach}, near);
        near.push_back(nearest.front().index);
        std::ranges::sort(near);
        for (const std::uint32_t candidate : near) {
            const Point along = segments[candidate].to - segments[candidate].from;
            const double share = std::clamp(dot(at - segments[candidate].from, along) / dot(along, along), 0.0, 1.0);
            if (const double away = distance(at, segments[candidate].from + along * share); away < moved[place]) {
                moved[place] = away;
                stops[place] = {candidate, share, place};
            }
        }
    }
    std::ranges::sort(stops);
    return stops;
}

/// The vertices at which a line ends or that occur twice, in order.
std::vector<Point> junctionsOf(std::span<const RoadSegment> segments) {
    std::vector<Point> inner;
    std::vector<Point> junctions;
    for (const RoadSegment& segment : segments) {
        (segment.startsLine ? junctions : inner).push_back(segment.from);
        if (segment.endsLine)
            junctions.push_back(segment.to);
    }
    std::ranges::sort(inner);
    for (std::size_t index = 1; index < inner.size(); ++index)
        if (inner[index] == inner[index - 1])
            junctions.push_back(inner[index]);
    std::ranges::sort(junctions);
    junctions.erase(std::unique(junctions.begin(), junctions.end()), junctions.end());
    return junctions;
}

} // namespace

PlacesOnRoads placeOnRoads(std::span<const Point> places, std::span<const Line> lines, const Progress& progress) {
    const std::vector<RoadSegment> segments = roadSegmentsOf(lines);
    if (segments.empty())
        refuse("The network has no line with a length.");
    std::vector<double> moved;
    const std::vector<RoadStop> stops = stopsOf(places, segments, moved, progress);
    const std::vector<Point> junctions = junctionsOf(segments);
    const auto nodeAt = [&](Point vertex) -> std::optional<std::uint32_t> {
        const auto found = std::ranges::lower_bound(junctions, vertex);
        if (found == junctions.end() || *found != vertex)
            return std::nullopt;
        return places.size() + (found - junctions.begin());
    };

    std::vector<RoadGraph::Link> links;
    UnionFind joined(places.size() + junctions.size());
    std::uint32_t latest = 0;
    double since = 0;
    const auto reach = [&](std::uint32_t node) {
        links.push_back({latest, node, std::exchange(since, 0)});
        joined.unite(std::exchange(latest, node), node);
    };
    auto stop = stops.begin();
    for (std::uint32_t index = 0; index < segments.size(); ++index) {
        const RoadSegment& segment = segments[index];
        latest = segment.startsLine ? nodeAt(segment.from).value() : latest;
        const double length = distance(segment.from, segment.to);
        double done = 0;
        for (; stop != stops.end() && stop->segment == index; ++stop) {
            since += length * (stop->share - std::exchange(done, stop->share));
            reach(stop->place);
        }
        since += length * (1 - done);
        if (const std::optional<std::uint32_t> node = nodeAt(segment.to))
            reach(*node);
    }
    std::vector<std::uint32_t> pieces(places.size());
    for (std::uint32_t place = 0; place < pieces.size(); ++place)
        pieces[place] = joined.find(place);
    return {RoadGraph(places.size() + junctions.size(), links), std::move(moved), std::move(pieces)};
}

} // namespace clusterscope
