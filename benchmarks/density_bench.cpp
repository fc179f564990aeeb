// Names are method/shape/points, such as dbscan/town/1000000. With CLUSTERSCOPE_BENCH_INPUT or
// CLUSTERSCOPE_BENCH_OUTPUT set, a benchmark writes its points or its result to that file as raw numbers, for
// comparison with a peer.

#include "benchmarks/bench_main.h"
#include "methods/critical_scale/critical_scale.h"
#include "methods/dbscan/dbscan.h"
#include "methods/kde/kde.h"
#include "methods/quadrat/quadrat.h"

#include <fstream>
#include <map>
#include <string_view>

namespace clusterscope {
namespace {

constexpr Box townSquare{174000, 2495000, 187000, 2508000};

/// A share of the points in Gaussian clusters and the rest uniform, in random order.
struct Shape {
    double clustered = 0;
    std::uint32_t clusters = 1;
    double sigma = 0;

    std::vector<Point> draw(std::size_t count) const {
        Random random(1);
        const Region square(townSquare);
        const std::vector<Point> centres = square.randomPoints(clusters, random);
        std::vector<Point> points;
        points.reserve(count);
        while (points.size() < count) {
            const Point point = random.uniform() < clustered
                                    ? centres[random.below(clusters)] + Point{random.normal(), random.normal()} * sigma
                                    : square.randomPoint(random);
            if (townSquare.contains(point))
                points.push_back(point);
        }
        return points;
    }
};

template <typename T>
void saveIfAsked(const char* variable, const std::vector<T>& values) {
    if (const char* path = std::getenv(variable))
        std::ofstream(path, std::ios::binary)
            .write(reinterpret_cast<const char*>(values.data()),
                   static_cast<std::streamsize>(values.size() * sizeof(T)));
}

/// Times `work`, which returns an array, and reports a checksum of it that any change of a bit would alter.
template <typename Work>
void measure(benchmark::State& state, const Work& work) {
    decltype(work()) result;
    for ([[maybe_unused]] auto iteration : state) {
        result = decltype(result)();
        result = work();
    }
    const std::string_view bytes(reinterpret_cast<const char*>(result.data()), result.size() * sizeof(result[0]));
    state.counters["checksum"] = static_cast<std::uint32_t>(std::hash<std::string_view>()(bytes));
    saveIfAsked("CLUSTERSCOPE_BENCH_OUTPUT", result);
}

using Method = std::function<void(benchmark::State&, std::span<const Point>)>;

Method density(SmoothingKernel kernel, bool edgeCorrection = false) {
    return [=](benchmark::State& state, std::span<const Point> points) {
        const Region area(townSquare);
        const DensitySettings settings{kernel, DensityGrid::covering(townSquare, 10), 1, &area, edgeCorrection};
        measure(state, [&] { return estimateDensity(points, {}, settings); });
    };
}

Method clusters(double eps) {
    return [=](benchmark::State& state, std::span<const Point> points) {
        measure(state, [&] { return findDensityClusters(points, eps, 5).clusterOf; });
    };
}

void criticalScale(benchmark::State& state, std::span<const Point> points) {
    measure(state, [&] { return countOccupiedBoxes(points, QuadtreeFrame::around(townSquare)); });
}

void quadrat(benchmark::State& state, std::span<const Point> points) {
    measure(state, [&] {
        const Region area(townSquare);
        const QuadratGrid grid = QuadratGrid::automatic(area, points.size());
        return testQuadrats(grid, grid.count(points), {}).simulated;
    });
}

void registerAll() {
    using enum KernelShape;
    const std::map<std::string, Shape> shapes{
        {"town", {0.8, 300, 150}}, {"dense", {1, 1, 10}}, {"coincident", {1, 1, 0}}};
    const std::map<std::string, Method> methods{{"criticalscale", criticalScale},
                                                {"gaussian", density({Gaussian, 100})},
                                                {"gaussian_narrow", density({Gaussian, 8})},
                                                {"gaussian_wide", density({Gaussian, 5000})},
                                                {"gaussian_wide_corrected", density({Gaussian, 5000}, true)},
                                                {"quartic", density({Quartic, 200})},
                                                {"quartic_wide", density({Quartic, 5000})},
                                                {"epanechnikov", density({Epanechnikov, 200})},
                                                {"triangular", density({Triangular, 200})},
                                                {"triangular_wide", density({Triangular, 5000})},
                                                {"uniform_wide", density({Uniform, 5000})},
                                                {"dbscan", clusters(12.7)},
                                                {"dbscan_wide", clusters(5000)},
                                                {"quadrat", quadrat}};
    for (const auto& method : methods) {
        for (const auto& shape : shapes) {
            const auto run = [method = method.second, shape = shape.second](benchmark::State& state) {
                const std::vector<Point> points = shape.draw(state.range(0));
                saveIfAsked("CLUSTERSCOPE_BENCH_INPUT", points);
                method(state, points);
            };
            benchmark::RegisterBenchmark((method.first + "/" + shape.first).c_str(), run)
                ->Arg(1'000'000)
                ->Arg(10'000'000)
                ->Iterations(1)
                ->MeasureProcessCPUTime()
                ->UseRealTime()
                ->Unit(benchmark::kMillisecond);
        }
    }
}

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    clusterscope::registerAll();
    return clusterscope::runBenchmarks(argc, argv);
}
