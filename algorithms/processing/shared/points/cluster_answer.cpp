#include "processing/shared/points/cluster_answer.h"

#include "methods/shared/population/spread_people.h"
#include "ui/charts/palette.h"
#include "ui/styles/cluster_styles.h"

#include <numeric>

namespace clusterscope {

std::vector<std::size_t> ClusterAnswer::ranked() const {
    std::vector<std::size_t> order(clusters.sizes.size());
    std::iota(order.begin(), order.end(), 0);
    if (isTested())
        std::ranges::stable_sort(order, std::greater(), [&](std::size_t cluster) { return tests[cluster].llr; });
    return order;
}

std::vector<std::size_t> ClusterAnswer::named() const {
    std::vector<std::size_t> first = ranked();
    first.resize(std::min(clustersNamed, isTested() ? significantCount() : first.size()));
    return first;
}

std::size_t ClusterAnswer::significantCount() const {
    return std::ranges::count_if(tests, [&](const TestedCluster& test) { return test.pValue <= simulation.alpha; });
}

double ClusterAnswer::leastP() const {
    return tests.empty() ? 1 : std::ranges::min(tests, {}, &TestedCluster::pValue).pValue;
}

QColor ClusterAnswer::colourOf(std::size_t cluster) const {
    if (!isTested())
        return cluster < clustersNamed ? palette::series(cluster) : palette::grey;
    return isSignificant(cluster) ? palette::red : palette::grey;
}

Simulation clusterSimulation(const Run& run, const CaseStudy& study) {
    Simulation simulation = run.checkedSimulation();
    if (simulation.count > 0 && !study.hasPopulation() && !(study.points().frame().area() > 0)) {
        run.log().doubt("The clusters were not tested, because the points span no area. Give a study area.");
        simulation.count = 0;
    }
    return simulation;
}

std::shared_ptr<const Population> populationOrEven(const CaseStudy& study, std::span<const Point> points,
                                                   const Progress& progress) {
    return study.hasPopulation() ? study.populationFor(points)
                                 : std::make_shared<Population>(evenPopulation(study.points().area(), progress));
}

} // namespace clusterscope
