#pragma once

class QgsProcessingAlgorithm;

namespace clusterscope {

/// Left to itself, a dialog starts on whichever layer is active and on that layer's first field. This starts the layers
/// and fields that an algorithm needs on ones of the project that suit them, and a field that none suits empty.
/// It does nothing without the desktop, or on another thread than its.
void fitDefaultsToProject(const QgsProcessingAlgorithm& algorithm);

} // namespace clusterscope
