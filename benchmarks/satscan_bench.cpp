#include "benchmarks/bench_main.h"
#include "io/formats/satscan/prm_study.h"

namespace clusterscope {
namespace {

/// The scan of the parameter file in CLUSTERSCOPE_BENCH_PRM, without reading it.
void study(benchmark::State& state) {
    const QString path = qEnvironmentVariable("CLUSTERSCOPE_BENCH_PRM");
    if (path.isEmpty())
        return state.SkipWithError("no parameter file in CLUSTERSCOPE_BENCH_PRM");
    const PrmStudy read = readPrmStudy({readTextFile(path)}, folderOfPrm(path, {}, ignoreNote));
    ScanResult result;
    for ([[maybe_unused]] auto iteration : state)
        result = scanPrmStudy(read);
    for (std::size_t index = 0; index < std::min<std::size_t>(result.clusters.size(), 5); ++index)
        state.counters["statistic" + std::to_string(index + 1)] = result.clusters[index].statistic;
}

BENCHMARK(study)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime()->UseRealTime();

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
