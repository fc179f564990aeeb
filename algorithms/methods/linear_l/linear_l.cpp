#include "methods/linear_l/linear_l.h"

#include "methods/linear_l/linear_k.h"
#include "methods/linear_l/reference_axes.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/null_models/line_buffer.h"

namespace clusterscope {
namespace {

void sortWithoutRepeats(std::vector<double>& values) {
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
}

EllipseFamily checkedFamily(EllipseFamily family, const Region& area) {
    if (family.lengths.empty())
        family.lengths =
            DistanceSteps(std::min(area.bounds().width(), area.bounds().height()) * 3 / 16, 15).distances();
    if (family.size() == 0)
        refuse(message("Give at least one angle and one eccentricity."));
    for (const double length : family.lengths)
        checkDistanceFits(length, area, DistanceKind::EllipseLength);
    for (const double eccentricity : family.eccentricities)
        if (!(eccentricity >= 0 && eccentricity < 1))
            refuse(message("An eccentricity must be at least 0 (a circle) and less than 1 (a line), not %1.",
                           eccentricity));
    for (double& angle : family.angles) {
        if (!std::isfinite(angle))
            refuse(message("An angle must be a number of degrees, not %1.", angle));
        // Half a turn gives the same ellipse, which must not count as another test.
        angle -= 180 * std::floor(angle / 180);
    }
    sortWithoutRepeats(family.lengths);
    sortWithoutRepeats(family.angles);
    sortWithoutRepeats(family.eccentricities);
    if (family.size() > limits::distanceSteps)
        refuse(
            message("The lengths, angles and eccentricities make %1 combinations; the limit is %2. Shorten the lists.",
                    family.size(), limits::distanceSteps));
    return family;
}

/// Sets the buffer and the points used.
void selectNearLines(std::span<const Point> points, const SectionNetwork& network, std::optional<double> buffer,
                     LinearCurves& result, const Progress& progress) {
    if (points.size() < 2)
        refuse(message("The L-function needs at least 2 points in the study area, but there are %1.", points.size()));
    if (buffer && !(*buffer > 0))
        refuse(message("The buffer must be greater than 0, not %1.", *buffer));
    std::vector<double> squares(points.size());
    for (std::size_t row = 0; row < points.size(); ++row) {
        progress.step(row, points.size());
        squares[row] = network.nearest(points[row]).squaredDistance;
    }
    std::vector<double> ranked = squares;
    const auto last = ranked.begin() + static_cast<std::ptrdiff_t>((95 * ranked.size() + 99) / 100 - 1);
    std::ranges::nth_element(ranked, last);
    result.buffer = buffer.value_or(std::sqrt(*last));

    for (std::size_t row = 0; row < points.size(); ++row)
        if (isWithinBuffer(squares[row], result.buffer))
            result.used.push_back(row);
    if (result.used.size() < 2)
        refuse(result.used.empty() ? message("No point lies within the buffer of %1 around the lines, and at least 2 "
                                             "must. A buffer of %2 would hold 95% of them.",
                                             result.buffer, std::sqrt(*last))
                                   : message("Only one point lies within the buffer of %1 around the lines, and at "
                                             "least 2 must. A buffer of %2 would hold 95% of them.",
                                             result.buffer, std::sqrt(*last)));
}

std::vector<double> ellipticalL(std::vector<double> k, const EllipseFamily& family) {
    for (std::size_t index = 0; index < k.size(); ++index) {
        const EllipseShape shape = family[index];
        k[index] = std::sqrt(k[index] * shape.length / (std::numbers::pi * shape.width())) - shape.length / 2;
    }
    return k;
}

std::vector<Ellipse> ellipsesAbout(std::span<const Point> points, const SectionNetwork& network,
                                   const EllipseShape& shape, const Progress& progress) {
    ReferenceAxes references(network, {&shape.length, 1});
    std::vector<Ellipse> ellipses;
    for (const Point point : points) {
        progress.step(ellipses.size(), points.size());
        const Point axis = references.at(point, network.nearest(point).section).front();
        ellipses.push_back(
            {point, shape.length / 2, shape.width() / 2, std::fmod(bearingOfAxis(axis) + shape.angle, 180)});
    }
    return ellipses;
}

std::size_t strongestOf(const LinearCurves& curves) {
    std::size_t best = 0;
    for (std::size_t index = 1; index < curves.l.size(); ++index)
        if (std::pair(curves.score(index), curves.l[index]) > std::pair(curves.score(best), curves.l[best]))
            best = index;
    return best;
}

} // namespace

double LinearCurves::score(std::size_t combination) const {
    if (!envelope)
        return l[combination];
    // Where no simulation varies, any departure is infinitely many deviations, and none is 0.
    const double excess = l[combination] - envelope->mean[combination];
    return std::abs(excess) <= tieTolerance ? 0 : excess / envelope->deviation[combination];
}

Departure LinearCurves::verdict(std::size_t combination) const {
    if (!envelope)
        return Departure::None;
    return (bonferroniResolved ? envelope->pointwise : envelope->global).departure(combination, l[combination]);
}

LinearCurves linearL(std::span<const Point> points, std::span<const BasicSection> sections, const Region& area,
                     const LinearSettings& settings, const Progress& progress) {
    const Simulation& simulation = settings.simulation;
    LinearCurves result{.ellipses = checkedFamily(settings.ellipses, area)};
    const EllipseFamily& family = result.ellipses;
    CurveSet::checkSize(family.size(), simulation);
    const SectionNetwork network(sections, area.bounds(), progress);
    selectNearLines(points, network, settings.buffer, result, progress.part(0, 0));
    std::vector<Point> used(result.used.size());
    std::ranges::transform(result.used, used.begin(), [&](std::size_t row) { return points[row]; });

    std::optional<double> fittedMean;
    if (settings.decays && settings.decay) {
        result.decay = *settings.decay;
    } else if (settings.decays) {
        fittedMean = 0;
        for (const Point point : used)
            *fittedMean += std::sqrt(network.nearest(point).squaredDistance) / static_cast<double>(used.size());
        result.decay = fitDecay(network, area, result.buffer, *fittedMean, progress.part(0, 0));
    }
    std::optional<PointNull> null;
    if (simulation.count > 0) {
        null = settings.null ? *settings.null
                             : decayingFromLines(network, area, result.buffer, result.decay, fittedMean, progress);
        // A pair costs as much as one of Ripley's for every 16 combinations.
        const double pairs = expectedPairs(used.size(), family.lengths.back() / 2, null->coveredArea);
        checkPairWork(pairs * std::ceil(static_cast<double>(family.size()) / 16), simulation,
                      translatable("Use at most %1 simulations, or fewer or shorter ellipses."));
    }

    const PhaseProgress phases(progress, simulation);
    const LinearK k(network, area, family, settings.edgeCorrection);
    result.k = k.ofObserved(used, phases.observing.part(0, 0.8));
    result.l = ellipticalL(result.k, family);
    const EllipseFamily circles{family.lengths, {0}, {0}};
    const LinearK circularK(network, area, circles, settings.edgeCorrection);
    result.circularL = ellipticalL(circularK.ofObserved(used, phases.observing.part(0.8, 1)), circles);

    if (null) {
        const CurveSet curves(result.l, simulation, phases.simulating, [&](Random& random) {
            const Replicate pattern = null->draw(used.size(), random, progress);
            if (!null->placesAreDistinct || pattern.nearestSections.empty())
                return ellipticalL(k.ofObserved(pattern.points, phases.simulating.part(0, 0)), family);
            return ellipticalL(k.ofSimulated(pattern.points, pattern.nearestSections, progress), family);
        });
        const double each = simulation.alpha / static_cast<double>(family.size());
        result.envelope = testCurves(curves, simulation.alpha, each, phases.testing);
        result.bonferroniResolved = simulation.count >= simulationsToResolve(each);
    }
    result.strongest = strongestOf(result);
    result.strongestEllipses = ellipsesAbout(used, network, family[result.strongest], progress.part(1, 1));
    return result;
}

} // namespace clusterscope
