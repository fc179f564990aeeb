#pragma once

#include "methods/shared/indexes/section_network.h"
#include "methods/shared/pair_sums/pair_sums.h"

#include <memory>

namespace clusterscope {

struct EllipseShape {
    /// The whole major axis.
    double length = 0;
    /// Degrees clockwise from the lines' direction.
    double angle = 0;
    double eccentricity = 0;

    double width() const { return length * std::sqrt(1 - eccentricity * eccentricity); }
};

/// Every combination of these is tested.
struct EllipseFamily {
    std::vector<double> lengths;
    std::vector<double> angles{0, 45, 90, 135};
    std::vector<double> eccentricities{0.3, 0.6, 0.9};

    std::size_t size() const { return lengths.size() * angles.size() * eccentricities.size(); }
    /// Combinations are ordered by angle, then eccentricity, then length.
    std::size_t indexOf(std::size_t angle, std::size_t eccentricity, std::size_t length) const {
        return (angle * eccentricities.size() + eccentricity) * lengths.size() + length;
    }
    EllipseShape operator[](std::size_t index) const {
        const std::size_t curve = index / lengths.size();
        return {lengths[index % lengths.size()], angles[curve / eccentricities.size()],
                eccentricities[curve % eccentricities.size()]};
    }
};

/// Estimates K in ellipses that follow the lines, for any number of patterns and on any number of threads at once.
class LinearK {
public:
    /// The family's lengths rise. The network and the area must outlive this.
    LinearK(const SectionNetwork& network, const Region& area, EllipseFamily family, bool edgeCorrection);
    ~LinearK();

    /// K for each combination, in double precision and on all threads.
    std::vector<double> ofObserved(std::span<const Point> points, const Progress& progress) const;
    /// The same for distinct points whose nearest sections are known, on this thread and in single precision: a point
    /// within about 1e-6 of an ellipse's length from its outline may fall on either side, which chance decides anyway.
    std::vector<double> ofSimulated(std::span<const Point> points, std::span<const std::uint32_t> nearestSections,
                                    const Progress& progress) const;

private:
    struct State;
    std::unique_ptr<State> mState;
};

} // namespace clusterscope
