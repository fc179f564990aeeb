#pragma once

#include "methods/shared/population/population.h"

namespace clusterscope::test {

/// An invented square of 40 km with a city, four towns, sixty villages and thin countryside. Its cells of 500 m differ
/// in people by more than a thousand times.
class UnevenCountry {
public:
    static constexpr int cellsAcross = 80;
    static constexpr Point city{14'000, 25'000};
    /// Far from any town.
    static constexpr Point moor{31'000, 31'000};

    UnevenCountry();

    const Region& area() const { return mArea; }
    const Population& cells() const { return mCells; }
    /// The same people as totals of `across` by `across` square districts.
    Population districts(int across) const;

    /// To a stream that winds from west to east through two of the towns, roughly.
    static double distanceToStream(Point point);

    using Place = std::function<bool(Point)>;
    /// Cases among the people, at `risk` times the usual in that place.
    std::vector<Point> cases(std::size_t count, Random& random, double risk = 1, const Place& place = {}) const;

private:
    Region mArea;
    Population mCells;
};

/// Made once.
const UnevenCountry& unevenCountry();

inline UnevenCountry::Place discAbout(Point centre, double radius) {
    return [=](Point point) { return distance(point, centre) <= radius; };
}

/// For how many of that many seeded maps `holds`, on all threads. It gets the map's own stream and a seed for its test.
int countMaps(int maps, const std::function<bool(Random&, std::uint64_t seed)>& holds);

} // namespace clusterscope::test
