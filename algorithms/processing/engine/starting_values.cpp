#include "processing/engine/starting_values.h"

#include "io/formats/values/column_names.h"
#include "processing/shared/algorithm/desktop_link.h"
#include "ui/styles/result_group.h"


#include <QThread>

namespace clusterscope {
namespace {

bool needsValue(const QgsProcessingParameterDefinition& parameter) {
    return !(parameter.flags() & compat::optionalParameter);
}

/// 0 if the field does not suit the parameter of that name, and otherwise the more the better.
int fitOfField(const QString& parameter, const Field& field) {
    using enum ColumnMeaning;
    const ColumnMeaning meaning = meaningOfName(field.name);
    if (parameter == "ID_FIELD")
        return meaning == Code && field.name != "fid" ? 1 : 0;
    if (parameter == "GROUP_FIELD")
        return field.isText() && (meaning == Unknown || meaning == Sex) ? 1 : 0;
    if (!field.isNumeric())
        return 0;
    if (parameter == "POPULATION")
        return meaning == Population ? 1 : 0;
    return field.name == "ebsmr" ? 3 : meaning == Rate ? 2 : meaning == Cases || meaning == Deaths ? 1 : 0;
}

int fitOfGeometry(const QgsProcessingParameterFeatureSource& parameter, const QgsVectorLayer& layer) {
    const auto asked = static_cast<compat::SourceType>(parameter.dataTypes().value(0));
    const compat::GeometryType type = layer.geometryType();
    if (parameter.name().endsWith("_TABLE"))
        return layer.isSpatial() ? 0 : 1;
    if (asked == compat::pointSource || asked == compat::anySource)
        return type == GeometryKind::Points ? 1 : 0;
    if (asked == compat::lineSource)
        return type == GeometryKind::Lines ? 1 : 0;
    // One polygon is a study area.
    return type == GeometryKind::Polygons && layer.featureCount() != 1 ? 1 : 0;
}

/// The best that suits, and of equals the highest in the Layers panel; null if none suits.
const QgsVectorLayer* layerFor(const QgsProcessingAlgorithm& algorithm,
                               const QgsProcessingParameterFeatureSource& parameter, const QString& active) {
    const ColumnMeaning asked =
        parameter.description() == "Points" ? ColumnMeaning::Cases : meaningOfName(parameter.description());
    const bool takesRates = algorithm.parameterDefinition("FIELD") != nullptr;
    const QgsVectorLayer* best = nullptr;
    int bestFit = 0;
    for (const QgsLayerTreeLayer* node : QgsProject::instance()->layerTreeRoot()->findLayers()) {
        const auto* layer = qobject_cast<const QgsVectorLayer*>(node->layer());
        if (layer == nullptr || !layer->isValid() || fitOfGeometry(parameter, *layer) == 0)
            continue;
        const bool isMeant = takesRates && layer->fields().lookupField("ebsmr") >= 0;
        const bool isNamed = asked != ColumnMeaning::Unknown && meaningOfName(layer->name()) == asked;
        const int fit = 1 +
                        (isMeant                 ? 16
                         : isAnswerLayer(*layer) ? 0
                                                 : 8) +
                        (layer->id() == active ? 2 : 0) + (isNamed ? parameter.name().endsWith("_TABLE") ? 4 : 1 : 0);
        if (fit > bestFit)
            std::tie(best, bestFit) = std::pair(layer, fit);
    }
    return best;
}

QString fieldFor(const QString& parameter, const QgsVectorLayer* layer) {
    QString best = "";
    int bestFit = 0;
    for (const Field& field : layer != nullptr ? layer->fields() : Fields())
        if (const int fit = fitOfField(parameter, field); fit > bestFit)
            std::tie(best, bestFit) = std::pair(field.name, fit);
    return best;
}

} // namespace

void fitDefaultsToProject(const QgsProcessingAlgorithm& algorithm) {
    const QCoreApplication& application = *QCoreApplication::instance();
    if (QThread::currentThread() != application.thread() || !application.property(activeLayerProperty).isValid())
        return;
    // An algorithm lends its own parameters only as constants.
    const auto startOn = [](const QgsProcessingParameterDefinition* parameter, const QString& value) {
        const_cast<QgsProcessingParameterDefinition*>(parameter)->setGuiDefaultValueOverride(value);
    };
    QHash<QString, const QgsVectorLayer*> layers;
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions())
        if (const auto* source = dynamic_cast<const QgsProcessingParameterFeatureSource*>(parameter);
            source != nullptr && needsValue(*source))
            if (const QgsVectorLayer* layer =
                    layerFor(algorithm, *source, application.property(activeLayerProperty).toString())) {
                layers[source->name()] = layer;
                startOn(source, layer->id());
            }
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions())
        if (const auto* field = dynamic_cast<const QgsProcessingParameterField*>(parameter);
            field != nullptr && needsValue(*field) && !field->allowMultiple())
            startOn(field, fieldFor(field->name(), layers.value(field->parentLayerParameterName())));
}

} // namespace clusterscope
