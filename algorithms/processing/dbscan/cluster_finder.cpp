#include "processing/dbscan/cluster_finder.h"

#include "methods/shared/population/spread_people.h"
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

ClusterFinder::ClusterFinder(const Run& run, const CaseStudy& study)
    : mRun(run), mStudy(study), mSimulation(run.checkedSimulation()) {
    const PointSet& points = study.points();
    if (!run.has("EPS"))
        mAutomatic.emplace(run, points);
    if (mSimulation.count > 0 && !study.hasPopulation() && !(points.frame().area() > 0)) {
        run.log().doubt("The clusters were not tested, because the points span no area. Give a study area.");
        mSimulation.count = 0;
    }
}

ClusterAnswer ClusterFinder::ofAll(const Progress& progress) const {
    const PointSet& all = mStudy.points();
    return mAutomatic ? find(all.points(), mAutomatic->ofAll(mRun, all, progress.part(0, 0.1)), progress)
                      : of(all.points(), progress);
}

ClusterAnswer ClusterFinder::of(std::span<const Point> points, const Progress& progress) const {
    return find(points,
                mAutomatic ? mAutomatic->of(points, progress.part(0, 0.1))
                           : ChosenDistance{mRun.number("EPS"), tr("as given")},
                progress);
}

ClusterAnswer ClusterFinder::find(std::span<const Point> points, ChosenDistance eps, const Progress& progress) const {
    ClusterAnswer found{std::move(eps), mRun.integer("MIN_POINTS"), mSimulation};
    const double split = found.isTested() ? 0.15 : 1;
    found.clusters = findDensityClusters(points, found.eps.value, found.minPoints, progress.part(0.1, split));
    if (!found.isTested() && !mStudy.hasPopulation())
        return found;

    const Region& area = mStudy.points().area();
    const Progress quiet = progress.part(split, split);
    const std::shared_ptr<const Population> population =
        mStudy.hasPopulation() ? mStudy.populationFor(points)
                               : std::make_shared<Population>(evenPopulation(area, quiet));
    ClusterTestSettings settings{found.eps.value, found.minPoints, mSimulation};
    if (mAutomatic)
        settings.epsOf = [&](std::span<const Point> drawn) { return mAutomatic->of(drawn, quiet).value; };
    found.tests = testDensityClusters(points, found.clusters, *population, area, settings, progress.part(split, 1));
    return found;
}

} // namespace clusterscope
