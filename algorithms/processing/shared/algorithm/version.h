#pragma once

#include <QString>

namespace clusterscope {

QString engineVersion();

} // namespace clusterscope
