#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/time/dates.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The parameters that settle what a text file or a workbook leaves open. Those that are not declared are automatic.
struct TableInputs {
    /// Declares all of them. The encoding and the header row matter only while the algorithm
    /// `readsFiles`.
    void declare(ParameterSchema& schema, const Condition& readsFiles);
    void declareEncoding(ParameterSchema& schema, const Condition& readsFiles);
    /// Adds to that condition, for a file that is declared later.
    void alsoReadsFilesWith(const Condition& condition) const;

    /// The table in a layer or file parameter: see RunInputs::table(). Refuses one without rows.
    static TextTable read(const Run& run, const Handle& table, const QString& keptField = {});

    Input<QString> encoding;
    Input<DecimalMark> mark;
    Input<DateOrder> dateOrder;
    Input<std::optional<int>> headerRow;
};

/// Declares the sheet of a workbook, for the first of these inputs that is given.
Input<QString> declareSheet(ParameterSchema& schema, const QString& name, const QString& label,
                            std::initializer_list<Handle> tables);

} // namespace clusterscope
