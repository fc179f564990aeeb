#pragma once

#include "methods/shared/geometry/geometry.h"
#include "methods/shared/simulation/random.h"

namespace clusterscope::test {

/// A coverage of `across` by `across` districts, each about a unit square, with so many winding edges to a side.
inline MultiPolygon windingDistricts(int across, int steps) {
    // A border is the same from both sides, and strays too little near a corner to cross another.
    const auto border = [&](int x, int y, bool isLevel) {
        Random random(isLevel ? 1 : 2, static_cast<std::uint64_t>(x) * 10'000 + y);
        Line line;
        double stray = 0;
        for (int step = 0; step <= steps; ++step) {
            const double along = 1.0 * step / steps;
            stray = std::clamp(stray + 0.3 * random.normal() / std::sqrt(steps), -0.9, 0.9);
            const double aside = stray * std::min(along, 1 - along);
            line.push_back(isLevel ? Point{x + along, y + aside} : Point{x + aside, y + along});
        }
        return line;
    };
    MultiPolygon districts;
    for (int y = 0; y < across; ++y) {
        for (int x = 0; x < across; ++x) {
            Ring& ring = districts.emplace_back().emplace_back(border(x, y, true));
            const std::array sides{border(x + 1, y, false), border(x, y + 1, true), border(x, y, false)};
            ring.insert(ring.end(), sides[0].begin() + 1, sides[0].end());
            ring.insert(ring.end(), sides[1].rbegin() + 1, sides[1].rend());
            ring.insert(ring.end(), sides[2].rbegin() + 1, sides[2].rend());
        }
    }
    return districts;
}

} // namespace clusterscope::test
