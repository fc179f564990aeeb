#include "methods/nearest_neighbour/nearest_neighbour.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/geometry/enclosing_rectangle.h"
#include "methods/shared/indexes/point_index.h"
#include "methods/shared/pair_sums/pair_sums.h"

#include <mutex>
#include <numbers>
#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t stepsOfG = 100;

/// The squared distance from a point of a grid to the nearest other, if that is within the grid's reach and so few
/// others are near that looking at each is quicker than a search in a tree.
std::optional<double> nearestInGrid(const PointGrid& grid, std::size_t centre) {
    constexpr std::uint32_t mostInARun = 64;
    const Point place = grid.point(centre);
    double least = std::numeric_limits<double>::infinity();
    for (const PointGrid::Run run : grid.around(centre)) {
        if (run.end - run.begin > mostInARun)
            return {};
        for (std::size_t other = run.begin; other < run.end; ++other)
            least = std::min(least, other == centre ? least : squaredDistance(place, grid.point(other)));
    }
    return least <= grid.reach() * grid.reach() ? std::optional(least) : std::nullopt;
}

/// G at each step, followed by the mean distance of each order.
std::vector<double> summariseNeighbours(std::span<const Point> points, const DistanceSteps& steps, std::size_t orders,
                                        const SumPlan& plan) {
    // In a random pattern about one point in 20,000 has no neighbour within this reach, so few are left to the tree.
    // Those gain from being sought in the order of the grid.
    const PointGrid grid = PointGrid::ofSimulated(points, 1.2 * steps.reach());
    std::optional<PointIndex> tree;
    std::once_flag isBuilt;
    const auto index = [&]() -> const PointIndex& {
        std::call_once(isBuilt, [&] { tree.emplace(points); });
        return *tree;
    };
    const std::size_t firstOrder = steps.count() + 1;
    const auto addCentres = [&](std::size_t begin, std::size_t end, std::span<double> sums) {
        std::vector<PointIndex::Match> matches(2);
        for (std::size_t i = begin; i < end; ++i) {
            plan.checkAt(i);
            // The first match is the point itself, or another at the same place.
            if (const std::optional<double> near = orders == 1 ? nearestInGrid(grid, i) : std::nullopt)
                matches[1].squaredDistance = *near;
            else
                index().nearest(grid.point(i), orders + 1, matches);
            sums[steps.stepOf(std::min(std::sqrt(matches[1].squaredDistance), steps.reach() * (1 + 1e-6)))] += 1;
            for (std::size_t order = 0; order < orders; ++order)
                sums[firstOrder + order] += std::sqrt(matches[order + 1].squaredDistance);
        }
    };
    std::vector<double> sums = plan.sum(points.size(), firstOrder + orders, addCentres);
    const auto beyond = sums.begin() + static_cast<std::ptrdiff_t>(steps.count());
    std::partial_sum(sums.begin(), beyond, sums.begin());
    sums.erase(beyond);
    for (double& sum : sums)
        sum /= static_cast<double>(points.size());
    return sums;
}

/// To within what surveying and a change of projection do to a rectangle.
bool isNearlyRectangle(const Region& area) {
    const EnclosingRectangle around = leastAreaRectangle(area.polygons().front().front());
    return area.polygons().size() == 1 && area.area() >= 0.98 * around.length * around.width &&
           area.perimeter() <= 1.02 * 2 * (around.length + around.width);
}

void checkNearestSettings(std::size_t count, const Region& area, const NearestSettings& settings) {
    if (count < 2)
        refuse(message("Nearest neighbours need at least 2 points in the study area, but there are %1.", count));
    const std::size_t most = std::min<std::size_t>(count - 1, NearestSettings::mostOrders);
    if (settings.orders < 1 || static_cast<std::size_t>(settings.orders) > most)
        refuse(message("With %1 points the highest neighbour order must be from 1 to %2, not %3.", count, most,
                       settings.orders));
    if (settings.null && settings.simulation.count == 0)
        refuse(message("Against a population, only simulations tell how far a neighbour is by chance. Ask for some, "
                       "such as 999."));
    if (!settings.null && settings.correction == NearestCorrection::Donnelly && !isNearlyRectangle(area))
        refuse(message("Donnelly's correction holds only for rectangles, and the study area is not one. Choose no "
                       "correction and read the Monte Carlo p-value, which allows for any shape."));
    CurveSet::checkSize(stepsOfG + static_cast<std::size_t>(settings.orders), settings.simulation);
    // A search in the tree costs as much as some tens of pairs in a grid.
    checkPairWork(50.0 * static_cast<double>(count) * settings.orders, settings.simulation,
                  translatable("Use at most %1 simulations, or fewer orders."));
}

void addClarkEvans(NearestNeighbours& result, double n, const Region& area, NearestCorrection correction) {
    const double spacing = std::sqrt(area.area() / n);
    double expected = spacing / 2;
    for (std::size_t order = 1; order <= result.orders.size(); ++order) {
        result.orders[order - 1].expected = expected;
        expected *= 1 + 0.5 / static_cast<double>(order);
    }
    NeighbourOrder& first = result.orders.front();
    double variance = (1 / std::numbers::pi - 0.25) * spacing * spacing / n;
    if (correction == NearestCorrection::Donnelly) {
        first.expected += (0.0514 + 0.0412 / std::sqrt(n)) * area.perimeter() / n;
        variance = (0.0703 * area.area() + 0.037 * area.perimeter() * spacing) / (n * n);
    }
    result.z = (first.meanDistance - first.expected) / std::sqrt(variance);
    result.pValue = std::erfc(std::abs(result.z) / std::numbers::sqrt2);
}

NeighbourOrder testOrder(const CurveSet& summaries, std::size_t place) {
    std::vector<double> simulated;
    for (std::size_t row = 1; row < summaries.count(); ++row)
        simulated.push_back(summaries[row][place]);
    const double observed = summaries[0][place];
    return {.meanDistance = observed,
            .simulatedMean =
                std::accumulate(simulated.begin(), simulated.end(), 0.0) / static_cast<double>(simulated.size()),
            .monteCarloP = monteCarloP(observed, simulated, Tail::Both)};
}

} // namespace

Departure NearestNeighbours::departure(double alpha) const {
    const NeighbourOrder& first = orders.front();
    if ((envelope ? first.monteCarloP : pValue) > alpha)
        return Departure::None;
    return first.meanDistance < (envelope ? first.simulatedMean : first.expected) ? Departure::Above : Departure::Below;
}

NearestNeighbours testNearestNeighbours(std::span<const Point> points, const Region& area,
                                        const NearestSettings& settings, const Progress& progress) {
    checkNearestSettings(points.size(), area, settings);
    const auto orders = static_cast<std::size_t>(settings.orders);
    const auto n = static_cast<double>(points.size());
    const PointNull null = settings.null.value_or(uniformIn(area));
    const double perSquaredRadius = std::numbers::pi * n / null.coveredArea;
    // G runs to where a random pattern's reaches 0.999.
    const DistanceSteps steps(std::sqrt(std::log(1000.0) / perSquaredRadius), stepsOfG);

    const PhaseProgress phases(progress, settings.simulation);
    const CurveSet summaries(summariseNeighbours(points, steps, orders, SumPlan::onAllThreads(phases.observing)),
                             settings.simulation, phases.simulating, [&](Random& random) {
                                 return summariseNeighbours(null.draw(points.size(), random, progress).points, steps,
                                                            orders, SumPlan::onThisThread(progress));
                             });

    NearestNeighbours result;
    for (std::size_t order = 0; order < orders; ++order)
        result.orders.push_back(testOrder(summaries, stepsOfG + order));
    result.distances = steps.distances();
    result.g.assign(summaries[0].begin(), summaries[0].begin() + stepsOfG);
    if (settings.null) {
        constexpr double noFormula = std::numeric_limits<double>::quiet_NaN();
        for (NeighbourOrder& order : result.orders)
            order.expected = order.simulatedMean;
        result.z = result.pValue = noFormula;
        result.poissonG.assign(stepsOfG, noFormula);
    } else {
        addClarkEvans(result, n, area, settings.correction);
        for (const double r : result.distances)
            result.poissonG.push_back(-std::expm1(-perSquaredRadius * r * r));
    }
    if (settings.simulation.count > 0) {
        const double alpha = settings.simulation.alpha;
        result.envelope = testCurves(summaries.firstPlaces(stepsOfG), alpha, alpha, phases.testing);
    }
    return result;
}

} // namespace clusterscope
