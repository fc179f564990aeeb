#include "methods/kde/kde.h"

#include "methods/shared/control/errors.h"

#include <array>
#include <numbers>

namespace clusterscope {
namespace {

/// Each kernel's variance at a bandwidth of 1, in the order of KernelShape.
constexpr std::array unitVariance{1.0, 1.0 / 8, 1.0 / 6, 3.0 / 20, 1.0 / 4, 1.0 / 10};
constexpr std::array unitPeakTimesPi{0.5, 3.0, 2.0, 3.0, 1.0, 4.0};

double spreadOf(std::span<const Point> points) {
    // Offsets from one of the points keep the sums small, and exactly zero when all coincide.
    const auto count = static_cast<double>(points.size());
    Point sum;
    for (const Point point : points)
        sum = sum + (point - points.front());
    double squares = 0;
    for (const Point point : points)
        squares += squaredDistance(point - points.front(), sum * (1 / count));
    if (!(squares > 0))
        refuse(message("This bandwidth rule needs points at two or more different places. Give a bandwidth yourself."));
    return std::sqrt(squares / (count - 1) / 2);
}

/// Quartiles are interpolated between order statistics, as R and NumPy do by default.
double interquartileRange(std::span<const Point> points, double Point::*axis) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), axis);
    const auto quantile = [&](double share) {
        const double position = share * static_cast<double>(values.size() - 1);
        const auto below = values.begin() + static_cast<std::ptrdiff_t>(position);
        std::ranges::nth_element(values, below);
        return std::lerp(*below, *std::min_element(below + 1, values.end()), position - std::floor(position));
    };
    return quantile(0.75) - quantile(0.25);
}

} // namespace

SmoothingKernel SmoothingKernel::withSigma(KernelShape shape, double sigma) {
    return {shape, sigma / std::sqrt(unitVariance[static_cast<int>(shape)])};
}

double SmoothingKernel::sigma() const {
    return bandwidth * std::sqrt(unitVariance[static_cast<int>(shape)]);
}

double SmoothingKernel::peak() const {
    return unitPeakTimesPi[static_cast<int>(shape)] / (std::numbers::pi * bandwidth * bandwidth);
}

double scottSigma(std::span<const Point> points) {
    return spreadOf(points) * std::pow(static_cast<double>(points.size()), -1.0 / 6);
}

double silvermanSigma(std::span<const Point> points) {
    const double spread = spreadOf(points);
    const double range = (interquartileRange(points, &Point::x) + interquartileRange(points, &Point::y)) / 2;
    const double robust = range > 0 ? std::min(spread, range / 1.34) : spread;
    return 0.9 * robust * std::pow(static_cast<double>(points.size()), -1.0 / 5);
}

} // namespace clusterscope
