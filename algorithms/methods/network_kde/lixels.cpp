#include "methods/network_kde/network_kde.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/grids/grid_size.h"

namespace clusterscope {
namespace {

/// Whether a segment goes on from the one before. A line breaks off where a part of it repeats another.
bool continuesLine(std::span<const NetworkSegment> segments, std::size_t index) {
    return index < segments.size() && segments[index].line == segments[index - 1].line &&
           segments[index].from == segments[index - 1].to;
}

/// Moves a place on by `length`, but not past its line's end.
void advanceAlongLine(std::span<const NetworkSegment> segments, std::uint32_t& segment, double& start, double length) {
    for (start += length; start > segments[segment].length() && continuesLine(segments, segment + 1);)
        start -= segments[segment++].length();
}

} // namespace

std::vector<Lixel> cutIntoLixels(const LineNetwork& network, double longest) {
    if (!(network.length() / longest <= limits::lixels))
        refuse(message("Pieces of %1 would cut the network into %2; the limit is %3. Use pieces of %4 or longer.",
                       longest, std::ceil(network.length() / longest), limits::lixels,
                       roundSizeBelow(2.5 * network.length() / limits::lixels)));
    const auto segments = network.segments();
    std::vector<Lixel> lixels;
    lixels.reserve(static_cast<std::size_t>(network.length() / longest) + segments.size());
    for (std::uint32_t first = 0, end = 1; first < segments.size(); first = end++) {
        double length = segments[first].length();
        for (; continuesLine(segments, end); ++end)
            length += segments[end].length();
        const double pieces = std::max(1.0, std::ceil(length / longest * (1 - 1e-9)));
        std::uint32_t segment = first;
        double start = 0;
        for (auto left = static_cast<std::size_t>(pieces); left > 0; --left) {
            Lixel& lixel = lixels.emplace_back(Lixel{segments[first].line, length / pieces, {}, segment, start});
            advanceAlongLine(segments, segment, start, lixel.length / 2);
            lixel.middle = segments[segment].spotAt(std::min(1.0, start / segments[segment].length()));
            advanceAlongLine(segments, segment, start, lixel.length / 2);
        }
    }
    return lixels;
}

Line shapeOf(const Lixel& lixel, const LineNetwork& network) {
    const auto segments = network.segments();
    std::uint32_t last = lixel.segment;
    double end = lixel.start;
    advanceAlongLine(segments, last, end, lixel.length);
    Line shape{segments[lixel.segment].placeAt(lixel.start / segments[lixel.segment].length())};
    for (std::uint32_t segment = lixel.segment; segment < last; ++segment)
        if (segments[segment].to != shape.back())
            shape.push_back(segments[segment].to);
    shape.push_back(segments[last].placeAt(end / segments[last].length()));
    return shape;
}

std::vector<NetworkSpot> middlesOf(std::span<const Lixel> lixels) {
    std::vector<NetworkSpot> middles(lixels.size());
    std::ranges::transform(lixels, middles.begin(), &Lixel::middle);
    return middles;
}

} // namespace clusterscope
