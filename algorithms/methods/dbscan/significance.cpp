#include "methods/dbscan/dbscan.h"
#include "methods/dbscan/people_near.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/scan/models/likelihood.h"

#include <numeric>

namespace clusterscope {
namespace {

std::vector<TestedCluster> judgeClusters(std::span<const Point> points, const DensityClusters& clusters, double eps,
                                         const PeopleNear& people, const Population& population,
                                         const Progress& progress) {
    std::vector<std::size_t> ends(clusters.sizes.size());
    std::exclusive_scan(clusters.coreSizes.begin(), clusters.coreSizes.end(), ends.begin(), std::size_t{0});
    std::vector<Point> cores(clusters.coreCount);
    for (std::size_t point = 0; point < points.size(); ++point)
        if (clusters.roles[point] == PointRole::Core)
            cores[ends[clusters.clusterOf[point] - 1]++] = points[point];

    const auto count = static_cast<double>(points.size());
    const ScanLikelihood likelihood(count, population.controlsBeside(points.size()), ScanDirection::High, 0);
    std::vector<TestedCluster> judged(ends.size());
    PeopleNear::Scratch scratch;
    for (std::size_t cluster = 0; cluster < judged.size(); ++cluster) {
        const auto own = std::span(cores).first(ends[cluster]).last(clusters.coreSizes[cluster]);
        const double expected = count * people.within(eps, own, scratch, progress) / population.total();
        judged[cluster] = {expected, likelihood(static_cast<double>(clusters.sizes[cluster]), expected)};
    }
    return judged;
}

} // namespace

std::vector<TestedCluster> testDensityClusters(std::span<const Point> points, const DensityClusters& clusters,
                                               const Population& population, const Region& area,
                                               const ClusterTestSettings& settings, const Progress& progress) {
    // A point costs about as much as a thousand pairs in a grid.
    checkPairWork(1000 * static_cast<double>(points.size()), settings.simulation, "fewer points");
    const Progress quiet = progress.part(0, 0);
    const PeopleNear people(population, area, points.size(), quiet);
    std::vector<TestedCluster> tested = judgeClusters(points, clusters, settings.eps, people, population, quiet);
    if (tested.empty())
        return tested;

    const PointNull null = population.asNull();
    const std::vector<double> maxima = simulate(settings.simulation, progress, [&](Random& random) {
        const std::vector<Point> drawn = null.draw(points.size(), random, quiet).points;
        double best = 0;
        double eps = settings.eps;
        try {
            eps = settings.epsOf ? settings.epsOf(drawn) : eps;
        } catch (const InputError&) {
            return best;
        }
        const DensityClusters found = findDensityClusters(drawn, eps, settings.minPoints, quiet);
        for (const TestedCluster& cluster : judgeClusters(drawn, found, eps, people, population, quiet))
            best = std::max(best, cluster.llr);
        return best;
    });
    for (TestedCluster& cluster : tested) {
        cluster.pValue = monteCarloP(cluster.llr, maxima);
        cluster.tiedShare = cluster.pValue - monteCarloP(cluster.llr + 2 * tieTolerance, maxima);
    }
    return tested;
}

} // namespace clusterscope
