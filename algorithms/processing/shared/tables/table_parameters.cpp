#include "processing/shared/tables/table_parameters.h"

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
    schema.textFiles.encoding = encoding;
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
    schema.textFiles = {encoding, mark, dateOrder, headerRow};
}

void TableInputs::alsoReadsFilesWith(const Condition& condition) const {
    encoding.alsoWith(condition);
    headerRow.alsoWith(condition);
}

TextTable TableInputs::read(const Run& run, const Handle& table, const QString& keptField) {
    TextTable texts = run.inputs().table(table.parameter(), keptField);
    if (texts.rowCount() == 0 || texts.columns.empty())
        refuse(
            tr("%1 has no rows or no fields. Check its selection and filter, or choose another table.", texts.label));
    return texts;
}

Input<QString> declareSheet(ParameterSchema& schema, const QString& name, const QString& label,
                            std::initializer_list<Handle> tables) {
    return schema.text(name, label)
        .optional()
        .advanced()
        .section(Section::MoreData)
        .namesSheetOf(tables)
        .help(tr("Of a workbook. It is needed if several hold data. Sheets with the same columns, between commas, are "
                 "read together."));
}

} // namespace clusterscope
