#include "methods/linear_l/linear_k.h"

#include "methods/linear_l/ellipse_pairs_simd.h"
#include "methods/linear_l/reference_axes.h"
#include "methods/shared/control/per_thread.h"
#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/pair_sums/gather_simd.h"

#include <optional>

namespace clusterscope {
namespace {

template <typename Real>
void padWithLast(std::vector<Real>& values, std::size_t multiple) {
    values.resize((values.size() + multiple - 1) / multiple * multiple, Real{values.back()});
}

template <typename Real>
EllipseStack<Real> stackOf(const EllipseFamily& family) {
    EllipseStack<Real> stack{.lengthCount = family.lengths.size()};
    for (const double length : family.lengths)
        stack.semiMajors.push_back(static_cast<Real>(length / 2));
    for (const double angle : family.angles)
        stack.turns.push_back({std::cos(angle * radiansPerDegree), std::sin(angle * radiansPerDegree)});
    for (const double eccentricity : family.eccentricities)
        stack.squaredRatios.push_back(static_cast<Real>(1 - eccentricity * eccentricity));
    padWithLast(stack.semiMajors, stack.lanes);
    padWithLast(stack.squaredRatios, stack.ratiosAtOnce);
    stack.axisX.resize(stack.semiMajors.size());
    stack.axisY.resize(stack.semiMajors.size());
    stack.sums.resize(stack.turns.size() * stack.squaredRatios.size() * stack.semiMajors.size());
    return stack;
}

template <typename Real>
void setNeighbours(EllipseStack<Real>& stack, const PointGrid& grid, std::size_t centre, GatheredPoints& near) {
    const Point origin = grid.point(centre);
    gatherPoints(grid, centre, near);
    stack.count = static_cast<Real>(grid.count(centre));
    stack.neighbours.resize(near.size);
    for (std::size_t j = 0; j < near.size; ++j) {
        const Point offset = grid.point(near.indices[j]) - origin;
        stack.neighbours[j] = {static_cast<Real>(offset.x), static_cast<Real>(offset.y),
                               static_cast<Real>(near.squaredDistances[j]),
                               static_cast<Real>(grid.count(near.indices[j]))};
    }
}

template <typename Real>
void setAxes(EllipseStack<Real>& stack, std::span<const Point> axes) {
    for (std::size_t length = 0; length < axes.size(); ++length) {
        stack.axisX[length] = static_cast<Real>(axes[length].x);
        stack.axisY[length] = static_cast<Real>(axes[length].y);
    }
}

/// Empties the stack's sums into the total, before they grow too large for single precision.
template <typename Real>
void moveSums(EllipseStack<Real>& stack, const EllipseFamily& family, std::span<double> total) {
    for (std::size_t angle = 0; angle < family.angles.size(); ++angle) {
        for (std::size_t shape = 0; shape < family.eccentricities.size(); ++shape) {
            const Real* sums = &stack.sums[(angle * stack.squaredRatios.size() + shape) * stack.semiMajors.size()];
            for (std::size_t length = 0; length < family.lengths.size(); ++length)
                total[family.indexOf(angle, shape, length)] += sums[length];
        }
    }
    std::ranges::fill(stack.sums, Real{0});
}

} // namespace

struct LinearK::State {
    State(const SectionNetwork& lines, const Region& region, EllipseFamily ellipses)
        : network(lines), area(region.area()), family(std::move(ellipses)), reach(family.lengths.back() / 2),
          axes([this] { return ReferenceAxes(network, family.lengths); }) {}

    template <typename Real, typename NearestSection>
    std::vector<double> k(const PointGrid& grid, std::size_t count, const SumPlan& plan,
                          NearestSection nearestSection) {
        const auto addCentres = [&](std::size_t begin, std::size_t end, std::span<double> total) {
            ReferenceAxes& references = axes.local();
            EllipseStack<Real> stack = stackOf<Real>(family);
            GatheredPoints near;
            for (std::size_t i = begin; i < end; ++i) {
                plan.checkAt(i);
                setNeighbours(stack, grid, i, near);
                setAxes(stack, references.at(grid.point(i), nearestSection(i)));
                if (boundary)
                    boundary->look(grid.point(i), stack.boundary);
                addEllipsePairs(stack);
                if (i % 64 == 63 || i + 1 == end)
                    moveSums(stack, family, total);
            }
        };
        std::vector<double> sums = plan.sum(grid.size(), family.size(), addCentres);
        for (double& sum : sums)
            sum *= area / (static_cast<double>(count) * static_cast<double>(count));
        return sums;
    }

    const SectionNetwork& network;
    double area;
    EllipseFamily family;
    double reach;
    std::optional<BoundaryIndex> boundary;
    PerThread<ReferenceAxes> axes;
};

LinearK::LinearK(const SectionNetwork& network, const Region& area, EllipseFamily family, bool edgeCorrection)
    : mState(std::make_unique<State>(network, area, std::move(family))) {
    if (edgeCorrection)
        mState->boundary.emplace(area, mState->reach);
}

LinearK::~LinearK() = default;

std::vector<double> LinearK::ofObserved(std::span<const Point> points, const Progress& progress) const {
    const PointGrid grid = PointGrid::ofObserved(points, mState->reach);
    checkObservedPairs(grid, translatable("Use shorter ellipses: under %1 if the points are evenly spread."));
    return mState->k<double>(grid, points.size(), SumPlan::onAllThreads(progress),
                             [&](std::size_t i) { return mState->network.nearest(grid.point(i)).section; });
}

std::vector<double> LinearK::ofSimulated(std::span<const Point> points, std::span<const std::uint32_t> nearestSections,
                                         const Progress& progress) const {
    const PointGrid grid = PointGrid::ofSimulated(points, mState->reach);
    return mState->k<float>(grid, points.size(), SumPlan::onThisThread(progress),
                            [&](std::size_t i) { return nearestSections[grid.source(i)]; });
}

} // namespace clusterscope
