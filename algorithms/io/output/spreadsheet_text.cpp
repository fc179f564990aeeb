#include "io/output/spreadsheet_text.h"

#include <QRegularExpression>

namespace clusterscope {

VectorContent withFormulasAsText(VectorContent content, const Destination& destination, Log& log) {
    // A CSV cannot mark a cell as text. An ODS can, but GDAL writes one that begins with "of:=" as a formula.
    static const QRegularExpression inDelimitedText(R"(^\s*([=@]|[+-].*[^\d\s.,eE%+-]))");
    static const QRegularExpression inOpenDocument("^of:=", QRegularExpression::CaseInsensitiveOption);
    const QString suffix = destination.suffix();
    if (suffix != "csv" && suffix != "tsv" && suffix != "ods")
        return content;
    const QRegularExpression& formula = suffix == "ods" ? inOpenDocument : inDelimitedText;

    std::size_t names = 0;
    for (Field& field : content.schema.fields) {
        if (field.name.contains(formula)) {
            field.name.prepend('\'');
            ++names;
        }
    }
    content.produce = [produce = std::move(content.produce), &formula, &log, names,
                       title = destination.title()](const AddFeature& add, const Progress& progress) {
        std::size_t guarded = names;
        produce(
            [&](const Geometry& geometry, Attributes attributes) {
                for (QVariant& value : attributes) {
                    if (value.userType() == QMetaType::QString && value.toString().contains(formula)) {
                        value = '\'' + value.toString();
                        ++guarded;
                    }
                }
                add(geometry, attributes);
            },
            progress);
        if (guarded > 0)
            log.info(trn("%1: put an apostrophe before %n text that a spreadsheet would run as a formula.",
                         "%1: put an apostrophe before %n texts that a spreadsheet would run as a formula.", guarded,
                         title));
    };
    return content;
}

} // namespace clusterscope
