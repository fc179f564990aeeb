#include "methods/basic_sections/basic_sections.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/geometry/ellipse.h"
#include "methods/shared/geometry/enclosing_rectangle.h"

namespace clusterscope {
namespace {

/// A turn or length this close to the setting, relative to it, reaches it, however the map is turned.
constexpr double sectionTolerance = 1e-9;

bool turnsSharply(Point before, Point at, Point after, double degrees) {
    const double turn = std::atan2(std::abs(cross(at - before, after - at)), dot(at - before, after - at));
    return turn >= degrees * radiansPerDegree * (1 - sectionTolerance);
}

void startAtSharpTurn(Ring& ring, double degrees) {
    const std::size_t corners = ring.size() - 1;
    for (std::size_t i = 0; i < corners; ++i) {
        if (turnsSharply(ring[(i + corners - 1) % corners], ring[i], ring[i + 1], degrees)) {
            std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(i), ring.end() - 1);
            ring.back() = ring.front();
            return;
        }
    }
}

bool endsAt(const Line& line, std::size_t vertex, double lengthSoFar, const SectionSettings& settings) {
    if (vertex + 1 == line.size() || settings.rule == SectionRule::EachSegment)
        return true;
    if (settings.rule == SectionRule::Length)
        return lengthSoFar >= settings.length * (1 - sectionTolerance);
    return turnsSharply(line[vertex - 1], line[vertex], line[vertex + 1], settings.angle);
}

Point axisOfSection(const Line& vertices) {
    const double chord = distance(vertices.front(), vertices.back());
    return chord > 0 ? (vertices.back() - vertices.front()) * (1 / chord) : leastAreaRectangle(vertices).axis;
}

void cutIntoSections(Line line, std::size_t index, const SectionSettings& settings,
                     std::vector<BasicSection>& sections) {
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() < 2)
        return;
    if (settings.rule == SectionRule::TurningAngle && line.front() == line.back())
        startAtSharpTurn(line, settings.angle);

    BasicSection section{{line.front()}, index};
    for (std::size_t vertex = 1; vertex < line.size(); ++vertex) {
        section.vertices.push_back(line[vertex]);
        section.length += distance(line[vertex - 1], line[vertex]);
        if (endsAt(line, vertex, section.length, settings)) {
            section.axis = axisOfSection(section.vertices);
            sections.push_back(std::move(section));
            section = {{line[vertex]}, index};
        }
    }
}

} // namespace

std::vector<BasicSection> basicSections(std::span<const Line> lines, const SectionSettings& settings) {
    if (settings.rule == SectionRule::TurningAngle && !(settings.angle > 0 && settings.angle <= 180))
        refuse(message("The turning angle that ends a section must be above 0 and at most 180 degrees, not %1.",
                       settings.angle));
    if (settings.rule == SectionRule::Length && !(settings.length > 0))
        refuse(message("The length of a section must be greater than 0, not %1.", settings.length));
    std::vector<BasicSection> sections;
    for (std::size_t index = 0; index < lines.size(); ++index)
        cutIntoSections(lines[index], index, settings, sections);
    if (sections.empty())
        refuse(
            message("There are no lines with any length. Choose a layer of streams, roads or other linear features."));
    return sections;
}

} // namespace clusterscope
