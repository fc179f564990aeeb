#pragma once

#include "methods/shared/geometry/geometry.h"

namespace clusterscope {

enum class SectionRule { TurningAngle, Length, EachSegment };

struct SectionSettings {
    SectionRule rule = SectionRule::TurningAngle;
    /// A section ends at a vertex where the line turns by this many degrees or more.
    double angle = 10;
    /// A section ends at the first vertex where it is this long or longer.
    double length = 100;
};

/// A stretch of a line that has one orientation.
struct BasicSection {
    /// At least two, and none repeats the one before.
    Line vertices;
    /// The index of the line it is part of.
    std::size_t line = 0;
    double length = 0;
    /// A unit vector from its first vertex to its last; where these coincide, along its least-area rectangle.
    Point axis;
};

/// Cuts lines into the basic sections of Li, Bian, Rogerson and Yan (2015). Segments of no length are left out. Under
/// the turning-angle rule a closed line is not cut merely because it starts somewhere.
std::vector<BasicSection> basicSections(std::span<const Line> lines, const SectionSettings& settings);

} // namespace clusterscope
