#pragma once

#include "io/output/destination.h"

namespace clusterscope {

/// The files that a result will make, replace or remove. GDAL's formats each have side files of their own, so they are
/// found by writing a tiny result in a hidden folder. That also refuses a place or format that cannot be written.
QStringList filesTouchedBy(const Destination& destination);

} // namespace clusterscope
