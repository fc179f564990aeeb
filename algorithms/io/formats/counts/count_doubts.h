#pragma once

#include "io/formats/counts/count_rows.h"

/// What the user must know about rows that were left out or added up.
namespace clusterscope {

/// "500 of 527 cases (95%)".
QString shareOfCases(double some, double all);

/// Says what was lost with the rows of a table that match no area or name no time: for the table of cases, in cases.
/// `kept` is the cases in the other rows.
void noteLostRows(const CountTable& counts, const CountRows& rows, const CountRequest& request, double kept);

/// Doubts a TIME_FIELD of weeks or months beside a column of several years.
void doubtTimeWithoutYear(const CountRequest& request);

/// What a population was added up over.
struct AddedPeople {
    bool overStrata = false;
    bool overTime = false;
};

/// Says over which columns an area's rows were added up, and whether that could change the answer.
AddedPeople noteAddedRows(const CountTable& counts, const CountRows& rows, const CountRequest& request);

} // namespace clusterscope
