#include "processing/shared/points/section_parameters.h"

namespace clusterscope {

void SectionInputs::declare(ParameterSchema& schema, bool areAdvanced) {
    const SectionSettings usual;
    rule = schema
               .choice<SectionRule>("SECTIONS", tr("Form sections"),
                                    {tr("By turning angle"), tr("By length"), tr("From each segment")})
               .help(tr("How the lines are cut into stretches that each have one direction."));
    angle =
        schema.number("SECTION_ANGLE", tr("Turning angle (degrees)"), usual.angle)
            .between(0, 180)
            .positive()
            .onlyWith(rule.is(SectionRule::TurningAngle))
            .help(tr("By turning angle: a section ends where one segment turns from the last by this much or more. A "
                     "smooth, finely drawn curve never does; form its sections by length."));
    length = schema.distance("SECTION_LENGTH", tr("Section length"), usual.length)
                 .onlyWith(rule.is(SectionRule::Length))
                 .help(tr("By length: a section ends at the first vertex where it is at least this long."));
    if (areAdvanced) {
        rule.advanced();
        angle.advanced();
        length.advanced();
    }
}

} // namespace clusterscope
