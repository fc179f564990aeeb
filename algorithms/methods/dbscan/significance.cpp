#include "methods/dbscan/dbscan.h"
#include "methods/dbscan/people_near.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/scan/models/likelihood.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// The core points of each cluster.
std::vector<std::vector<std::uint32_t>> coresOf(const DensityClusters& clusters) {
    std::vector<std::vector<std::uint32_t>> cores(clusters.sizes.size());
    for (std::uint32_t point = 0; point < clusters.roles.size(); ++point)
        if (clusters.roles[point] == PointRole::Core)
            cores[clusters.clusterOf[point] - 1].push_back(point);
    return cores;
}

double bestOf(std::span<const TestedCluster> clusters) {
    return clusters.empty() ? 0 : std::ranges::max(clusters, {}, &TestedCluster::llr).llr;
}

void rankAmong(std::span<TestedCluster> tested, const DensityClusters& clusters, std::span<const double> maxima) {
    const double level = maxima.empty() ? 0 : levelOfSearch(maxima);
    for (std::size_t index = 0; index < tested.size(); ++index) {
        TestedCluster& cluster = tested[index];
        if (!maxima.empty() && cluster.expected > 0)
            cluster.interval = ratioInterval(static_cast<double>(clusters.sizes[index]), cluster.expected,
                                             static_cast<double>(clusters.clusterOf.size()), level);
        cluster.pValue = monteCarloP(cluster.llr, maxima);
        cluster.tiedShare = cluster.pValue - monteCarloP(cluster.llr + 2 * tieTolerance, maxima);
    }
}

/// What clusters expect if places and times have nothing to do with each other.
class SpaceTimeMargins {
public:
    SpaceTimeMargins(Events events, double eps, double epsTime)
        : mPlaces(events.places), mDistinct(events.places), mIndex(mDistinct.places()), mEps(eps),
          mGap(inclusiveGap(epsTime, events.times)), mTimes(events.times.begin(), events.times.end()) {
        std::ranges::sort(mTimes);
    }

    std::vector<TestedCluster> judge(const DensityClusters& clusters, std::span<const double> times,
                                     const Progress& progress) const {
        const auto count = static_cast<double>(times.size());
        const ScanLikelihood likelihood(count, std::numeric_limits<double>::infinity(), ScanDirection::High, 0);
        std::vector<TestedCluster> judged;
        std::vector<std::size_t> countedFor(mDistinct.places().size());
        std::vector<PointIndex::Match> near;
        for (const std::vector<std::uint32_t>& cores : coresOf(clusters)) {
            std::vector<Point> places = itemsAt(mPlaces, cores);
            std::ranges::sort(places);
            places.erase(std::unique(places.begin(), places.end()), places.end());
            std::size_t there = 0;
            for (const Point place : places) {
                progress.check();
                mIndex.within(place, mEps * mEps, near);
                for (const PointIndex::Match& match : near)
                    if (std::exchange(countedFor[match.index], judged.size() + 1) != judged.size() + 1)
                        there += mDistinct.pointsAt(match.index).size();
            }
            const auto [first, last] = std::ranges::minmax(cores, {}, [&](std::uint32_t core) { return times[core]; });
            const auto then = std::ranges::upper_bound(mTimes, times[last] + mGap) -
                              std::ranges::lower_bound(mTimes, times[first] - mGap);
            const double expected = static_cast<double>(there) * static_cast<double>(then) / count;
            judged.push_back({expected, likelihood(static_cast<double>(clusters.sizes[judged.size()]), expected)});
        }
        return judged;
    }

private:
    std::span<const Point> mPlaces;
    DistinctPlaces mDistinct;
    PointIndex mIndex;
    double mEps;
    double mGap;
    std::vector<double> mTimes;
};

std::vector<TestedCluster> judgeClusters(std::span<const Point> points, const ReachingClusters& found,
                                         const PeopleNear& people, const Population& population,
                                         const Progress& progress) {
    const auto count = static_cast<double>(points.size());
    const ScanLikelihood likelihood(count, population.controlsInLikelihood(points.size()), ScanDirection::High, 0);
    std::vector<TestedCluster> judged;
    PeopleNear::Scratch scratch;
    for (const std::vector<std::uint32_t>& cores : coresOf(found.clusters)) {
        std::vector<Point> own = itemsAt(points, cores);
        const double expected =
            count * people.within(found.reaches[judged.size()], own, scratch, progress) / population.total();
        judged.push_back({expected, likelihood(static_cast<double>(found.clusters.sizes[judged.size()]), expected)});
    }
    return judged;
}

ReachingClusters reaching(DensityClusters clusters, double eps) {
    std::vector<double> reaches(clusters.sizes.size(), eps);
    return {std::move(clusters), std::move(reaches)};
}

} // namespace

std::vector<TestedCluster> testClusters(std::span<const Point> points, const ReachingClusters& found,
                                        const Population& population, const Region& area, const Simulation& simulation,
                                        DistrictRisks risks, const Progress& progress,
                                        const std::function<ReachingClusters(std::span<const Point>)>& find) {
    // A point costs about as much as a thousand pairs in a grid.
    checkPairWork(1000 * static_cast<double>(points.size()), simulation,
                  translatable("Use at most %1 simulations, or fewer points."));
    const Progress quiet = progress.part(0, 0);
    const PeopleNear people(population, area, points.size(), quiet);
    std::vector<TestedCluster> tested = judgeClusters(points, found, people, population, quiet);
    if (tested.empty())
        return tested;
    const PointNull null = nullAmong(population, area, points, risks, quiet);
    rankAmong(tested, found.clusters, simulate(simulation, progress, [&](Random& random) {
                  const std::vector<Point> drawn = null.draw(points.size(), random, quiet).points;
                  return bestOf(judgeClusters(drawn, find(drawn), people, population, quiet));
              }));
    return tested;
}

std::vector<TestedCluster> testDensityClusters(std::span<const Point> points, const DensityClusters& clusters,
                                               const Population& population, const Region& area,
                                               const ClusterTestSettings& settings, const Progress& progress) {
    return testClusters(points, reaching(clusters, settings.eps), population, area, settings.simulation, settings.risks,
                        progress, [&](std::span<const Point> drawn) {
                            double eps = settings.eps;
                            try {
                                eps = settings.epsOf ? settings.epsOf(drawn) : eps;
                            } catch (const InputError&) {
                                return ReachingClusters();
                            }
                            return reaching(findDensityClusters(drawn, eps, settings.minPoints, progress.part(0, 0)),
                                            eps);
                        });
}

std::vector<TestedCluster> testSpaceTimeClusters(Events events, const DensityClusters& clusters, double epsTime,
                                                 const ClusterTestSettings& settings, const Progress& progress) {
    checkPairWork(5000 * static_cast<double>(events.size()), settings.simulation,
                  translatable("Use at most %1 simulations, or fewer points."));
    if (clusters.sizes.empty())
        return {};
    const Progress quiet = progress.part(0, 0);
    const SpaceTimeMargins margins(events, settings.eps, epsTime);
    std::vector<TestedCluster> tested = margins.judge(clusters, events.times, quiet);
    rankAmong(tested, clusters, simulate(settings.simulation, progress, [&](Random& random) {
                  std::vector<double> times(events.times.begin(), events.times.end());
                  random.shuffle(std::span(times));
                  return bestOf(margins.judge(
                      findSpaceTimeClusters({events.places, times}, settings.eps, epsTime, settings.minPoints, quiet),
                      times, quiet));
              }));
    return tested;
}

} // namespace clusterscope
