#include "methods/echelon_scan/echelon_scan.h"

#include "methods/echelon_scan/level_sweep.h"
#include "methods/rates/rates.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/scan/listing/cluster_list.h"
#include "methods/shared/scan/replicates/null_model.h"

namespace clusterscope {
namespace {

/// Sets the index of each cell. That of a cell which expects no case is finite and means nothing.
/// Returns whether a prior was fitted.
bool computeIndex(EchelonIndex index, std::span<const double> cases, std::span<const double> expected,
                  std::vector<double>& values) {
    values.resize(cases.size());
    if (index == EchelonIndex::Smr) {
        for (std::size_t cell = 0; cell < cases.size(); ++cell)
            values[cell] = cases[cell] / std::max(expected[cell], 1e-200);
        return false;
    }
    const std::optional<GammaPrior> prior = fitGammaPrior(cases, expected);
    for (std::size_t cell = 0; cell < cases.size(); ++cell)
        values[cell] = prior ? prior->posteriorMean(cases[cell], expected[cell]) : cases[cell] - expected[cell];
    return prior.has_value();
}

/// The same from the evidence's terms: the SMR of all data sets, events for each expected, or the mean value or rank.
bool computeIndex(EchelonIndex index, const Evidence& evidence, std::span<const double> terms,
                  std::vector<double>& values) {
    std::vector<double> above(terms.size() / evidence.width());
    std::vector<double> below(above.size());
    for (std::size_t cell = 0; cell < above.size(); ++cell) {
        const TermLevel level = evidence.level(&terms[cell * evidence.width()]);
        above[cell] = level.above;
        below[cell] = level.below;
    }
    return computeIndex(index, above, below, values);
}

void negate(std::vector<double>& values) {
    for (double& value : values)
        value = -value;
}

/// The sweeps that a scan makes of each set of counts: down from the top, up from the bottom, or both.
class EchelonSearch {
public:
    EchelonSearch(const SweptMap& map, const ScanBaseline& baseline, std::size_t periods, EchelonIndex index)
        : mMap(map), mLikelihood(baseline.likelihood), mEvidence(baseline.evidence.get()), mStudy{0, periods - 1},
          mIndex(index) {
        if (mLikelihood.seeksHigh())
            mSides.push_back({ScanDirection::High, LevelSweep(map)});
        if (mLikelihood.seeksLow())
            mSides.push_back({ScanDirection::Low, LevelSweep(map)});
    }

    /// `observed` is the cases of each cell, or the evidence's terms.
    double maximum(std::span<const double> observed, const Progress& progress) {
        double best = 0;
        forEachWindow(observed, progress,
                      [&](const LevelSweep&, LevelSweep::Window, const auto& improve) { best = improve(best); });
        return best;
    }

    ScanResult listClusters(const AreaCounts& counts, const ScanBaseline& baseline, const ScanSettings& settings,
                            std::vector<double> maxima, const Progress& progress) {
        struct Candidate {
            double ratio;
            const LevelSweep* sweep;
            LevelSweep::Window window;
        };
        std::vector<Candidate> candidates;
        forEachWindow(mEvidence != nullptr ? mEvidence->observed() : std::span(counts.cases), progress,
                      [&](const LevelSweep& sweep, LevelSweep::Window window, const auto& improve) {
                          if (const double ratio = improve(0); ratio > 0)
                              candidates.push_back({ratio, &sweep, window});
                      });
        std::ranges::stable_sort(candidates, std::greater(), &Candidate::ratio);
        const ScanTest test(std::move(maxima), candidates.empty() ? 0 : candidates.front().ratio, settings.listing);
        ClusterList list(counts, baseline, settings, test);
        for (const Candidate& candidate : candidates) {
            if (candidate.sweep->isExcluded(candidate.window))
                continue;
            progress.check();
            if (!list.wants(candidate.ratio))
                break;
            const ScanCluster& cluster = list.add(candidate.sweep->cellsOf(candidate.window), candidate.ratio);
            for (Side& side : mSides)
                side.sweep.exclude(cluster.cells);
        }
        return scanResultOf(list.take(), test.maxima(), settings.simulation.alpha);
    }

private:
    struct Side {
        ScanDirection direction;
        LevelSweep sweep;
    };

    /// Calls visit(sweep, window, improve), where improve(best) is the larger of that and the window's ratio.
    template <typename Visit>
    void forEachWindow(std::span<const double> observed, const Progress& progress, const Visit& visit) {
        if (mEvidence != nullptr)
            computeIndex(mIndex, *mEvidence, observed, mDepths);
        else
            computeIndex(mIndex, observed, mMap.expected, mDepths);
        for (Side& side : mSides) {
            // The high side comes first, and the low side after it turns the values back.
            if (mLikelihood.seeksHigh())
                negate(mDepths);
            LevelSweep& sweep = side.sweep;
            if (mEvidence != nullptr) {
                sweep.alsoAdd(observed, mEvidence->width());
                sweep.run(mDepths, mMap.expected, progress, [&](LevelSweep::Window window, double, double) {
                    visit(sweep, window, [&](double best) {
                        return mEvidence->improve(best, sweep.termsOf(window), mStudy, side.direction);
                    });
                });
                continue;
            }
            const ScanLikelihood likelihood = mLikelihood.towards(side.direction);
            sweep.run(mDepths, observed, progress, [&](LevelSweep::Window window, double cases, double expected) {
                visit(sweep, window, [&](double best) { return likelihood.improve(best, cases, expected); });
            });
        }
    }

    const SweptMap& mMap;
    ScanLikelihood mLikelihood;
    const Evidence* mEvidence;
    PeriodRun mStudy;
    EchelonIndex mIndex;
    std::vector<Side> mSides;
    std::vector<double> mDepths;
};

void refuseEndlessEchelonScan(const Graph& neighbours, const Simulation& simulation, EchelonIndex index) {
    // In windows judged in one replicate: sorting and joining a cell, following a link, and fitting the prior to a
    // cell.
    const double perReplicate = static_cast<double>(neighbours.size()) * (index == EchelonIndex::Smr ? 1000 : 5000) +
                                static_cast<double>(neighbours.linkCount()) * 50;
    if (perReplicate * simulation.count > limits::windowEvaluations)
        refuse(message(
            "An echelon scan of %1 areas with %2 simulations would take hours or days. Use at most %3 simulations.",
            neighbours.size(), simulation.count, std::floor(limits::windowEvaluations / perReplicate)));
}

std::vector<double> echelonMaxima(const NullModel& null, SweptMap map, std::size_t periods,
                                  const Simulation& simulation, EchelonIndex index, const Progress& progress) {
    map.expected = null.baseline().expected;
    map.isInLargePart = cellsInLargeParts(map);
    std::vector<double> maxima(static_cast<std::size_t>(simulation.count));
    const std::size_t atOnce = std::clamp<std::size_t>(maxima.size() / 64, 1, 32);
    parallelBlocks(maxima.size(), atOnce, progress, [&](std::size_t begin, std::size_t end) {
        EchelonSearch search(map, null.baseline(), periods, index);
        const Evidence* const evidence = null.baseline().evidence.get();
        std::vector<std::int32_t> drawn(map.expected.size());
        std::vector<double> observed(evidence != nullptr ? evidence->observed().size() : drawn.size());
        for (std::size_t replicate = begin; replicate < end; ++replicate) {
            progress.check();
            Random random = simulation.stream(replicate);
            if (evidence != nullptr) {
                null.drawTerms(random, observed);
            } else {
                null.draw(random, drawn);
                std::ranges::copy(drawn, observed.begin());
            }
            maxima[replicate] = search.maximum(observed, progress);
        }
    });
    return maxima;
}

} // namespace

ScanResult echelonScan(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                       const EchelonOptions& options, const Progress& progress) {
    if (!abilitiesOf(settings.model).hasDirection)
        refuse(message("The echelon scan orders the areas from high to low, which categories without an order do not "
                       "allow. Use the flexible or the circular scan."));
    if (abilitiesOf(settings.model).hasControls && settings.adjustments.trend != TimeTrend::None)
        refuse(message("The echelon scan can allow for time only under the Poisson or the permutation model."));
    if (options.index == EchelonIndex::Ebsmr && !comparesCounts(settings.model))
        refuse(message(
            "The EBSMR is for counts. Under this model, order the areas by the SMR, which is then their mean."));
    const ScanBaseline baseline = scanBaseline(counts, settings);
    refuseEndlessEchelonScan(neighbours, settings.simulation, options.index);
    std::optional<PlaceDistances> distances;
    if (std::isfinite(settings.maxRadius))
        distances.emplace(options.places);
    SweptMap map{.neighbours = neighbours,
                 .expected = baseline.expected,
                 .sizes = baseline.sizes,
                 .maxSize = baseline.maxSize,
                 .maxAreas = settings.maxAreas,
                 .distances = distances ? &*distances : nullptr,
                 .maxReach = distances ? distances->reachOf(settings.maxRadius) : 0};
    map.isInLargePart = cellsInLargeParts(map);

    const NullModel null(counts, settings, 0, progress.part(0, 0.01));
    std::vector<double> maxima =
        echelonMaxima(null, map, counts.periods, settings.simulation, options.index, progress.part(0.01, 0.99));
    return EchelonSearch(map, baseline, counts.periods, options.index)
        .listClusters(counts, baseline, settings, std::move(maxima), progress);
}

EchelonSurface echelonScanSurface(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                                  EchelonIndex index) {
    const ScanBaseline baseline = scanBaseline(counts, settings);
    const std::vector<double>& expected = baseline.expected;
    std::vector<double> values;
    const bool hasPrior = baseline.evidence
                              ? computeIndex(index, *baseline.evidence, baseline.evidence->observed(), values)
                              : computeIndex(index, counts.cases, expected, values);
    if (settings.direction == ScanDirection::Low)
        negate(values);

    UnionFind gaps(values.size());
    for (const Graph::Link link : neighbours.links())
        if (expected[link.from] <= 0 && expected[link.to] <= 0)
            gaps.unite(link.from, link.to);
    std::vector<double> highestBeside(values.size(), std::numeric_limits<double>::quiet_NaN());
    for (std::uint32_t cell = 0; cell < values.size(); ++cell)
        for (const std::uint32_t neighbour : neighbours.neighbours(cell))
            if (expected[cell] <= 0 && expected[neighbour] > 0)
                highestBeside[gaps.find(cell)] = std::fmax(highestBeside[gaps.find(cell)], values[neighbour]);
    for (std::uint32_t cell = 0; cell < values.size(); ++cell)
        if (expected[cell] <= 0)
            values[cell] = highestBeside[gaps.find(cell)];
    return {std::move(values), hasPrior};
}

} // namespace clusterscope
