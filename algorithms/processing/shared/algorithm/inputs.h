#pragma once

#include "io/layers/raster.h"
#include "io/layers/source.h"

#include <map>

namespace clusterscope {

/// The layers given to an algorithm, opened on the main thread before the work moves to another.
class OpenInputs {
public:
    OpenInputs(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, QgsProcessingContext& context);

    /// Both refuse a layer that could not be opened.
    const Source& source(const QgsProcessingParameterDefinition& definition) const;
    const RasterSource& raster(const QgsProcessingParameterDefinition& definition) const;
    bool isOpen(const QString& name) const { return mSources.contains(name) || mRasters.contains(name); }
    /// The file that a layer parameter names, whether or not QGIS could open it; empty for other layers.
    QString pathOf(const QString& name) const { return mStorage.value(name).path; }
    /// Every file that is read.
    std::vector<Source::Storage> files() const { return {mStorage.begin(), mStorage.end()}; }

private:
    void openVector(const QString& name, const QVariant& value, QgsProcessingContext& context);
    [[noreturn]] void refuseUnopened(const QgsProcessingParameterDefinition& definition, const QString& kind) const;

    std::map<QString, Source> mSources;
    std::map<QString, RasterSource> mRasters;
    QMap<QString, Source::Storage> mStorage;
    QMap<QString, QString> mAsGiven;
};

} // namespace clusterscope
