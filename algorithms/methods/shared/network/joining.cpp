#include "methods/shared/network/joining.h"

#include "methods/shared/indexes/point_index.h"
#include "methods/shared/indexes/segment_index.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/sorting/morton.h"

#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// Segments between the distinct vertices of the lines. Close vertices get close numbers, and so do the links
/// between them, which keeps a search within the processor's cache.
JoinedLines numberVertices(std::span<const Line> lines) {
    std::vector<Point> all;
    for (const Line& line : lines)
        all.insert(all.end(), line.begin(), line.end());
    const DistinctPlaces distinct(all);
    std::vector<std::uint32_t> numbers(all.size());
    JoinedLines joined;
    for (const std::uint32_t place : mortonOrder(distinct.places())) {
        for (const std::uint32_t vertex : distinct.pointsAt(place))
            numbers[vertex] = static_cast<std::uint32_t>(joined.vertices.size());
        joined.vertices.push_back(distinct.places()[place]);
    }
    for (std::uint32_t line = 0, first = 0; line < lines.size(); first += lines[line++].size()) {
        for (std::uint32_t vertex = first + 1; vertex < first + lines[line].size(); ++vertex) {
            joined.segments.push_back({numbers[vertex - 1], numbers[vertex], 0});
            joined.lineOfSegment.push_back(line);
        }
    }
    return joined;
}

/// Drops the segments without a length and those that repeat an earlier one, and measures the others.
void tidySegments(JoinedLines& joined) {
    const std::uint64_t vertices = joined.vertices.size();
    const SortedKeys sorted = sortItems(joined.segments.size(), vertices * vertices + 1, {}, [&](std::size_t i) {
        const auto [low, high] = std::minmax(joined.segments[i].from, joined.segments[i].to);
        return low * vertices + high;
    });
    std::vector<bool> isRepeat(joined.segments.size());
    for (std::size_t i = 1; i < isRepeat.size(); ++i)
        isRepeat[sorted.order[i]] = sorted.keys[i] == sorted.keys[i - 1];
    std::size_t kept = 0;
    for (std::size_t i = 0; i < isRepeat.size(); ++i) {
        const auto [from, to, unmeasured] = joined.segments[i];
        joined.repeats += from != to && isRepeat[i] ? 1 : 0;
        if (from == to || isRepeat[i])
            continue;
        joined.segments[kept] = {from, to, distance(joined.vertices[from], joined.vertices[to])};
        joined.lineOfSegment[kept++] = joined.lineOfSegment[i];
    }
    joined.segments.resize(kept);
    joined.lineOfSegment.resize(kept);
}

void renumberVertices(JoinedLines& joined, const auto& numberOf) {
    for (RoadGraph::Link& segment : joined.segments)
        segment = {numberOf(segment.from), numberOf(segment.to), 0};
    tidySegments(joined);
}

/// Junctions, then dead ends, then bends each take in the free vertices within the tolerance. Joining every close pair
/// instead would shrink a finely drawn line to a point.
void joinCloseVertices(JoinedLines& joined, double tolerance, const Progress& progress) {
    const RoadGraph drawn(joined.vertices.size(), joined.segments);
    std::vector<std::uint32_t> order(drawn.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, {}, [&](std::uint32_t vertex) {
        const std::size_t ways = drawn.waysFrom(vertex).size();
        return ways > 2 ? 0 : ways;
    });
    constexpr std::uint32_t free = std::numeric_limits<std::uint32_t>::max();
    std::vector<std::uint32_t> leaders(drawn.size(), free);
    const PointIndex index(joined.vertices);
    std::vector<PointIndex::Match> near;
    for (std::size_t done = 0; const std::uint32_t vertex : order) {
        progress.step(done++, order.size());
        if (leaders[vertex] != free)
            continue;
        index.within(joined.vertices[vertex], tolerance * tolerance, near);
        for (const PointIndex::Match& other : near)
            leaders[other.index] = leaders[other.index] == free ? vertex : leaders[other.index];
    }
    renumberVertices(joined, [&](std::uint32_t vertex) { return leaders[vertex]; });

    // A line's end may have been near a vertex that another leader took.
    const RoadGraph merged(drawn.size(), joined.segments);
    std::vector<std::uint32_t> targets(drawn.size());
    std::iota(targets.begin(), targets.end(), 0U);
    std::vector<bool> isTarget(drawn.size());
    for (std::uint32_t end = 0; end < drawn.size(); ++end) {
        const std::uint32_t own = leaders[end];
        if (drawn.waysFrom(end).size() != 1 || merged.waysFrom(own).size() != 1 || isTarget[own] || targets[own] != own)
            continue;
        index.within(joined.vertices[end], tolerance * tolerance, near);
        std::erase_if(near, [&](const PointIndex::Match& other) {
            const std::uint32_t to = targets[leaders[other.index]];
            return to == own || to == merged.waysFrom(own).front().to || merged.waysFrom(to).empty();
        });
        if (near.empty())
            continue;
        const auto nearest =
            std::ranges::min(near, {}, [](auto& match) { return std::pair(match.squaredDistance, match.index); });
        isTarget[targets[own] = targets[leaders[nearest.index]]] = true;
    }
    renumberVertices(joined, [&](std::uint32_t vertex) { return targets[vertex]; });
}

/// A vertex to put into a segment.
struct SegmentCut {
    std::uint32_t segment;
    double share;
    std::uint32_t vertex;

    friend auto operator<=>(const SegmentCut&, const SegmentCut&) = default;
};

/// Finds where segments cross, and the vertices that lie on another segment or end within the tolerance of one.
class CrossingFinder {
public:
    CrossingFinder(JoinedLines& joined, double tolerance)
        : mJoined(joined), mGraph(joined.vertices.size(), joined.segments), mTolerance(tolerance),
          mRounding(touchingDistance(boundsOf(joined.vertices))), mShapes(shapesOf(joined)),
          mIndex(indexOfSegments(mShapes)) {}

    std::vector<SegmentCut> cuts(const Progress& progress) && {
        for (std::uint32_t vertex = 0; vertex < mGraph.size(); ++vertex) {
            progress.part(0, 0.5).step(vertex, mGraph.size());
            addTouches(vertex);
        }
        std::ranges::sort(mTouches);
        for (std::uint32_t segment = 0; segment < mShapes.size(); ++segment) {
            progress.part(0.5, 1).step(segment, mShapes.size());
            addCrossings(segment);
        }
        std::ranges::sort(mCuts);
        return std::move(mCuts);
    }

private:
    static std::vector<Segment> shapesOf(const JoinedLines& joined) {
        std::vector<Segment> shapes;
        shapes.reserve(joined.segments.size());
        for (const RoadGraph::Link& segment : joined.segments)
            shapes.push_back({joined.vertices[segment.from], joined.vertices[segment.to]});
        return shapes;
    }

    void addTouches(std::uint32_t vertex) {
        const Point at = mJoined.vertices[vertex];
        const auto ways = mGraph.waysFrom(vertex);
        const double reach = std::max(mRounding, ways.size() == 1 ? mTolerance : 0);
        mIndex.meeting(ways.empty() ? Box() : boundsOf(Segment{at, at}).grown(reach), mNear);
        for (const std::uint32_t segment : mNear) {
            const double share = shareNearest(at, mShapes[segment]);
            if (share > 0 && share < 1 && squaredDistance(at, mShapes[segment]) <= reach * reach) {
                mCuts.push_back({segment, share, vertex});
                mTouches.emplace_back(segment, vertex);
            }
        }
    }

    /// Whether an end of `other` is already on `one`.
    bool endsOn(std::uint32_t one, std::uint32_t other) const {
        return std::ranges::any_of(std::array{mJoined.segments[other].from, mJoined.segments[other].to},
                                   [&](std::uint32_t end) {
                                       return end == mJoined.segments[one].from || end == mJoined.segments[one].to ||
                                              std::ranges::binary_search(mTouches, std::pair(one, end));
                                   });
    }

    void addCrossings(std::uint32_t one) {
        mIndex.meeting(mIndex[one], mNear);
        std::ranges::sort(mNear);
        for (const std::uint32_t other : mNear) {
            const std::optional<double> share =
                other > one ? shareOfCrossing(mShapes[one], mShapes[other]) : std::nullopt;
            if (!share || endsOn(one, other) || endsOn(other, one))
                continue;
            const auto vertex = static_cast<std::uint32_t>(mJoined.vertices.size());
            const Point at =
                mJoined.vertices.emplace_back(mShapes[one].from + (mShapes[one].to - mShapes[one].from) * *share);
            mCuts.push_back({one, *share, vertex});
            mCuts.push_back({other, shareNearest(at, mShapes[other]), vertex});
        }
    }

    JoinedLines& mJoined;
    RoadGraph mGraph;
    double mTolerance;
    double mRounding;
    std::vector<Segment> mShapes;
    BoxIndex mIndex;
    std::vector<std::uint32_t> mNear;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> mTouches;
    std::vector<SegmentCut> mCuts;
};

void splitCrossings(JoinedLines& joined, double tolerance, const Progress& progress) {
    const std::vector<SegmentCut> cuts = CrossingFinder(joined, tolerance).cuts(progress.part(0, 0.8));
    const std::vector<RoadGraph::Link> whole = std::exchange(joined.segments, {});
    const std::vector<std::uint32_t> lines = std::exchange(joined.lineOfSegment, {});
    auto cut = cuts.begin();
    for (std::uint32_t segment = 0; segment < whole.size(); ++segment) {
        std::uint32_t from = whole[segment].from;
        for (; cut != cuts.end() && cut->segment == segment; ++cut)
            joined.segments.push_back({std::exchange(from, cut->vertex), cut->vertex, 0});
        joined.segments.push_back({from, whole[segment].to, 0});
        joined.lineOfSegment.resize(joined.segments.size(), lines[segment]);
    }
    // Three lines through one place make three vertices, which differ by rounding.
    joinCloseVertices(joined, touchingDistance(boundsOf(joined.vertices)), progress.part(0.8, 1));
}

} // namespace

JoinedLines joinLines(std::span<const Line> lines, const JoinRules& rules, const Progress& progress) {
    JoinedLines joined = numberVertices(lines);
    tidySegments(joined);
    if (joined.segments.empty())
        return joined;
    // Segments that the tolerance folds together were not drawn twice.
    const std::size_t drawnTwice = joined.repeats;
    joinCloseVertices(joined, std::max(rules.tolerance, touchingDistance(boundsOf(joined.vertices))),
                      progress.part(0, 0.3));
    joined.repeats = drawnTwice;
    if (rules.splitsCrossings && !joined.segments.empty())
        splitCrossings(joined, rules.tolerance, progress.part(0.3, 1));
    return joined;
}

} // namespace clusterscope
