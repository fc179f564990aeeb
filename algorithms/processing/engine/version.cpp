#include "processing/engine/session.h"

namespace clusterscope {

QString engineVersion() {
    return CLUSTERSCOPE_VERSION;
}

} // namespace clusterscope
