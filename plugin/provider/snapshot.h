#pragma once

#include <qgsprocessingcontext.h>
#include <qgsprocessingparameters.h>

class QgsRasterLayer;

/// Hands a layer to the engine: by its address if GDAL reads the same from that, and otherwise as a copy.
namespace clusterscope {

struct HandedLayer {
    /// The parameter's value, as docs/engine.md defines it.
    QVariantMap value;
    /// Unless it is null, any thread must call it before the run. It copies the layer as it was when it was handed
    /// over, and returns the address of the copy, which begins with `path`.
    std::function<QString(const QString& path, QgsFeedback&)> writeSnapshot;
};

/// Call these on the layer's thread.
HandedLayer handOver(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice,
                     const QgsProcessingContext& context);
HandedLayer handOver(const QgsRasterLayer& layer, const QgsProcessingContext& context);

/// A CRS as the engine takes it; empty for none.
QString definitionOf(const QgsCoordinateReferenceSystem& crs);

/// The custom property in which a result layer keeps the doubts about it, for the steps that follow.
inline constexpr auto doubtsProperty = "clusterscope/doubts";

} // namespace clusterscope
