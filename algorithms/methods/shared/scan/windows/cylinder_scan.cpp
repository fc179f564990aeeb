#include "methods/shared/scan/windows/cylinder_scan.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/replicates/replicates.h"
#include "methods/shared/scan/windows/circles.h"

namespace clusterscope {
namespace {

constexpr double leastCasesInCircle = 2;

/// The best window about one centre.
struct Cylinder {
    double statistic = 0;
    std::uint32_t centre = 0;
    WindowShape shape;
    double reach = 0;
    std::size_t firstPeriod = 0;
    std::size_t lastPeriod = 0;

    /// Of equally likely windows, the one about the earlier centre is better.
    friend bool operator<(const Cylinder& a, const Cylinder& b) {
        return std::pair(a.statistic, b.centre) < std::pair(b.statistic, a.centre);
    }
};

/// Circles, ellipses and cylinders are one scan: shapes about each centre, over runs of periods.
class CylinderScan {
public:
    CylinderScan(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                 const CylinderWindows& windows)
        : mCounts(counts), mSettings(settings), mDurations(windows.durations), mShapes(windows.shapes),
          mBaseline(scanBaseline(counts, settings, leastCasesInCircle)),
          mDistances(places, mShapes.size() > 1), mLimits{sumOverPeriods(mBaseline.sizes, counts.areas),
                                                          mBaseline.maxSize, settings.maxAreas,
                                                          mDistances.reachOf(settings.maxRadius)},
          mCases(counts.cases, counts.areas), mExpected(mBaseline.expected, counts.areas) {
        for (const std::uint32_t centre : distinctCentres(mDistances))
            mBest.push_back({.centre = centre});
    }

    ScanResult run(Secondaries secondaries, const Progress& progress) {
        refuseIfEndless();
        const NullModel null(mCounts, mSettings, leastCasesInCircle, progress.part(0, 0.01));
        const WindowSource source = [&](ReplicateRound& round, bool isFirst, const Progress& part) {
            const auto shapes = static_cast<double>(mShapes.size());
            for (int shape = 0; shape < shapes; ++shape)
                scanShape(mShapes[shape], round, isFirst, part.part(shape / shapes, (shape + 1) / shapes));
        };
        return listClusters(
            maximaOverWindows(null, mSettings.simulation, mDurations, source, progress.part(0.01, 0.98)), secondaries,
            progress.part(0.98, 1));
    }

private:
    /// The steps about an average centre, from a sample.
    double meanSteps(WindowShape shape) const {
        constexpr std::size_t samples = 5;
        CircleGrower grower(mDistances, mLimits);
        std::vector<WindowStep> steps;
        for (std::size_t sample = 0; sample < samples; ++sample)
            grower.grow(mBest[(2 * sample + 1) * mBest.size() / (2 * samples)].centre, shape, steps);
        return static_cast<double>(steps.size()) / samples;
    }

    void refuseIfEndless() const {
        // A window of the data, sorting a place or drawing a count costs about as much as a window in this many
        // replicates.
        constexpr double scalarCost = 200;
        const double steps = meanSteps(mShapes.back().shape);
        const bool sortsAll = mDistances.looksAtAll(mLimits.maxReach, mLimits.maxAreas);
        const auto fans = static_cast<double>(mBest.size() * mShapes.size());
        const double perStep = fans * mDurations.count() * (mSettings.simulation.count + scalarCost);
        const double sorted = sortsAll ? fans * static_cast<double>(mCounts.areas) : 0;
        const double drawn = static_cast<double>(mCounts.cellCount()) * mSettings.simulation.count;
        const double work = perStep * steps + (sorted + drawn) * scalarCost;
        if (work <= limits::windowEvaluations)
            return;
        const std::size_t indexed = mCounts.areas / PlaceDistances::indexedShare;
        const double areas = std::min(std::floor((limits::windowEvaluations - drawn * scalarCost) / perStep),
                                      sortsAll ? static_cast<double>(indexed) : steps);
        const std::string remedy = areas >= 1 ? "Limit clusters to " + std::to_string(std::llround(areas)) + " areas"
                                              : "Use fewer places or a longer time step";
        refuse("This scan would take hours or days: its windows times its simulations come to ",
               std::ceil(work / limits::windowEvaluations), " times the limit of ", limits::windowEvaluations, ". ",
               remedy, mDurations.periods > 1 ? ", shorten the longest duration" : "", ", or run fewer simulations.");
    }

    void scanShape(const PenalisedShape& shape, ReplicateRound& round, bool withData, const Progress& progress) {
        // Neighbouring centres add up much the same areas, so judging several together keeps those in the cache.
        constexpr std::size_t stepsAtOnce = 1 << 22;
        const std::size_t centresAtOnce = std::clamp<std::size_t>(mBest.size() / 16, 1, 16);
        parallelBlocks(mBest.size(), centresAtOnce, progress, [&](std::size_t begin, std::size_t end) {
            CircleGrower grower(mDistances, mLimits);
            WindowList windows{.penalty = shape.penalty};
            for (std::size_t index = begin; index < end; ++index) {
                const std::span<const WindowStep> steps = grower.grow(mBest[index].centre, shape.shape, windows.steps);
                windows.chainEnds.push_back(windows.steps.size());
                if (withData)
                    scanData(steps, grower, shape, mBest[index], progress);
                if (index + 1 == end || windows.steps.size() >= stepsAtOnce) {
                    round.judge(windows, progress);
                    windows.steps.clear();
                    windows.chainEnds.clear();
                }
            }
        });
    }

    void scanData(std::span<const WindowStep> steps, const CircleGrower& grower, const PenalisedShape& shape,
                  Cylinder& best, const Progress& progress) const {
        mDurations.forEach([&](std::size_t first, std::size_t last) {
            progress.check();
            const RunningTotals::Run casesOf = mCases.run(first, last);
            const RunningTotals::Run expectedOf = mExpected.run(first, last);
            double cases = 0;
            double expected = 0;
            double ratio = best.statistic / shape.penalty;
            std::size_t areas = 0;
            for (std::size_t step = 0; step < steps.size(); ++step) {
                cases += casesOf[steps[step].area()];
                expected += expectedOf[steps[step].area()];
                const double improved =
                    steps[step].isJudged() ? mBaseline.likelihood.improve(ratio, cases, expected) : 0;
                // Rounding alone must not let a later window, with the same areas, take an earlier one's place.
                if (improved > ratio * (1 + 1e-13)) {
                    ratio = improved;
                    areas = step + 1;
                }
            }
            if (areas > 0)
                best = {ratio * shape.penalty, best.centre, shape.shape, grower.reachAt(areas - 1), first, last};
        });
    }

    /// The best cylinder about a centre that avoids the clusters listed so far.
    Cylinder bestAvoiding(std::uint32_t centre, const ClusterList& list, const Progress& progress) const {
        Cylinder best{.centre = centre};
        if (list.covers(centre))
            return best;
        CircleGrower grower(mDistances, mLimits);
        for (const PenalisedShape& shape : mShapes) {
            std::vector<WindowStep> steps;
            grower.grow(centre, shape.shape, steps);
            steps.erase(std::ranges::find_if(steps, [&](WindowStep step) { return list.covers(step.area()); }),
                        steps.end());
            scanData(steps, grower, shape, best, progress);
        }
        return best;
    }

    void addCluster(const Cylinder& best, std::span<const std::uint32_t> areas, ClusterList& list) const {
        std::vector<std::uint32_t> cells;
        for (std::size_t period = best.firstPeriod; period <= best.lastPeriod; ++period)
            for (const std::uint32_t area : areas)
                cells.push_back(static_cast<std::uint32_t>(mCounts.cell(area, period)));
        list.add(std::move(cells), best.statistic).outline =
            ScanOutline{best.centre, mDistances.radiusOf(best.reach), best.shape.elongation, best.shape.bearing};
    }

    ScanResult listClusters(std::vector<double> maxima, Secondaries secondaries, const Progress& progress) const {
        ClusterList list(mCounts, mBaseline, mSettings, std::move(maxima));
        PlaceDistances::Nearby inside;
        const auto addIfFree = [&](const Cylinder& best) {
            if (list.covers(best.centre))
                return false;
            mDistances.find(best.centre, best.shape, best.reach, std::numeric_limits<std::size_t>::max(), inside);
            if (std::ranges::any_of(inside.places, [&](std::uint32_t area) { return list.covers(area); }))
                return false;
            addCluster(best, inside.places, list);
            return true;
        };
        listBestFirst(mBest, list, secondaries, progress, addIfFree,
                      [&](const Cylinder& best) { return bestAvoiding(best.centre, list, progress); });
        return list.take();
    }

    const AreaCounts& mCounts;
    const ScanSettings& mSettings;
    Durations mDurations;
    std::vector<PenalisedShape> mShapes;
    ScanBaseline mBaseline;
    PlaceDistances mDistances;
    CircleLimits mLimits;
    RunningTotals mCases;
    RunningTotals mExpected;
    std::vector<Cylinder> mBest;
};

} // namespace

ScanResult scanCylinders(const AreaCounts& counts, const Places& places, const ScanSettings& settings,
                         const CylinderWindows& windows, Secondaries secondaries, const Progress& progress) {
    return CylinderScan(counts, places, settings, windows)
        .run(settings.listing.secondaries.value_or(secondaries), progress);
}

} // namespace clusterscope
