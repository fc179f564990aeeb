#include "processing/engine/starting_values.h"

#include "io/formats/values/column_names.h"
#include "processing/engine/catalogue.h"

namespace clusterscope {
namespace {

/// 0 if the field does not suit the parameter, and otherwise the more the better.
int fitOfField(const Parameter& parameter, const QVariantMap& field) {
    using enum ColumnMeaning;
    const QString name = field["name"].toString();
    const ColumnMeaning meaning = meaningOfName(name);
    if (parameter.suggestion == Code)
        return meaning == Code && name != "fid" ? 1 : 0;
    if (parameter.suggestion == Sex)
        return field["kind"] == "text" && (meaning == Unknown || meaning == Sex) ? 1 : 0;
    if (field["kind"] != "number")
        return 0;
    if (parameter.suggestion == Population)
        return meaning == Population ? 1 : 0;
    return name == "ebsmr" ? 3 : meaning == Rate ? 2 : meaning == Cases || meaning == Deaths ? 1 : 0;
}

bool suitsByGeometry(const Parameter& parameter, const QVariantMap& layer) {
    const QString geometry = layer["geometry"].toString();
    if (parameter.holdsTable)
        return geometry == "none";
    if (parameter.kind == LayerKind::Points || parameter.kind == LayerKind::Any)
        return geometry == "point";
    // One polygon is a study area.
    return parameter.kind == LayerKind::Lines ? geometry == "line"
                                              : geometry == "polygon" && layer["featureCount"].toLongLong() != 1;
}

int fitOfLayer(const Parameter& parameter, const ParameterSchema& schema, const QVariantMap& layer) {
    if (!suitsByGeometry(parameter, layer))
        return 0;
    const ColumnMeaning asked = parameter.suggestion;
    const auto isSmoothedRatio = [](const QVariant& field) { return field.toMap()["name"] == "ebsmr"; };
    const bool isMeant = std::ranges::count(schema.parameters(), ColumnMeaning::Rate, &Parameter::suggestion) > 0 &&
                         std::ranges::any_of(layer["fields"].toList(), isSmoothedRatio);
    const bool isNamed = asked != ColumnMeaning::Unknown && meaningOfName(layer["name"].toString()) == asked;
    const int ofOrigin = isMeant ? 16 : layer["isAnswer"].toBool() ? 0 : 8;
    const int ofName = !isNamed ? 0 : parameter.holdsTable ? 4 : 1;
    // A second layer of any geometry holds sites, which are few, unlike the cases.
    const bool mayBeSites = parameter.kind == LayerKind::Any && parameter.name != mainInputName &&
                            layer["featureCount"].toLongLong() <= 100;
    return 1 + ofOrigin + (layer["isActive"].toBool() ? 2 : 0) + ofName + (mayBeSites ? 4 : 0);
}

/// The first of those that fit best; empty if none fits.
QVariantMap bestFitting(const QVariantList& candidates, const std::function<int(const QVariantMap&)>& fitOf) {
    QVariantMap best;
    int bestFit = 0;
    for (const QVariant& candidate : candidates)
        if (const int fit = fitOf(candidate.toMap()); fit > bestFit)
            std::tie(best, bestFit) = std::pair(candidate.toMap(), fit);
    return best;
}

QVariantMap startingValuesOf(const ParameterSchema& schema, const QVariantList& layers) {
    QVariantMap values;
    QMap<QString, QVariantMap> chosen;
    for (const Parameter& parameter : schema.parameters()) {
        if (parameter.isOptional)
            continue;
        if (parameter.type == Parameter::Type::Layer) {
            const QVariantMap& layer = chosen[parameter.name] =
                bestFitting(layers, [&](const QVariantMap& one) { return fitOfLayer(parameter, schema, one); });
            if (!layer.isEmpty())
                values[parameter.name] = layer["id"];
        } else if (parameter.type == Parameter::Type::Field && !parameter.takesSeveral) {
            values[parameter.name] =
                bestFitting(chosen[parameter.parent].value("fields").toList(), [&](const QVariantMap& one) {
                    return fitOfField(parameter, one);
                }).value("name", "");
        }
    }
    return values;
}

} // namespace

QVariantMap startingValues(const QVariantList& layers) {
    QVariantMap values;
    for (const Tool& tool : Tool::all())
        values[tool.about.id] = startingValuesOf(tool.schema, layers);
    return values;
}

} // namespace clusterscope
