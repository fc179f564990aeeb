#include "methods/shared/scan/listing/cylinder_list.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The cylinders listed so far.
class KeptCylinders {
public:
    KeptCylinders(const CircleMap& map, std::size_t areas, bool heedsTime)
        : mMap(map), mHeedsTime(heedsTime), mRunsOfArea(areas) {}

    bool covers(std::uint32_t area, PeriodRun run) const {
        return std::ranges::any_of(mRunsOfArea[area], [&](PeriodRun kept) { return meet(kept, run); });
    }

    bool clashes(const Cylinder& offered, const std::vector<std::uint32_t>& areas, Overlap rule) const {
        if (rule == Overlap::SharedArea)
            return std::ranges::any_of(areas, [&](std::uint32_t area) { return covers(area, offered.run); });
        return rule != Overlap::Never && std::ranges::any_of(mKept, [&](const Kept& kept) {
                   const bool newInKept = holdsCentre(kept.cylinder, kept.areas, offered);
                   const bool keptInNew = holdsCentre(offered, areas, kept.cylinder);
                   const bool clash = rule == Overlap::EitherCentre ? newInKept || keptInNew
                                      : rule == Overlap::NewCentre  ? newInKept
                                      : rule == Overlap::KeptCentre ? keptInNew
                                                                    : newInKept && keptInNew;
                   return clash && meet(kept.cylinder.run, offered.run);
               });
    }

    void keep(const Cylinder& cylinder, const std::vector<std::uint32_t>& areas) {
        for (const std::uint32_t area : areas)
            mRunsOfArea[area].push_back(cylinder.run);
        mKept.push_back({cylinder, areas});
    }

private:
    struct Kept {
        Cylinder cylinder;
        std::vector<std::uint32_t> areas;
    };

    bool meet(PeriodRun a, PeriodRun b) const {
        return !mHeedsTime || (a.first <= b.last + 1 && b.first <= a.last + 1);
    }

    bool holdsCentre(const Cylinder& one, const std::vector<std::uint32_t>& areas, const Cylinder& other) const {
        if (const PlaceDistances* distances = mMap.distances())
            return distances->reachBetweenCentres(one.centre, one.shape, other.centre) <=
                   one.reach * (1 + PlaceDistances::reachTolerance);
        return std::ranges::find(areas, mMap.centresAreAreas() ? other.centre : other.nearest) != areas.end();
    }

    const CircleMap& mMap;
    bool mHeedsTime;
    std::vector<std::vector<PeriodRun>> mRunsOfArea;
    std::vector<Kept> mKept;
};

/// Gives windows that differ only by rounding one statistic, and precedence to the smaller.
void preferSmallerOnTies(std::vector<Cylinder>& cylinders) {
    std::ranges::sort(cylinders, std::greater(), &Cylinder::statistic);
    for (std::size_t index = 0; index < cylinders.size(); ++index) {
        cylinders[index].precedence = {cylinders[index].areas, cylinders[index].nearest};
        if (index > 0 && cylinders[index].statistic > cylinders[index - 1].statistic * (1 - 1e-11))
            cylinders[index].statistic = cylinders[index - 1].statistic;
    }
}

std::vector<std::uint32_t> cellsOfCylinder(std::span<const std::uint32_t> areas, PeriodRun run,
                                           const AreaCounts& counts) {
    std::vector<std::uint32_t> cells;
    for (std::size_t period = run.first; period <= run.last; ++period)
        for (const std::uint32_t area : areas)
            cells.push_back(static_cast<std::uint32_t>(counts.cell(area, period)));
    return cells;
}

ScanOutline outlineOfCylinder(const Cylinder& cylinder, const CircleMap& map) {
    const bool isOnGrid = !map.centresAreAreas() && map.distances() != nullptr;
    return {map.centresAreAreas() ? cylinder.centre : cylinder.nearest, map.radiusOf(cylinder.reach),
            cylinder.shape.elongation, cylinder.shape.bearing,
            isOnGrid ? std::optional(cylinder.centre) : std::nullopt};
}

} // namespace

std::vector<Cylinder> CylinderLister::withOtherTimes(std::vector<Cylinder> bests, const Progress& progress) const {
    // What every replicate beats is never listed.
    const double least = test.maxima().empty() ? 1 : std::max(1.0, std::ranges::min(test.maxima()));
    const std::size_t lastOfLater = counts.periods - (settings.listing.asSaTScan ? 2 : 1);
    std::vector<std::vector<Cylinder>> others(bests.size());
    parallelFor(bests.size(), progress, [&](std::size_t index) {
        std::vector<PeriodRun> stretches;
        const auto searchBeside = [&](const Cylinder& found, PeriodRun stretch) {
            if (found.statistic <= least)
                return;
            if (found.run.first >= stretch.first + 2)
                stretches.push_back({stretch.first, found.run.first - 2});
            if (found.run.last + 2 <= std::min(stretch.last, lastOfLater))
                stretches.push_back({found.run.last + 2, std::min(stretch.last, lastOfLater)});
        };
        searchBeside(bests[index], {0, counts.periods - 1});
        while (!stretches.empty()) {
            const PeriodRun stretch = stretches.back();
            stretches.pop_back();
            const Cylinder found =
                search.bestAbout(bests[index].centre, durations.within(stretch), least, {}, progress);
            if (found.areas > 0)
                others[index].push_back(found);
            searchBeside(found, stretch);
        }
    });
    for (const std::vector<Cylinder>& ofCentre : others)
        bests.insert(bests.end(), ofCentre.begin(), ofCentre.end());
    return bests;
}

std::vector<ScanCluster> CylinderLister::list(std::vector<Cylinder> offered, std::optional<Overlap> overlap,
                                              const Progress& progress) const {
    if (settings.listing.asSaTScan)
        preferSmallerOnTies(offered);
    if (!overlap)
        offered = {*std::max_element(offered.begin(), offered.end())};
    const Overlap rule = overlap.value_or(Overlap::Never);
    ClusterList list(counts, search.baseline(), settings, test);
    KeptCylinders kept(search.map(), counts.areas, secondaries == Secondaries::BestOfEachCentre);
    CircleGrower grower(search.map(), search.rules());
    const auto addIfFree = [&](const Cylinder& best) {
        if (best.centre == Cylinder::wholeMap) {
            std::vector<std::uint32_t> all(counts.areas);
            std::iota(all.begin(), all.end(), 0U);
            list.add(cellsOfCylinder(all, best.run, counts), best.statistic, best.run);
            return true;
        }
        if (rule == Overlap::SharedArea && kept.covers(best.nearest, best.run))
            return false;
        std::vector<std::uint32_t> areas = grower.areasOf(best.centre, best.shape, best.areas, best.reach);
        if (kept.clashes(best, areas, rule))
            return false;
        std::ranges::sort(areas);
        kept.keep(best, areas);
        list.add(cellsOfCylinder(areas, best.run, counts), best.statistic, best.run).outline =
            outlineOfCylinder(best, search.map());
        return true;
    };
    const auto bestOfTheRest = [&](const Cylinder& best) {
        const auto isTaken = [&](std::uint32_t area) { return kept.covers(area, best.run); };
        return isTaken(best.nearest) ? Cylinder() : search.bestAbout(best.centre, durations, 0, isTaken, progress);
    };
    listBestFirst(std::move(offered), list, secondaries, progress, addIfFree, bestOfTheRest);
    return list.take();
}

} // namespace clusterscope
