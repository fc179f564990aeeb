#include "methods/ripley/ripley.h"

#include "methods/ripley/k_function.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <numbers>

namespace clusterscope {
namespace {

DistanceSteps checkedRipleySteps(std::size_t count, const Region& area, const PointNull& null,
                                 const RipleySettings& settings) {
    if (count < 2)
        refuse("Ripley's K needs at least 2 points in the study area, but there are ", count, ".");
    if (settings.steps < 1 || settings.steps > limits::distanceSteps)
        refuse("The number of steps must be from 1 to ", limits::distanceSteps, ", not ", settings.steps, ".");
    const double greatest = settings.maxDistance.value_or(std::min(area.bounds().width(), area.bounds().height()) / 4);
    checkDistanceFits(greatest, area, "The greatest distance");
    const DistanceSteps steps(greatest, static_cast<std::size_t>(settings.steps), distanceRounding(area));
    CurveSet::checkSize(steps.count(), settings.simulation);
    checkPairWork(expectedPairs(count, greatest, null.coveredArea), settings.simulation, "a shorter greatest distance");
    return steps;
}

std::vector<double> besagL(std::vector<double> k, std::span<const double> distances) {
    for (std::size_t step = 0; step < k.size(); ++step)
        k[step] = std::sqrt(k[step] / std::numbers::pi) - distances[step];
    return k;
}

} // namespace

RipleyCurve ripleyCurve(std::span<const Point> points, const Region& area, const RipleySettings& settings,
                        const Progress& progress) {
    const PointNull null = settings.null.value_or(uniformIn(area));
    const DistanceSteps steps = checkedRipleySteps(points.size(), area, null, settings);
    const PointGrid observed = PointGrid::ofObserved(points, steps.reach());
    checkObservedPairs(observed, "a shorter greatest distance");
    const KFunction k(area, steps, settings.correction, progress.part(0, 0));
    const PhaseProgress phases(progress, settings.simulation);

    RipleyCurve curve{.distances = steps.distances(),
                      .k = k.of(observed, points.size(), SumPlan::onAllThreads(phases.observing))};
    curve.l = besagL(curve.k, curve.distances);
    if (std::isnan(curve.k.front()))
        refuse("No point lies as far as ", curve.distances.front(),
               " from the edge of the study area, so the border correction leaves none. Choose another correction.");
    if (settings.simulation.count == 0)
        return curve;

    const CurveSet curves(curve.l, settings.simulation, phases.simulating, [&](Random& random) {
        const std::vector<Point> drawn = null.draw(points.size(), random, progress).points;
        const PointGrid grid = null.placesAreDistinct ? PointGrid::ofSimulated(drawn, steps.reach())
                                                      : PointGrid::ofObserved(drawn, steps.reach());
        return besagL(k.of(grid, points.size(), SumPlan::onThisThread(progress)), curve.distances);
    });
    curve.envelope = testCurves(curves, settings.simulation.alpha, settings.simulation.alpha, phases.testing);
    if (std::isnan(curve.envelope->mean.front()))
        refuse("Some simulated patterns have no point as far as ", curve.distances.front(),
               " from the edge of the study area, so the border correction cannot test them. Choose another one.");
    return curve;
}

} // namespace clusterscope
