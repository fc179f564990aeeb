#include "processing/shared/privacy/privacy_inputs.h"

namespace clusterscope {

void PrivacyInputs::declare(ParameterSchema& schema) {
    showPoints =
        schema.flag("SHOW_POINTS", tr("Show exact places in the report"), false)
            .optional()
            .advanced()
            .section(Section::MapAndReport)
            .help(tr("For trees, nests and other points that are nobody's home. Otherwise reports and verdicts show no "
                     "case's place, and do not locate a cluster of under 5 cases or of one address. Layers are always "
                     "exact."));
}

void PrivacyInputs::declareWithReport(ParameterSchema& schema) {
    declare(schema);
    schema.reportOutput();
}

void PrivacyInputs::noteHiddenPlaces(const Run& run) const {
    run.log().read(
        tr("The points may be people's homes, so the report shows none of them, and nothing where fewer than 5 places "
           "lie together. If they are nobody's home, set %1.",
           showPoints.title()));
}

} // namespace clusterscope
