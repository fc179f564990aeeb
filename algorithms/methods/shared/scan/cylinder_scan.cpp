#include "methods/shared/scan/cylinder_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/listing/cylinder_list.h"
#include "methods/shared/scan/listing/gini.h"
#include "methods/shared/scan/listing/iterative.h"
#include "methods/shared/scan/replicates/replicates.h"

#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

/// Circles, ellipses and cylinders are one scan: shapes about each centre, over runs of periods.
class CylinderScan {
public:
    CylinderScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                 const CylinderWindows& windows)
        : mCounts(counts), mSettings(settings), mWindows(windows), mSearch(counts, places, settings, windows),
          mCentres(mSearch.map().centres()) {
        if (!windows.timesOfCentres.empty()) {
            // Two points at one place may have different times, so all of them count.
            mCentres.resize(windows.timesOfCentres.size());
            std::iota(mCentres.begin(), mCentres.end(), 0U);
        }
        for (const std::uint32_t centre : mCentres)
            mBest.insert(mBest.end(), shares(), {.centre = centre});
    }

    ScanResult run(Secondaries secondaries, const Progress& progress) {
        refuseIfEndless();
        const NullModel null(mCounts, mSettings, leastCasesInCircle, progress.part(0, 0.01));
        const WindowSource source = [&](ReplicateRound& round, bool isFirst, const Progress& part) {
            const auto shapes = static_cast<double>(mWindows.shapes.size());
            for (int shape = 0; shape < shapes; ++shape)
                scanShape(mWindows.shapes[shape], round, isFirst, part.part(shape / shapes, (shape + 1) / shapes));
            if (mWindows.includesWholeMap)
                round.judge({mSearch.wholeMap(), {mCounts.areas}}, part);
        };
        const double listing = seeksOtherTimes(secondaries) ? 0.8 : 0.98;
        return listClusters(maximaOverWindows(null, mSettings.simulation, mWindows.durations.ofReplicates(), source,
                                              progress.part(0.01, listing)),
                            secondaries, progress.part(listing, 1));
    }

private:
    std::size_t shares() const { return mSearch.listedShares().size(); }

    bool seeksOtherTimes(Secondaries secondaries) const {
        return secondaries == Secondaries::BestOfEachCentre && mSettings.listing.isHierarchical &&
               mCounts.periods > 1 && !mWindows.durations.prospective;
    }

    /// The steps about an average centre, from a sample.
    double meanSteps(WindowShape shape) const {
        constexpr std::size_t samples = 5;
        CircleGrower grower(mSearch.map(), mSearch.rules());
        std::vector<WindowStep> steps;
        for (std::size_t sample = 0; sample < samples; ++sample)
            grower.grow(mCentres[(2 * sample + 1) * mCentres.size() / (2 * samples)], shape, steps);
        return static_cast<double>(steps.size()) / samples;
    }

    void refuseIfEndless() const {
        // A window of the data, sorting a place or drawing a count costs about as much as a window in this many
        // replicates.
        constexpr double scalarCost = 200;
        const double steps = meanSteps(mWindows.shapes.back().shape);
        const CircleLimits& limits = mSearch.rules().limits;
        const auto fans = static_cast<double>(mCentres.size() * mWindows.shapes.size());
        const double perStep = fans * mWindows.durations.ofReplicates().count() *
                               (mSettings.simulation.count * replicateCost(mSearch.baseline()) + scalarCost);
        const double sorted = fans * mSearch.map().extraWork(limits.maxReach, limits.maxAreas);
        const double drawn = static_cast<double>(mCounts.cellCount()) * mSettings.simulation.count;
        const double work = perStep * steps + (sorted + drawn) * scalarCost;
        if (work <= limits::windowEvaluations)
            return;
        const std::size_t indexed = mCounts.areas / PlaceDistances::indexedShare;
        const double areas = std::min(std::floor((limits::windowEvaluations - drawn * scalarCost) / perStep),
                                      sorted > 0 ? static_cast<double>(indexed) : steps);
        refuse(message("This scan would take hours or days: its windows times its simulations come to %1 times the "
                       "limit of %2. %3",
                       std::ceil(work / limits::windowEvaluations), limits::windowEvaluations, remedyForWork(areas)));
    }

    /// `areas` is the largest cluster that would do, or under 1 if none would.
    std::string remedyForWork(double areas) const {
        const bool isTimed = mCounts.periods > 1;
        if (areas >= 1)
            return isTimed
                       ? message("Limit clusters to %1 areas, shorten the longest duration, or run fewer simulations.",
                                 std::llround(areas))
                       : message("Limit clusters to %1 areas, or run fewer simulations.", std::llround(areas));
        return isTimed ? message("Use fewer places or a longer time step, shorten the longest duration, or run fewer "
                                 "simulations.")
                       : message("Use fewer places or a longer time step, or run fewer simulations.");
    }

    void scanShape(const PenalisedShape& shape, ReplicateRound& round, bool withData, const Progress& progress) {
        // Neighbouring centres add up much the same areas, so judging several together keeps those in the cache.
        constexpr std::size_t stepsAtOnce = 1 << 22;
        const std::size_t centresAtOnce =
            std::clamp<std::size_t>(mCentres.size() / 16, 1, CircleMap::centresInTile(mCentres.size()));
        parallelBlocks(mCentres.size(), centresAtOnce, progress, [&](std::size_t begin, std::size_t end) {
            CircleGrower grower(mSearch.map(), mSearch.rules());
            WindowList windows{.penalty = shape.penalty};
            for (std::size_t index = begin; index < end; ++index) {
                const std::span<const WindowStep> steps = grower.grow(mCentres[index], shape.shape, windows.steps);
                windows.chainEnds.push_back(windows.steps.size());
                if (withData)
                    mSearch.scan(steps, grower, shape, std::span(mBest).subspan(index * shares(), shares()), progress);
                if (index + 1 == end || windows.steps.size() >= stepsAtOnce || !mWindows.timesOfCentres.empty()) {
                    windows.times = mWindows.timesOf(mCentres[index]);
                    round.judge(windows, progress);
                    windows.steps.clear();
                    windows.chainEnds.clear();
                }
            }
        });
    }

    std::vector<Cylinder> bestsUpToShare(std::size_t share) const {
        std::vector<Cylinder> bests;
        for (std::size_t index = share; index < mBest.size(); index += shares())
            bests.push_back(mBest[index]);
        return bests;
    }

    ScanResult listClusters(std::vector<double> maxima, Secondaries secondaries, const Progress& progress) const {
        const ScanListing& listing = mSettings.listing;
        std::vector<Cylinder> offered = bestsUpToShare(shares() - 1);
        const Cylinder ofWholeMap = mWindows.includesWholeMap ? mSearch.bestOfWholeMap(progress) : Cylinder();
        const double best = std::max(std::max_element(offered.begin(), offered.end())->statistic, ofWholeMap.statistic);
        const ScanTest test(std::move(maxima), best, listing);
        const CylinderLister lister{mCounts, mSettings, mWindows.durations, mSearch, test, secondaries};
        if (seeksOtherTimes(secondaries))
            offered = lister.withOtherTimes(std::move(offered), progress);
        offered.push_back(ofWholeMap);

        std::vector<ScanCluster> clusters;
        if (listing.isHierarchical || !listing.gini)
            clusters = lister.list(std::move(offered),
                                   listing.isHierarchical ? std::optional(listing.overlap) : std::nullopt, progress);
        if (!listing.gini)
            return scanResultOf(std::move(clusters), test.maxima(), mSettings.simulation.alpha);

        std::vector<std::vector<ScanCluster>> lists(shares());
        parallelFor(shares(), progress, [&](std::size_t share) {
            lists[share] = lister.list(bestsUpToShare(share), Overlap::SharedArea, progress);
        });
        GiniChoice choice = chooseByGini(std::move(lists), mSearch.listedShares(), std::move(clusters),
                                         listing.gini->cutOff, totalOf(mCounts.cases));
        ScanResult result = scanResultOf(std::move(choice.clusters), test.maxima(), mSettings.simulation.alpha);
        result.gini = std::move(choice.coefficients);
        return result;
    }

    const AreaCounts& mCounts;
    const ScanSettings& mSettings;
    const CylinderWindows& mWindows;
    CylinderSearch mSearch;
    std::vector<std::uint32_t> mCentres;
    /// For each centre, its best up to each of the listed shares.
    std::vector<Cylinder> mBest;
};

} // namespace

ScanResult scanCylinders(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const CylinderWindows& windows, Secondaries secondaries, const Progress& progress) {
    const ScanListing& listing = settings.listing;
    if (windows.durations.count() == 0)
        refuse(message("No run of periods is within the limits on a cluster's duration and dates. Widen them."));
    if (!windows.timesOfCentres.empty() && windows.timesOfCentres.size() != places.gridPoints.size())
        refuse(message("Either every point of the grid has its dates, or none has."));
    if (listing.gini && (counts.periods > 1 || !comparesCounts(settings.model) || settings.sets != DataSets::One))
        refuse(message("Gini clusters need one set of counts in one period, under the Poisson or Bernoulli model."));
    const Secondaries rule = listing.gini || listing.overlap != Overlap::SharedArea
                                 ? Secondaries::BestOfEachCentre
                                 : listing.secondaries.value_or(secondaries);
    const auto scan = [&](const AreaCounts& left, const ScanSettings& asked, const Progress& part) {
        return CylinderScan(left, places, asked, windows).run(rule, part);
    };
    return listing.iterative ? scanIteratively(counts, settings, *listing.iterative, scan, progress)
                             : scan(counts, settings, progress);
}

ScanResult scanPeriods(const AreaCounts& counts, const ScanSettings& settings, const Durations& durations,
                       const Progress& progress) {
    const TimeTrend trend = settings.adjustments.trend;
    if (abilitiesOf(settings.model).keepsMargins || trend == TimeTrend::EachPeriod || trend == TimeTrend::Stratified)
        refuse(message("A scan of time alone has nothing to find once each period's total is allowed for. Choose "
                       "another model or adjustment."));
    ScanSettings unlimited = settings;
    unlimited.maxShare = 1;
    unlimited.weights.clear();
    unlimited.listing.reported = {};
    unlimited.listing.secondaries.reset();
    unlimited.listing.iterative.reset();
    const AreaCounts totals =
        regroupedCounts(counts, counts.periods, 1, [&](std::size_t cell) { return counts.periodOf(cell); });
    // The totals have an area for each period, so an iterative scan takes out the periods of the clusters it has found.
    const auto scan = [&](const AreaCounts& left, const ScanSettings& asked, const Progress& part) {
        return scanCylinders(regroupedCounts(left, 1, counts.periods, std::identity()), {{Point()}}, asked,
                             {.durations = durations}, Secondaries::BestOfEachCentre, part);
    };
    ScanResult result = settings.listing.iterative
                            ? scanIteratively(totals, unlimited, *settings.listing.iterative, scan, progress)
                            : scan(totals, unlimited, progress);
    for (ScanCluster& cluster : result.clusters) {
        for (const std::uint32_t period : std::exchange(cluster.cells, {}))
            for (std::size_t area = 0; area < counts.areas; ++area)
                cluster.cells.push_back(static_cast<std::uint32_t>(counts.cell(area, period)));
        cluster.outline.reset();
    }
    return result;
}

} // namespace clusterscope
