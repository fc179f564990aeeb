#pragma once

#include "methods/shared/indexes/box_index.h"

namespace clusterscope {

/// The boundaries of areas, which must outlive it, cut into short stretches and indexed. So the work on two areas
/// follows the length along which they are close, however long their coasts are.
class Boundaries {
public:
    explicit Boundaries(std::span<const MultiPolygon> areas);

    std::uint32_t size() const { return mFirstOfArea.back(); }
    /// An area's stretches run from its first to the next area's.
    std::uint32_t firstOf(std::uint32_t area) const { return mFirstOfArea[area]; }
    std::uint32_t areaOf(std::uint32_t stretch) const { return mStretches[stretch].area; }
    std::span<const Point> vertices(std::uint32_t stretch) const { return mStretches[stretch].vertices; }
    const Box& box(std::uint32_t stretch) const { return mIndex[stretch]; }
    /// The box of all areas.
    const Box& bounds() const { return mBounds; }
    /// Fills `found` with the stretches of other areas whose boxes come within `reach` of this one's.
    void foreignNear(std::uint32_t stretch, double reach, std::vector<std::uint32_t>& found) const;
    /// The other areas whose boundaries are nearest to this one's, within 1e-9; some may be listed several times.
    std::vector<std::uint32_t> nearestAreas(std::uint32_t area) const;

private:
    struct Stretch {
        std::span<const Point> vertices;
        std::uint32_t area;
    };

    std::vector<Box> cut(std::span<const MultiPolygon> areas);

    std::vector<Stretch> mStretches;
    std::vector<std::uint32_t> mFirstOfArea;
    Box mBounds;
    BoxIndex mIndex;
};

/// Makes each feature's lines the boundary of an area. Boundaries need not be closed.
std::vector<MultiPolygon> linesAsBoundaries(std::span<const std::vector<Line>> features);

/// Whether each segment has its ends on opposite sides of the other's line, and farther from it than `margin`.
bool segmentsCross(const Segment& a, const Segment& b, double margin);

double squaredDistance(const Segment& a, const Segment& b);

} // namespace clusterscope
