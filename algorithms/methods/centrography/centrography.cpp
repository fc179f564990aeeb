#include "methods/centrography/centrography.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/places/distinct_places.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The places that have some weight.
struct WeightedPlaces {
    std::vector<Point> points;
    std::vector<double> weights;
    /// The first point with a weight at each.
    std::vector<std::uint32_t> firstRows;
};

WeightedPlaces weightedPlaces(std::span<const Point> points, std::span<const double> weights) {
    const DistinctPlaces distinct(points);
    WeightedPlaces kept{.weights = distinct.totals(weights)};
    kept.points.reserve(kept.weights.size());
    kept.firstRows.reserve(kept.weights.size());
    const auto hasWeight = [&](std::uint32_t row) { return weights.empty() || weights[row] > 0; };
    for (std::size_t place = 0; place < kept.weights.size(); ++place) {
        if (kept.weights[place] == 0)
            continue;
        kept.points.push_back(distinct.places()[place]);
        kept.firstRows.push_back(*std::ranges::find_if(distinct.pointsAt(place), hasWeight));
    }
    std::erase(kept.weights, 0.0);
    return kept;
}

/// The weighted sum of distances from one place to all points, with its derivatives.
struct TotalDistance {
    double value = 0;
    Point gradient;
    /// The weight of the points at the place itself, where the sum has a kink. They are in no other member.
    double weightHere = 0;
    /// The sum of weight over distance: the trace of the second derivatives, of which two more follow.
    double curvature = 0;
    double curvatureXX = 0;
    double curvatureXY = 0;

    double slope() const { return std::sqrt(dot(gradient, gradient)); }
};

TotalDistance totalDistanceFrom(Point place, const WeightedPlaces& places) {
    TotalDistance total;
    for (std::size_t i = 0; i < places.points.size(); ++i) {
        const double length = distance(place, places.points[i]);
        const double weight = places.weights[i];
        if (length == 0) {
            total.weightHere += weight;
            continue;
        }
        const Point direction = (place - places.points[i]) * (1 / length);
        const double bend = weight / length;
        total.value += weight * length;
        total.gradient = total.gradient + direction * weight;
        total.curvature += bend;
        total.curvatureXX += bend * direction.y * direction.y;
        total.curvatureXY -= bend * direction.x * direction.y;
    }
    return total;
}

/// The total distance is convex, so it lies above each of its tangent planes. Every place that is tried adds a plane,
/// and a place where some plane is above the best total needs no trying. A few dozen are tried among millions.
std::size_t mostCentralPlace(const WeightedPlaces& places, const Progress& progress) {
    constexpr double tie = 1e-12;
    std::vector<double> atLeast(places.points.size(), 0);
    std::vector<std::size_t> untried(places.points.size());
    std::iota(untried.begin(), untried.end(), 0);
    std::size_t best = 0;
    double least = std::numeric_limits<double>::infinity();
    while (!untried.empty()) {
        progress.report(1 - static_cast<double>(untried.size()) / static_cast<double>(atLeast.size()));
        const std::size_t tried = *std::ranges::min_element(untried, {}, [&](std::size_t i) { return atLeast[i]; });
        const TotalDistance total = totalDistanceFrom(places.points[tried], places);
        const bool tied = total.value <= least * (1 + tie);
        if (total.value < least * (1 - tie) || (tied && places.firstRows[tried] < places.firstRows[best]))
            best = tried;
        least = std::min(least, total.value);
        for (const std::size_t i : untried)
            atLeast[i] =
                std::max(atLeast[i], total.value + dot(total.gradient, places.points[i] - places.points[tried]));
        std::erase_if(untried, [&](std::size_t i) { return i == tried || atLeast[i] > least * (1 + 2 * tie); });
    }
    return best;
}

/// Weiszfeld's step, which always descends, in Vardi and Zhang's form that can leave a data point.
Point weiszfeldStep(const TotalDistance& total) {
    return total.gradient * (-(1 - total.weightHere / total.slope()) / total.curvature);
}

Point newtonStep(const TotalDistance& total) {
    const double xx = total.curvatureXX;
    const double xy = total.curvatureXY;
    const double yy = total.curvature - xx;
    const Point g = total.gradient;
    return Point{xy * g.y - yy * g.x, xy * g.x - xx * g.y} * (1 / (xx * yy - xy * xy));
}

/// Newton's step, shortened until it descends, or else Weiszfeld's, which alone would crawl near a data point.
Point stepToMedian(Point place, const TotalDistance& total, const WeightedPlaces& places, const Progress& progress) {
    if (total.weightHere == 0) {
        Point step = newtonStep(total);
        for (int attempt = 0; attempt < 12; ++attempt, step = step * 0.25) {
            progress.check();
            if (totalDistanceFrom(place + step, places).value <= total.value * (1 + 1e-14))
                return step;
        }
    }
    return weiszfeldStep(total);
}

/// `places` have their mean at the origin.
Point medianCentre(const WeightedPlaces& places, Point centralPlace, const Centrography& spread,
                   const Progress& progress) {
    const auto isLeast = [&](const TotalDistance& total) {
        return total.slope() <= total.weightHere + 1e-12 * spread.totalWeight;
    };
    // Points in a line can have a whole stretch of medians; the mean is the natural one if it is among them.
    if (isLeast(totalDistanceFrom({}, places)))
        return {};
    // If the median is a data point, it is this one.
    Point place = centralPlace;
    for (int iteration = 0; iteration < 1000; ++iteration) {
        progress.check();
        const TotalDistance total = totalDistanceFrom(place, places);
        if (isLeast(total))
            break;
        const Point step = stepToMedian(place, total, places, progress);
        place = place + step;
        if (total.weightHere == 0 && distance(step, {}) <= 1e-12 * spread.standardDistance)
            break;
    }
    return place;
}

Centrography momentsOf(const WeightedPlaces& places) {
    Centrography result;
    result.totalWeight = std::accumulate(places.weights.begin(), places.weights.end(), 0.0);
    Point shift;
    for (std::size_t i = 0; i < places.points.size(); ++i)
        shift = shift + (places.points[i] - places.points[0]) * (places.weights[i] / result.totalWeight);
    result.mean = places.points[0] + shift;

    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (std::size_t i = 0; i < places.points.size(); ++i) {
        const Point offset = places.points[i] - result.mean;
        const double share = places.weights[i] / result.totalWeight;
        xx += share * offset.x * offset.x;
        xy += share * offset.x * offset.y;
        yy += share * offset.y * offset.y;
    }
    result.standardDistance = std::sqrt(xx + yy);
    const double gap = std::hypot(xx - yy, 2 * xy);
    const double fromNorth = std::atan2(2 * xy, yy - xx) / 2;
    const double narrow = (xx + yy - gap) / 2;
    // What is left of the minor axis of points in a line is rounding.
    result.ellipse = {result.mean, std::sqrt((xx + yy + gap) / 2), narrow > 1e-14 * gap ? std::sqrt(narrow) : 0,
                      bearingOfAxis({std::sin(fromNorth), std::cos(fromNorth)})};
    return result;
}

} // namespace

Centrography findCentres(std::span<const Point> points, std::span<const double> weights, const Progress& progress) {
    if (points.empty())
        refuse(message("There are no points to find the centre of."));
    WeightedPlaces places = weightedPlaces(points, weights);
    if (places.points.empty())
        refuse(message("Every weight is 0, so the points have no centre. Choose another weight field, or none."));

    Centrography result = momentsOf(places);
    for (Point& point : places.points)
        point = point - result.mean;
    const std::size_t central = mostCentralPlace(places, progress);
    result.centralFeature = places.firstRows[central];
    result.median = result.mean + medianCentre(places, places.points[central], result, progress);
    return result;
}

} // namespace clusterscope
