#include "methods/analyse_cases/listing.h"

#include "methods/shared/counts/area_counts.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/scan/models/fixed_total_sampler.h"
#include "methods/shared/scan/models/likelihood.h"

#include <map>

namespace clusterscope {
namespace {

/// A bit for each period; all of them for all time.
std::uint64_t bitsOf(const std::optional<PeriodRun>& run) {
    static_assert(CasePeriods::most < 63);
    return run ? (2ULL << run->last) - (1ULL << run->first) : ~0ULL;
}

double totalIn(std::span<const double> byPeriod, const PeriodRun& run) {
    return totalOf(byPeriod.subspan(run.first, run.last - run.first + 1));
}

/// A window's cases and its share of the people.
struct WindowTally {
    WindowTally(const ZonedCases& all, const CaseWindow& window) {
        for (const std::uint32_t zone : window.zones) {
            share += all.zones.people()[zone] / all.zones.population().total();
            for (const std::uint32_t index : all.casesOfZone[zone])
                if (const std::uint32_t period = window.periods ? all.periods.ofCase[index] : 0;
                    !window.periods || (period >= window.periods->first && period <= window.periods->last))
                    cases.push_back(index);
        }
        for (const std::uint32_t index : cases)
            count += all.given.countAt(index);
    }

    std::vector<std::uint32_t> cases;
    double count = 0;
    double share = 0;
};

/// What the windows that have been taken leave for the next.
class Remainder {
public:
    explicit Remainder(const ZonedCases& all)
        : mAll(all), mTaken(all.zones.size()), mGone(all.zones.size()), mOfPeriod(all.casesOfPeriod) {}

    CaseWindow of(CaseWindow window) const {
        std::erase_if(window.zones, [&](std::uint32_t zone) { return (mTaken[zone] & bitsOf(window.periods)) != 0; });
        const WindowTally tally(mAll, window);
        const double total = window.periods ? totalOf(mOfPeriod) : static_cast<double>(mAll.size());
        double share = tally.share;
        if (mAll.isShuffled()) {
            share *= static_cast<double>(mAll.size()) / total;
            for (const std::uint32_t zone : window.zones)
                share -= mGone[zone] / total;
        }
        const double controls = window.periods ? std::numeric_limits<double>::infinity()
                                               : mAll.zones.population().controlsInLikelihood(mAll.size());
        const double expected = share * (window.periods ? totalIn(mOfPeriod, *window.periods) : total);
        const ScanLikelihood likelihood(total, controls, ScanDirection::High, 2);
        window.llr = std::min(window.llr, likelihood(tally.count, expected) * (1 + 1e-9));
        return window;
    }

    void take(const CaseWindow& window) {
        for (const std::uint32_t zone : window.zones)
            mTaken[zone] |= bitsOf(window.periods);
        if (!mAll.isShuffled())
            return;
        // Under a shuffle, an outbreak here and now would make an excess of everywhere else at other times.
        for (const std::uint32_t index : WindowTally(mAll, window).cases) {
            ++mGone[mAll.zoneOfCase[index]];
            --mOfPeriod[mAll.periods.ofCase[index]];
        }
    }

private:
    const ZonedCases& mAll;
    std::vector<std::uint64_t> mTaken;
    std::vector<double> mGone;
    std::vector<double> mOfPeriod;
};

struct TakenWindow {
    const ZonedCases* all;
    const SearchResult* search;
    CaseWindow window;
    double pValue;
    MultiPolygon outline;
    /// The relative risk over the whole time.
    double risk;
    /// The log likelihood ratio from which its search's windows are significant at 5%.
    double levelOfSearch;
};

std::vector<TakenWindow> takeWindows(std::span<const ScaledSearch> searches, const JointTest& test, double alpha,
                                     const Progress& progress) {
    struct Offer {
        const ScaledSearch* search;
        CaseWindow window;
    };
    std::multimap<double, Offer, std::greater<>> offers;
    std::map<const ZonedCases*, Remainder> remainders;
    const auto offer = [&](const ScaledSearch& search, CaseWindow window) {
        if (const double llr = window.llr; llr > 0 && test.pValueOf(search.scale(llr)) <= alpha)
            offers.emplace(llr, Offer{&search, std::move(window)});
    };
    for (const ScaledSearch& search : searches)
        for (const CaseWindow& window : search.result.windows)
            offer(search, window);

    std::vector<TakenWindow> taken;
    while (!offers.empty()) {
        progress.check();
        const auto best = offers.extract(offers.begin());
        const auto& [search, window] = best.mapped();
        const ZonedCases& all = *search->result.cases;
        Remainder& remainder = remainders.try_emplace(&all, all).first->second;
        if (CaseWindow rest = remainder.of(window); rest.llr < window.llr || rest.zones != window.zones) {
            offer(*search, std::move(rest));
            continue;
        }
        remainder.take(window);
        const WindowTally ever(all, {window.zones});
        taken.push_back({&all, &search->result, window, test.pValueOf(search->scale(window.llr)),
                         all.zones.outline(window.zones), ever.count / ever.share,
                         search->scale.inverse(test.criticalScore(0.05))});
    }
    return taken;
}

bool belongTogether(const TakenWindow& a, const TakenWindow& b) {
    if (a.all != b.all || (bitsOf(a.window.periods) & bitsOf(b.window.periods)) == 0 ||
        std::max(a.risk, b.risk) > 2 * std::min(a.risk, b.risk))
        return false;
    const Box first = boundsOf(a.outline);
    const Box second = boundsOf(b.outline);
    return first.xMin <= second.xMax && second.xMin <= first.xMax && first.yMin <= second.yMax &&
           second.yMin <= first.yMax &&
           GEOSIntersects_r(geos::context(), geos::fromPolygons(a.outline).get(),
                            geos::fromPolygons(b.outline).get()) == 1;
}

/// The periods in which a significantly larger share of the map's cases was inside than at other times, if any.
std::optional<PeriodRun> periodsOfExcess(std::span<const double> inside, std::span<const double> everywhere,
                                         const Simulation& simulation, const Progress& progress) {
    const double cases = totalOf(inside);
    const double total = totalOf(everywhere);
    if (cases < 2 || cases == total)
        return {};
    const ScanLikelihood likelihood(cases, total - cases, ScanDirection::High, 2);
    const auto bestOf = [&](const auto& counts) {
        std::pair<double, PeriodRun> best;
        for (std::size_t first = 0; first < counts.size(); ++first) {
            double within = 0;
            double all = 0;
            for (std::size_t last = first; last < counts.size() && everywhere[first] > 0; ++last) {
                within += counts[last];
                all += everywhere[last];
                if (const double llr = likelihood.improve(best.first, within, all * cases / total); llr > best.first)
                    best = {llr, {first, last}};
            }
        }
        return best;
    };
    const FixedTotalSampler sampler(everywhere, cases, Replacement::Without, progress);
    const std::vector<double> maxima = simulate(simulation, progress, [&](Random& random) {
        std::vector<std::int32_t> counts(inside.size());
        sampler.draw(random, counts);
        return bestOf(counts).first;
    });
    const auto [llr, run] = bestOf(inside);
    return monteCarloP(llr, maxima) <= simulation.alpha ? std::optional(run) : std::nullopt;
}

/// `parts` begins with the best.
CaseCluster clusterOf(std::span<const TakenWindow* const> parts, const Simulation& simulation,
                      const Progress& progress) {
    const ZonedCases& all = *parts.front()->all;
    CaseWindow whole{.periods = parts.front()->window.periods};
    MultiPolygon outlines;
    for (const TakenWindow* part : parts) {
        std::ranges::copy(part->window.zones, std::back_inserter(whole.zones));
        std::ranges::copy(part->outline, std::back_inserter(outlines));
    }
    std::ranges::sort(whole.zones);
    whole.zones.erase(std::unique(whole.zones.begin(), whole.zones.end()), whole.zones.end());

    CaseCluster cluster{.outline = geos::polygonsOf(geos::unionOf(outlines).get()),
                        .pValue = std::ranges::min(parts, {}, &TakenWindow::pValue)->pValue,
                        .isAgainstOtherTimes = all.isShuffled(),
                        .casesByPeriod = std::vector<double>(all.periods.count)};
    const WindowTally ever(all, {whole.zones});
    for (const std::uint32_t index : ever.cases)
        if (all.periods.count > 0 && all.periods.ofCase[index] != CasePeriods::undated)
            cluster.casesByPeriod[all.periods.ofCase[index]] += all.given.countAt(index);
    cluster.expectedByPeriod = all.sharesByPeriod(whole.zones);
    std::ranges::transform(cluster.expectedByPeriod, all.casesOfPeriod, cluster.expectedByPeriod.begin(),
                           std::multiplies());
    if (parts.size() > 1 || !whole.periods)
        if (const auto run = periodsOfExcess(cluster.casesByPeriod, all.casesOfPeriod, simulation, progress))
            whole.periods = run;

    cluster.periods = whole.periods;
    const WindowTally within(all, whole);
    cluster.cases = within.cases;
    cluster.caseCount = static_cast<std::size_t>(within.count);
    std::ranges::sort(cluster.cases);
    cluster.expected = whole.periods ? totalIn(cluster.expectedByPeriod, *whole.periods)
                                     : ever.share * static_cast<double>(all.size());
    // The level of the search has the unevenness in it already.
    const double inflation = all.uneven ? all.uneven->inflationOf(cluster.expected) : 1;
    cluster.interval = ratioInterval(within.count, cluster.expected, static_cast<double>(all.size()),
                                     parts.front()->levelOfSearch / inflation, inflation);
    return cluster;
}

/// Each search seeks its own windows again on resampled maps, and a zone has the greatest of their certainties.
std::vector<CertainGround> certainGroundOf(std::span<const TakenWindow> taken, const Progress& progress) {
    std::map<const SearchResult*, std::vector<std::size_t>> ranksOfSearch;
    for (const TakenWindow& one : taken)
        ranksOfSearch[one.search].push_back(one.window.rank);
    std::vector<CertainGround> grounds{{0.25}, {0.5}, {0.75}};
    for (const auto& [search, ranks] : ranksOfSearch) {
        const std::vector<double> certainty = search->certaintyOf(ranks, progress);
        for (CertainGround& ground : grounds) {
            std::vector<std::uint32_t> zones;
            for (std::uint32_t zone = 0; zone < certainty.size(); ++zone)
                if (certainty[zone] >= ground.certainty)
                    zones.push_back(zone);
            if (!zones.empty())
                std::ranges::copy(search->cases->zones.outline(zones), std::back_inserter(ground.outline));
        }
    }
    for (auto ground = grounds.begin(); ground != grounds.end(); ++ground) {
        const geos::Geometry surer = geos::unionOf(ground + 1 == grounds.end() ? MultiPolygon() : ground[1].outline);
        ground->outline = geos::polygonsOf(
            geos::own(GEOSDifference_r(geos::context(), geos::unionOf(ground->outline).get(), surer.get())).get());
    }
    std::erase_if(grounds, [](const CertainGround& ground) { return ground.outline.empty(); });
    return grounds;
}

} // namespace

void listCaseClusters(CaseAnalysis& found, std::span<const ScaledSearch> searches, const JointTest& test,
                      const Simulation& simulation, const Progress& progress) {
    const std::vector<TakenWindow> taken = takeWindows(searches, test, simulation.alpha, progress);
    UnionFind together(taken.size());
    for (std::uint32_t later = 0; later < taken.size(); ++later) {
        progress.check();
        for (std::uint32_t earlier = 0; earlier < later; ++earlier)
            if (together.find(earlier) != together.find(later) && belongTogether(taken[earlier], taken[later]))
                together.unite(earlier, later);
    }
    std::map<std::uint32_t, std::vector<const TakenWindow*>> groups;
    for (std::uint32_t window = 0; window < taken.size(); ++window)
        groups[together.find(window)].push_back(&taken[window]);
    for (const auto& [best, parts] : groups)
        found.clusters.push_back(clusterOf(parts, simulation, progress.part(1, 1)));
    found.certainGround = certainGroundOf(taken, progress.part(1, 1));
}

} // namespace clusterscope
