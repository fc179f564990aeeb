#include "benchmarks/bench_data.h"
#include "methods/case_control_k/case_control_k.h"
#include "methods/relative_risk/relative_risk.h"
#include "methods/ripley/ripley.h"

namespace clusterscope {
namespace {

Region areaOfData(const std::string& name) {
    return Region(test::readDataset(test::dataPath(name + "_area.gpkg")).polygons.at(0));
}

void inhomogeneousK(benchmark::State& state) {
    if (lacksData(state))
        return;
    const Region area = areaOfData("bei");
    const std::vector<Point> trees = test::readDataset(test::dataPath("bei.gpkg")).points;
    const Population people = test::readPopulationCells(test::dataPath("bei_grad.tif"), area);
    for ([[maybe_unused]] auto run : state) {
        std::vector<double> densities;
        for (const std::uint32_t piece : people.piecesAt(trees, area))
            densities.push_back(people.densities()[piece]);
        answerWithK(
            state,
            ripleyCurve(trees, area, {100, 100, EdgeCorrection::Isotropic, {199}, people.asNull(), densities}).k);
    }
}

struct Cirrhosis {
    Region area = areaOfData("pbc");
    std::vector<Point> cases = test::readDataset(test::dataPath("pbc.gpkg"), "\"case\" = 1").points;
    std::vector<Point> controls = test::readDataset(test::dataPath("pbc.gpkg"), "\"case\" = 0").points;
};

/// The argument is the number of labellings.
void caseControlD(benchmark::State& state) {
    if (lacksData(state))
        return;
    const Cirrhosis study;
    const CaseControlSettings settings{.maxDistance = 10, .simulation{static_cast<int>(state.range(0))}};
    for ([[maybe_unused]] auto run : state)
        answerWithK(state, caseControlK(study.cases, study.controls, study.area, settings).values);
}

/// On as many cells as a grid of 128 by 128 over the area's box.
void riskWithContours(benchmark::State& state) {
    if (lacksData(state))
        return;
    const Cirrhosis study;
    RiskSurface risk;
    for ([[maybe_unused]] auto run : state) {
        risk = relativeRisk(study.cases, Population::ofLabelled(study.cases, study.controls, study.area), study.area,
                            {4, std::sqrt(study.area.bounds().area()) / 128, {199}});
        state.counters["high"] = areaOf(outlineSignificant(risk.pHigh, risk.grid, 0.025));
        state.counters["low"] = areaOf(outlineSignificant(risk.pLow, risk.grid, 0.025));
    }
    const auto riskAt = [&](Point place) {
        const Point at = (place - risk.grid.topLeft) * (1 / risk.grid.cellSize);
        return risk.logRisk[static_cast<int>(-at.y) * risk.grid.columns + static_cast<int>(at.x)];
    };
    state.counters["r"] = riskAt({425, 565}) - riskAt({425, 540});
}

BENCHMARK(inhomogeneousK)->Apply(once);
BENCHMARK(caseControlD)->Arg(9)->Arg(999)->Apply(once);
BENCHMARK(riskWithContours)->Apply(once);

} // namespace
} // namespace clusterscope

int main(int argc, char** argv) {
    return clusterscope::runBenchmarks(argc, argv);
}
