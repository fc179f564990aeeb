#pragma once

#include "processing/shared/signals/signals.h"

namespace clusterscope {

struct PreviousSignals {
    /// Those that were going on then, from the lowest number.
    std::vector<FormerSignal> going;
    std::size_t lastNumber = 0;
};

/// Reads the layer that writeSignalLayer() wrote, and finds each signal on the map of today's study. Refuses any other
/// layer, and one of a later day.
PreviousSignals readPreviousSignals(const Run& run, const Source& layer, const ScanStudy& study, bool isGrouped);

} // namespace clusterscope
