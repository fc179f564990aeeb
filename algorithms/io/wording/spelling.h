#pragma once

#include <QStringList>

namespace clusterscope {

/// How many letters must be added, dropped or changed to turn one text into the other, whatever their case:
/// Levenshtein's distance.
int editsBetween(const QString& one, const QString& other);

/// The one among the names that takes the fewest changed letters to become `name`.
QString nearestName(const QString& name, const QStringList& names);

} // namespace clusterscope
