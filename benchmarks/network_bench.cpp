#include "benchmarks/bench_data.h"
#include "methods/dbscan/dbscan.h"
#include "methods/knox/knox.h"
#include "methods/network_k/network_k.h"
#include "methods/network_kde/network_kde.h"
#include "tests/support/network_spots.h"

namespace clusterscope {
namespace {

std::vector<double> densityOfLixels(const LineNetwork& network, std::span<const NetworkSpot> spots, double bandwidth,
                                    double lixelLength) {
    return networkDensity(network, spots, {}, middlesOf(cutIntoLixels(network, lixelLength)), {bandwidth});
}

/// The days are made up. The argument is the number of shuffles.
void knoxOfDengue(benchmark::State& state) {
    if (lacksData(state))
        return;
    const std::vector<Point> cases = test::readDataset(test::dataPath("dengue_2002.gpkg")).points;
    std::vector<double> days(cases.size());
    std::ranges::generate(days, [row = 0]() mutable { return ++row * 7919 % 365; });
    for ([[maybe_unused]] auto run : state) {
        const KnoxCell close = knoxTest({cases, days}, {200, 14, 2, 1, {static_cast<int>(state.range(0))}}).close;
        answerWithK(state, std::array{close.pairs, close.expected});
    }
}

void kOfChicago(benchmark::State& state) {
    if (lacksData(state))
        return;
    const std::vector<Line> lines = test::readDataset(test::dataPath("chicago_lines.gpkg")).lines;
    const std::vector<Point> crimes = test::readDataset(test::dataPath("chicago.gpkg")).points;
    for ([[maybe_unused]] auto run : state) {
        const LineNetwork network(lines, {});
        answerWithK(state, networkK(network, test::spotsOf(network, crimes), {.maxDistance = 500, .simulation{99}}).k);
    }
}

/// Of 1,000 points at equal steps along the lines in turn.
void densityOfChicago(benchmark::State& state) {
    if (lacksData(state))
        return;
    const std::vector<Line> lines = test::readDataset(test::dataPath("chicago_lines.gpkg")).lines;
    const double step = LineNetwork(lines, {}).length() / 1000;
    std::vector<Point> points;
    for (double along = step / 2; const Line& line : lines) {
        for (; along < lengthOf(line); along += step)
            points.push_back(line[0] + (line[1] - line[0]) * (along / lengthOf(line)));
        along -= lengthOf(line);
    }
    for ([[maybe_unused]] auto run : state) {
        const LineNetwork network(lines, {});
        answerWithK(state, densityOfLixels(network, test::spotsOf(network, points), 400, 1e6));
    }
}

/// That many streets of about 100 m on a shaken grid, in random order, and a fifth as many points.
struct City {
    explicit City(std::int64_t segments) {
        const auto across = static_cast<std::size_t>(std::sqrt(static_cast<double>(segments) / 2)) + 1;
        Random random(1);
        std::vector<Point> corners;
        for (std::size_t row = 0; row <= across; ++row)
            for (std::size_t column = 0; column <= across; ++column)
                corners.push_back(Point{static_cast<double>(column) + random.uniform(0, 0.3),
                                        static_cast<double>(row) + random.uniform(0, 0.3)} *
                                  100);
        for (std::size_t corner = 0; std::ssize(lines) < segments;
             corner += corner % (across + 1) == across - 1 ? 2 : 1)
            lines.insert(lines.end(),
                         {{corners[corner], corners[corner + 1]}, {corners[corner], corners[corner + across + 1]}});
        random.shuffle(std::span(lines));
        for (const Line& line : std::span(lines).first(segments / 5))
            points.push_back(line[0] + (line[1] - line[0]) * random.uniform() +
                             Point{random.normal(), random.normal()} * 5);
    }

    std::vector<Line> lines;
    std::vector<Point> points;
};

/// What both algorithms do first: joining, the search for gaps, and snapping.
void cityNetwork(benchmark::State& state) {
    const City city(state.range(0));
    for ([[maybe_unused]] auto run : state) {
        const LineNetwork network(city.lines, {});
        const NetworkSearch search(network);
        state.counters["bridges"] = static_cast<double>(search.gaps().bridges.size());
        state.counters["points"] = static_cast<double>(search.snap(city.points).size());
    }
}

void onCity(benchmark::State& state, bool isDensity) {
    const City city(state.range(0));
    const LineNetwork network(city.lines, {});
    const std::vector<NetworkSpot> spots = test::spotsOf(network, city.points);
    for ([[maybe_unused]] auto run : state)
        state.counters["result"] = isDensity ? std::ranges::max(densityOfLixels(network, spots, 500, 50))
                                             : networkK(network, spots, {.maxDistance = 500, .simulation{99}}).k.back();
}

void clustersInTime(benchmark::State& state) {
    Random random(1);
    const double side = 13 * std::sqrt(static_cast<double>(state.range(0)));
    std::vector<Point> places(state.range(0));
    std::vector<double> days(places.size());
    std::ranges::generate(places, [&] { return Point{random.uniform(), random.uniform()} * side; });
    std::ranges::generate(days, [&] { return random.below(365); });
    for ([[maybe_unused]] auto run : state)
        state.counters["clusters"] = static_cast<double>(findSpaceTimeClusters({places, days}, 50, 14, 4).sizes.size());
}

BENCHMARK(knoxOfDengue)->Arg(19)->Arg(999)->Apply(once);
BENCHMARK(kOfChicago)->Apply(once);
BENCHMARK(densityOfChicago)->Apply(once);
BENCHMARK(cityNetwork)->Arg(50'000)->Arg(500'000)->Apply(once);
BENCHMARK_CAPTURE(onCity, k, false)->Arg(50'000)->Arg(500'000)->Apply(once);
BENCHMARK_CAPTURE(onCity, density, true)->Arg(50'000)->Arg(500'000)->Apply(once);
BENCHMARK(clustersInTime)->Arg(100'000)->Arg(1'000'000)->Apply(once);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
