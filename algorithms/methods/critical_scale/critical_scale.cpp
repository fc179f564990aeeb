#include "methods/critical_scale/critical_scale.h"

#include "methods/critical_scale/kept_points.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/pair_sums/pair_sums.h"
#include "methods/shared/simulation/random.h"
#include "methods/shared/sorting/morton.h"
#include "methods/shared/sorting/radix_sort.h"

#include <bit>
#include <numeric>
#include <utility>

namespace clusterscope {
namespace {

constexpr int deepest = QuadtreeFrame::deepestLevel;
constexpr std::uint32_t deepestBoxes = 1U << deepest;

/// A column and row among the boxes of the deepest level.
struct BoxPlace {
    std::uint32_t column = 0;
    std::uint32_t row = 0;
};

BoxPlace placeOf(Point point, const QuadtreeFrame& frame) {
    // Scaling by a power of two is exact, so dropping low bits gives what dividing at a coarser level would.
    const auto along = [&](double offset) {
        return static_cast<std::uint32_t>(std::clamp(offset / frame.side * deepestBoxes, 0.0, deepestBoxes - 1.0));
    };
    return {along(point.x - frame.lowerLeft.x), along(point.y - frame.lowerLeft.y)};
}

std::vector<double> weighOccupied(const SortedKeys& sorted, std::span<const double> weights, std::size_t levels,
                                  const Progress& progress) {
    const double mean = std::accumulate(weights.begin(), weights.end(), 0.0) / static_cast<double>(weights.size());
    std::vector<double> occupied(levels);
    parallelFor(levels, progress, [&](std::size_t level) {
        double held = 0;
        for (std::size_t i = 0; i < weights.size(); ++i) {
            held += weights[sorted.order[i]];
            if (i + 1 == weights.size() || (sorted.keys[i] ^ sorted.keys[i + 1]) >> 2 * (deepest - level) != 0)
                occupied[level] += std::min(1.0, std::exchange(held, 0) / mean * (1 + 1e-9));
        }
    });
    return occupied;
}

/// In Morton order the points of any box are consecutive, so a level has one box more for each two successive points
/// that it separates: one sort counts every level.
std::vector<double> countShifted(WeighedPoints given, const QuadtreeFrame& frame, BoxPlace shift,
                                 const Progress& progress) {
    const KeptPoints kept = given.weights.empty()
                                ? KeptPoints(given)
                                : KeptPoints(given, [&](std::size_t i) { return given.weights[i] > 0; });
    const std::span<const Point> points = kept.points().places;
    const std::span<const double> weights = kept.points().weights;
    if (points.empty() || !(frame.side > 0))
        return {points.empty() ? 0.0 : 1.0};
    const SortedKeys sorted = sortItems(points.size(), 1ULL << 2 * deepest, progress.part(0, 0.9), [&](std::size_t i) {
        const BoxPlace place = placeOf(points[i], frame);
        return spreadBits((place.column + shift.column) % deepestBoxes) |
               spreadBits((place.row + shift.row) % deepestBoxes) << 1;
    });

    std::vector<double> occupied(deepest + 1);
    occupied[0] = 1;
    bool neverSeparated = false;
    for (std::size_t i = 1; i < points.size(); ++i) {
        if (const std::uint64_t differing = sorted.keys[i - 1] ^ sorted.keys[i])
            ++occupied[deepest - (std::bit_width(differing) - 1) / 2];
        else
            neverSeparated = neverSeparated || points[sorted.order[i - 1]] != points[sorted.order[i]];
    }
    while (!neverSeparated && occupied.back() == 0)
        occupied.pop_back();
    if (!weights.empty())
        return weighOccupied(sorted, weights, occupied.size(), progress.part(0.9, 1));
    std::partial_sum(occupied.begin(), occupied.end(), occupied.begin());
    progress.report(1);
    return occupied;
}

LevelLine fitLevels(std::span<const double> values, int first, int last) {
    const double middle = (first + last) / 2.0;
    const double mean = std::accumulate(values.begin() + first, values.begin() + last + 1, 0.0) / (last - first + 1);
    double levelSquares = 0;
    double valueSquares = 0;
    double products = 0;
    for (int level = first; level <= last; ++level) {
        levelSquares += (level - middle) * (level - middle);
        valueSquares += (values[level] - mean) * (values[level] - mean);
        products += (level - middle) * (values[level] - mean);
    }
    constexpr double roundingOnly = 1e-24;
    if (valueSquares < roundingOnly)
        return {0, mean, 0};
    const double slope = products / levelSquares;
    return {slope, mean - slope * middle, std::min(1.0, std::abs(products) / std::sqrt(levelSquares * valueSquares))};
}

} // namespace

QuadtreeFrame QuadtreeFrame::around(const Box& box) {
    const double side = std::max(box.width(), box.height());
    return {{box.xMin - (side - box.width()) / 2, box.yMin - (side - box.height()) / 2}, side};
}

std::vector<double> countOccupiedBoxes(WeighedPoints points, const QuadtreeFrame& frame, const Progress& progress) {
    return countShifted(points, frame, {}, progress);
}

CriticalScale fitCriticalScale(std::vector<double> occupied, int firstCutOff) {
    const int last = static_cast<int>(occupied.size()) - 1;
    if (last <= firstCutOff)
        refuse(message("There are too few distinct locations (%1) to find a critical scale: at least two must lie in "
                       "the same quarter of the study area. Use more points, or give a distance yourself.",
                       occupied.empty() ? 0 : std::ceil(occupied.back())));
    std::vector<double> logBoxes;
    std::vector<double> logRatios;
    for (int level = 0; level <= last; ++level) {
        logBoxes.push_back(std::log2(occupied[level]));
        logRatios.push_back(logBoxes.back() - 2 * level);
    }

    CriticalScale scale{std::move(occupied)};
    for (int level = firstCutOff; level < last; ++level) {
        const CutOff cutOff{level, fitLevels(logBoxes, 0, level), fitLevels(logRatios, level, last)};
        constexpr double tie = 1e-12;
        if (level == firstCutOff || cutOff.fitness() > scale.best.fitness() + tie)
            scale.best = cutOff;
        scale.cutOffs.push_back(cutOff);
    }
    return scale;
}

std::vector<int> countWinsUnderShifts(WeighedPoints points, const QuadtreeFrame& frame, int shifts, std::uint64_t seed,
                                      const Progress& progress) {
    std::vector<int> wins(deepest);
    for (int shift = 0; shift < shifts; ++shift) {
        Random random(seed, shift);
        const BoxPlace by{random.below(deepestBoxes), random.below(deepestBoxes)};
        const auto occupied =
            countShifted(points, frame, by, progress.part(1.0 * shift / shifts, (shift + 1.0) / shifts));
        ++wins[occupied.size() > 2 ? fitCriticalScale(occupied).best.level : 0];
    }
    return wins;
}

BoxTest testOccupiedBoxes(WeighedPoints points, const QuadtreeFrame& frame, const PointNull& null,
                          const Simulation& simulation, const Progress& progress) {
    // A point costs about as much as a hundred pairs in a grid.
    checkPairWork(100 * static_cast<double>(points.places.size()), simulation,
                  translatable("Use at most %1 simulations, or fewer points."));
    const Progress quiet = progress.part(0, 0);
    const auto atEveryLevel = [&](std::span<const Point> places) {
        std::vector<double> occupied = countOccupiedBoxes({places, points.weights}, frame, quiet);
        occupied.resize(deepest + 1, double{occupied.back()});
        return std::vector(occupied.begin() + 1, occupied.end());
    };
    BoxTest test{atEveryLevel(points.places)};
    const CurveSet curves(test.occupied, simulation, progress.part(0, 0.95), [&](Random& random) {
        return atEveryLevel(null.draw(points.places.size(), random, quiet).points);
    });
    test.envelope = testCurves(curves, simulation.alpha, simulation.alpha, progress.part(0.95, 1));
    return test;
}

std::vector<OccupiedBox> occupiedBoxesAt(WeighedPoints given, const QuadtreeFrame& frame, int level,
                                         const Progress& progress) {
    const std::span<const Point> points = given.places;
    const SortedKeys sorted = sortItems(points.size(), 1ULL << 2 * level, progress, [&](std::size_t i) {
        const BoxPlace place = placeOf(points[i], frame);
        return std::uint64_t{place.row >> (deepest - level)} << level | place.column >> (deepest - level);
    });
    const auto corner = [&](std::uint64_t column, std::uint64_t row) {
        return frame.lowerLeft + Point{static_cast<double>(column), static_cast<double>(row)} * frame.boxSize(level);
    };
    std::vector<OccupiedBox> boxes;
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i == 0 || sorted.keys[i] != sorted.keys[i - 1]) {
            const std::uint64_t row = sorted.keys[i] >> level;
            const std::uint64_t column = sorted.keys[i] - (row << level);
            const Point low = corner(column, row);
            const Point high = corner(column + 1, row + 1);
            boxes.push_back({{low.x, low.y, high.x, high.y}});
        }
        ++boxes.back().count;
        boxes.back().weight += given.weights.empty() ? 1 : given.weights[sorted.order[i]];
    }
    return boxes;
}

} // namespace clusterscope
