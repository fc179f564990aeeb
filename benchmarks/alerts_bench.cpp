#include "benchmarks/bench_data.h"
#include "methods/farrington/farrington.h"

namespace clusterscope {
namespace {

/// The weekly counts of each disease in each district of Sri Lanka.
std::vector<std::vector<double>> weeklyNotifications() {
    const test::Dataset table = test::readDataset(test::dataPath("lk_weekly.csv"));
    const std::vector<std::string>& districts = table.texts.at("district");
    std::map<std::pair<std::string, std::string>, std::vector<double>> byName;
    for (const auto& [disease, cells] : table.texts)
        for (std::size_t row = 0; row < cells.size() && disease != "district" && disease != "week_start"; ++row)
            byName[{disease, districts[row]}].push_back(std::stod(cells[row]));
    std::vector<std::vector<double>> series;
    series.reserve(byName.size());
    for (auto& entry : byName)
        series.push_back(std::move(entry.second));
    return series;
}

/// The last four weeks, each against three earlier years. The counters are the thresholds, by series and then by week.
void seasonalThresholds(benchmark::State& state) {
    if (lacksData(state))
        return;
    constexpr std::size_t weeks = 4;
    const std::vector<std::vector<double>> series = weeklyNotifications();
    std::vector<double> thresholds(series.size() * weeks);
    for ([[maybe_unused]] auto iteration : state) {
        for (std::size_t week = 0; week < weeks; ++week) {
            const std::size_t now = series.front().size() - weeks + week;
            const std::vector<std::size_t> seasons{now - 156, now - 104, now - 52, now};
            const std::vector<SeasonalThreshold> found = farringtonThresholds(series, seasons);
            for (std::size_t index = 0; index < found.size(); ++index)
                thresholds[index * weeks + week] = found[index].threshold;
        }
    }
    answerWithK(state, thresholds);
}
BENCHMARK(seasonalThresholds)->Unit(benchmark::kMillisecond)->UseRealTime();

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
