#pragma once

#include "io/formats/tables/grid_row.h"
#include "io/formats/tables/text_table.h"
#include "io/formats/values/shared_texts.h"

namespace clusterscope {

/// The rows of a file or sheet that are not blank, before it is known which of them are the table.
struct CellGrid {
    QString label;
    /// A sheet's cells keep their columns. In text, a stray separator shifts the rest of its line.
    bool isSheet = false;
    std::vector<GridRow> rows;
    std::vector<SharedTexts> textsOfColumn;

    /// Tidies the cells (spaces, composed accents, ="01001"), and leaves the row out if all are blank.
    void add(GridRow row);
};

/// Finds the column names and the data below them.
TextTable tableInGrid(CellGrid grid, const TableOptions& options);

} // namespace clusterscope
