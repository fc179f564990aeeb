#include "processing/shared/algorithm/inputs.h"

#include "processing/shared/algorithm/value_checks.h"

namespace clusterscope {

RunInputs::RunInputs(const ParameterSchema& schema, const QVariantMap& request, Log& log) : mLog(log) {
    std::vector<DatumTransform> transforms;
    for (const QVariant& chosen : request["datumTransforms"].toList()) {
        const QStringList parts = chosen.toStringList();
        if (!parts.value(2).isEmpty())
            transforms.push_back({Crs(parts[0]), Crs(parts[1]), parts[2]});
    }
    mDatumTransforms = std::make_shared<const std::vector<DatumTransform>>(std::move(transforms));
    const QVariantMap values = request["values"].toMap();
    for (const Parameter& parameter : schema.parameters()) {
        const QVariant value = values[parameter.name];
        if (isUnset(value))
            continue;
        // An extent may be that of a layer.
        const bool isLayerForExtent =
            parameter.type == Parameter::Type::Extent && pathExists(value.toString().section('|', 0, 0));
        if (parameter.type == Parameter::Type::Layer || parameter.type == Parameter::Type::Raster || isLayerForExtent)
            mRead.push_back(mLayers.try_emplace(parameter.name, value, mDatumTransforms).first->second.origin);
        else if (parameter.type == Parameter::Type::File)
            mRead.push_back(ReadData::ofFile(textOfValue(value)));
    }
    for (const QVariant& layer : request["reads"].toList())
        mRead.push_back(ReadData::ofLayer(layer.toMap()));
}

const LayerInput* RunInputs::layer(const QString& name) const {
    return mLayers.contains(name) ? &mLayers.at(name) : nullptr;
}

bool RunInputs::isOpen(const Parameter& parameter) const {
    const LayerInput* input = layer(parameter.name);
    if (input == nullptr)
        return false;
    if (!mSources.contains(parameter.name)) {
        std::optional<Source>& source = mSources[parameter.name];
        if (auto dataset = parameter.type == Parameter::Type::Raster ? std::nullopt : VectorDataset::open(*input))
            source.emplace(*input, std::move(*dataset), mLog.notify());
        else if (parameter.type != Parameter::Type::Layer)
            mRasters[parameter.name] = RasterSource::open(*input);
    }
    return mSources[parameter.name] || mRasters[parameter.name];
}

void RunInputs::refuseUnopened(const Parameter& parameter) const {
    const LayerInput* input = layer(parameter.name);
    if (input == nullptr)
        refuse(tr("%1 is needed here. Choose a layer for it.", parameter.title()));
    if (input->details["hasNoGrid"].toBool())
        refuse(tr("Raster %1 has no fixed grid of cells. Export it to a GeoTIFF first.", inQuotes(input->name)));
    refuse(parameter.type == Parameter::Type::Raster
               ? tr("%1 is %2, which could not be opened as a raster layer. Check the path and the format.",
                    parameter.title(), input->source)
               : tr("%1 is %2, which could not be opened as a vector layer. Check the path and the format.",
                    parameter.title(), input->source));
}

const Source& RunInputs::source(const Parameter& parameter) const {
    isOpen(parameter);
    const std::optional<Source>& source = mSources[parameter.name];
    if (!source)
        refuseUnopened(parameter);
    return *source;
}

const RasterSource& RunInputs::raster(const Parameter& parameter) const {
    isOpen(parameter);
    const std::optional<RasterSource>& raster = mRasters[parameter.name];
    if (!raster)
        refuseUnopened(parameter);
    return *raster;
}

std::optional<std::pair<Box, Crs>> RunInputs::boundsOf(const Parameter& parameter) const {
    if (!isOpen(parameter))
        return {};
    if (const std::optional<RasterSource>& raster = mRasters[parameter.name]) {
        const RasterPlacement& grid = raster->placement();
        return std::pair(clusterscope::boundsOf(std::array{grid.at(0, 0), grid.at(grid.columns, 0),
                                                           grid.at(0, grid.rows), grid.at(grid.columns, grid.rows)}),
                         raster->crs());
    }
    Box all;
    source(parameter).forEach({.geometry = true}, {}, [&](std::size_t, const Feature& feature) {
        if (const Box own = feature.geometry.bounds(); !own.isEmpty()) {
            all.include({own.xMin, own.yMin});
            all.include({own.xMax, own.yMax});
        }
    });
    return std::pair(all, source(parameter).crs());
}

} // namespace clusterscope
