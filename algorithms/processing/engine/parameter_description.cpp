#include "processing/engine/description.h"
#include "processing/engine/panel_layout.h"

namespace clusterscope {
namespace {

/// QGIS's numbers for what a layer of that kind may hold. The first is what an output holds.
QVariantList sourceTypesOf(LayerKind kind) {
    constexpr int anyGeometry = -1;
    constexpr int points = 0;
    constexpr int lines = 1;
    constexpr int polygons = 2;
    constexpr int table = 5;
    const std::array<QVariantList, 6> types{
        {{points, polygons, lines}, {lines}, {polygons}, {polygons, points}, {anyGeometry}, {table}}};
    return types.at(static_cast<std::size_t>(kind));
}

QVariantMap detailsOfType(const Parameter& parameter) {
    constexpr auto type = "parameter_type";
    switch (parameter.type) {
    case Parameter::Type::Layer:
        return {{type, "source"}, {"data_types", sourceTypesOf(parameter.kind)}};
    case Parameter::Type::Raster:
        return {{type, "raster"}};
    case Parameter::Type::Band:
        return {{type, "band"}, {"parent_layer", parameter.parent}};
    case Parameter::Type::Field:
        return {{type, "field"},
                {"parent_layer", parameter.parent},
                {"data_type", -1},
                {"allow_multiple", parameter.takesSeveral}};
    case Parameter::Type::File:
        return {{type, "file"}, {"filefilter", parameter.fileFilter}};
    case Parameter::Type::Number:
    case Parameter::Type::Integer:
    case Parameter::Type::Distance:
        // A distance has no parent layer, whose units it would take, degrees included. The unit 0 is the metre.
        return {{type, parameter.type == Parameter::Type::Distance ? "distance" : "number"},
                {"data_type", parameter.isWhole() ? 0 : 1},
                {"min", parameter.least},
                {"max", parameter.most},
                {"default_unit", 0}};
    case Parameter::Type::Choice:
        return {{type, "enum"}, {"options", parameter.options}};
    case Parameter::Type::Flag:
        return {{type, "boolean"}};
    case Parameter::Type::Text:
        return {{type, "string"}};
    case Parameter::Type::Crs:
        return {{type, "crs"}};
    case Parameter::Type::Extent:
        return {{type, "extent"}};
    case Parameter::Type::LayerOutput:
        return {
            {type, "sink"},
            {"data_type", sourceTypesOf(parameter.kind == LayerKind::Areas ? LayerKind::Any : parameter.kind).first()}};
    case Parameter::Type::RasterOutput:
        return {{type, "rasterDestination"}};
    case Parameter::Type::FileOutput:
        return {{type, "fileDestination"}, {"file_filter", parameter.fileFilter}};
    case Parameter::Type::FolderOutput:
        break;
    }
    return {{type, "folderDestination"}};
}

} // namespace

QVariantMap describeParameter(const Parameter& parameter, const ParameterSchema& schema) {
    constexpr int advancedFlag = 2;
    constexpr int optionalFlag = 8;
    QVariantMap described = detailsOfType(parameter);
    described.insert({{"name", parameter.name},
                      {"description", parameter.label},
                      {"help", parameter.help},
                      {"flags", (parameter.isAdvanced ? advancedFlag : 0) | (parameter.isOptional ? optionalFlag : 0)},
                      {"metadata", QVariantMap{{"clusterscope", placeInPanel(parameter, schema)}}}});
    if (parameter.byDefault.isValid())
        described["default"] = parameter.byDefault;
    if (parameter.inDialogs.isValid())
        described["defaultGui"] = parameter.inDialogs;
    if (parameter.isOutput())
        described.insert({{"create_by_default", parameter.isMadeByDefault}, {"supports_non_file_outputs", true}});
    return described;
}

} // namespace clusterscope
