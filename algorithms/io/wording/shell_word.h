#pragma once

#include <QString>

namespace clusterscope {

/// A text as one word for this system's shell, in quotes if it needs them.
QString shellWord(QString word);

} // namespace clusterscope
