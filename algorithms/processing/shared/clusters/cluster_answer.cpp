#include "processing/shared/clusters/cluster_answer.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/population/spread_people.h"
#include "ui/charts/palette.h"
#include "ui/styles/cluster_styles.h"

#include <map>
#include <numeric>

namespace clusterscope {

std::vector<std::size_t> ClusterAnswer::ranked() const {
    std::vector<std::size_t> order(clusters.sizes.size());
    std::iota(order.begin(), order.end(), 0);
    if (isTested())
        std::ranges::stable_sort(
            order, {}, [&](std::size_t cluster) { return std::pair(decidingP(cluster), -tests[cluster].llr); });
    return order;
}

std::vector<std::size_t> ClusterAnswer::named() const {
    std::vector<std::size_t> first = ranked();
    first.resize(std::min(clustersNamed, isTested() ? standingCount() : first.size()));
    return first;
}

std::size_t ClusterAnswer::significantCount() const {
    return std::ranges::count_if(tests, [&](const TestedCluster& test) { return test.pValue <= simulation.alpha; });
}

std::size_t ClusterAnswer::standingCount() const {
    return robustP ? std::ranges::count_if(*robustP, [&](double p) { return p <= simulation.alpha; })
                   : significantCount();
}

double ClusterAnswer::leastP() const {
    return tests.empty() ? 1 : std::ranges::min(tests, {}, &TestedCluster::pValue).pValue;
}

QColor ClusterAnswer::colourOf(std::size_t cluster) const {
    if (!isTested())
        return cluster < clustersNamed ? palette::series(cluster) : palette::grey;
    return stands(cluster) ? palette::red : palette::grey;
}

Simulation clusterSimulation(const Run& run, const CaseStudy& study) {
    Simulation simulation = study.inputs().simulation.readChecked(run);
    if (simulation.count > 0 && !study.hasPopulation() && !(study.points().frame().area() > 0)) {
        run.log().doubt(tr("The clusters were not tested, because the points span no area. Give a study area."));
        simulation.count = 0;
    }
    return simulation;
}

std::shared_ptr<const Population> populationOrEven(const CaseStudy& study, std::shared_ptr<const Population> people,
                                                   const Progress& progress) {
    return people ? std::move(people) : std::make_shared<Population>(evenPopulation(study.points().area(), progress));
}

void addRobustTest(ClusterAnswer& found, const CaseStudy& study, std::span<const Point> points,
                   std::span<const double> times,
                   const std::function<ClusterAnswer(std::span<const std::uint32_t> counted)>& findAgain) {
    if (!study.geocoding() || !found.isTested())
        return;
    std::vector<double>& robustP = found.robustP.emplace(found.tests.size(), 1);
    const std::vector<std::uint32_t> counted = study.counted(points, times);
    if (robustP.empty() || !study.differsRobustly(counted.size(), points.size())) {
        std::ranges::transform(found.tests, robustP.begin(), &TestedCluster::pValue);
        return;
    }
    ClusterAnswer again;
    try {
        again = findAgain(counted);
    } catch (const InputError&) {
        if (counted.size() == points.size())
            throw;
        // The addresses are too few to form a cluster.
        return;
    }
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::int64_t> shared;
    std::vector<std::int64_t> countedOfCluster(robustP.size() + 1);
    for (std::size_t index = 0; index < counted.size(); ++index) {
        const std::uint32_t id = found.clusters.clusterOf[counted[index]];
        ++countedOfCluster[id];
        if (id > 0 && again.clusters.clusterOf[index] > 0)
            ++shared[{id, again.clusters.clusterOf[index]}];
    }
    for (const auto& [ids, count] : shared)
        if (2 * count > again.clusters.sizes[ids.second - 1] ||
            (2 * count > countedOfCluster[ids.first] && found.isSignificant(ids.first - 1) && count > 2))
            robustP[ids.first - 1] = std::min(robustP[ids.first - 1], again.tests[ids.second - 1].pValue);
}

} // namespace clusterscope
