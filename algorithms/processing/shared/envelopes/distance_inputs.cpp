#include "processing/shared/envelopes/distance_inputs.h"

#include "io/wording/translation.h"
#include "methods/shared/control/limits.h"

namespace clusterscope {

void DistanceInputs::declare(ParameterSchema& schema) {
    greatest = schema.distance("MAX_DISTANCE", tr("Greatest distance"))
                   .optional()
                   .section(Section::Distances)
                   .quickerIf(Quicker::Limit)
                   .help(tr("If empty, a quarter of the study area's shorter side."));
    steps = schema.integer("STEPS", tr("Number of distances"), 100)
                .between(1, limits::distanceSteps)
                .advanced()
                .section(Section::Distances)
                .help(tr("In equal steps up to the greatest distance."));
}

} // namespace clusterscope
