#pragma once

#include "io/formats/layout/count_layout.h"

/// Where a table has its times: in one column, in several that make one time, or in the names of its columns.
namespace clusterscope {

/// Whether these columns are named as dates, weeks, months or years, alone or after the same words: "cases_2019".
bool areNamedAsTimes(const QStringList& names);

/// Adds a column that has the times of these in one: a year with its week, month or quarter, or a year, month and day.
/// `names` has them between commas, and is the name of the new column. It does nothing unless the table has the first.
void joinTimeColumns(TextTable& table, const QString& names);

/// The one among the columns of times that holds the time, in the form that joinTimeColumns() takes. Others must follow
/// from it, as a year does from a date. Otherwise it asks, or with `takesAny` takes the first.
QString chooseTimeColumn(const TextTable& table, QStringList columns, bool takesAny, const Notify& notify);

/// These are the steps of CountLayout. The first joins the columns that the user named as the time.
void joinNamedTimeColumns(CountLayout& layout);
/// Turns a column for each time into a row for each.
void stackTimeColumns(CountLayout& layout);
/// Finds the column of times if one is needed, and the order of its dates, and sees to unclear ones. Returns the column
/// that has the time of the cases' rows, if any, even where times are added up.
QString settleTimeColumn(CountLayout& layout);

} // namespace clusterscope
