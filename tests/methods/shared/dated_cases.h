#pragma once

#include "methods/shared/geometry/events.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {

struct DatedCases {
    std::vector<Point> places;
    std::vector<double> times;

    Events events() const { return {places, times}; }
};

/// awkwardPattern(), on whole days or tenths, so that many gaps tie with a limit.
inline DatedCases awkwardCases(std::size_t count, std::uint64_t seed) {
    DatedCases cases{awkwardPattern(count, seed)};
    for (Random random(seed, 1); cases.times.size() < count;)
        cases.times.push_back(2'460'000 + (seed % 2 == 0 ? random.below(60) : random.below(600) / 10.0));
    return cases;
}

/// A year of cases in the uneven country, with a season. Each of the last `secondary` follows another within about
/// 100 m and a week.
inline DatedCases seasonalCases(std::size_t count, std::size_t secondary, Random& random) {
    DatedCases cases{unevenCountry().cases(count, random)};
    for (std::size_t i = 0; i < count; ++i) {
        cases.times.push_back(std::floor(random.uniform(0, 180) + random.uniform(0, 180)));
        if (i + secondary >= count) {
            cases.places[i] = cases.places[count - 1 - i] + Point{random.normal(), random.normal()} * 60;
            cases.times[i] = cases.times[count - 1 - i] + random.below(8);
        }
    }
    return cases;
}

inline DatedCases burkittsLymphoma() {
    Dataset data = readDataset(dataPath("burkitt.gpkg"));
    return {data.points, data.numbers["t"]};
}

} // namespace clusterscope::test
