#pragma once

#include "io/layers/sources/raster.h"
#include "io/layers/sources/source.h"
#include "processing/shared/algorithm/parameter_schema.h"

#include <map>

namespace clusterscope {

/// The layers and files that a run is given. A layer is opened when it is first asked for, and has its FILTER applied.
///
/// This is the one reader of every algorithm. A text file or workbook is read past its titles and in its own encoding,
/// even if QGIS has opened it, unless it gives a geometry or the user has selected, filtered or edited its rows there.
class RunInputs {
public:
    /// Takes the "values", "reads" and "datumTransforms" of a request. The schema and the log must outlive it.
    /// `progress` hears of the reading of text files.
    RunInputs(const ParameterSchema& schema, const QVariantMap& request, Log& log, Progress progress = {});

    /// Both refuse a layer that cannot be opened.
    const Source& source(const Parameter& parameter) const;
    const RasterSource& raster(const Parameter& parameter) const;
    /// The table in a layer or file parameter, filtered. A key that the format added is left out unless it is
    /// `keptField`.
    TextTable table(const Parameter& parameter, const QString& keptField = {}) const;
    /// Its condition is empty if no filter is for this input.
    RowFilter filterFor(const Parameter& input) const;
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
    /// The value of the filter or the sheet that is for this input; empty if there is none.
    std::pair<const Parameter*, QString> settingFor(const Parameter& input, QStringList Parameter::*targets) const;
    TableOptions optionsFor(const Parameter& input, const QString& path, const QString& sheet) const;
    std::optional<Source> opened(const Parameter& parameter, const LayerInput& input) const;
    void joinParts(Source& areas) const;
    QVariant valueOf(const Handle& input) const { return input ? mValues.value(input.name()) : QVariant(); }

    const ParameterSchema& mSchema;
    QVariantMap mValues;
    Log& mLog;
    Progress mProgress;
    std::shared_ptr<const std::vector<DatumTransform>> mDatumTransforms;
    std::map<QString, LayerInput> mLayers;
    std::vector<ReadData> mRead;
    /// By the name of the parameter; nothing for one that could not be opened.
    mutable std::map<QString, std::optional<Source>> mSources;
    mutable std::map<QString, std::optional<RasterSource>> mRasters;
};

/// The field of that name, or else those of a list between commas.
QStringList fieldsOfKey(const Source& source, const QString& key);

} // namespace clusterscope
