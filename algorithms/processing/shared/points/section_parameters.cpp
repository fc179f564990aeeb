#include "processing/shared/points/section_parameters.h"

namespace clusterscope {

void declareSections(ParameterSchema& schema, bool advanced) {
    const SectionSettings usual;
    std::array parameters{
        schema
            .choice("SECTIONS", tr("Form sections"), {tr("By turning angle"), tr("By length"), tr("From each segment")})
            .help(tr("How the lines are cut into stretches that each have one direction.")),
        schema.number("SECTION_ANGLE", tr("Turning angle (degrees)"), usual.angle)
            .between(0, 180)
            .positive()
            .help(tr("By turning angle: a section ends where one segment turns from the last by this much or more. A "
                     "smooth, finely drawn curve never does; form its sections by length.")),
        schema.distance("SECTION_LENGTH", tr("Section length"), usual.length)
            .help(tr("By length: a section ends at the first vertex where it is at least this long."))};
    for (Declared& parameter : parameters)
        if (advanced)
            parameter.advanced();
}

SectionSettings sectionSettingsOf(const Parameters& parameters) {
    return {parameters.choice<SectionRule>("SECTIONS"), parameters.number("SECTION_ANGLE"),
            parameters.number("SECTION_LENGTH")};
}

} // namespace clusterscope
