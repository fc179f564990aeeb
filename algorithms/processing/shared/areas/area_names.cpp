#include "processing/shared/areas/area_names.h"

#include "processing/shared/algorithm/value_checks.h"

namespace clusterscope {

void AreaNameInputs::declare(ParameterSchema& schema) {
    name = schema.field("NAME_FIELD", tr("Area name"))
               .optional()
               .section(Section::MoreData)
               .help(tr("Names the areas in results and messages."));
    id = schema.field("ID_FIELD", tr("Area ID"))
             .optional()
             .section(Section::Data)
             .suggests(ColumnMeaning::Code)
             .help(tr("The field by which tables and files refer to the areas. Letter case, accents, spaces, hyphens "
                      "and leading zeros may differ."));
}

QStringList AreaNameInputs::keyFields(const Run& run) const {
    const QStringList several = namesInList(run[id]);
    return several.size() > 1 && !run.source().fields().contains(run[id]) ? several : QStringList{run[id]};
}

} // namespace clusterscope
