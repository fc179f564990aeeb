#include "methods/shared/pair_sums/pair_sums.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/simulation/envelope.h"

#include <numbers>

namespace clusterscope {

double distanceRounding(const Box& bounds) {
    return 2 * std::numeric_limits<double>::epsilon() *
           std::max({-bounds.xMin, bounds.xMax, -bounds.yMin, bounds.yMax});
}

std::vector<double> DistanceSteps::distances() const {
    std::vector<double> result(mCount);
    for (std::size_t step = 0; step < mCount; ++step)
        result[step] = mGreatest * static_cast<double>(step + 1) / static_cast<double>(mCount);
    return result;
}

DistanceSteps checkedSteps(std::optional<double> greatest, int count, const Region& area,
                           const Simulation& simulation) {
    if (count < 1 || count > limits::distanceSteps)
        refuse(message("The number of steps must be from 1 to %1, not %2.", limits::distanceSteps, count));
    const double last = greatest.value_or(std::min(area.bounds().width(), area.bounds().height()) / 4);
    checkDistanceFits(last, area, DistanceKind::Greatest);
    CurveSet::checkSize(count, simulation);
    return {last, static_cast<std::size_t>(count), distanceRounding(area.bounds())};
}

std::vector<double> SumPlan::sum(std::size_t centres, std::size_t length, const AddCentres& add) const {
    if (mInParallel)
        return sumOverBlocks(centres, std::max<std::size_t>(256, centres / 256), length, mProgress, add);
    std::vector<double> total(length);
    add(0, centres, total);
    return total;
}

PhaseProgress::PhaseProgress(const Progress& whole, const Simulation& simulation) {
    const double simulationsEnd = simulation.count > 0 ? 0.96 : 1;
    const double observedEnd = simulationsEnd / (simulation.count + 1);
    observing = whole.part(0, observedEnd);
    simulating = whole.part(observedEnd, simulationsEnd);
    testing = whole.part(simulationsEnd, 1);
}

double expectedPairs(std::size_t count, double reach, double area) {
    const auto n = static_cast<double>(count);
    return n * n * std::min(1.0, std::numbers::pi * reach * reach / area);
}

double candidatePairs(const PointGrid& grid) {
    double pairs = 0;
    for (std::size_t i = 0; i < grid.size(); ++i)
        for (const PointGrid::Run run : grid.after(i))
            pairs += 2.0 * (run.end - run.begin);
    return pairs;
}

void checkPairWork(double pairs, const Simulation& simulation, MessageText<1> remedy) {
    if (pairs * simulation.count > limits::pairEvaluations)
        refuse(
            message("This would compare about %1 pairs of points in each of %2 simulations; the limit is %3 in all. %4",
                    std::round(pairs), simulation.count, limits::pairEvaluations,
                    message(remedy, std::floor(limits::pairEvaluations / pairs))));
}

void checkObservedPairs(const PointGrid& grid, MessageText<1> remedy) {
    const auto n = static_cast<double>(grid.size());
    if (n * n <= limits::pairEvaluations)
        return;
    if (const double pairs = candidatePairs(grid); pairs > limits::pairEvaluations)
        refuse(message("This would compare about %1 pairs of points; the limit is %2. %3", pairs,
                       limits::pairEvaluations,
                       message(remedy, grid.reach() * std::sqrt(limits::pairEvaluations / pairs))));
}

void checkDistanceFits(double distance, const Region& area, DistanceKind kind) {
    const bool isGreatest = kind == DistanceKind::Greatest;
    if (!(distance > 0))
        refuse(isGreatest ? message("The greatest distance must be greater than 0, not %1.", distance)
                          : message("An ellipse's length must be greater than 0, not %1.", distance));
    const double width = area.bounds().width();
    const double height = area.bounds().height();
    if (distance <= std::max(width, height) * (1 + thresholdTolerance))
        return;
    const double usual = std::min(width, height) / 4;
    refuse(isGreatest ? message("The greatest distance, %1, is larger than the study area, which measures %2 by %3. A "
                                "quarter of its shorter side, %4, is usual.",
                                distance, width, height, usual)
                      : message("An ellipse's length, %1, is larger than the study area, which measures %2 by %3. A "
                                "quarter of its shorter side, %4, is usual.",
                                distance, width, height, usual));
}

} // namespace clusterscope
