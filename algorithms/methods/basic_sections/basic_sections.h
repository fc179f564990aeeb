#pragma once

#include "methods/shared/grids/basic_section.h"

/// Streams or roads as stretches that each have one direction.
///
///     const std::vector<BasicSection> sections = basicSections(lines, {.angle = 20});
namespace clusterscope {

enum class SectionRule { TurningAngle, Length, EachSegment };

struct SectionSettings {
    SectionRule rule = SectionRule::TurningAngle;
    /// A section ends at a vertex where the line turns by this many degrees or more.
    double angle = 10;
    /// A section ends at the first vertex where it is this long or longer.
    double length = 100;
};

/// Cuts lines into the basic sections of Li, Bian, Rogerson and Yan (2015). Segments of no length are left out. Under
/// the turning-angle rule a closed line is not cut merely because it starts somewhere.
std::vector<BasicSection> basicSections(std::span<const Line> lines, const SectionSettings& settings);

} // namespace clusterscope
