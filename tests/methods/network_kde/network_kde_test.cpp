#include "methods/network_kde/network_kde.h"
#include "tests/methods/shared/streets.h"

#include <numeric>

namespace clusterscope::test {
namespace {

/// Follows every path, one segment at a time.
class PlainSplit {
public:
    PlainSplit(const LineNetwork& network, std::span<const PlainSpot> samples, NetworkDensitySettings settings)
        : densities(samples.size()), mSegments(network.segments()), mSamples(samples), mSettings(settings) {}

    void add(PlainSpot point, double weight) {
        const NetworkSegment& own = mSegments[point.segment];
        if (point.share == 0 || point.share == 1) {
            const Point vertex = own.placeAt(point.share);
            for (const std::size_t way : waysFrom(vertex))
                follow(way, vertex, weight * std::min(1.0, 2.0 / static_cast<double>(waysFrom(vertex).size())), 0);
            return;
        }
        deposit(point, weight, 0);
        leave(point.segment, own.from, weight, point.share * own.length());
        leave(point.segment, own.to, weight, (1 - point.share) * own.length());
    }

    std::vector<double> densities;

private:
    std::vector<std::size_t> waysFrom(Point vertex) const {
        std::vector<std::size_t> ways;
        for (std::size_t segment = 0; segment < mSegments.size(); ++segment)
            if (mSegments[segment].from == vertex || mSegments[segment].to == vertex)
                ways.push_back(segment);
        return ways;
    }

    void deposit(PlainSpot from, double mass, double behind) {
        for (std::size_t i = 0; i < mSamples.size(); ++i) {
            const double u = (behind + std::abs(mSamples[i].share - from.share) * mSegments[from.segment].length()) /
                             mSettings.bandwidth;
            const std::array heights{15.0 / 16 * std::pow(1 - u * u, 2), 0.75 * (1 - u * u), 1 - u};
            if (mSamples[i].segment == from.segment && u < 1)
                densities[i] += mass * heights[static_cast<int>(mSettings.kernel)] / mSettings.bandwidth;
        }
    }

    void follow(std::size_t segment, Point from, double mass, double behind) {
        const bool isForward = mSegments[segment].from == from;
        deposit({segment, isForward ? 0.0 : 1.0}, mass, behind);
        leave(segment, isForward ? mSegments[segment].to : mSegments[segment].from, mass,
              behind + mSegments[segment].length());
    }

    void leave(std::size_t segment, Point vertex, double mass, double behind) {
        const std::vector<std::size_t> ways = waysFrom(vertex);
        for (const std::size_t way : ways)
            if (way != segment && behind < mSettings.bandwidth)
                follow(way, vertex, mass / static_cast<double>(ways.size() - 1), behind);
    }

    std::span<const NetworkSegment> mSegments;
    std::span<const PlainSpot> mSamples;
    NetworkDensitySettings mSettings;
};

TEST(NetworkKde, EqualsFollowingEveryPath) {
    for (std::uint64_t seed = 1; seed <= 9; ++seed) {
        const LineNetwork network(awkwardStreets(8, seed), {});
        const std::vector<PlainSpot> points = awkwardSpots(network, 150, seed);
        const std::vector<PlainSpot> samples = awkwardSpots(network, 300, seed / 2);
        const NetworkDensitySettings settings{std::array{30.0, 180.0, 450.0}[seed % 3],
                                              static_cast<LineKernel>((seed - 1) / 3)};
        PlainSplit plain(network, samples, settings);
        std::vector<double> weights;
        for (const PlainSpot point : points)
            plain.add(point, weights.emplace_back(weights.size() % 4));
        const double tolerance =
            (settings.kernel == LineKernel::Quartic ? 1e-5 : 2e-4) * std::ranges::max(plain.densities);
        EXPECT_THAT(networkDensity(network, spotsOf(network, points), weights, spotsOf(network, samples), settings),
                    testing::Pointwise(testing::DoubleNear(tolerance), plain.densities))
            << seed;
    }
}

TEST(NetworkKde, KeepsAllMassWhereThereIsNoDeadEndEvenInATinyLoop) {
    const std::vector<Line> lines{
        {{0, 0}, {90, 0}, {90, 70}, {0, 70}, {0, 0}}, {{0, 0}, {90, 70}}, {{0, 0}, {-1e-6, 0}, {0, -1e-6}, {0, 0}}};
    const LineNetwork network(lines, {});
    const std::vector<Lixel> lixels = cutIntoLixels(network, 0.5);
    const std::vector<double> densities =
        networkDensity(network, spotsOf(network, std::vector<Point>{{20, 0}, {0, 0}}), {}, middlesOf(lixels), {400});
    double mass = 0;
    for (std::size_t i = 0; i < lixels.size(); ++i)
        mass += densities[i] * lixels[i].length;
    EXPECT_NEAR(mass, 2, 1e-4);
}

TEST(NetworkKde, CutsEachLineIntoEqualPiecesAndRepeatsIntoNone) {
    const LineNetwork network(std::vector<Line>{{{0, 0}, {4, 0}, {4, 5}}, {{4, 5}, {4, 0}, {6, 0}}}, {});
    const std::vector<Lixel> lixels = cutIntoLixels(network, 4);
    ASSERT_EQ(lixels.size(), 4U);
    EXPECT_EQ(shapeOf(lixels[1], network), (Line{{3, 0}, {4, 0}, {4, 2}}));
    EXPECT_EQ(lixels[1].middle, spotsOf(network, std::vector<Point>{{4, 0.5}}).front());
    EXPECT_EQ(shapeOf(lixels[3], network), (Line{{4, 0}, {6, 0}}));
    EXPECT_EQ(lixels[3].line, 1U);
    EXPECT_THAT([&] { cutIntoLixels(network, 1e-9); }, refuses("Use pieces of 2e-06 or longer"));
}

using NetworkKdeOnPublicData = PublicData;

TEST_F(NetworkKdeOnPublicData, GivesSpNetworksValuesForChicago) {
    const LineNetwork network(publicLines("chicago_lines"), {});
    const std::vector<double> at = networkDensity(network, spotsOf(network, publicPoints("chicago")), {},
                                                  middlesOf(cutIntoLixels(network, 1e6)), {200});
    ASSERT_EQ(at.size(), 503U);
    EXPECT_THAT((std::vector{at[9], at[99], at[299], std::ranges::max(at)}),
                testing::Pointwise(testing::DoubleNear(2e-6 * 0.02037),
                                   {0.009022208984, 0.005136408423, 0.001112298287, 0.02037335283}));
    EXPECT_NEAR(std::accumulate(at.begin(), at.end(), 0.0), 1.817680775, 2e-6);
}

} // namespace
} // namespace clusterscope::test
