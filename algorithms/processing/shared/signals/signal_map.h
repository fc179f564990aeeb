#pragma once

#include "processing/shared/signals/signals.h"
#include "ui/charts/map_picture.h"

namespace clusterscope {

/// Outlines and numbers each signal that may be located, and names its main areas.
void drawSignals(MapPicture& map, const Signals& watched);

} // namespace clusterscope
