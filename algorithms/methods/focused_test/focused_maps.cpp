#include "methods/focused_test/focused_test.h"
#include "methods/shared/counts/area_counts.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/population/uneven_zones.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"
#include "methods/shared/scan/robust/weighted_counts.h"

#include <boost/functional/hash.hpp>

#include <unordered_map>

namespace clusterscope {
namespace {

std::vector<double> scaledToTotal(std::vector<double> values, double total) {
    const double scale = total / totalOf(values);
    for (double& value : values)
        value *= scale;
    return values;
}

std::vector<double> casesAndControlsOf(const FocusedMap& map) {
    std::vector<double> people = map.controls;
    for (std::size_t place = 0; place < people.size(); ++place)
        people[place] += map.cases[place];
    return people;
}

void drawWith(std::shared_ptr<const CaseSampler> sampler, FocusedMap& map) {
    map.draw = [sampler = std::move(sampler)](Random& random, std::span<std::int32_t> cases) {
        sampler->draw(random, cases);
    };
}

/// Weighted places that stand for the people. They are gathered in squares that are small for their distance from the
/// nearest site, so a population of millions of cells is some thousands of places, and is still exact near a site.
void gatherPeople(const Population& people, const Sites& sites, const Progress& progress, FocusedMap& map) {
    constexpr int squaresInDistance = 16;
    constexpr double stepsAcross = 400;
    double ground = 0;
    for (std::size_t piece = 0; people.isSpread() && piece < people.size(); ++piece)
        ground += people.people()[piece] / people.densities()[piece];
    const double step = std::sqrt(ground) / stepsAcross;
    using Square = std::tuple<int, double, double>;
    std::unordered_map<Square, std::size_t, boost::hash<Square>> placeOfSquare;
    // Masses come in runs that lie together, so the distance and the square of one mostly serve the next.
    Point measured{std::numeric_limits<double>::infinity(), 0};
    double away = 0;
    auto last = placeOfSquare.end();
    people.forEachMass(step, progress, [&](Point place, double mass, std::uint32_t) {
        if (!(mass > 0))
            return;
        if (distance(place, measured) > away / squaresInDistance)
            away = sites.distanceToNearest(measured = place);
        const int level = std::ilogb(std::max(away, step) / squaresInDistance);
        const Square square{level, std::floor(std::ldexp(place.x, -level)), std::floor(std::ldexp(place.y, -level))};
        if (last == placeOfSquare.end() || last->first != square)
            last = placeOfSquare.try_emplace(square, map.places.size()).first;
        if (last->second == map.places.size()) {
            map.places.push_back(place);
            map.expected.push_back(0);
        }
        Point& centre = map.places[last->second];
        centre = centre + (place - centre) * (mass / (map.expected[last->second] += mass));
    });
}

} // namespace

FocusedMap countedAreas(std::vector<Point> centres, std::vector<double> cases, std::vector<double> expected,
                        std::vector<double> controls) {
    const double total = totalOf(cases);
    FocusedMap map{std::move(centres), std::move(cases), scaledToTotal(std::move(expected), total),
                   std::move(controls)};
    const bool hasControls = !map.controls.empty();
    drawWith(std::make_shared<FixedTotalSampler>(hasControls ? casesAndControlsOf(map) : map.expected,
                                                 std::max(std::round(total), 1.0),
                                                 hasControls ? Replacement::Without : Replacement::With, Progress()),
             map);
    return map;
}

FocusedMap unevenAreas(const FocusedMap& areas) {
    const std::vector<double> people = casesAndControlsOf(areas);
    const NeighbourPairs pairs(areas.places, areas.expected);
    const double caseShare = people.empty() ? 0 : totalOf(areas.cases) / totalOf(people);
    const auto weighted = std::make_shared<WeightedCounts>(
        areas.expected, Dispersion{pairs.riskVariance(areas.cases, caseShare)}, pairs, people);
    FocusedMap map{areas.places, weighted->weigh(areas.cases)};
    map.expected = scaledToTotal({weighted->expected().begin(), weighted->expected().end()}, totalOf(map.cases));
    drawWith(weighted, map);
    return map;
}

FocusedMap casesAmongPeople(std::span<const Point> cases, const Population& people, const Sites& sites,
                            const Progress& progress) {
    FocusedMap map;
    if (people.isSpread())
        gatherPeople(people, sites, progress, map);
    else
        map = {.places = {people.centres().begin(), people.centres().end()},
               .expected = {people.people().begin(), people.people().end()}};
    // The cases are further places, which expect none.
    map.cases.resize(map.places.size());
    const DistinctPlaces homes(cases);
    std::ranges::copy(homes.places(), std::back_inserter(map.places));
    std::ranges::copy(homes.totals(), std::back_inserter(map.cases));
    map.expected.resize(map.places.size());
    return countedAreas(std::move(map.places), std::move(map.cases), std::move(map.expected));
}

FocusedMap casesInUnevenZones(std::span<const Point> cases, const Population& people, const Region& area,
                              const Progress& progress) {
    // A site's nearest ring may hold a small share of the people, so there are more zones than a scan needs.
    constexpr std::size_t fewestZones = 8192;
    const Zones zones(people, area, std::max(zonesFor(cases.size()), fewestZones), progress.part(0, 0.7));
    FocusedMap map{{zones.centres().begin(), zones.centres().end()},
                   std::vector<double>(zones.size()),
                   scaledToTotal({zones.people().begin(), zones.people().end()}, static_cast<double>(cases.size()))};
    for (const std::uint32_t zone : zones.ofPoints(cases, progress.part(0.7, 1)))
        ++map.cases[zone];
    map.draw = [uneven = UnevenZones(zones, map.cases, 0), total = cases.size()](Random& random,
                                                                                 std::span<std::int32_t> counts) {
        std::ranges::fill(counts, 0);
        for (const std::uint32_t zone : uneven.draw(total, random))
            ++counts[zone];
    };
    return map;
}

FocusedMap casesAmongControls(std::span<const Point> cases, std::span<const Point> controls,
                              std::span<const std::uint32_t> strata) {
    FocusedMap map{.places = {cases.begin(), cases.end()}, .cases = std::vector<double>(cases.size(), 1)};
    map.places.insert(map.places.end(), controls.begin(), controls.end());
    map.cases.resize(map.places.size());
    std::vector<std::uint32_t> stratumOf(strata.begin(), strata.end());
    stratumOf.resize(map.places.size());
    std::vector<std::pair<double, double>> casesAndPeople(std::ranges::max(stratumOf) + 1);
    for (std::size_t person = 0; person < stratumOf.size(); ++person) {
        casesAndPeople[stratumOf[person]].first += map.cases[person];
        ++casesAndPeople[stratumOf[person]].second;
        map.controls.push_back(1 - map.cases[person]);
    }
    for (const std::uint32_t stratum : stratumOf)
        map.expected.push_back(casesAndPeople[stratum].first / casesAndPeople[stratum].second);
    Relabelling relabelling({}, stratumOf, cases.size());
    relabelling.orderBy([&](std::uint32_t person) { return map.places[person]; });
    map.draw = [relabelling](Random& random, std::span<std::int32_t> counts) {
        std::ranges::fill(counts, 0);
        for (const std::uint32_t person : relabelling.draw(random))
            counts[person] = 1;
    };
    return map;
}

} // namespace clusterscope
