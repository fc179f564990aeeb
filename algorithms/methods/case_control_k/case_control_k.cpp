#include "methods/case_control_k/case_control_k.h"

#include "methods/case_control_k/labellings_simd.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/pair_sums/edge_correction.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/population/population.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The statistic of the data, which is labelling 0, and of random labellings, many at a time.
class LabelledK {
public:
    LabelledK(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
              const DistanceSteps& steps, const CaseControlSettings& settings, const Progress& progress)
        : mPooled(progress.checked(Population::ofLabelled(cases, controls, area, settings.strata))),
          mCasePlaces(mPooled.piecesAt(cases, area, progress.part(0, 0))),
          mGrid(progress.checked(PointGrid::ofObserved(mPooled.centres(), steps.reach(), mPooled.heads()))),
          mSteps(steps), mEdges(area, steps.reach(), EdgeCorrection::Isotropic), mSimulation(settings.simulation) {
        const auto n1 = static_cast<double>(cases.size());
        const double n0 = mPooled.controlsBeside(cases.size());
        if (n0 < 2)
            refuse(
                message("The comparison needs at least 2 controls in the strata of the cases, but there are %1.", n0));
        mWorth = settings.statistic == CaseControlStatistic::Cross
                     ? PairWorth{.caseToControl = area.area() / (n1 * n0)}
                     : PairWorth{area.area() / (n1 * (n1 - 1)), 0, -area.area() / (n0 * (n0 - 1))};
        checkObservedPairs(mGrid,
                           translatable("Use a shorter greatest distance: under %1 if the points are evenly spread."));
        checkPairWork(candidatePairs(mGrid) / 4, mSimulation,
                      translatable("Use at most %1 simulations, or a shorter greatest distance."));
    }

    CurveSet curves(const Progress& progress) const {
        const std::size_t count = mSimulation.count + 1;
        const std::size_t fitting = std::min(64'000'000 / mGrid.size(), 200'000 / mSteps.count());
        const std::size_t atOnce = labellingsTogether * std::clamp<std::size_t>(fitting / labellingsTogether, 1, 32);
        std::vector<double> values;
        values.reserve(count * mSteps.count());
        for (std::size_t first = 0; first < count; first += atOnce) {
            const std::size_t end = std::min(count, first + atOnce);
            addCurves(first, end, values,
                      progress.part(static_cast<double>(first) / static_cast<double>(count),
                                    static_cast<double>(end) / static_cast<double>(count)));
        }
        return {mSteps.count(), std::move(values)};
    }

private:
    /// Holds the number of cases at each place, in each of several random labellings.
    struct Labellings {
        std::size_t lanes;
        std::vector<float> cases;
    };

    Labellings label(std::size_t first, std::size_t end, const Progress& progress) const {
        const std::size_t lanes = (end - first + labellingsTogether - 1) / labellingsTogether * labellingsTogether;
        Labellings labels{lanes, std::vector<float>(lanes * mGrid.size())};
        parallelBlocks(end - first, labellingsTogether, progress, [&](std::size_t begin, std::size_t last) {
            for (std::size_t lane = begin; lane < last; ++lane) {
                progress.check();
                Random random = mSimulation.stream(first + lane - 1);
                for (const std::uint32_t place :
                     first + lane == 0 ? mCasePlaces : mPooled.drawPieces(mCasePlaces.size(), random))
                    ++labels.cases[place * lanes + lane];
            }
        });
        return labels;
    }

    /// `sums` has the lanes of each step, and of a spare one after the last.
    void addCentres(std::size_t begin, std::size_t end, const Labellings& labels, std::span<double> sums,
                    const Progress& progress) const {
        const auto placeAt = [&](std::size_t i) {
            return LabelledPlace{&labels.cases[mGrid.source(i) * labels.lanes], mGrid.count(i)};
        };
        WeightedNeighbours neighbours(mEdges, mGrid);
        std::vector<std::int32_t> steps;
        std::vector<std::vector<LabelledPlace>> atStep(mSteps.count() + 1);
        for (std::size_t i = begin; i < end; ++i) {
            progress.check();
            const LabelledPlace centre = placeAt(i);
            for (std::size_t lane = 0; centre.people > 1 && lane < labels.lanes; ++lane) {
                const double cases = centre.cases[lane];
                const double controls = centre.people - cases;
                sums[lane] += cases * ((cases - 1) * mWorth.caseToCase + controls * mWorth.caseToControl) +
                              controls * (controls - 1) * mWorth.controlToControl;
            }
            const GatheredPoints& near = neighbours.find(i);
            steps.resize(near.size);
            std::ranges::transform(
                std::span(near.squaredDistances).first(near.size), steps.begin(),
                [&](double squared) { return static_cast<std::int32_t>(mSteps.stepOf(std::sqrt(squared))); });
            for (std::size_t j = 0; j < near.size; ++j)
                atStep[steps[j]].emplace_back(placeAt(near.indices[j])).weight = neighbours.weights()[j];
            for (const std::int32_t step : steps) {
                if (!atStep[step].empty())
                    addLabelledPairs(centre, atStep[step], mWorth, sums.subspan(step * labels.lanes, labels.lanes));
                atStep[step].clear();
            }
        }
    }

    void addCurves(std::size_t first, std::size_t end, std::vector<double>& values, const Progress& progress) const {
        const Labellings labels = label(first, end, progress.part(0, 0.1));
        const std::size_t blockSize = std::max<std::size_t>(128, mGrid.size() / 64);
        const std::vector<double> sums =
            sumOverBlocks(mGrid.size(), blockSize, (mSteps.count() + 1) * labels.lanes, progress.part(0.1, 1),
                          [&](std::size_t begin, std::size_t last, std::span<double> own) {
                              addCentres(begin, last, labels, own, progress);
                          });
        for (std::size_t lane = 0; lane < end - first; ++lane)
            for (std::size_t step = 0; step < mSteps.count(); ++step)
                values.push_back(sums[step * labels.lanes + lane] + (step > 0 ? values.back() : 0));
    }

    Population mPooled;
    std::vector<std::uint32_t> mCasePlaces;
    PointGrid mGrid;
    DistanceSteps mSteps;
    StudyEdges mEdges;
    Simulation mSimulation;
    PairWorth mWorth;
};

double pValueOfScaledSum(const CurveSet& curves) {
    const auto count = static_cast<double>(curves.count());
    std::vector<double> sums(curves.count());
    std::vector<double> values(curves.count());
    for (std::size_t step = 0; step < curves.length(); ++step) {
        for (std::size_t row = 0; row < values.size(); ++row)
            values[row] = curves[row][step];
        const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
        double squares = 0;
        for (const double value : values)
            squares += (value - mean) * (value - mean);
        const double deviation = std::sqrt(squares / (count - 1));
        for (std::size_t row = 0; deviation > 1e-9 * std::abs(mean) && row < values.size(); ++row)
            sums[row] += values[row] / deviation;
    }
    return monteCarloP(sums.front(), std::span(sums).subspan(1));
}

} // namespace

CaseControlCurve caseControlK(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
                              const CaseControlSettings& settings, const Progress& progress) {
    if (cases.size() < 2 || controls.size() < 2)
        refuse(
            message("The comparison needs at least 2 cases and 2 controls in the study area, but there are %1 and %2.",
                    cases.size(), controls.size()));
    const Simulation& simulation = settings.simulation;
    const DistanceSteps steps = checkedSteps(settings.maxDistance, settings.steps, area, simulation);
    const CurveSet curves = LabelledK(cases, controls, area, steps, settings, progress).curves(progress.part(0, 0.95));
    CaseControlCurve curve{steps.distances(), {curves[0].begin(), curves[0].end()}};
    if (simulation.count == 0)
        return curve;
    curve.envelope = testCurves(curves, simulation.alpha, simulation.alpha, progress.part(0.95, 1));
    if (settings.statistic == CaseControlStatistic::Difference)
        curve.sumPValue = pValueOfScaledSum(curves);
    return curve;
}

} // namespace clusterscope
