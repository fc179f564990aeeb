#pragma once

#include "io/formats/layout/count_layout.h"

namespace clusterscope {

/// Finds the columns of the counts that are open, and of a population beside the cases.
///
/// A column is taken if it is plainly named as the cases, or is the only one of numbers in a table that is complete and
/// so no list of cases. Several are added up only if their names are of ages, sexes or times that do not overlap, or
/// the population has the same parts. It asks about the population. If the cases stay open, it returns the columns that
/// could be they, with none for "each row is one case", and sets the first.
std::vector<QStringList> chooseCountColumns(CountLayout& layout);

/// Whether a field of a layer is named as a number of cases, and holds whole numbers that would make a difference.
bool mayCountCases(const TextColumn& column);

/// These columns as a choice names them, and as a parameter takes them.
QString labelOfColumns(const QStringList& names);
QString listOfColumns(const QStringList& names);

} // namespace clusterscope
