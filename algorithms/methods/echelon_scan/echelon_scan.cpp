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

void negate(std::vector<double>& values) {
    for (double& value : values)
        value = -value;
}

/// The sweeps that a scan makes of each set of counts: down from the top, up from the bottom, or both.
class EchelonSearch {
public:
    EchelonSearch(const SweptMap& map, const ScanLikelihood& likelihood, EchelonIndex index)
        : mMap(map), mLikelihood(likelihood), mIndex(index) {
        if (likelihood.seeksHigh())
            mSides.push_back({ScanDirection::High, LevelSweep(map)});
        if (likelihood.seeksLow())
            mSides.push_back({ScanDirection::Low, LevelSweep(map)});
    }

    double maximum(std::span<const double> cases, const Progress& progress) {
        double best = 0;
        forEachSide(cases, [&](LevelSweep& sweep, const ScanLikelihood& likelihood) {
            sweep.run(mDepths, cases, progress, [&](LevelSweep::Window, double inside, double expected) {
                best = likelihood.improve(best, inside, expected);
            });
        });
        return best;
    }

    void listClusters(std::span<const double> cases, ClusterList& list, const Progress& progress) {
        struct Candidate {
            double ratio;
            const LevelSweep* sweep;
            LevelSweep::Window window;
        };
        std::vector<Candidate> candidates;
        forEachSide(cases, [&](LevelSweep& sweep, const ScanLikelihood& likelihood) {
            sweep.run(mDepths, cases, progress, [&](LevelSweep::Window window, double inside, double expected) {
                if (const double ratio = likelihood(inside, expected); ratio > 0)
                    candidates.push_back({ratio, &sweep, window});
            });
        });
        std::ranges::stable_sort(candidates, std::greater(), &Candidate::ratio);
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
    }

private:
    struct Side {
        ScanDirection direction;
        LevelSweep sweep;
    };

    template <typename Search>
    void forEachSide(std::span<const double> cases, const Search& search) {
        computeIndex(mIndex, cases, mMap.expected, mDepths);
        for (Side& side : mSides) {
            // The high side comes first, and the low side after it turns the values back.
            if (mLikelihood.seeksHigh())
                negate(mDepths);
            search(side.sweep, mLikelihood.towards(side.direction));
        }
    }

    const SweptMap& mMap;
    ScanLikelihood mLikelihood;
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
        refuse("An echelon scan of ", neighbours.size(), " areas with ", simulation.count,
               " simulations would take hours or days. Use at most ",
               std::floor(limits::windowEvaluations / perReplicate), " simulations.");
}

std::vector<double> echelonMaxima(const NullModel& null, SweptMap map, const Simulation& simulation, EchelonIndex index,
                                  const Progress& progress) {
    map.expected = null.baseline().expected;
    map.isInLargePart = cellsInLargeParts(map);
    std::vector<double> maxima(static_cast<std::size_t>(simulation.count));
    const std::size_t atOnce = std::clamp<std::size_t>(maxima.size() / 64, 1, 32);
    parallelBlocks(maxima.size(), atOnce, progress, [&](std::size_t begin, std::size_t end) {
        EchelonSearch search(map, null.baseline().likelihood, index);
        std::vector<std::int32_t> drawn(map.expected.size());
        std::vector<double> cases;
        for (std::size_t replicate = begin; replicate < end; ++replicate) {
            progress.check();
            Random random = simulation.stream(replicate);
            null.draw(random, drawn);
            cases.assign(drawn.begin(), drawn.end());
            maxima[replicate] = search.maximum(cases, progress);
        }
    });
    return maxima;
}

} // namespace

ScanResult echelonScan(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                       const EchelonOptions& options, const Progress& progress) {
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
    ClusterList list(counts, baseline, settings,
                     echelonMaxima(null, map, settings.simulation, options.index, progress.part(0.01, 0.99)));
    EchelonSearch(map, baseline.likelihood, options.index).listClusters(counts.cases, list, progress);
    return list.take();
}

EchelonSurface echelonScanSurface(const AreaCounts& counts, const Graph& neighbours, const ScanSettings& settings,
                                  EchelonIndex index) {
    const std::vector<double> expected = scanBaseline(counts, settings).expected;
    std::vector<double> values;
    const bool hasPrior = computeIndex(index, counts.cases, expected, values);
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
