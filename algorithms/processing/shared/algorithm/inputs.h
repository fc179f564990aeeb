#pragma once

#include "io/layers/sources/raster.h"
#include "io/layers/sources/source.h"
#include "processing/shared/algorithm/parameter_schema.h"

#include <map>

namespace clusterscope {

/// The layers and files that a run is given. A layer is opened when it is first asked for.
class RunInputs {
public:
    /// Takes the "values", "reads" and "datumTransforms" of a request. The schema and the log must outlive it.
    RunInputs(const ParameterSchema& schema, const QVariantMap& request, Log& log);

    /// Both refuse a layer that cannot be opened.
    const Source& source(const Parameter& parameter) const;
    const RasterSource& raster(const Parameter& parameter) const;
    bool isOpen(const Parameter& parameter) const;
    /// The extent of a layer or raster, in its CRS. Nothing if it cannot be opened.
    std::optional<std::pair<Box, Crs>> boundsOf(const Parameter& parameter) const;
    /// Returns null unless that parameter is given a layer or a raster.
    const LayerInput* layer(const QString& name) const;
    /// The CRS of that definition, with the datum transforms of the project.
    Crs crs(const QString& definition) const { return Crs(definition).withDatumTransforms(mDatumTransforms); }
    /// Everything that is read; in a model, also what the model and its earlier steps have read and written.
    const std::vector<ReadData>& stored() const { return mRead; }

private:
    [[noreturn]] void refuseUnopened(const Parameter& parameter) const;

    Log& mLog;
    std::shared_ptr<const std::vector<DatumTransform>> mDatumTransforms;
    std::map<QString, LayerInput> mLayers;
    std::vector<ReadData> mRead;
    /// By the name of the parameter; nothing for one that could not be opened.
    mutable std::map<QString, std::optional<Source>> mSources;
    mutable std::map<QString, std::optional<RasterSource>> mRasters;
};

} // namespace clusterscope
