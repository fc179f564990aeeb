#pragma once

#include "io/formats/counts/count_rows.h"
#include "io/formats/layout/count_layout.h"

/// What the user must know about rows that were added up.
namespace clusterscope {

/// Doubts a TIME_FIELD of weeks or months beside a column of several years.
void doubtTimeWithoutYear(const CountRequest& request);

/// What a population was added up over.
struct AddedPeople {
    bool overStrata = false;
    bool overTime = false;
};

/// Says over which columns an area's rows were added up, and whether that could change the answer.
AddedPeople noteAddedRows(const CountTable& counts, const CountRows& rows, const CountLayout& request);

} // namespace clusterscope
