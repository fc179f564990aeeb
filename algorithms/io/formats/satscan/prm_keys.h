#pragma once

#include <QString>

namespace clusterscope {

/// Whether SaTScan 7 to 10 has a key of that name, in any letter case.
bool isPrmKey(const QString& key);

/// Whether a key names a file other than the results file.
bool namesPrmInput(const QString& key);

} // namespace clusterscope
