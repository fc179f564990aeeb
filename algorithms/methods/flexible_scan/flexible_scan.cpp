#include "methods/flexible_scan/flexible_scan.h"

#include "methods/flexible_scan/restriction.h"
#include "methods/flexible_scan/vicinity.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/replicates/replicates.h"
#include "methods/shared/scan/windows/window_sums.h"

namespace clusterscope {
namespace {

struct ConnectedSet {
    double statistic = 0;
    std::uint32_t centre = 0;
    MemberSet members = 0;

    /// Of equally likely sets, the one with fewer areas is better, and then the one about the earlier centre.
    friend bool operator<(const ConnectedSet& a, const ConnectedSet& b) {
        return std::tuple(a.statistic, std::popcount(b.members), b.centre) <
               std::tuple(b.statistic, std::popcount(a.members), a.centre);
    }
};

/// Searches the windows of one set of counts, the data's or a replicate's, one at a time.
struct SetSearch {
    std::span<const Vicinity> vicinities;
    std::span<const double> cases;
    const ScanBaseline& baseline;
    const std::optional<Restriction>& restriction;
    /// These are summed in place of the cases where the baseline has evidence.
    const RunningTotals* terms = nullptr;

    /// Calls visit(allowed, likelihood) once or, when restricted, once for each direction in which the centre stands
    /// out.
    template <typename Visit>
    void forEachSide(std::uint32_t centre, const Visit& visit) const {
        const ScanLikelihood& likelihood = baseline.likelihood;
        if (!restriction)
            return visit(allMembers, likelihood);
        for (const ScanDirection side : {ScanDirection::High, ScanDirection::Low}) {
            const auto standsOut = [&](std::uint32_t area) { return restriction->admits(side, area, cases[area]); };
            if ((side == ScanDirection::High ? likelihood.seeksHigh() : likelihood.seeksLow()) && standsOut(centre))
                visit(vicinities[centre].membersWhere(standsOut), likelihood.towards(side));
        }
    }

    /// The best set of free members about a centre, if its ratio is above `toBeat`.
    ConnectedSet best(std::uint32_t centre, MemberSet free, double toBeat, const Progress& progress) const {
        ConnectedSet best{toBeat, centre, 0};
        if (terms != nullptr) {
            TermWindow window(baseline);
            window.start(terms->run({}), {});
            search(free, best, progress, [&](std::uint32_t depth, std::uint32_t area, double least) {
                window.extend(depth, area);
                return window.improve(least);
            });
            return best;
        }
        struct Sums {
            double cases;
            double expected;
        };
        std::array<Sums, WindowStep::mostDepth + 1> atDepth;
        atDepth[0] = {};
        forEachSide(centre, [&](MemberSet allowed, const ScanLikelihood& likelihood) {
            search(allowed & free, best, progress, [&](std::uint32_t depth, std::uint32_t area, double least) {
                const Sums& sums = atDepth[depth + 1] = {atDepth[depth].cases + cases[area],
                                                         atDepth[depth].expected + baseline.expected[area]};
                return likelihood.improve(least, sums.cases, sums.expected);
            });
        });
        return best;
    }

    /// extend(depth, area, least) adds an area to the latest set of that many, and returns its ratio or else `least`.
    template <typename Extend>
    void search(MemberSet allowed, ConnectedSet& best, const Progress& progress, const Extend& extend) const {
        std::array<MemberSet, WindowStep::mostDepth + 1> members;
        members[0] = 0;
        std::size_t visited = 0;
        const Vicinity& vicinity = vicinities[best.centre];
        vicinity.forEachConnectedSet(allowed, [&](int member, std::uint32_t depth) {
            if (++visited % 65536 == 0)
                progress.check();
            members[depth + 1] = members[depth] | MemberSet{1} << member;
            const double ratio = extend(depth, vicinity.members()[member].area, best.statistic * (1 - 1e-13));
            if (ratio >= best.statistic)
                best = std::max(best, {ratio, best.centre, members[depth + 1]});
        });
    }

    /// About how many windows there are among that many nearest areas.
    double guessWindowCount(std::size_t areas) const {
        const MemberSet nearest = allMembers >> (WindowStep::mostDepth - areas);
        const std::size_t tries = std::clamp<std::size_t>(4096 / vicinities.size(), 1, 16);
        Random random(1);
        double total = 0;
        for (std::uint32_t centre = 0; centre < vicinities.size(); ++centre)
            forEachSide(centre, [&](MemberSet allowed, const ScanLikelihood&) {
                for (std::size_t attempt = 0; attempt < tries; ++attempt)
                    total += vicinities[centre].guessSetCount(allowed & nearest, random);
            });
        return total / static_cast<double>(tries);
    }
};

/// Shows a round of replicates the connected sets about some centres, a listful at a time.
void judgeConnectedSets(std::span<const Vicinity> vicinities, ReplicateRound& round, const Progress& progress) {
    constexpr std::size_t stepsAtOnce = 1 << 14;
    WindowList windows;
    std::array<WindowStep, WindowStep::mostDepth> path;
    for (const Vicinity& vicinity : vicinities) {
        vicinity.forEachConnectedSet(allMembers, [&](int member, std::uint32_t depth) {
            if (windows.steps.size() >= stepsAtOnce) {
                round.judge(windows, progress);
                // The next list starts with the sets that its first one extends.
                windows.steps.assign(path.begin(), path.begin() + depth);
            }
            path[depth] = WindowStep(vicinity.members()[member].area, depth, true);
            windows.steps.push_back(path[depth]);
        });
    }
    round.judge(windows, progress);
}

class FlexibleScan {
public:
    FlexibleScan(const AreaCounts& counts, const Places& places, const Graph& neighbours, const ScanSettings& settings,
                 const FlexibleOptions& options, const Progress& progress)
        : mCounts(counts), mSettings(settings), mBaseline(scanBaseline(counts, settings)),
          mNull(counts, settings, 0, progress.part(0, 0.2)),
          mVicinities(vicinitiesOf(places, neighbours, mBaseline, settings, progress.part(0.2, 0.6))) {
        if (mBaseline.evidence)
            mTerms = std::make_unique<const RunningTotals>(mBaseline.evidence->observed(),
                                                           mBaseline.evidence->observed().size());
        if (!options.restricted)
            return;
        if (mBaseline.evidence)
            refuse(message("The restricted statistic needs one set of counts, under the Poisson or Bernoulli model."));
        const bool isBinomial = abilitiesOf(settings.model).hasControls;
        const std::span<const double> nobody;
        mDataRestriction.emplace(mBaseline, isBinomial ? std::span(counts.population) : nobody,
                                 options.restrictionAlpha, settings.countsPerCase, progress.part(0.6, 0.8));
        mNullRestriction.emplace(mNull.baseline(), isBinomial ? mNull.people() : nobody, options.restrictionAlpha,
                                 settings.countsPerCase, progress.part(0.8, 1));
    }

    ScanResult run(const Progress& progress) const {
        refuseIfEndless(progress);
        const Progress simulating = progress.part(0, 0.8);
        return listClusters(mNullRestriction ? restrictedMaxima(simulating) : maxima(simulating),
                            progress.part(0.8, 1));
    }

private:
    SetSearch inData() const { return {mVicinities, mCounts.cases, mBaseline, mDataRestriction, mTerms.get()}; }
    SetSearch inReplicate(std::span<const double> cases) const {
        return {mVicinities, cases, mNull.baseline(), mNullRestriction};
    }

    std::vector<double> drawCases(Random& random) const {
        std::vector<std::int32_t> drawn(mCounts.areas);
        mNull.draw(random, drawn);
        return {drawn.begin(), drawn.end()};
    }

    void refuseIfEndless(const Progress& progress) const {
        // Visiting a set on its own costs about as much as judging it in this many replicates side by side.
        constexpr double scalarCost = 600;
        const int replicates = mSettings.simulation.count;
        const bool isOneByOne = mNullRestriction && replicates > 0;
        Random random = mSettings.simulation.stream(0);
        const std::vector<double> replicate = isOneByOne ? drawCases(random) : std::vector<double>();
        const auto workWith = [&](std::size_t areas) {
            progress.check();
            const double windows = inData().guessWindowCount(areas);
            if (isOneByOne)
                return scalarCost * (windows + replicates * inReplicate(replicate).guessWindowCount(areas));
            return windows * (2 * scalarCost + replicates * replicateCost(mBaseline));
        };
        std::size_t areas = mSettings.maxAreas;
        while (areas > 1 && workWith(areas) > limits::windowEvaluations)
            --areas;
        if (areas < mSettings.maxAreas)
            refuse(mNullRestriction
                       ? message("A flexible scan of up to %1 areas would take hours or days: the windows nearly "
                                 "double with each area, and the limit on windows times simulations is %2. Use at most "
                                 "%3 areas or the echelon scan.",
                                 mSettings.maxAreas, limits::windowEvaluations, areas)
                       : message("A flexible scan of up to %1 areas would take hours or days: the windows nearly "
                                 "double with each area, and the limit on windows times simulations is %2. Use at most "
                                 "%3 areas, the restricted statistic or the echelon scan.",
                                 mSettings.maxAreas, limits::windowEvaluations, areas));
    }

    std::vector<double> maxima(const Progress& progress) const {
        if (mSettings.simulation.count == 0)
            return {};
        const WindowSource source = [&](ReplicateRound& round, bool, const Progress& part) {
            const std::size_t atOnce = std::clamp<std::size_t>(mVicinities.size() / 64, 1, 32);
            parallelBlocks(mVicinities.size(), atOnce, part, [&](std::size_t begin, std::size_t end) {
                judgeConnectedSets(std::span(mVicinities).subspan(begin, end - begin), round, part);
            });
        };
        return maximaOverWindows(mNull, mSettings.simulation, {}, source, progress);
    }

    /// Each replicate admits other areas, so they cannot be judged side by side; but each has few windows.
    std::vector<double> restrictedMaxima(const Progress& progress) const {
        return simulate(mSettings.simulation, progress, [&](Random& random) {
            const std::vector<double> cases = drawCases(random);
            const SetSearch search = inReplicate(cases);
            double best = 0;
            for (std::uint32_t centre = 0; centre < mVicinities.size(); ++centre)
                best = search.best(centre, allMembers, best, progress).statistic;
            return best;
        });
    }

    ScanResult listClusters(std::vector<double> maxima, const Progress& progress) const {
        const SetSearch search = inData();
        std::vector<ConnectedSet> bests(mVicinities.size());
        parallelFor(bests.size(), progress, [&](std::size_t centre) {
            bests[centre] = search.best(static_cast<std::uint32_t>(centre), allMembers, 0, progress);
        });
        const ScanTest test(std::move(maxima), std::max_element(bests.begin(), bests.end())->statistic,
                            mSettings.listing);
        ClusterList list(mCounts, mBaseline, mSettings, test);
        std::vector<bool> isTaken(mCounts.areas);
        const auto freeAbout = [&](std::uint32_t centre) {
            return mVicinities[centre].membersWhere([&](std::uint32_t area) { return !isTaken[area]; });
        };
        const auto addIfFree = [&](const ConnectedSet& set) {
            if ((set.members & ~freeAbout(set.centre)) != 0)
                return false;
            std::vector<std::uint32_t> areas;
            for (MemberSet left = set.members; left != 0; left &= left - 1)
                areas.push_back(mVicinities[set.centre].members()[std::countr_zero(left)].area);
            for (const std::uint32_t area : list.add(std::move(areas), set.statistic).cells)
                isTaken[area] = true;
            return true;
        };
        listBestFirst(std::move(bests), list, mSettings.listing.secondaries.value_or(Secondaries::BestOfTheRest),
                      progress, addIfFree, [&](const ConnectedSet& set) {
                          return search.best(set.centre, freeAbout(set.centre), 0, progress);
                      });
        return scanResultOf(list.take(), test.maxima(), mSettings.simulation.alpha);
    }

    const AreaCounts& mCounts;
    const ScanSettings& mSettings;
    ScanBaseline mBaseline;
    NullModel mNull;
    std::vector<Vicinity> mVicinities;
    std::unique_ptr<const RunningTotals> mTerms;
    std::optional<Restriction> mDataRestriction;
    std::optional<Restriction> mNullRestriction;
};

} // namespace

ScanResult flexibleScan(const AreaCounts& counts, const Places& places, const Graph& neighbours,
                        const ScanSettings& settings, const FlexibleOptions& options, const Progress& progress) {
    if (counts.periods != 1)
        refuse(message("The flexible scan takes one period. Use the echelon or space-time scan for counts over time."));
    ScanSettings bounded = settings;
    bounded.maxAreas = std::min(settings.maxAreas, counts.areas);
    if (bounded.maxAreas > WindowStep::mostDepth)
        refuse(message("A flexible scan of up to %1 areas would run for years; the limit is %2. Use 10 to 20 areas, "
                       "more with the restricted statistic, or the echelon scan.",
                       bounded.maxAreas, WindowStep::mostDepth));
    return FlexibleScan(counts, places, neighbours, bounded, options, progress.part(0, 0.1)).run(progress.part(0.1, 1));
}

} // namespace clusterscope
