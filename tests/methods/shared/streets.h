#pragma once

#include "tests/methods/shared/patterns.h"
#include "tests/support/network_spots.h"

namespace clusterscope::test {

/// Streets on a grid of 100, with ties between many paths. Some are missing and some bend; there are also two ways
/// between one pair of junctions, a loop, a line drawn twice, and a ring by itself.
inline std::vector<Line> awkwardStreets(int across, std::uint64_t seed) {
    Random random(seed);
    std::vector<Line> lines{{{0, 0}, {-30, 50}, {0, 100}},
                            {{0, 0}, {-40, 0}, {-40, -30}, {0, 0}},
                            {{0, 100}, {-30, 50}},
                            {{-200, 0}, {-200, 60}, {-120, 0}, {-200, 0}}};
    for (int row = 0; row < across; ++row) {
        for (int column = 0; column < across; ++column) {
            const Point corner{100.0 * column, 100.0 * row};
            for (const Point step : {Point{100, 0}, Point{0, 100}})
                if (const std::uint32_t kind = random.below(6); kind == 1)
                    lines.push_back({corner + step, corner + step * 0.4 + Point{1, 1} * random.uniform(5, 20), corner});
                else if (kind > 1)
                    lines.push_back({corner, corner + step});
        }
    }
    return lines;
}

/// A place on one of a network's segments.
struct PlainSpot {
    std::size_t segment;
    double share;
};

/// Anywhere, at vertices, at round places and repeated.
inline std::vector<PlainSpot> awkwardSpots(const LineNetwork& network, std::size_t count, std::uint64_t seed) {
    Random random(seed);
    std::vector<PlainSpot> spots;
    while (spots.size() < count) {
        const PlainSpot spot{random.below(network.segments().size()),
                             random.below(2) == 0 ? random.uniform() : random.below(5) / 4.0};
        spots.insert(spots.end(), random.below(8) == 0 ? 2 : 1, spot);
    }
    return spots;
}

inline std::vector<NetworkSpot> spotsOf(const LineNetwork& network, std::span<const PlainSpot> plain) {
    std::vector<NetworkSpot> spots;
    for (const auto [segment, share] : plain)
        spots.push_back(network.segments()[segment].spotAt(share));
    return spots;
}

inline std::vector<Line> publicLines(const std::string& name) {
    return readDataset(dataPath(name + ".gpkg")).lines;
}

} // namespace clusterscope::test
