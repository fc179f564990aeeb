#include "methods/ripley/ripley.h"

#include "methods/ripley/k_function.h"
#include "methods/ripley/kernel_intensity.h"
#include "methods/ripley/pair_correlation.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/counts/area_counts.h"

#include <numbers>

namespace clusterscope {
namespace {

void checkRipleySettings(std::size_t count, const RipleySettings& settings) {
    if (count < 2)
        refuse(message("Ripley's K needs at least 2 points in the study area, but there are %1.", count));
    const bool isWeighted = !settings.densities.empty() || settings.intensityBandwidth;
    if (settings.correction == EdgeCorrection::Border && (isWeighted || settings.statistic != RipleyStatistic::L))
        refuse(isWeighted ? message("The border correction cannot be used with the inhomogeneous K. Choose the "
                                    "isotropic or the translation correction.")
                          : message("The border correction cannot be used with the pair correlation. Choose the "
                                    "isotropic or the translation correction."));
}

std::vector<double> besagL(std::vector<double> k, std::span<const double> distances) {
    for (std::size_t step = 0; step < k.size(); ++step)
        k[step] = std::sqrt(k[step] / std::numbers::pi) - distances[step];
    return k;
}

/// In proportion to 1 over the density at each point; none for the plain K.
std::vector<double> inverseDensities(std::span<const Point> points, std::span<const double> densities,
                                     const Region& area, const RipleySettings& settings, const Progress& progress) {
    if (settings.intensityBandwidth) {
        std::vector<double> weights = logIntensitiesAt(points, area, *settings.intensityBandwidth, progress);
        const double least = std::ranges::min(weights);
        // Beside a very lonely point the others must not all round to nothing.
        for (double& weight : weights)
            weight = std::exp(std::max(least - weight, -300.0));
        return weights;
    }
    std::vector<double> weights(settings.densities.empty() ? 0 : densities.size());
    for (std::size_t point = 0; point < weights.size(); ++point)
        weights[point] = 1 / densities[point];
    return weights;
}

/// Moves an envelope for a rough curve to the exact one, which then leaves it just where the rough one did.
void moveEnvelope(Envelope& envelope, std::span<const double> rough, std::span<const double> exact) {
    for (std::vector<double>* values : {&envelope.mean, &envelope.pointwise.lower, &envelope.pointwise.upper,
                                        &envelope.global.lower, &envelope.global.upper})
        for (std::size_t step = 0; step < exact.size(); ++step)
            (*values)[step] += exact[step] - rough[step];
}

} // namespace

std::size_t RipleyCurve::peak() const {
    std::vector<double> excess = l;
    std::transform(lByChance.begin(), lByChance.end(), l.begin(), excess.begin(),
                   [](double chance, double observed) { return observed - chance; });
    return std::max_element(excess.begin(), excess.end()) - excess.begin();
}

RipleyCurve ripleyCurve(std::span<const Point> points, const Region& area, const RipleySettings& settings,
                        const Progress& progress) {
    const Simulation& simulation = settings.simulation;
    const Progress quiet = progress.part(0, 0);
    checkRipleySettings(points.size(), settings);
    const DistanceSteps steps = checkedSteps(settings.maxDistance, settings.steps, area, simulation);
    std::optional<Population> surface;
    if (settings.intensityBandwidth && simulation.count > 0)
        surface = intensitySurface(points, area, *settings.intensityBandwidth, quiet);
    const PointNull null = surface ? surface->asNull() : settings.null.value_or(uniformIn(area));
    checkPairWork(expectedPairs(points.size(), steps.greatest(), null.coveredArea), simulation,
                  translatable("Use at most %1 simulations, or a shorter greatest distance."));

    const std::vector<double> weights = inverseDensities(points, settings.densities, area, settings, quiet);
    const PointGrid observed = PointGrid::ofObserved(points, steps.reach(), weights);
    checkObservedPairs(observed,
                       translatable("Use a shorter greatest distance: under %1 if the points are evenly spread."));
    std::optional<KFunction> k(std::in_place, area, steps, settings.correction, quiet);
    const PhaseProgress phases(progress, simulation);
    const SumPlan observing = SumPlan::onAllThreads(phases.observing);
    RipleyCurve curve{.distances = steps.distances(),
                      .k = k->of(observed, points.size(), observing),
                      .g = std::vector(steps.count(), std::numeric_limits<double>::quiet_NaN()),
                      .statistic = settings.statistic};
    curve.l = besagL(curve.k, curve.distances);
    if (std::isnan(curve.k.front()))
        refuse(message("No point lies as far as %1 from the edge of the study area, so the border correction leaves "
                       "none. Choose another correction.",
                       curve.distances.front()));
    if (!weights.empty()) {
        curve.heaviest = std::ranges::max_element(weights) - weights.begin();
        curve.heaviestShare = weights[curve.heaviest] / totalOf(weights);
    }
    const bool testsG = settings.statistic == RipleyStatistic::PairCorrelation;
    std::optional<PairCorrelation> g;
    if (testsG || (settings.withPairCorrelation && settings.correction != EdgeCorrection::Border)) {
        g.emplace(area, steps, points.size(), settings.correction, quiet);
        curve.g = g->of(PointGrid::ofObserved(points, g->reach(), weights), observing);
    }
    if (testsG && std::isnan(curve.g.back()))
        refuse(message("With so few points the pair correlation begins only at %1. Give a greatest distance beyond "
                       "that, or test L.",
                       g->reach() - steps.greatest()));
    if (simulation.count == 0)
        return curve;

    if (settings.correction == EdgeCorrection::Isotropic && CoarseCircles::pays(area)) {
        if (testsG)
            g.emplace(area, steps, points.size(), settings.correction, quiet, true);
        else
            k.emplace(area, steps, settings.correction, quiet, points.size());
    }
    std::vector<double> judged = curve.tested();
    if (settings.correction == EdgeCorrection::Isotropic && !CoarseCircles::pays(area) && !testsG) {
        k->weighRoughly();
        judged = besagL(k->of(observed, points.size(), SumPlan::onAllThreads(quiet)), curve.distances);
    }
    const CurveSet curves(judged, simulation, phases.simulating, [&](Random& random) {
        const Replicate drawn = null.draw(points.size(), random, progress);
        const PointGrid grid = (null.placesAreDistinct ? PointGrid::ofSimulated : PointGrid::ofObserved)(
            drawn.points, testsG ? g->reach() : steps.reach(),
            inverseDensities(drawn.points, drawn.densities, area, settings, quiet));
        const SumPlan plan = SumPlan::onThisThread(progress);
        return testsG ? g->of(grid, plan) : besagL(k->of(grid, points.size(), plan), curve.distances);
    });
    curve.envelope = testCurves(curves, simulation.alpha, simulation.alpha, phases.testing);
    moveEnvelope(*curve.envelope, judged, curve.tested());
    if (!testsG && std::isnan(curve.envelope->mean.front()))
        refuse(message("Some simulated patterns have no point as far as %1 from the edge of the study area, so the "
                       "border correction cannot test them. Choose another one.",
                       curve.distances.front()));
    if (!testsG && (surface || settings.null))
        curve.lByChance = curve.envelope->mean;
    return curve;
}

} // namespace clusterscope
