#pragma once

#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/grids/basic_section.h"
#include "methods/shared/null_models/point_null.h"
#include "methods/shared/simulation/envelope.h"

#include <optional>

/// Do points cluster along lines, and in what shape and direction?
///
///     const LinearCurves curves = linearL(points, basicSections(lines, {}), area, {});
///     const EllipseShape strongest = curves.ellipses[curves.strongest];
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

struct LinearSettings {
    /// By default the least distance from the lines that holds 95% of the points.
    std::optional<double> buffer;
    /// Without lengths, 15 equal steps to 3/16 of the shorter side of the study area's bounding box.
    EllipseFamily ellipses;
    bool edgeCorrection = true;
    Simulation simulation{.count = 9999};
    /// By default, uniform points in the part of the study area within the buffer.
    std::optional<PointNull> null;
    /// Makes the default's density fall as exp(-d / decay) with the distance d from the lines.
    bool decays = false;
    /// By default the most likely one for the points.
    std::optional<double> decay;
};

struct LinearCurves {
    double buffer = 0;
    /// Infinite for a uniform null model, also where a decay was sought and the points show none.
    double decay = std::numeric_limits<double>::infinity();
    /// The rows of the points within the buffer, which alone are used.
    std::vector<std::size_t> used;
    /// Each list in rising order, without repeats. K, L and the envelope follow the family's order.
    EllipseFamily ellipses;
    std::vector<double> k;
    std::vector<double> l;
    /// The ordinary L-function: the same estimate in circles, with each length as the diameter.
    std::vector<double> circularL;
    /// Its pointwise band holds the Bonferroni bounds. Absent without simulations.
    std::optional<Envelope> envelope;
    /// Whether there were enough simulations for the Bonferroni bounds to have their level.
    bool bonferroniResolved = false;
    /// The combination with the largest score().
    std::size_t strongest = 0;
    /// That combination's ellipse about each point that is used.
    std::vector<Ellipse> strongestEllipses;

    /// (L - simulated mean) / simulated standard deviation, or L without simulations.
    double score(std::size_t combination) const;
    /// Against the Bonferroni bounds, or the global ones if those are not resolved.
    Departure verdict(std::size_t combination) const;
};

/// The L-function along linear features of Li, Bian, Rogerson and Yan (2015), for points in the study area.
/// L = sqrt(K / (pi sqrt(1 - e^2))) - t / 2. Their equation 4 has t for t / 2, but t is the whole major axis, and L
/// would then not be 0 for a random pattern as their text requires.
LinearCurves linearL(std::span<const Point> points, std::span<const BasicSection> sections, const Region& area,
                     const LinearSettings& settings, const Progress& progress = {});

struct FullEllipse {
    /// Its place in LinearCurves::strongestEllipses.
    std::size_t index = 0;
    /// The points in it, its own included.
    std::size_t points = 0;
};

/// The strongest combination's ellipses that show where its clustering is: from the fullest, up to `most` that lie
/// clear of one another and hold at least 3 points, and a tenth as many as the first. There are none unless the
/// combination is above its bounds, or untested. Of over 2,000 ellipses, an even sample is looked at.
std::vector<FullEllipse> fullestEllipses(const LinearCurves& curves, std::size_t most = 10);

} // namespace clusterscope
