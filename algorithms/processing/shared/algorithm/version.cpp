#include "processing/shared/algorithm/version.h"

namespace clusterscope {

QString engineVersion() {
    return CLUSTERSCOPE_VERSION;
}

} // namespace clusterscope
