#include "methods/ripley/kernel_intensity.h"

#include "methods/kde/kde.h"
#include "methods/shared/control/errors.h"
#include "methods/shared/places/distinct_places.h"
#include "methods/shared/population/spread_people.h"
#include "methods/shared/smoothing/gaussian_lattice.h"
#include "methods/shared/smoothing/other_places.h"

namespace clusterscope {

std::vector<double> logIntensitiesAt(std::span<const Point> points, const Region& area, double sigma,
                                     const Progress& progress) {
    const DistinctPlaces distinct(points);
    const std::vector<double> counts = distinct.totals();
    const std::vector<double> ofOthers = OtherPlaces(distinct.places(), counts).logGaussianSums(sigma, progress);
    const std::vector<double> masses =
        kernelMassesInside(distinct.places(), {KernelShape::Gaussian, sigma}, area, progress);
    std::vector<double> logs(points.size());
    for (std::size_t place = 0; place < counts.size(); ++place) {
        const double sum =
            counts[place] > 1 ? std::log(counts[place] - 1 + std::exp(ofOthers[place])) : ofOthers[place];
        for (const std::uint32_t point : distinct.pointsAt(place))
            logs[point] = sum - std::log(masses[place]);
    }
    return logs;
}

Population intensitySurface(std::span<const Point> points, const Region& area, double sigma, const Progress& progress) {
    constexpr double mostCells = 1e6;
    const Box& bounds = area.bounds();
    const CellGrid grid = gridOfAbout(std::clamp(100 * bounds.area() / (sigma * sigma), 400.0, mostCells), bounds);
    if (grid.step.x > sigma)
        refuse(message("A bandwidth of %1 is too small to estimate the intensity over this study area. Use %2 or more.",
                       sigma, roundSizeBelow(2.5 * grid.step.x)));
    GaussianLattice lattice(bounds.grown(grid.step.x), sigma);
    for (std::size_t point = 0; point < points.size(); ++point) {
        progress.step(point, points.size());
        lattice.add(points[point]);
    }
    const auto intensityAt = [&](std::span<const Point> centres) {
        std::vector<double> values = kernelMassesInside(centres, {KernelShape::Gaussian, sigma}, area, progress);
        for (std::size_t cell = 0; cell < values.size(); ++cell) {
            progress.step(cell, values.size());
            values[cell] = values[cell] > 1e-6 ? lattice.sumAt(centres[cell]) / values[cell] : 0;
        }
        return values;
    };
    return populationOnGrid(grid, area, intensityAt, progress);
}

} // namespace clusterscope
