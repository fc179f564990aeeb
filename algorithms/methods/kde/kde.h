#pragma once

#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

/// Kernel density: a smooth surface of points per square unit.
///
///     const SmoothingKernel kernel = SmoothingKernel::withSigma(KernelShape::Quartic, scottSigma(points));
///     const Box box = boundsOfKernels(points, kernel);
///     const DensityGrid grid = DensityGrid::covering(box, automaticCellSize(box, kernel));
///     const std::vector<float> cells = estimateDensity(points, {}, {kernel, grid});
namespace clusterscope {

class Region;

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

/// The likelihood cross-validation of a Gaussian: the sum over the points of the logarithm of the density that the
/// points at other places give each. Leaving out whole places keeps repeated addresses from driving sigma to zero.
double crossValidationScore(std::span<const Point> points, double sigma);

struct ValidatedSigma {
    double sigma = 0;
    /// Whether it is the least or the greatest that was tried.
    bool isAtAnEnd = false;
};

/// The sigma with the best score from 1/1000 to 1/2 of `diagonal`, to 1e-4 of itself. Refuses points at one place.
ValidatedSigma crossValidatedSigma(std::span<const Point> points, double diagonal, const Progress& progress = {});

/// Abramson's bandwidth for each point: h min(sqrt(G / f), 5), with f the Gaussian sum at the point for a sigma of h,
/// and G the geometric mean of f. Weights, if any, count in both.
std::vector<double> adaptiveBandwidths(std::span<const Point> points, std::span<const double> weights, double bandwidth,
                                       const Progress& progress = {});

/// The share of a kernel about each place that lies inside the area, to about 2e-5 of itself. It is integrated along
/// the edges within reach; where places crowd, it is interpolated between such integrals.
std::vector<double> kernelMassesInside(std::span<const Point> points, const SmoothingKernel& kernel, const Region& area,
                                       const Progress& progress = {});

/// Square cells, in rows from the top.
struct DensityGrid {
    Point topLeft;
    double cellSize = 0;
    int columns = 0;
    int rows = 0;

    /// Anchored at the top left of the box. Refuses more cells than the limit.
    static DensityGrid covering(const Box& box, double cellSize);
    std::size_t cellCount() const { return static_cast<std::size_t>(columns) * rows; }
    Box bounds() const { return {topLeft.x, topLeft.y - rows * cellSize, topLeft.x + columns * cellSize, topLeft.y}; }
    Point centreOf(int column, int row) const {
        return {topLeft.x + (column + 0.5) * cellSize, topLeft.y - (row + 0.5) * cellSize};
    }
};

/// A round size that resolves the kernel where it can, with 400 to 5,000 cells along the box's longer side.
double automaticCellSize(const Box& box, const SmoothingKernel& kernel);

/// The box that holds the kernels of all the points; of a Gaussian, all but 0.01%.
Box boundsOfKernels(std::span<const Point> points, const SmoothingKernel& kernel);

struct DensitySettings {
    SmoothingKernel kernel;
    DensityGrid grid;
    /// Multiplies the result, which is otherwise weight per square unit.
    double scale = 1;
    /// Cells whose centre lies outside this area are NaN, unless it is a box.
    const Region* area = nullptr;
    /// Divides each point's kernel by its mass inside `area`, which must hold the points.
    bool edgeCorrection = false;
    /// One for each point, in place of the kernel's.
    std::span<const double> bandwidths;
};

/// The sum of the points' kernels at each cell's centre, within 1e-4 of the surface's maximum. Weights are not
/// negative; none means 1 each. A cell that no kernel reaches is exactly zero, and one at exactly the radius is inside.
std::vector<float> estimateDensity(std::span<const Point> points, std::span<const double> weights,
                                   const DensitySettings& settings, const Progress& progress = {});

struct SurfaceSummary {
    double peak = 0;
    /// The centre of the first cell with that value.
    Point peakPlace;
    /// The least area that holds half of the surface's mass, to within 1% of its density.
    double halfMassArea = 0;
    /// Where a colour ramp should end, so that one spike does not wash out the rest. Take the least area that holds 95%
    /// of the mass: it is the density that 2% of that exceeds, or the peak if that is under one and a half times as
    /// high.
    double rampTop = 0;
};

SurfaceSummary summariseSurface(std::span<const float> cells, const DensityGrid& grid, const Progress& progress = {});

} // namespace clusterscope
