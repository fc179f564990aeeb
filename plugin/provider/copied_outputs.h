#pragma once

#include "plugin/provider/handover.h"

/// The results that only QGIS can write, which it copies from a file that the engine has staged.
namespace clusterscope {

inline bool isInMemory(const Handover::Target& target) {
    return target.text.startsWith("memory:");
}

/// The name of QGIS's provider for a target, and the source that this provider opens.
std::pair<QString, QString> providerAndSourceOf(const Handover::Target& target);

/// Whether it is a table that exists on a server other than PostgreSQL, which the engine cannot ask.
bool existsOnOtherServer(const Handover::Target& target);

/// The rows in memory, from a layer in the engine's outcome.
std::unique_ptr<QgsVectorLayer> readStagedLayer(const QVariantMap& layer, const Handover::Target& target);

/// Adds the rows to a layer that exists, in one transaction where there are those. Or else it writes them to a new
/// table on a server, and gives that the name of the target.
void copyRows(const QgsVectorLayer& rows, const Handover::Target& target, const QgsProcessingContext& context);

} // namespace clusterscope
