#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"
#include "methods/shared/geometry/region.h"

#include <algorithm>
#include <array>
#include <optional>

namespace clusterscope {

inline Box boundsOf(const Segment& segment) {
    return boundsOf(std::array{segment.from, segment.to});
}

/// How far along a segment that has a length its nearest place is, from 0 to 1.
inline double shareNearest(Point point, const Segment& segment) {
    const Point along = segment.to - segment.from;
    return std::clamp(dot(point - segment.from, along) / dot(along, along), 0.0, 1.0);
}

/// How far along `one` it crosses `other`. Nothing where they are parallel, or meet only at an end of `one`.
std::optional<double> shareOfCrossing(const Segment& one, const Segment& other);

/// The parts of lines that lie in an area, and the line that each is of.
struct ClippedLines {
    std::vector<Line> parts;
    std::vector<std::uint32_t> lines;
};

/// Their vertices stay exactly as they are, so lines that shared one still do.
ClippedLines clipLines(std::span<const Line> lines, const Region& area, const Progress& progress = {});

} // namespace clusterscope
