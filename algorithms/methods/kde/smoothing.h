#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

enum class KernelShape { Gaussian, Quartic, Epanechnikov, Triangular, Uniform, Triweight };

/// A radial kernel of mass 1. The bandwidth is sigma for the Gaussian and the radius for the others.
struct SmoothingKernel {
    KernelShape shape = KernelShape::Gaussian;
    double bandwidth = 0;

    /// The kernel with that standard deviation along an axis.
    static SmoothingKernel withSigma(KernelShape shape, double sigma);
    double sigma() const;
    /// The distance beyond which it is taken as zero. The Gaussian is then under 4e-6 of its peak.
    double reach() const { return shape == KernelShape::Gaussian ? 5 * bandwidth : bandwidth; }
    /// Its value at the centre.
    double peak() const;
};

/// Scott's rule, s n^(-1/6), with s the root of the mean sample variance of x and y. Refuses points without spread.
double scottSigma(std::span<const Point> points);

/// Silverman's rule, 0.9 min(s, IQR / 1.34) n^(-1/5), with the mean interquartile range of x and y; s alone where
/// that range is zero.
double silvermanSigma(std::span<const Point> points);

} // namespace clusterscope
