#include "processing/shared/tables/table_parameters.h"

#include "io/areas/counts.h"
#include "processing/shared/points/point_times.h"

namespace clusterscope {

void TableInputs::declareEncoding(ParameterSchema& schema, const Condition& readsFiles) {
    encoding =
        schema.text("ENCODING", tr("Encoding of text files"))
            .optional()
            .advanced()
            .section(Section::MoreData)
            .onlyWith(readsFiles)
            .help(tr(
                "Such as UTF-8, Big5, Shift-JIS, GBK or Windows-1252. If empty it is detected, and the log shows any "
                "guess."));
}

void TableInputs::declare(ParameterSchema& schema, const Condition& readsFiles) {
    declareEncoding(schema, readsFiles);
    mark = schema
               .choice<DecimalMark>("DECIMAL_MARK", tr("Decimal mark"),
                                    {tr("Automatic"), tr("Point (1,234.5)"), tr("Comma (1.234,5)")})
               .optional()
               .advanced()
               .section(Section::MoreData)
               .help(tr("For numbers such as 1.234. Automatic stops if the table does not show what they mean."));
    dateOrder = declareDateOrder(schema);
    headerRow =
        schema.integer("HEADER_ROW", tr("Row with the column names"))
            .optional()
            .atLeast(0)
            .advanced()
            .section(Section::MoreData)
            .onlyWith(readsFiles)
            .help(tr("In text files and workbooks, from 1. With 0 there is none, and the columns are called field_1, "
                     "field_2 and so on. If empty it is found."));
}

void TableInputs::alsoReadsFilesWith(const Condition& condition) const {
    encoding.alsoWith(condition);
    headerRow.alsoWith(condition);
}

TableOptions TableInputs::options(const Run& run) const {
    return {.encoding = run[encoding],
            .mark = run[mark],
            .headerRow = run[headerRow],
            .notify = run.log().notify(),
            .progress = run.reading()};
}

TextTable TableInputs::read(const Run& run, const Handle& table, const QString& keptField) const {
    const Parameter& parameter = table.parameter();
    const Source* layer = run.isOpen(table) ? &run.inputs().source(parameter) : nullptr;
    const QString path = run.pathOf(table);
    if (layer != nullptr ? isTableFile(path) && layer->isWhole() : !path.isEmpty()) {
        TableOptions ofFile = options(run);
        ofFile.sheet = layer != nullptr ? layer->storage().layerName : run[sheet];
        return readTextTable(path, ofFile);
    }
    const Source& source = run.inputs().source(parameter);
    QStringList fields;
    for (int index = 0; index < std::ssize(source.fields()); ++index) {
        const QString field = source.fields().at(index).name;
        const bool isAddedKey =
            source.isKey(index) && QStringList{"fid", "ogc_fid", "objectid"}.contains(field.toLower());
        if (!isAddedKey || field.compare(keptField, Qt::CaseInsensitive) == 0)
            fields << field;
    }
    TextTable texts = textTableOf(source, fields, run.reading(), run[mark]);
    if (texts.rowCount() == 0 || texts.columns.empty())
        refuse(tr("%1 has no rows or no fields. Check its selection and filter, or choose another table.",
                  source.title()));
    return texts;
}

} // namespace clusterscope
