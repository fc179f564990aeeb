#pragma once

#include <QStringList>

#include <functional>
#include <vector>

namespace clusterscope {

/// Of some columns of text, the one that best names the areas; empty if none does. Its values must tell most areas
/// apart. First come columns that are called a name, then others that hold words, and with `orCode` last a code.
QString likeliestNameColumn(const QStringList& columns,
                            const std::function<std::vector<QString>(const QString&)>& valuesOf, bool orCode);

} // namespace clusterscope
