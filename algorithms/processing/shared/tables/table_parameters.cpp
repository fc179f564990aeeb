#include "processing/shared/tables/table_parameters.h"

#include "io/areas/counts.h"

namespace clusterscope {

void declareEncoding(ParameterSchema& schema) {
    schema.text("ENCODING", tr("Encoding of text files"))
        .optional()
        .advanced()
        .help(tr("Such as UTF-8, Big5, Shift-JIS, GBK or Windows-1252. If empty it is detected, and the log shows any "
                 "guess."));
}

void declareTableReading(ParameterSchema& schema) {
    declareEncoding(schema);
    schema.choice("DECIMAL_MARK", tr("Decimal mark"), {tr("Automatic"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")})
        .optional()
        .advanced()
        .help(tr("For numbers such as 1.234. Automatic stops if the table does not show what they mean."));
    schema.dateOrder();
    schema.integer("HEADER_ROW", tr("Row with the column names"))
        .optional()
        .atLeast(0)
        .advanced()
        .help(tr("In text files and workbooks, from 1. With 0 there is none, and the columns are called field_1, "
                 "field_2 and so on. If empty it is found."));
}

TableOptions tableOptions(const Run& run) {
    return {.encoding = run.text("ENCODING"),
            .mark = static_cast<DecimalMark>(run.optionalInteger("DECIMAL_MARK").value_or(0)),
            .headerRow = run.optionalInteger("HEADER_ROW"),
            .notify = run.log().notify(),
            .progress = run.reading()};
}

TextTable readTableParameter(const Run& run, const QString& name, const QString& keptField) {
    const Source* layer = run.isOpen(name) ? &run.source(name) : nullptr;
    const QString path = run.pathOf(name);
    if (layer != nullptr ? isTableFile(path) && layer->isWhole() : !path.isEmpty()) {
        TableOptions options = tableOptions(run);
        options.sheet = layer != nullptr ? layer->storage().layerName : run.text("SHEET");
        return readTextTable(path, options);
    }
    const Source& source = run.source(name);
    QStringList fields;
    for (int index = 0; index < std::ssize(source.fields()); ++index) {
        const QString field = source.fields().at(index).name;
        const bool isAddedKey =
            source.isKey(index) && QStringList{"fid", "ogc_fid", "objectid"}.contains(field.toLower());
        if (!isAddedKey || field.compare(keptField, Qt::CaseInsensitive) == 0)
            fields << field;
    }
    TextTable table = textTableOf(source, fields, run.reading(), tableOptions(run).mark);
    if (table.rowCount() == 0 || table.columns.empty())
        refuse(source.title(), " has no rows or no fields. Check its selection and filter, or choose another table.");
    return table;
}

} // namespace clusterscope
