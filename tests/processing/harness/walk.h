#pragma once

#include "plugin/provider/provided_algorithm.h"
#include "tests/processing/harness/harness.h"

/// For tests that walk the provider: each runs every algorithm on its own example, changed in one way.
namespace clusterscope::test {

/// Calls `check` for each algorithm with its example, at few simulations.
void forEachAlgorithm(const std::function<void(const ProvidedAlgorithm&, const QVariantMap& example)>& check);

/// The parameters for which the example gives a layer with geometry.
QStringList layersIn(const ProvidedAlgorithm& algorithm, const QVariantMap& example);

using FeatureEdit = std::function<void(QgsFeatureList&)>;

/// The id of an edited memory copy of a layer, named "altered". `type` is such as "Point"; empty keeps the type.
QString alteredCopy(const QString& path, const FeatureEdit& edit, const QString& type = {});
/// The id of a memory copy in another CRS, or with an invalid one the same coordinates without a CRS.
QString copyInCrs(const QString& path, const QgsCoordinateReferenceSystem& crs);

/// OUTPUT, or where there is none the first layer or file that it writes.
QString mainOutputOf(const ProvidedAlgorithm& algorithm);

QVariantMap with(QVariantMap parameters, const QString& name, const QVariant& value);

/// Asks for every output but FIGURES, which is slow and has a walk of its own, in the scratch folder. Layers get this
/// ending, or go to memory if it is empty.
QVariantMap withAllOutputs(const ProvidedAlgorithm& algorithm, QVariantMap parameters, const QString& layerSuffix = {});

/// Its numeric outputs, by name.
std::map<std::string, double> numbersOf(const ProvidedAlgorithm& algorithm, const Outcome& outcome);

/// Matches an Outcome that succeeded, or was refused in a sentence meant for the user.
MATCHER(succeedsOrExplains, "") {
    *result_listener << arg.error();
    return arg.error().empty() ||
           (arg.error().ends_with('.') && arg.error().find("fault of its own") == std::string::npos &&
            arg.error().find("not enough memory") == std::string::npos);
}

} // namespace clusterscope::test
