// A polygon is the signed sum of the triangles from a point to its edges. A kernel's mass in such a triangle is the
// triangle's share of a full turn, less what lies beyond the edge. The shares add up to 1 inside the polygon and 0
// outside, so only the edges within the kernel's reach have to be looked at.

#include "methods/kde/edge_mass.h"

#include "methods/shared/control/parallel.h"
#include "methods/shared/geometry/region.h"
#include "methods/shared/sorting/radix_sort.h"

#include <boost/math/quadrature/gauss.hpp>

#include <array>
#include <numbers>
#include <numeric>

namespace clusterscope {
namespace {

/// The mass within a squared distance u, in bandwidths, divided by u.
double massOverSquare(KernelShape shape, double u) {
    switch (shape) {
    case KernelShape::Gaussian:
        return u > 0 ? -std::expm1(-u / 2) / u : 0.5;
    case KernelShape::Quartic:
        return 3 + u * (u - 3);
    case KernelShape::Epanechnikov:
        return 2 - u;
    case KernelShape::Triangular:
        return 3 - 2 * std::sqrt(u);
    case KernelShape::Triweight:
        return 4 + u * (u * (4 - u) - 6);
    default:
        return 1;
    }
}

/// An edge as seen from a point, in bandwidths: its signed distance, and its ends measured from the nearest place on
/// its line.
struct ScaledEdge {
    ScaledEdge(const Segment& edge, Point point, double bandwidth) {
        const Point along = (edge.to - edge.from) * (1 / (distance(edge.from, edge.to) * bandwidth));
        offset = cross(edge.from - point, along);
        from = dot(edge.from - point, along);
        to = dot(edge.to - point, along);
    }

    double angle() const {
        constexpr double inLine = 1e-100;
        return std::abs(offset) < inLine ? 0 : std::atan2(offset * (to - from), offset * offset + from * to);
    }

    double offset;
    double from;
    double to;
};

class EdgeIntegral {
public:
    EdgeIntegral(const SmoothingKernel& kernel, const Region& area)
        : mKernel(kernel), mArea(area), mReach(kernel.shape == KernelShape::Gaussian ? 6 : 1) {}

    double reach() const { return mReach * mKernel.bandwidth; }

    /// `near` must hold every edge within reach of the point.
    double massAt(Point point, std::span<const Segment> near) const {
        double beyond = 0;
        double nearest = mReach;
        for (const Segment& edge : near) {
            ScaledEdge seen(edge, point, mKernel.bandwidth);
            if (std::abs(seen.offset) >= mReach)
                continue;
            nearest = std::min(nearest, std::max({std::abs(seen.offset), seen.from, -seen.to}));
            const double halfChord = std::sqrt(mReach * mReach - seen.offset * seen.offset);
            seen.from = std::max(seen.from, -halfChord);
            seen.to = std::min(seen.to, halfChord);
            if (seen.from < seen.to)
                beyond += seen.angle() - massInTriangle(seen);
        }
        return (angleAround(point, nearest * mKernel.bandwidth) - beyond) / (2 * std::numbers::pi);
    }

private:
    /// On the boundary the angles are added up, so that rounding puts the point on the same side as in massAt.
    double angleAround(Point point, double toBoundary) const {
        const Box& bounds = mArea.bounds();
        if (toBoundary > 1e-12 * (std::abs(point.x) + std::abs(point.y) + bounds.width() + bounds.height()))
            return mArea.contains(point) ? 2 * std::numbers::pi : 0;
        double angle = 0;
        for (const Segment& edge : mArea.edges())
            angle += ScaledEdge(edge, point, mKernel.bandwidth).angle();
        return angle;
    }

    /// Times 2 pi.
    double massInTriangle(const ScaledEdge& edge) const {
        using boost::math::quadrature::gauss;
        const auto mass = [&](double t) { return massOverSquare(mKernel.shape, edge.offset * edge.offset + t * t); };
        const auto integrate = [&](double from, double to) {
            const bool curved = mKernel.shape == KernelShape::Gaussian || mKernel.shape == KernelShape::Triangular;
            if (from == to)
                return 0.0;
            return curved && to - from > 0.1 * mReach ? gauss<double, 15>::integrate(mass, from, to)
                                                      : gauss<double, 7>::integrate(mass, from, to);
        };
        // The triangular kernel bends sharply at the nearest place.
        const double split = std::clamp(0.0, edge.from, edge.to);
        return edge.offset * (integrate(edge.from, split) + integrate(split, edge.to));
    }

    SmoothingKernel mKernel;
    const Region& mArea;
    double mReach;
};

/// The mass over a box, interpolated between 5 x 5 integrals.
class MassPatch {
public:
    MassPatch(const Box& box, const EdgeIntegral& integral, std::span<const Segment> near, const Progress& progress)
        : mBox(box) {
        for (int i = 0; i < 5; ++i) {
            progress.check();
            for (int j = 0; j < 5; ++j)
                mMasses[i][j] =
                    integral.massAt({box.xMin + box.width() * i / 4, box.yMin + box.height() * j / 4}, near);
        }
    }

    /// Whether the highest terms of the interpolation, its fourth differences, are too small to matter.
    bool isSmooth() const {
        constexpr Five difference{1, -4, 6, -4, 1};
        for (int i = 0; i < 5; ++i) {
            Five line{};
            line[i] = 1;
            const double largest = std::max(std::abs(combine(line, difference)), std::abs(combine(difference, line)));
            if (!(largest < 4e-5 * std::ranges::min(mMasses[i])))
                return false;
        }
        return true;
    }

    double at(Point point) const {
        return combine(lagrange(point.x - mBox.xMin, mBox.width()), lagrange(point.y - mBox.yMin, mBox.height()));
    }

private:
    using Five = std::array<double, 5>;

    static Five lagrange(double offset, double length) {
        const double t = length > 0 ? 4 * offset / length : 0;
        const double low = t * (t - 1);
        const double high = (t - 3) * (t - 4);
        return {(t - 1) * (t - 2) * high / 24, -t * (t - 2) * high / 6, low * high / 4, -low * (t - 2) * (t - 4) / 6,
                low * (t - 2) * (t - 3) / 24};
    }

    double combine(const Five& across, const Five& up) const {
        double sum = 0;
        for (int i = 0; i < 5; ++i)
            sum += across[i] * std::inner_product(up.begin(), up.end(), mMasses[i].begin(), 0.0);
        return sum;
    }

    Box mBox;
    std::array<Five, 5> mMasses{};
};

struct NumberedPoint {
    Point point;
    std::uint32_t number;
};

/// Halves a set of points, and thins out the edges near it, until its masses are 1, smooth or few.
void findMasses(std::span<NumberedPoint> points, std::span<const Segment> edges, const EdgeIntegral& integral,
                std::span<double> masses, const Progress& progress) {
    progress.check();
    Box box;
    for (const NumberedPoint& each : points)
        box.include(each.point);
    const double side = std::max(box.width(), box.height());
    const double within = integral.reach() + side;
    std::vector<Segment> near;
    std::ranges::copy_if(edges, std::back_inserter(near),
                         [&](const Segment& edge) { return squaredDistance(box.centre(), edge) <= within * within; });
    if (near.empty())
        return;

    constexpr std::size_t few = 48;
    if (points.size() <= few) {
        for (const NumberedPoint& each : points)
            masses[each.number] = integral.massAt(each.point, near);
        return;
    }
    if (side <= integral.reach() / 4) {
        const MassPatch patch(box, integral, near, progress);
        if (side == 0 || patch.isSmooth()) {
            for (const NumberedPoint& each : points)
                masses[each.number] = patch.at(each.point);
            return;
        }
    }
    const auto axis = box.width() > box.height() ? &Point::x : &Point::y;
    const std::size_t half = points.size() / 2;
    std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [&](const NumberedPoint& each) { return each.point.*axis; });
    findMasses(points.first(half), near, integral, masses, progress);
    findMasses(points.subspan(half), near, integral, masses, progress);
}

} // namespace

std::vector<double> ownKernelMassesInside(std::span<const Point> points, KernelShape shape,
                                          std::span<const double> bandwidths, const Region& area,
                                          const Progress& progress) {
    std::vector<double> masses(points.size());
    parallelBlocks(points.size(), 16, progress, [&](std::size_t begin, std::size_t end) {
        for (std::size_t i = begin; i < end; ++i)
            masses[i] = EdgeIntegral({shape, bandwidths[i]}, area).massAt(points[i], area.edges());
    });
    return masses;
}

std::vector<double> kernelMassesInside(std::span<const Point> points, const SmoothingKernel& kernel, const Region& area,
                                       const Progress& progress) {
    constexpr int tiles = 32;
    const Box& bounds = area.bounds();
    const SortedKeys sorted = sortItems(points.size(), tiles * tiles, progress.part(0, 0.1), [&](std::size_t i) {
        const auto tile = [](double share) { return static_cast<int>(std::clamp(share * tiles, 0.0, tiles - 1.0)); };
        return tile((points[i].y - bounds.yMin) / bounds.height()) * tiles +
               tile((points[i].x - bounds.xMin) / bounds.width());
    });

    const EdgeIntegral integral(kernel, area);
    std::vector<double> masses(points.size(), 1.0);
    parallelBlocks(points.size(), lightBlock / 4, progress.part(0.1, 1), [&](std::size_t begin, std::size_t end) {
        std::vector<NumberedPoint> block;
        for (std::size_t i = begin; i < end; ++i)
            block.push_back({points[sorted.order[i]], sorted.order[i]});
        findMasses(block, area.edges(), integral, masses, progress);
    });
    return masses;
}

} // namespace clusterscope
