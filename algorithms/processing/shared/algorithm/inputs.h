#pragma once

#include "io/layers/raster.h"
#include "io/layers/read_data.h"
#include "io/layers/source.h"

#include <map>

namespace clusterscope {

/// The layers given to an algorithm, opened on the main thread before the work moves to another.
class OpenInputs {
public:
    OpenInputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values);

    /// Both refuse a layer that could not be opened.
    const Source& source(const QgsProcessingParameterDefinition& definition) const;
    const RasterSource& raster(const QgsProcessingParameterDefinition& definition) const;
    bool isOpen(const QString& name) const { return mSources.contains(name) || mRasters.contains(name); }
    /// The file that a layer parameter names, whether or not QGIS could open it; empty for other layers.
    QString pathOf(const QString& name) const { return mStorage.value(name).path; }
    /// The id of the layer that a vector parameter was opened from.
    QString layerIdOf(const QString& name) const { return mLayerIds.value(name); }
    QStringList layerIds() const { return mLayerIds.values(); }
    /// Everything that is read; in a model, also what the model and its earlier steps have read and written.
    const std::vector<ReadData>& stored() const { return mRead; }
    /// Sends what is found in reading the layers to the log.
    void reportTo(Log& log);

private:
    void openVector(const QString& name, const QVariant& value);
    void noteLayer(const QgsMapLayer& layer);
    void noteFile(const QString& name, const QString& path);
    [[noreturn]] void refuseUnopened(const QgsProcessingParameterDefinition& definition, const QString& kind) const;

    std::map<QString, Source> mSources;
    std::map<QString, RasterSource> mRasters;
    QMap<QString, Storage> mStorage;
    std::vector<ReadData> mRead;
    QMap<QString, QString> mAsGiven;
    QMap<QString, QString> mLayerIds;
};

} // namespace clusterscope
