#pragma once

#include "io/formats/tables/text_table.h"
#include "io/formats/time/dates.h"
#include "processing/shared/algorithm/run.h"

namespace clusterscope {

/// The parameters that settle what a text file or a workbook leaves open. Those that are not declared are automatic.
struct TableInputs {
    /// Declares all of them but the sheet. The encoding and the header row matter only while the algorithm
    /// `readsFiles`.
    void declare(ParameterSchema& schema, const Condition& readsFiles);
    void declareEncoding(ParameterSchema& schema, const Condition& readsFiles);
    /// Adds to that condition, for a file that is declared later.
    void alsoReadsFilesWith(const Condition& condition) const;

    /// Marks a layer or a file as one that read() reads, and returns it. This struct must then stay where it is.
    template <typename Value>
    Input<Value> holding(const Input<Value>& table) const {
        return table.holdsTable([this, table](const Run& run) { return read(run, table); });
    }

    /// The findings go to the log.
    TableOptions options(const Run& run) const;
    /// The table in a layer or file parameter. A text file or workbook is read by our own reader even if QGIS has
    /// opened it, unless the user has selected, filtered or edited its rows. A key that the format added is left out
    /// unless it is `keptField`.
    TextTable read(const Run& run, const Handle& table, const QString& keptField = {}) const;

    Input<QString> encoding;
    Input<DecimalMark> mark;
    Input<DateOrder> dateOrder;
    Input<std::optional<int>> headerRow;
    /// The sheet of a workbook that is given as a file. The algorithm declares it.
    Input<QString> sheet;
};

} // namespace clusterscope
