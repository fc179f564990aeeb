#include "benchmarks/bench_main.h"
#include "methods/basic_sections/basic_sections.h"
#include "methods/centrography/centrography.h"
#include "methods/linear_l/linear_l.h"
#include "methods/nearest_neighbour/nearest_neighbour.h"
#include "methods/ripley/ripley.h"
#include "methods/shared/null_models/line_buffer.h"
#include "tests/support/public_data.h"
#include "tests/support/rough_coast.h"

#include <filesystem>
#include <fstream>
#include <numbers>

namespace clusterscope {
namespace {

/// Three winding streams across a 4 km square, each with two tributaries, and a vertex every 25 m or so.
std::vector<Line> windingStreams() {
    std::vector<Line> lines;
    for (int stream = 0; stream < 3; ++stream) {
        Line river;
        for (int step = 0; step <= 160; ++step)
            river.push_back(
                {25.0 * step, 500 + 1300 * stream + 200 * std::sin(step * 0.09 + stream) + 45 * std::sin(step * 0.33)});
        lines.emplace_back(river.begin(), river.begin() + 51);
        lines.emplace_back(river.begin() + 50, river.begin() + 111);
        lines.emplace_back(river.begin() + 110, river.end());
        for (const Point mouth : {river[50], river[110]}) {
            Line& tributary = lines.emplace_back();
            for (int step = 0; step <= 30; ++step)
                tributary.push_back(mouth + Point{8.0 * step + 50 * std::sin(step * 0.35), 23.0 * step});
        }
    }
    return lines;
}

/// A stream that no simulation uses.
Random patternStream() {
    return Random(1, 1U << 30);
}

/// Lets a peer work on the same points.
void exportPattern(std::span<const Point> points) {
    if (const char* path = std::getenv("CLUSTERSCOPE_BENCH_INPUT"))
        std::ofstream(path, std::ios::binary)
            .write(reinterpret_cast<const char*>(points.data()), static_cast<std::streamsize>(points.size_bytes()));
}

void timeRipley(benchmark::State& state, std::span<const Point> points, const Region& area,
                const RipleySettings& settings) {
    RipleyCurve curve;
    for ([[maybe_unused]] auto run : state)
        curve = ripleyCurve(points, area, settings);
    state.counters["last_k"] = curve.k.back();
    state.counters["simulated"] = curve.envelope ? curve.envelope->mean.back() : 0;
    if (std::getenv("CLUSTERSCOPE_BENCH_INPUT"))
        answerWithK(state, curve.k);
}

void ripleyOfData(benchmark::State& state, const char* pointFile, const char* where, const char* areaFile,
                  double greatest) {
    if (!std::filesystem::exists(test::dataPath(pointFile)))
        return state.SkipWithError("no public test data");
    const Region area(test::readDataset(test::dataPath(areaFile)).polygons.at(0));
    std::vector<Point> points = test::readDataset(test::dataPath(pointFile), where).points;
    std::erase_if(points, [&](Point point) { return !area.contains(point); });
    exportPattern(points);
    timeRipley(state, points, area, {.maxDistance = greatest});
}

/// Arguments: the correction, and the corners of a round study area or 0 for a square.
void ripleyCorrections(benchmark::State& state) {
    const auto corners = static_cast<int>(state.range(1));
    const Region area = corners == 0 ? Region(Box{0, 0, 13'000, 13'000})
                                     : Region(MultiPolygon{{Ellipse{{}, 7400, 7400}.outline(corners)}});
    Random random = patternStream();
    timeRipley(state, area.randomPoints(4394, random), area, {1000, 100, static_cast<EdgeCorrection>(state.range(0))});
}

/// 900 points in a coast of 300,000 vertices, or with 0 in its bounding box; and then the number of simulations.
/// With simulations it answers with the K that the points would have as one of those.
void ripleyInCoast(benchmark::State& state) {
    const Region coast = test::roughCoast(300'000);
    const Region area = state.range(0) == 0 ? Region(coast.bounds()) : coast;
    Random random = patternStream();
    const std::vector<Point> points = area.randomPoints(900, random);
    timeRipley(state, points, area, {.simulation{static_cast<int>(state.range(1))}});
    RipleyCurve curve = test::againstItself(points, area, RipleyStatistic::L);
    if (state.range(1) > 0)
        std::ranges::transform(curve.envelope.value().mean, curve.distances, curve.k.begin(),
                               [](double l, double r) { return std::numbers::pi * (l + r) * (l + r); });
    answerWithK(state, curve.k);
}

/// 680 points within 480 m of the streams, 180 tests with edge correction, and as many simulations as the argument.
void linearLOfThePaper(benchmark::State& state) {
    const Region area(Box{0, 0, 4000, 4000});
    const std::vector<Line> streams = windingStreams();
    const std::vector<BasicSection> sections = basicSections(streams, {});
    const SectionNetwork network(sections, area.bounds());
    Random random = patternStream();
    const std::vector<Point> points = uniformNearLines(network, area, 480).draw(680, random, {}).points;
    exportPattern(points);

    const LinearSettings settings{.buffer = 480, .simulation{.count = static_cast<int>(state.range(0))}};
    LinearCurves curves;
    for ([[maybe_unused]] auto run : state)
        curves = linearL(points, basicSections(streams, {}), area, settings);
    state.counters["tests"] = static_cast<double>(curves.l.size());
    state.counters["p"] = curves.envelope->pValue;
    state.counters["simulated"] = curves.envelope->mean.back();
    // In circles and without edge correction it is a statistic that other programs have.
    answerWithK(state, linearL(points, sections, area, {480, {{}, {0}, {0}}, false, {.count = 0}}).k);
}

enum class Crowding { Uniform, Coincident };

/// The area grows with the points, so that each keeps its number of neighbours.
template <typename Method>
void atScale(benchmark::State& state, Crowding crowding, const Method& method) {
    const auto count = static_cast<std::size_t>(state.range(0));
    const double side = 10 * std::sqrt(static_cast<double>(count));
    const Region area(Box{0, 0, side, side});
    Random random = patternStream();
    const std::vector<Point> points =
        crowding == Crowding::Uniform ? area.randomPoints(count, random) : std::vector(count, area.bounds().centre());
    for ([[maybe_unused]] auto run : state)
        state.counters["answer"] = method(points, area);
}

void centrography(benchmark::State& state, Crowding crowding) {
    atScale(state, crowding, [](const auto& points, const Region&) { return findCentres(points).median.x; });
}

void nearestneighbour(benchmark::State& state, Crowding crowding) {
    atScale(state, crowding, [](const auto& points, const Region& area) {
        return testNearestNeighbours(points, area, {.simulation{.count = 0}}).z;
    });
}

void ripley(benchmark::State& state, Crowding crowding) {
    atScale(state, crowding, [](const auto& points, const Region& area) {
        return ripleyCurve(points, area, {.maxDistance = 100, .simulation{.count = 0}}).k.back();
    });
}

void atTwoSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(100'000)->Arg(1'000'000)->Apply(once);
}

BENCHMARK_CAPTURE(ripleyOfData, dengue, "dengue_2002.gpkg", "", "dengue_area.gpkg", 1000)->Apply(once);
BENCHMARK_CAPTURE(ripleyOfData, elms, "scbi_trees.gpkg", "sp = 'ulru'", "scbi_plot.gpkg", 100)->Apply(once);
BENCHMARK(ripleyCorrections)->ArgsProduct({{0, 1, 2, 3}, {0, 2000}})->Apply(once);
BENCHMARK(ripleyInCoast)->ArgsProduct({{0, 1}, {0, 999}})->Apply(once);
BENCHMARK(linearLOfThePaper)->Arg(999)->Arg(200'000)->Apply(once);
BENCHMARK_CAPTURE(centrography, uniform, Crowding::Uniform)->Apply(atTwoSizes);
BENCHMARK_CAPTURE(centrography, coincident, Crowding::Coincident)->Apply(atTwoSizes);
BENCHMARK_CAPTURE(nearestneighbour, uniform, Crowding::Uniform)->Apply(atTwoSizes);
BENCHMARK_CAPTURE(nearestneighbour, coincident, Crowding::Coincident)->Apply(atTwoSizes);
BENCHMARK_CAPTURE(ripley, uniform, Crowding::Uniform)->Apply(atTwoSizes);
BENCHMARK_CAPTURE(ripley, coincident, Crowding::Coincident)->Apply(atTwoSizes);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
