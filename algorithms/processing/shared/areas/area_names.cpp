#include "processing/shared/areas/area_names.h"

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
    return fieldsOfKey(run.source(), run[id]);
}

} // namespace clusterscope
