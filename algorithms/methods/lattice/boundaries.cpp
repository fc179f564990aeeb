#include "methods/lattice/boundaries.h"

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

void Boundaries::near(std::uint32_t area, double reach, std::uint32_t firstOther,
                      std::vector<Encounter>& encounters) const {
    thread_local std::vector<std::uint32_t> found;
    encounters.clear();
    for (std::uint32_t own = mFirstOfArea[area]; own < mFirstOfArea[area + 1]; ++own) {
        mIndex.meeting(box(own).grown(reach), found);
        for (const std::uint32_t other : found)
            if (other >= mFirstOfArea[firstOther] && mStretches[other].area != area)
                encounters.push_back({mStretches[other].area, own, other});
    }
    std::ranges::sort(encounters);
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
