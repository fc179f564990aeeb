#include "methods/shared/geometry/segments.h"

#include "methods/shared/indexes/segment_index.h"

#include <utility>

namespace clusterscope {

std::optional<double> shareOfCrossing(const Segment& one, const Segment& other) {
    const Point along = one.to - one.from;
    const Point across = other.to - other.from;
    const double turn = cross(along, across);
    if (turn == 0)
        return std::nullopt;
    const double share = cross(other.from - one.from, across) / turn;
    const double ofOther = cross(other.from - one.from, along) / turn;
    return share > 0 && share < 1 && ofOther >= 0 && ofOther <= 1 ? std::optional(share) : std::nullopt;
}

ClippedLines clipLines(std::span<const Line> lines, const Region& area, const Progress& progress) {
    const BoxIndex edges = indexOfSegments(area.edges());
    ClippedLines clipped;
    std::vector<std::uint32_t> near;
    std::vector<double> cuts;
    for (std::uint32_t line = 0; line < lines.size(); ++line) {
        progress.step(line, lines.size());
        bool isInside = false;
        for (std::size_t vertex = 1; vertex < lines[line].size(); ++vertex) {
            const Segment segment{lines[line][vertex - 1], lines[line][vertex]};
            cuts = {1};
            edges.meeting(boundsOf(segment), near);
            for (const std::uint32_t edge : near)
                if (const auto share = shareOfCrossing(segment, area.edges()[edge]);
                    share && *share > 1e-9 && *share < 1 - 1e-9)
                    cuts.push_back(*share);
            std::ranges::sort(cuts);
            for (Point from = segment.from; const double cut : cuts) {
                const Point to = cut < 1 ? segment.from + (segment.to - segment.from) * cut : segment.to;
                const bool wasInside = std::exchange(isInside, area.contains((from + to) * 0.5));
                if (isInside && !wasInside) {
                    clipped.parts.push_back({from});
                    clipped.lines.push_back(line);
                }
                if (isInside)
                    clipped.parts.back().push_back(to);
                from = to;
            }
        }
    }
    return clipped;
}

} // namespace clusterscope
