#include "methods/network_k/network_k.h"
#include "tests/methods/shared/streets.h"
#include "tests/support/uneven_country.h"

#include <map>
#include <set>

namespace clusterscope::test {
namespace {

/// Shortest paths between all the vertices of segments that are cut at every point, by Floyd and Warshall.
struct PlainPaths {
    PlainPaths(const LineNetwork& network, std::span<const PlainSpot> spots) {
        std::map<Point, std::size_t> numbers;
        const auto numberOf = [&](Point place) { return numbers.try_emplace(place, numbers.size()).first->second; };
        for (std::size_t index = 0; const NetworkSegment& segment : network.segments()) {
            std::set<double> cuts{0, 1};
            for (const PlainSpot spot : spots)
                cuts.insert(spot.segment == index ? spot.share : 0);
            for (auto to = std::next(cuts.begin()); to != cuts.end(); ++to)
                parts.push_back({numberOf(segment.placeAt(*std::prev(to))), numberOf(segment.placeAt(*to)),
                                 (*to - *std::prev(to)) * segment.length()});
            ++index;
        }
        for (const PlainSpot spot : spots)
            nodes.push_back(numberOf(network.segments()[spot.segment].placeAt(spot.share)));
        between.assign(numbers.size(), std::vector(numbers.size(), std::numeric_limits<double>::infinity()));
        for (const auto [from, to, length] : parts) {
            between[from][to] = between[to][from] = length;
            between[from][from] = between[to][to] = 0;
        }
        for (std::size_t via = 0; via < between.size(); ++via)
            for (std::vector<double>& from : between)
                for (std::size_t to = 0; to < between.size(); ++to)
                    from[to] = std::min(from[to], from[via] + between[via][to]);
    }

    int placesAt(std::size_t node, double distance) const {
        const double before = distance * (1 - 1e-9);
        int places = 0;
        for (const auto [from, to, length] : parts)
            for (const std::size_t end : {from, to})
                places +=
                    between[node][end] <= before && before < (between[node][from] + between[node][to] + length) / 2 ? 1
                                                                                                                    : 0;
        return places;
    }

    struct Part {
        std::size_t from;
        std::size_t to;
        double length;
    };
    std::vector<Part> parts;
    std::vector<std::size_t> nodes;
    std::vector<std::vector<double>> between;
};

std::vector<double> plainNetworkK(const LineNetwork& network, std::span<const PlainSpot> spots,
                                  std::span<const double> distances, NetworkCorrection correction) {
    const PlainPaths paths(network, spots);
    std::vector<double> k(distances.size());
    for (std::size_t i = 0; i < spots.size(); ++i)
        for (std::size_t j = 0; j < spots.size(); ++j)
            for (std::size_t step = 0; step < k.size(); ++step)
                if (const double apart = paths.between[paths.nodes[i]][paths.nodes[j]];
                    i != j && apart <= distances[step] + 1e-9)
                    k[step] += network.length() / static_cast<double>(spots.size() * (spots.size() - 1)) /
                               (correction == NetworkCorrection::Ang ? paths.placesAt(paths.nodes[i], apart) : 1);
    return k;
}

TEST(NetworkK, EqualsAPlainVersion) {
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        const LineNetwork network(awkwardStreets(5, seed), {});
        const std::vector<PlainSpot> spots = awkwardSpots(network, 60, seed);
        for (const auto correction : {NetworkCorrection::Ang, NetworkCorrection::None}) {
            const NetworkKCurve curve =
                networkK(network, spotsOf(network, spots),
                         {seed % 2 == 0 ? 400.0 : 75.0, 3 + 13 * (seed % 2 == 0), correction, noSimulations});
            EXPECT_THAT(curve.k, testing::Pointwise(testing::DoubleNear(1e-8),
                                                    plainNetworkK(network, spots, curve.distances, correction)))
                << seed;
        }
    }
}

TEST(NetworkK, ReplicatesThatShareTheirSearchesEqualThoseTakenAlone) {
    const LineNetwork network(awkwardStreets(6, 1), {});
    const std::vector<NetworkSpot> spots = spotsOf(network, awkwardSpots(network, 40, 1));
    const Simulation simulation{25, 3};
    double mean = 0;
    for (int replicate = 0; replicate < simulation.count; ++replicate) {
        Random random = simulation.stream(replicate);
        std::vector<NetworkSpot> drawn(spots.size());
        std::ranges::generate(drawn, [&] { return network.spotAlong(random.uniform()); });
        mean += networkK(network, drawn, {.maxDistance = 250, .simulation = noSimulations}).l.back() / simulation.count;
    }
    // So many steps take several rounds.
    for (const int steps : {5, 10'000})
        EXPECT_NEAR(networkK(network, spots, {.maxDistance = 250, .steps = steps, .simulation = simulation})
                        .envelope->mean.back(),
                    mean, 1e-8);
    EXPECT_NEAR(mean, 0, 15);
}

TEST(NetworkK, KeepsItsLevelAndFindsClusters) {
    const LineNetwork network(awkwardStreets(6, 2), {});
    const auto alarms = [&](int maps, bool withControls, std::size_t planted) {
        return countMaps(maps, [&](Random& random, std::uint64_t seed) {
            // With controls, half of everyone lives on the first links.
            std::vector<NetworkSpot> all(withControls ? 120 : 40);
            for (NetworkSpot& spot : all)
                for (const bool isCrowded = withControls && random.below(2) == 0;
                     (spot = network.spotAlong(random.uniform())).link > 10 && isCrowded;)
                    continue;
            for (std::size_t i = 1; i < planted; ++i)
                all[i] = {all[0].link, random.uniform() * std::min(60.0, network.links()[all[0].link].length)};
            return networkK(network, std::span(all).first(40),
                            {200, 20, NetworkCorrection::Ang, {99, seed}, std::span(all).subspan(40)})
                       .envelope->pValue <= 0.05;
        });
    };
    for (const bool withControls : {false, true}) {
        const int falseAlarms = alarms(1000, withControls, 0);
        const int found = alarms(200, withControls, 10);
        RecordProperty(withControls ? "rates_labelled" : "rates",
                       joinedText(falseAlarms, " of 1000, ", found, " of 200"));
        EXPECT_THAT(falseAlarms, aboutFiveInAHundred());
        EXPECT_GE(found, 170);
    }
}

TEST(NetworkK, RefusesTooMuchWorkWithADistanceThatWouldDo) {
    const LineNetwork network(awkwardStreets(100, 1), {});
    Random random(1);
    std::vector<NetworkSpot> spots(100'000);
    std::ranges::generate(spots, [&] { return network.spotAlong(random.uniform()); });
    EXPECT_THAT([&] { networkK(network, spots, {.maxDistance = 9000}); }, refuses("Use a greatest distance of 2000"));
    EXPECT_THAT([&] { networkK(network, spots, {.maxDistance = 1e9}); }, refuses("no longer than the whole network"));
    EXPECT_EQ(usualNetworkDistance(network, spots), 200);
}

using NetworkKOnPublicData = PublicData;

TEST_F(NetworkKOnPublicData, GivesSpatstatsValuesForChicago) {
    const LineNetwork network(publicLines("chicago_lines"), {});
    EXPECT_NEAR(network.length(), 31150.21015, 1e-5);
    const std::vector<NetworkSpot> crimes = spotsOf(network, publicPoints("chicago"));
    const auto kAt = [&](NetworkCorrection correction) {
        const std::vector<double> k = networkK(network, crimes, {500, 5, correction, noSimulations}).k;
        return std::vector{k[0], k[2], k[4]};
    };
    EXPECT_THAT(kAt(NetworkCorrection::None),
                testing::Pointwise(testing::DoubleNear(1e-5), {990.0816421, 5847.085924, 12474.09465}));
    EXPECT_THAT(kAt(NetworkCorrection::Ang),
                testing::Pointwise(testing::DoubleNear(1e-7), {204.1943596, 473.0315462, 697.1452394}));
}

} // namespace
} // namespace clusterscope::test
