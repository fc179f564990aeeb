#pragma once

#include "methods/neighbours/neighbours.h"
#include "tests/methods/shared/patterns.h"
#include "tests/support/uneven_country.h"

namespace clusterscope::test {

/// Queen neighbours of a square of that many cells a side, row by row.
inline Graph squareOfCells(int side) {
    std::vector<Point> centres;
    for (int row = 0; row < side; ++row)
        for (int column = 0; column < side; ++column)
            centres.push_back({1.0 * column, 1.0 * row});
    return neighboursWithin(centres, 1.5);
}

/// Few distinct values, so that sums tie; some are negative and some missing. The map has crowds and islands.
struct AwkwardMap {
    AwkwardMap(std::size_t count, std::uint64_t seed)
        : centres(awkwardPattern(count, seed)), graph(neighboursWithin(centres, 60)) {
        for (Random random(seed, 1); values.size() < count;)
            values.push_back(random.below(12) == 0 ? std::nan("") : 0.1 * std::pow(random.below(4), 3) - 0.3);
    }

    std::vector<Point> centres;
    Graph graph;
    std::vector<double> values;
};

struct PublicMap {
    explicit PublicMap(const std::string& name)
        : data(readDataset(dataPath(name + ".gpkg"))), graph(contiguousAreas(data.polygons)) {}

    Dataset data;
    Graph graph;
};

inline std::vector<double> infantDeathRates(PublicMap& map) {
    std::vector<double> rates = map.data.numbers["SID74"];
    std::ranges::transform(rates, map.data.numbers["BIR74"], rates.begin(),
                           [](double deaths, double births) { return 1000 * deaths / births; });
    return rates;
}

} // namespace clusterscope::test
