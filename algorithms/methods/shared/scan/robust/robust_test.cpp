#include "methods/shared/scan/robust/robust_test.h"

#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/robust/usual_counts.h"
#include "methods/shared/scan/robust/weighted_counts.h"
#include "methods/shared/sorting/items_at.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t mostFreeCells = 12;

double sumAt(std::span<const double> values, std::span<const std::uint32_t> cells) {
    return totalOf(itemsAt(values, cells));
}

/// What the log likelihood ratio of an ellipse is multiplied by.
double penaltyOf(const ScanCluster& cluster) {
    return cluster.llr > 0 ? cluster.statistic / cluster.llr : 1;
}

ScanSettings withPlainListing(ScanSettings settings) {
    settings.listing.gini.reset();
    settings.listing.iterative.reset();
    settings.listing.isHierarchical = true;
    settings.listing.overlap = Overlap::SharedArea;
    return settings;
}

ScanTest testOf(const ScanResult& result, const ScanSettings& settings) {
    return {result.maxima, result.clusters.empty() ? 0 : result.clusters.front().statistic, settings.listing};
}

/// The scan of the weighted counts, and what it says of the clusters of the real ones.
class WeightedScan {
public:
    WeightedScan(const ScannedMap& map, const ScanBaseline& baseline, const UsualCounts& usual, const Scan& scan,
                 const Progress& progress)
        : mMap(map), mBaseline(baseline), mUsual(usual), mSettings(withPlainListing(map.settings)) {
        const auto weighted = usual.weighted(map);
        mCounts = {map.counts.areas,
                   map.counts.periods,
                   weighted->weigh(usual.cases),
                   baseline.sizes,
                   {weighted->expected().begin(), weighted->expected().end()}};
        mCounts.missing = map.counts.missing;
        mSettings.model = ScanModel::Poisson;
        mSettings.adjustments = {};
        mSettings.sharesExpected = false;
        mSettings.nullSampler = weighted;
        mSettings.countsPerCase = WeightedCounts::countsPerCase;
        // Of the limits on cases, only that against a lone case still means something after weighting.
        const double least = std::min(map.settings.restrictions.leastHighCases.value_or(2), 2.0) - 0.5;
        mSettings.restrictions.leastHighCases = least * mSettings.countsPerCase / usual.dispersion.clumping;
        mSettings.restrictions.leastLowCases = 0;
        if (map.hasFreeWindows)
            mSettings.maxAreas = std::min(mSettings.maxAreas, mostFreeCells);
        mFound = scan(mCounts, mSettings, progress);
        setOutbreaksApart();
    }

    void judge(ScanResult& result) const {
        const ScanBaseline weighted = scanBaseline(mCounts, mSettings);
        const ScanTest test = testOf(mFound, mSettings);
        for (ScanCluster& cluster : result.clusters) {
            const ScanCluster same = clusterOf(cluster.cells, {}, mCounts, weighted);
            const bool isSought =
                same.side == cluster.side && (!mMap.hasFreeWindows || cluster.cells.size() <= mostFreeCells);
            cluster.robust.pValue =
                isSought ? std::max(test.p(same.llr * penaltyOf(cluster)), pBesideOutbreaks(cluster, test)) : 1;
        }
        std::size_t place = std::min(std::max<std::size_t>(result.significant, 1), result.clusters.size());
        const ScanTest classical = testOf(result, mMap.settings);
        for (ScanCluster window : mFound.clusters) {
            window.pValue = std::max(window.pValue, pBesideOutbreaks(window, test));
            // Where the classical test expects other counts, it can miss what this one finds.
            const bool mayAdd = mUsual.isRefitted && window.pValue <= mSettings.simulation.alpha;
            const auto holder = holderOf(window, result.clusters, weighted);
            if (holder != result.clusters.end() && (!mayAdd || std::cmp_less(holder - result.clusters.begin(), place)))
                credit(*holder, window);
            else if (mayAdd)
                credit(*result.clusters.insert(result.clusters.begin() + static_cast<std::ptrdiff_t>(place++),
                                               asClassical(window, classical)),
                       window);
        }
    }

    std::vector<double> maxima() const {
        std::vector<double> maxima = mFound.maxima;
        for (double& maximum : maxima)
            maximum /= mSettings.countsPerCase;
        return maxima;
    }

private:
    /// Given the margins, an outbreak here and now makes an excess of everywhere else at other times. So windows are
    /// also judged against a fit without each test's best outbreak, unless they share cells with it.
    void setOutbreaksApart() {
        if (mCounts.periods == 1 || mCounts.areas == 1)
            return;
        for (std::vector<std::uint32_t> cells : {mMap.clustered, cellsOfBestOutbreak(mFound, mCounts)}) {
            std::ranges::sort(cells);
            if (!cells.empty())
                mOutbreaks.push_back({cells, mUsual.without(cells, mCounts.areas)});
        }
    }

    double pBesideOutbreaks(const ScanCluster& cluster, const ScanTest& test) const {
        const ScanLikelihood likelihood(totalOf(mCounts.cases), std::numeric_limits<double>::infinity(), cluster.side,
                                        0);
        double pValue = 0;
        for (const Outbreak& outbreak : mOutbreaks) {
            if (std::ranges::any_of(cluster.cells, [&](std::uint32_t cell) {
                    return std::ranges::binary_search(outbreak.cells, cell);
                }))
                continue;
            double cases = 0;
            double expected = 0;
            for (const std::uint32_t cell : cluster.cells) {
                const double weight = mSettings.countsPerCase / mUsual.dispersion.inflation(mUsual.expected[cell]);
                cases += weight * outbreak.rest.cases[cell];
                expected += weight * outbreak.rest.expected[cell];
            }
            pValue = std::max(pValue, test.p(likelihood(cases, expected) * penaltyOf(cluster)));
        }
        return pValue;
    }

    /// The first cluster that holds over half of the window's excess.
    std::vector<ScanCluster>::iterator holderOf(const ScanCluster& window, std::vector<ScanCluster>& clusters,
                                                const ScanBaseline& weighted) const {
        return std::ranges::find_if(clusters, [&](const ScanCluster& cluster) {
            std::vector<std::uint32_t> shared;
            std::ranges::set_intersection(cluster.cells, window.cells, std::back_inserter(shared));
            const double excess = sumAt(mCounts.cases, shared) - sumAt(weighted.expected, shared);
            return cluster.side == window.side && excess / (window.cases - window.expected) > 0.5;
        });
    }

    ScanCluster asClassical(const ScanCluster& window, const ScanTest& test) const {
        ScanCluster cluster = clusterOf(window.cells, mCounts.runOf(window.cells), mMap.counts, mBaseline);
        cluster.side = window.side;
        cluster.outline = window.outline;
        test.judge(cluster, cluster.llr * penaltyOf(window));
        cluster.robust.pValue = 1;
        return cluster;
    }

    void credit(ScanCluster& cluster, const ScanCluster& window) const {
        if (!cluster.robust.core.empty() || window.pValue > cluster.robust.pValue)
            return;
        cluster.robust.pValue = window.pValue;
        cluster.robust.core = window.cells;
        cluster.robust.coreOutline = window.outline;
    }

    const ScannedMap& mMap;
    const ScanBaseline& mBaseline;
    const UsualCounts& mUsual;
    ScanSettings mSettings;
    AreaCounts mCounts;
    ScanResult mFound;

    struct Outbreak {
        std::vector<std::uint32_t> cells;
        UsualCounts rest;
    };
    std::vector<Outbreak> mOutbreaks;
};

/// The edges of a strong cluster pass for dispersion, and would hide a second one. So once a cluster is significant,
/// the others are judged again by the dispersion of the rest of the map. A map without any cluster seldom gets this
/// far, so its false alarms stay as they are.
void judgeTheRestAgain(ScanResult& result, ScannedMap map, const ScanBaseline& baseline, const Dispersion& ofWhole,
                       const Scan& scan, const Progress& progress) {
    const double alpha = map.settings.simulation.alpha;
    const auto isInDoubt = [&](const ScanCluster& one) { return one.pValue <= alpha && one.robust.pValue > alpha; };
    for (const ScanCluster& cluster : result.clusters)
        if (std::max(cluster.pValue, cluster.robust.pValue) <= alpha)
            std::ranges::copy(cluster.core(), std::back_inserter(map.clustered));
    if (map.counts.periods > 1 || map.clustered.empty() || 4 * map.clustered.size() > map.counts.areas ||
        std::ranges::none_of(result.clusters, isInDoubt))
        return;
    const UsualCounts rest = usualCountsOf(map, baseline).front();
    if (rest.dispersion.riskVariance > 0.8 * ofWhole.riskVariance)
        return;
    ScanResult again = result;
    for (ScanCluster& cluster : again.clusters)
        cluster.robust = {};
    WeightedScan(map, baseline, rest, scan, progress).judge(again);
    for (std::size_t index = 0; index < result.clusters.size(); ++index)
        if (isInDoubt(result.clusters[index]))
            result.clusters[index].robust = again.clusters[index].robust;
}

/// Models whose replicates are more than one set of counts keep their own, and each cluster's statistic is divided by
/// the largest inflation of any data set or category in it.
void deflateStatistics(ScanResult& result, const ScannedMap& map, std::span<const UsualCounts> parts, const Scan& scan,
                       const Progress& progress) {
    ScanSettings settings = withPlainListing(map.settings);
    const bool isRefitted = std::ranges::any_of(parts, &UsualCounts::isRefitted);
    if (isRefitted) {
        settings.model = ScanModel::Permutation;
        settings.adjustments = {.forWeekdays = settings.adjustments.forWeekdays};
    }
    const ScanTest test = testOf(isRefitted || map.isThinned ? scan(map.counts, settings, progress) : result, settings);
    const ScanBaseline baseline = scanBaseline(map.counts, settings);
    for (ScanCluster& cluster : result.clusters) {
        double inflation = 1;
        for (const UsualCounts& part : parts)
            inflation = std::max(inflation, part.inflationOfSum(cluster.cells));
        const double ratio = clusterOf(cluster.cells, map.counts.runOf(cluster.cells), map.counts, baseline).llr;
        cluster.robust.pValue = test.p(ratio * penaltyOf(cluster) / inflation);
    }
    result.robust.value().maxima = test.maxima();
}

/// Why a cluster may pass the classical test alone.
Excuse excuseFor(const ScanCluster& cluster, const ScannedMap& map, const ScanBaseline& baseline,
                 const UsualCounts& usual) {
    const AreaCounts& counts = map.counts;
    if (counts.periods == 1)
        return Excuse::UnevenAreas;
    const double departure = std::log(cluster.cases / cluster.expected);
    const double explained = std::log(sumAt(usual.expected, cluster.cells) / sumAt(baseline.expected, cluster.cells));
    if (!usual.isRefitted || !(explained / departure > 0.5))
        return Excuse::NoisyCounts;
    const PeriodRun run = counts.runOf(cluster.cells);
    const auto during = [&](std::span<const double> values) {
        return totalOf(values.subspan(run.first * counts.areas, run.length() * counts.areas));
    };
    return std::log(during(usual.expected) / during(baseline.expected)) / explained > 0.5 ? Excuse::Everywhere
                                                                                          : Excuse::AllTheTime;
}

void addIntervals(ScanResult& result, double totalCases, std::span<const double> maxima, const UsualCounts* usual) {
    const double level = levelOfSearch(maxima);
    for (ScanCluster& cluster : result.clusters)
        if (cluster.parts.size() <= 1 && cluster.expected > 0)
            cluster.interval = ratioInterval(cluster.cases, cluster.expected, totalCases, level / penaltyOf(cluster),
                                             usual != nullptr ? usual->inflationOfWeighted(cluster.cells) : 1);
}

} // namespace

std::vector<std::uint32_t> cellsOfBestOutbreak(const ScanResult& result, const AreaCounts& counts) {
    // Mere noise is most often extreme in a single area.
    constexpr std::size_t fewestAreas = 3;
    constexpr std::size_t mostPieces = 5;
    std::vector<std::uint32_t> cells;
    if (result.significant == 0 || counts.areasOf(result.clusters.front().cells).size() < fewestAreas)
        return cells;
    const ScanCluster& best = result.clusters.front();
    const PeriodRun ofBest = counts.runOf(best.cells);
    for (const ScanCluster& cluster : std::span(result.clusters).first(std::min(result.significant, mostPieces)))
        if (const PeriodRun run = counts.runOf(cluster.cells);
            cluster.side == best.side && run.first <= ofBest.last && ofBest.first <= run.last &&
            3 * (cells.size() + cluster.cells.size()) <= counts.cellCount())
            std::ranges::copy(cluster.cells, std::back_inserter(cells));
    return cells;
}

void testRobustly(ScanResult& result, ScannedMap map, const Scan& scan, const Progress& progress) {
    if (map.counts.periods > 1)
        map.clustered = cellsOfBestOutbreak(result, map.counts);
    const ScanBaseline baseline = scanBaseline(map.counts, map.settings);
    const std::vector<UsualCounts> parts = usualCountsOf(map, baseline);
    RobustTest& robust = result.robust.emplace(RobustTest{greatestDispersion(parts), result.maxima});
    const bool isOneSet = comparesCounts(map.settings.model) && map.settings.sets == DataSets::One;
    const bool isRefitted = std::ranges::any_of(parts, &UsualCounts::isRefitted);
    if (totalOf(map.counts.cases) == 0 || (robust.dispersion.isPoisson() && !isRefitted && !map.isThinned)) {
        for (ScanCluster& cluster : result.clusters)
            cluster.robust.pValue = cluster.pValue;
    } else if (isOneSet) {
        const WeightedScan weighted(map, baseline, parts.front(), scan, progress.part(0, 0.7));
        weighted.judge(result);
        judgeTheRestAgain(result, map, baseline, robust.dispersion, scan, progress.part(0.7, 1));
        robust.maxima = weighted.maxima();
    } else {
        deflateStatistics(result, map, parts, scan, progress);
    }

    for (ScanCluster& cluster : result.clusters) {
        RobustCluster& judged = cluster.robust;
        // Against the same expected counts and in the same windows, allowing for more chance makes no cluster surer.
        if ((!isRefitted && !map.hasFreeWindows) || !isOneSet)
            judged.pValue = std::max(judged.pValue, cluster.pValue);
        robust.pValue = std::min(robust.pValue, judged.pValue);
        judged.isSignificant = judged.pValue <= map.settings.simulation.alpha;
        robust.significant += judged.isSignificant ? 1 : 0;
        judged.excuse = isOneSet                 ? excuseFor(cluster, map, baseline, parts.front())
                        : map.counts.periods > 1 ? Excuse::NoisyCounts
                                                 : Excuse::UnevenAreas;
        if (isOneSet) {
            judged.coreCases = sumAt(parts.front().cases, cluster.core());
            judged.coreUsual = sumAt(parts.front().expected, cluster.core());
        }
    }
    if (!parts.empty())
        addIntervals(result, baseline.likelihood.totalCases(), robust.maxima, &parts.front());
}

void testPeriodsRobustly(ScanResult& result, const AreaCounts& counts, const ScanSettings& settings, const Scan& scan,
                         const Progress& progress) {
    const AreaCounts totals =
        regroupedCounts(counts, 1, counts.periods, [&](std::size_t cell) { return counts.periodOf(cell); });
    const auto recut = [&](const AreaCounts& from, const AreaCounts& to) {
        for (ScanCluster& cluster : result.clusters) {
            const PeriodRun run = from.runOf(cluster.cells);
            cluster.cells.resize(run.length() * to.areas);
            std::iota(cluster.cells.begin(), cluster.cells.end(), static_cast<std::uint32_t>(to.cell(0, run.first)));
            cluster.robust.core.clear();
        }
    };
    recut(counts, totals);
    testRobustly(result, {totals, settings}, scan, progress);
    recut(totals, counts);
}

void addPlainIntervals(ScanResult& result, double totalCases) {
    addIntervals(result, totalCases, result.maxima, nullptr);
}

Dispersion dispersionOf(const ScannedMap& map) {
    return greatestDispersion(usualCountsOf(map, scanBaseline(map.counts, map.settings)));
}

} // namespace clusterscope
