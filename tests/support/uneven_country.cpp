#include "tests/support/uneven_country.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/population/spread_people.h"

#include <atomic>

namespace clusterscope::test {
namespace {

constexpr double countrySide = 40'000;

double streamAt(double x) {
    return 9000 + 0.1 * x + 2000 * std::sin(x / 4500);
}

CellGrid squaresAcross(int across) {
    return {{}, Point{countrySide, countrySide} * (1.0 / across), {across, across}};
}

std::vector<double> inventPeople(std::span<const Point> centres) {
    struct Settlement {
        Point centre;
        double sigma;
        double people;
    };
    std::vector<Settlement> settlements{{UnevenCountry::city, 1800, 200'000},
                                        {{9000, streamAt(9000)}, 700, 25'000},
                                        {{27'000, streamAt(27'000)}, 700, 25'000},
                                        {{5000, 35'000}, 600, 20'000},
                                        {{35'000, 20'000}, 600, 20'000}};
    Random random(40);
    while (settlements.size() < 65) {
        const double x = random.uniform(0, countrySide);
        if (const Point centre{x, random.uniform(0, countrySide)}; distance(centre, UnevenCountry::moor) > 5000)
            settlements.push_back({centre, 300, random.uniform(200, 2000)});
    }
    std::vector<double> people;
    for (const Point centre : centres) {
        double sum = 4;
        for (const auto& [at, sigma, count] : settlements)
            sum += count * 40'000 / (sigma * sigma) * std::exp(-squaredDistance(centre, at) / (2 * sigma * sigma));
        people.push_back(sum * random.uniform(0.3, 1.7));
    }
    return people;
}

} // namespace

UnevenCountry::UnevenCountry()
    : mArea(Box{0, 0, countrySide, countrySide}),
      mCells(populationOnGrid(squaresAcross(cellsAcross), mArea, inventPeople)) {}

Population UnevenCountry::districts(int across) const {
    const CellGrid grid = squaresAcross(across);
    const std::vector<double> people = mCells.peopleIn(grid);
    SpreadPeople spread(mArea);
    for (int district = 0; district < across * across; ++district)
        spread.addPolygon({polygonOf(grid.boxOf(district % across, district / across))}, people[district]);
    return spread.finish();
}

double UnevenCountry::distanceToStream(Point point) {
    return std::abs(point.y - streamAt(point.x));
}

std::vector<Point> UnevenCountry::cases(std::size_t count, Random& random, double risk, const Place& place) const {
    const PointNull null = mCells.asNull();
    std::vector<Point> cases;
    while (cases.size() < count)
        for (const Point resident : null.draw(count - cases.size(), random, {}).points)
            if (!place || place(resident) || random.uniform() * risk < 1)
                cases.push_back(resident);
    return cases;
}

const UnevenCountry& unevenCountry() {
    static const UnevenCountry country;
    return country;
}

int countMaps(int maps, const std::function<bool(Random&, std::uint64_t seed)>& holds) {
    std::atomic<int> count = 0;
    parallelFor(maps, {}, [&](std::size_t map) {
        Random random(map, 1ULL << 40);
        count += holds(random, map);
    });
    return count;
}

} // namespace clusterscope::test
