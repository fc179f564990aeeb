#pragma once

#include "io/output/destination.h"

#include <functional>

/// What our algorithms and our models both do around their work.
namespace clusterscope {

/// Runs `work`, turning whatever it throws into the one exception that Processing expects.
void asProcessingStep(const std::function<void()>& work);

/// Those of an algorithm's or a model's outputs that are wanted.
std::vector<Destination> destinationsOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values);

/// QGIS passes over a parameter that it does not know, so a mistyped limit would silently be none.
void doubtUnknownParameters(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, Log& log);

} // namespace clusterscope
