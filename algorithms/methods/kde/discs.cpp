#include "methods/kde/discs.h"

namespace clusterscope {
namespace {

using Cubic = std::array<double, 4>;

/// The cubic that equals the root of u at the four Chebyshev-Lobatto points from `from` to 1.
Cubic rootAsCubic(double from) {
    const Cubic nodes{from, std::lerp(from, 1, 0.25), std::lerp(from, 1, 0.75), 1};
    Cubic cubic;
    std::ranges::transform(nodes, cubic.begin(), [](double u) { return std::sqrt(u); });
    // Newton's divided differences, then his nested form multiplied out.
    for (int order = 1; order < 4; ++order)
        for (int i = 3; i >= order; --i)
            cubic[i] = (cubic[i] - cubic[i - 1]) / (nodes[i] - nodes[i - order]);
    for (int node = 2; node >= 0; --node)
        for (int i = node; i < 3; ++i)
            cubic[i] -= nodes[node] * cubic[i + 1];
    return cubic;
}

/// On a narrow ring the cone is nearly a cubic in the squared distance. Each disc takes the rest of the cone as such
/// a cubic, and hands what that misses further in to the next smaller one.
std::vector<RadialDisc> discsOfCone(double radius) {
    constexpr double shrink = 0.85;
    constexpr double largestStamped = 8;
    const Cubic root = rootAsCubic(shrink * shrink);
    std::vector<RadialDisc> discs;
    RadialDisc rest{radius, {1, 0, 0, 0}, -1};
    while (rest.radius > largestStamped) {
        RadialDisc disc{rest.radius, rest.cubic};
        for (int power = 0; power < 4; ++power) {
            disc.cubic[power] += rest.root * root[power];
            rest.cubic[power] = -rest.root * root[power] * std::pow(shrink, 2 * power);
        }
        discs.push_back(disc);
        rest.radius *= shrink;
        rest.root *= shrink;
    }
    discs.push_back(rest);
    return discs;
}

} // namespace

std::vector<RadialDisc> discsOf(const SmoothingKernel& kernel) {
    const double radius = kernel.bandwidth;
    switch (kernel.shape) {
    case KernelShape::Triangular:
        return discsOfCone(radius);
    case KernelShape::Epanechnikov:
        return {{radius, {1, -1, 0, 0}}};
    case KernelShape::Quartic:
        return {{radius, {1, -2, 1, 0}}};
    case KernelShape::Triweight:
        return {{radius, {1, -3, 3, -1}}};
    default:
        // A little wider, so that rounding never decides about a cell at exactly the radius.
        return {{radius * (1 + 1e-9), {1, 0, 0, 0}}};
    }
}

} // namespace clusterscope
