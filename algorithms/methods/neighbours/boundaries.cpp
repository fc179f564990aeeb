#include "methods/neighbours/boundaries.h"

namespace clusterscope {
namespace {

bool straddles(const Segment& segment, const Segment& line, double margin) {
    const Point along = line.to - line.from;
    const auto [low, high] =
        std::minmax({cross(along, segment.from - line.from), cross(along, segment.to - line.from)});
    if (low >= 0 || high <= 0)
        return false;
    return std::min(-low, high) > margin * distance(line.from, line.to);
}

double gapBetween(const Box& a, const Box& b) {
    return std::hypot(std::max({a.xMin - b.xMax, b.xMin - a.xMax, 0.0}),
                      std::max({a.yMin - b.yMax, b.yMin - a.yMax, 0.0}));
}

double gapBetween(std::span<const Point> a, std::span<const Point> b) {
    double least = std::numeric_limits<double>::infinity();
    for (std::size_t i = 0; i + 1 < a.size(); ++i)
        for (std::size_t j = 0; j + 1 < b.size(); ++j)
            least = std::min(least, squaredDistance(Segment{a[i], a[i + 1]}, Segment{b[j], b[j + 1]}));
    return std::sqrt(least);
}

} // namespace

Boundaries::Boundaries(std::span<const MultiPolygon> areas) : mIndex(cut(areas)) {}

std::vector<Box> Boundaries::cut(std::span<const MultiPolygon> areas) {
    constexpr std::size_t segmentsPerStretch = 16;
    std::vector<Box> boxes;
    const auto cutRing = [&](std::span<const Point> ring, std::uint32_t area) {
        for (std::size_t first = 0; first + 1 < ring.size(); first += segmentsPerStretch) {
            mStretches.push_back({ring.subspan(first, std::min(segmentsPerStretch + 1, ring.size() - first)), area});
            const Box& box = boxes.emplace_back(boundsOf(mStretches.back().vertices));
            mBounds.include({box.xMin, box.yMin});
            mBounds.include({box.xMax, box.yMax});
        }
    };
    mFirstOfArea.push_back(0);
    for (std::uint32_t area = 0; area < areas.size(); ++area) {
        for (const Polygon& polygon : areas[area])
            for (const Ring& ring : polygon)
                cutRing(ring, area);
        mFirstOfArea.push_back(static_cast<std::uint32_t>(mStretches.size()));
    }
    return boxes;
}

void Boundaries::foreignNear(std::uint32_t stretch, double reach, std::vector<std::uint32_t>& found) const {
    mIndex.meeting(box(stretch).grown(reach), found);
    const std::uint32_t area = mStretches[stretch].area;
    std::erase_if(found,
                  [&](std::uint32_t other) { return other >= mFirstOfArea[area] && other < mFirstOfArea[area + 1]; });
}

std::vector<std::uint32_t> Boundaries::nearestAreas(std::uint32_t area) const {
    const std::uint32_t first = mFirstOfArea[area];
    const std::uint32_t end = mFirstOfArea[area + 1];
    if (first == end || end - first == mStretches.size())
        return {};

    // Any foreign vertex bounds the search, and each nearer stretch then narrows it.
    std::vector<std::uint32_t> found;
    const double extent = mBounds.width() + mBounds.height();
    for (int halvings = 20; found.empty() && halvings >= -1; --halvings)
        foreignNear(first, std::ldexp(extent, -halvings), found);
    constexpr double slack = 1 + 1e-9;
    double reach = std::numeric_limits<double>::infinity();
    for (const std::uint32_t other : found)
        reach = std::min(reach, slack * distance(vertices(first).front(), vertices(other).front()));

    std::vector<std::pair<double, std::uint32_t>> candidates;
    for (std::uint32_t own = first; own < end; ++own) {
        foreignNear(own, reach, found);
        for (const std::uint32_t other : found)
            if (gapBetween(box(own), box(other)) <= reach) {
                candidates.emplace_back(gapBetween(vertices(own), vertices(other)), mStretches[other].area);
                reach = std::min(reach, slack * candidates.back().first);
            }
    }
    std::vector<std::uint32_t> nearest;
    for (const auto& [gap, other] : candidates)
        if (gap <= reach)
            nearest.push_back(other);
    return nearest;
}

std::vector<MultiPolygon> linesAsBoundaries(std::span<const std::vector<Line>> features) {
    std::vector<MultiPolygon> areas(features.size());
    std::ranges::transform(features, areas.begin(), [](const std::vector<Line>& lines) { return MultiPolygon{lines}; });
    return areas;
}

bool segmentsCross(const Segment& a, const Segment& b, double margin) {
    return straddles(a, b, margin) && straddles(b, a, margin);
}

double squaredDistance(const Segment& a, const Segment& b) {
    // For segments on one line the signs are rounding noise, so a crossing also needs boxes that meet.
    const auto overlap = [](double a0, double a1, double b0, double b1) {
        return std::max(a0, a1) >= std::min(b0, b1) && std::max(b0, b1) >= std::min(a0, a1);
    };
    if (overlap(a.from.x, a.to.x, b.from.x, b.to.x) && overlap(a.from.y, a.to.y, b.from.y, b.to.y) &&
        segmentsCross(a, b, 0))
        return 0;
    return std::min(
        {squaredDistance(a.from, b), squaredDistance(a.to, b), squaredDistance(b.from, a), squaredDistance(b.to, a)});
}

} // namespace clusterscope
