#pragma once

#include "io/formats/counts/count_request.h"

/// Counts over time that are not yet a row for each time with its new cases.
namespace clusterscope {

/// Whether these columns are named as dates, weeks, months or years, alone or after the same words: "cases_2019".
bool areNamedAsTimes(const QStringList& names);

/// Turns a table with a column for each time into one with a row for each, whose new column of times is `timeColumn`.
void stackTimeColumns(CountColumns& counts, const QString& timeColumn, const CountRequest& request);

/// Looks for running totals among the cases, which never fall or hardly ever, and follows the request's rule.
/// `keyColumns` tell an area's series apart.
void settleRunningTotals(const CountRequest& request, const QString& timeColumn, const QStringList& keyColumns);

} // namespace clusterscope
