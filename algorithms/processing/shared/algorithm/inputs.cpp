#include "processing/shared/algorithm/inputs.h"

#include "processing/shared/algorithm/value_checks.h"

#include <QFileInfo>

namespace clusterscope {

QStringList fieldsOfKey(const Source& source, const QString& key) {
    const QStringList several = namesInList(key);
    return several.size() > 1 && !source.fields().contains(key) ? several : QStringList{key};
}

RunInputs::RunInputs(const ParameterSchema& schema, const QVariantMap& request, Log& log, Progress progress)
    : mSchema(schema), mValues(request["values"].toMap()), mLog(log), mProgress(std::move(progress)) {
    std::vector<DatumTransform> transforms;
    for (const QVariant& chosen : request["datumTransforms"].toList()) {
        const QStringList parts = chosen.toStringList();
        if (!parts.value(2).isEmpty())
            transforms.push_back({Crs(parts[0]), Crs(parts[1]), parts[2]});
    }
    mDatumTransforms = std::make_shared<const std::vector<DatumTransform>>(std::move(transforms));
    for (const Parameter& parameter : schema.parameters()) {
        const QVariant value = mValues.value(parameter.name);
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

std::pair<const Parameter*, QString> RunInputs::settingFor(const Parameter& input,
                                                           QStringList Parameter::*targets) const {
    for (const Parameter& setting : mSchema.parameters()) {
        const QStringList& names = setting.*targets;
        const auto given =
            std::ranges::find_if(names, [&](const QString& name) { return !isUnset(mValues.value(name)); });
        if (given != names.end() && *given == input.name)
            return {&setting, textOfValue(mValues.value(setting.name))};
    }
    return {};
}

RowFilter RunInputs::filterFor(const Parameter& input) const {
    const auto [setting, condition] = settingFor(input, &Parameter::filtersRowsOf);
    return {condition, setting != nullptr ? setting->title() : QString(),
            static_cast<DateOrder>(valueOf(mSchema.textFiles.dateOrder).toInt())};
}

TableOptions RunInputs::optionsFor(const Parameter& input, const QString& path, const QString& sheet) const {
    const TextFileInputs& files = mSchema.textFiles;
    const auto [setting, named] = settingFor(input, &Parameter::sheetOf);
    return {.encoding = textOfValue(valueOf(files.encoding)),
            .sheet = named.isEmpty() ? sheet : named,
            .mark = static_cast<DecimalMark>(valueOf(files.mark).toInt()),
            .headerRow = isUnset(valueOf(files.headerRow))
                             ? std::nullopt
                             : std::optional<std::int64_t>(valueOf(files.headerRow).toDouble()),
            .notify = mLog.notify(),
            .progress = mProgress,
            .settingsForSheet = [setting = setting, &input, path](const QString& name) {
                return setting != nullptr ? QVariantMap{{setting->name, name}}
                                          : QVariantMap{{input.name, path + "|layername=" + name}};
            }};
}

std::optional<Source> RunInputs::opened(const Parameter& parameter, const LayerInput& input) const {
    const Storage& file = input.origin.storage;
    const bool isText =
        parameter.type == Parameter::Type::Layer && isTableFile(file.path) && pathExists(file.path) && input.isWhole();
    std::optional<VectorDataset> dataset = isText && parameter.holdsTable ? std::nullopt : VectorDataset::open(input);
    if (isText && (!dataset || dataset->geometryType() == wkbNone))
        return Source(input, readTextTable(file.path, optionsFor(parameter, file.path, file.layerName)));
    if (dataset)
        return Source(input, std::move(*dataset), mLog.notify());
    // A table may have any ending.
    if (parameter.holdsTable && QFileInfo(file.path).isFile())
        return Source(input, readTextTable(file.path, optionsFor(parameter, file.path, file.layerName)));
    return std::nullopt;
}

TextTable RunInputs::table(const Parameter& parameter, const QString& keptField) const {
    if (parameter.type == Parameter::Type::File) {
        const QString path = textOfValue(mValues.value(parameter.name));
        TextTable table = readTextTable(path, optionsFor(parameter, path, {}));
        filterFor(parameter).applyTo(table);
        return table;
    }
    const Source& rows = source(parameter);
    QStringList fields;
    for (int index = 0; index < std::ssize(rows.fields()); ++index) {
        const Field& field = rows.fields().at(index);
        const bool isAddedKey =
            rows.isKey(index) && QStringList{"fid", "ogc_fid", "objectid"}.contains(field.name.toLower());
        if (field.type != OFTBinary && (!isAddedKey || field.name.compare(keptField, Qt::CaseInsensitive) == 0))
            fields << field.name;
    }
    return rows.table(fields, mProgress, static_cast<DecimalMark>(valueOf(mSchema.textFiles.mark).toInt()));
}

void RunInputs::joinParts(Source& areas) const {
    const AreaPartInputs& parts = mSchema.areaParts;
    const QString id = textOfValue(valueOf(parts.idField));
    QStringList key = valueOf(parts.withinFields).toStringList();
    key.removeAll(QString());
    if (!id.isEmpty())
        areas.joinParts(key + fieldsOfKey(areas, id), static_cast<AreaParts>(valueOf(parts.rule).toInt()), mProgress);
}

bool RunInputs::isOpen(const Parameter& parameter) const {
    const LayerInput* input = layer(parameter.name);
    if (input == nullptr)
        return false;
    if (!mSources.contains(parameter.name)) {
        std::optional<Source> source =
            parameter.type == Parameter::Type::Raster ? std::nullopt : opened(parameter, *input);
        if (source)
            source->apply(filterFor(parameter), mProgress);
        if (source && parameter.name == mainInputName)
            joinParts(*source);
        if (!(mSources[parameter.name] = std::move(source)) && parameter.type != Parameter::Type::Layer)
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
