#include "town.h"

#include "methods/neighbours/neighbours.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/geometry/region.h"

#include <numbers>

namespace clusterscope::sample {
namespace {

constexpr Point townCentre{500000, 3800000};

Point toDecimetres(Point point) {
    return {std::round(point.x * 10) / 10, std::round(point.y * 10) / 10};
}

Point gaussianOffset(Random& random, double sigma) {
    const double x = random.normal();
    return Point{x, random.normal()} * sigma;
}

MultiPolygon townOutline() {
    Ring ring;
    for (int step = 0; step < 72; ++step) {
        const double angle = step * std::numbers::pi / 36;
        const double radius =
            3900 + 320 * std::sin(3 * angle + 1) + 180 * std::sin(5 * angle) + 70 * std::cos(11 * angle);
        ring.push_back(toDecimetres(townCentre + Point{1.12 * std::cos(angle), 0.9 * std::sin(angle)} * radius));
    }
    ring.push_back(ring.front());
    return {{ring}};
}

/// A line from `start` that goes `length` along `direction`, swinging to either side.
Line meander(Point start, Point direction, double length, double swing) {
    Line line;
    for (int step = 0; step * 100 <= length; ++step) {
        const double along = step * 100.0;
        const double aside = swing * (std::sin(along / 760) + 0.12 * std::sin(along / 190));
        line.push_back(toDecimetres(start + direction * along + Point{-direction.y, direction.x} * aside));
    }
    return line;
}

std::vector<Line> townStreams() {
    const Line river = meander(townCentre + Point{-4200, -900}, {0.98, 0.2}, 8400, 800);
    return {river, meander(river[13], {0.26, 0.97}, 2400, 170), meander(river[36], {-0.2, -0.98}, 2200, 200),
            meander(river[60], {-0.3, 0.95}, 2000, 150)};
}

std::vector<Point> districtSeeds(const Region& town, Random& random) {
    std::vector<Point> seeds;
    for (int row = 8; row >= -8; --row) {
        for (int column = -8; column <= 8; ++column) {
            const Point seed =
                townCentre + Point{column + (row & 1) / 2.0, row * 0.87} * 680 + gaussianOffset(random, 105);
            if (town.contains(seed))
                seeds.push_back(seed);
        }
    }
    return seeds;
}

/// The part of the town that is nearest to each seed.
std::vector<MultiPolygon> voronoiCells(const std::vector<Point>& seeds, const MultiPolygon& outline) {
    const geos::Geometry town = geos::fromPolygons(outline);
    const geos::Geometry diagram =
        geos::own(GEOSVoronoiDiagram_r(geos::context(), geos::fromPoints(seeds).get(), town.get(), 0, 0));
    std::vector<MultiPolygon> cells(seeds.size());
    for (const Polygon& cell : geos::polygonsOf(diagram.get())) {
        const Region region(MultiPolygon{cell});
        const auto seed = std::ranges::find_if(seeds, [&](Point point) { return region.contains(point); });
        cells[seed - seeds.begin()] = geos::polygonsOf(
            geos::own(GEOSIntersectionPrec_r(geos::context(), geos::fromPolygon(cell).get(), town.get(), 0.1)).get());
    }
    return cells;
}

District inventDistrict(std::size_t index, Point centre, MultiPolygon shape, const Line& river, Random& random) {
    constexpr std::array firstParts{"Ash",  "Birch", "Clay", "Dove", "Elm",    "Fern", "Gorse", "Holly",
                                    "Iron", "Kiln",  "Lark", "Moss", "Nettle", "Oak",  "Reed"};
    constexpr std::array lastParts{"bank", "bury",  "combe", "croft", "field", "ford",
                                   "gate", "hurst", "mead",  "side",  "wick"};
    District district{.id = '0' + std::to_string(1001 + index),
                      .name = std::string(firstParts[index % firstParts.size()]) + lastParts[index % lastParts.size()],
                      .shape = std::move(shape),
                      .centre = toDecimetres(centre)};

    const Region region(district.shape);
    const double density = 0.002 + 0.007 * std::exp(-squaredDistance(centre, townCentre) / 9e6);
    const double people = region.area() * density * random.uniform(0.7, 1.3);
    const double older = random.uniform(-0.07, 0.07);
    const std::array shares{0.19 - older / 2, 0.34 - older / 2, 0.29, 0.18 + older};
    std::ranges::transform(shares, district.population.begin(),
                           [&](double share) { return 1 + static_cast<int>(people * share); });
    district.planted = std::any_of(&river[24], &river[66], [&](Point vertex) { return region.contains(vertex); });
    for (double& rate : district.earlierRates)
        rate = std::round(1e5 * static_cast<double>(random.poisson(people * 0.005)) / people) / 100;
    return district;
}

void addCases(Town& town, std::size_t index, Random& random) {
    using namespace std::chrono;
    constexpr std::array usualRisk{0.005, 0.003, 0.005, 0.011};
    District& district = town.districts[index];
    const Region region(district.shape);
    district.blocks = region.randomPoints(2, random);
    const auto add = [&](std::size_t ageGroup, bool isOutbreak) {
        const Point place = randomHome(district, region, random);
        const sys_days onset = sys_days(2024y / June / 30) - days(random.below(isOutbreak ? 61 : 182));
        town.cases.push_back({place, index, ageGroup, onset, isOutbreak || random.uniform() < 0.05,
                              1 + static_cast<int>(random.poisson(1.5))});
    };
    for (std::size_t ageGroup = 0; ageGroup < ageGroups.size(); ++ageGroup) {
        const double usual = district.population[ageGroup] * usualRisk[ageGroup];
        for (auto left = random.poisson(usual); left > 0; --left)
            add(ageGroup, false);
        for (auto left = district.planted ? random.poisson(1.8 * usual) : 0; left > 0; --left)
            add(ageGroup, true);
    }
}

std::vector<Point> larvalSites(const std::vector<Line>& streams, const Region& town, Random& random) {
    std::vector<Point> sites;
    for (int pool = 0; pool < 26; ++pool) {
        const Line& stream = streams[pool % 2 == 0 ? 0 : 1 + random.below(3)];
        const std::uint32_t at = 1 + random.below(static_cast<std::uint32_t>(stream.size() - 2));
        const Point along = (stream[at + 1] - stream[at - 1]) * (1 / distance(stream[at + 1], stream[at - 1]));
        const Point middle = stream[at] + gaussianOffset(random, 70);
        for (int site = 0; site < 14; ++site) {
            const Point offset = gaussianOffset(random, 1);
            const Point place = middle + along * (110 * offset.x) + Point{-along.y, along.x} * (18 * offset.y);
            if (town.contains(place))
                sites.push_back(toDecimetres(place));
        }
    }
    return sites;
}

} // namespace

Point randomHome(const District& district, const Region& region, Random& random) {
    for (;;) {
        const Point block = district.blocks[random.below(2)];
        const Point place =
            toDecimetres(random.uniform() < 0.65 ? block + gaussianOffset(random, 45) : region.randomPoint(random));
        if (region.contains(place))
            return place;
    }
}

Town inventTown() {
    Random random(2024);
    Town town{.outline = townOutline(), .streams = townStreams()};
    const Region region(town.outline);
    const std::vector<Point> seeds = districtSeeds(region, random);
    const std::vector<MultiPolygon> shapes = voronoiCells(seeds, town.outline);
    for (std::size_t index = 0; index < seeds.size(); ++index) {
        town.districts.push_back(inventDistrict(index, seeds[index], shapes[index], town.streams.front(), random));
        addCases(town, index, random);
    }
    town.neighbours = contiguousAreas(shapes);
    std::ranges::stable_sort(town.cases, {}, &Case::onset);
    town.larvae = larvalSites(town.streams, region, random);
    for (const District& district : town.districts) {
        const Region shape(district.shape);
        for (auto left = random.poisson(district.people() / 100.0); left > 0; --left)
            town.controls.push_back(randomHome(district, shape, random));
    }
    for (District& district : town.districts)
        district.deprived = std::round(10 * (random.uniform(5, 30) + (district.planted ? 6 : 0))) / 10;
    town.dyeWorks = town.streams.front()[45];
    town.landfill = townCentre + Point{-2000, 1800};
    return town;
}

} // namespace clusterscope::sample
