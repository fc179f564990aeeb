#include "processing/engine/description.h"
#include "ui/report/brevity.h"

namespace clusterscope {
namespace {

/// A box at a place on the designer's sheet.
QVariantMap boxOnSheet(double column, double row, QVariantMap details) {
    details.insert({{"component_pos_x", 140 + 250 * column}, {"component_pos_y", 60 + 75 * row}});
    return details;
}

QVariantMap sourcesOf(const ModelStep& step, const ParameterSchema& schema) {
    constexpr int modelInput = 0;
    constexpr int earlierStep = 1;
    constexpr int plainValue = 2;
    QVariantMap sources;
    const auto feed = [&](const QString& name, const QVariantMap& source) { sources[name] = QVariantList{source}; };
    // The designer calls a step invalid unless it is given even the defaults.
    for (const Parameter& parameter : schema.parameters())
        if (const QVariant value = step.values.value(parameter.name, parameter.byDefault); value.isValid())
            feed(parameter.name, {{"source", plainValue}, {"static_value", value}});
    for (const QString& input : step.inputs)
        feed(input, {{"source", modelInput}, {"parameter_name", input}});
    for (const auto& [name, from] : step.feeds)
        feed(name, from.step.isEmpty()
                       ? QVariantMap{{"source", modelInput}, {"parameter_name", from.name}}
                       : QVariantMap{{"source", earlierStep}, {"child_id", from.step}, {"output_name", from.name}});
    return sources;
}

QVariantMap describeStep(const ModelStep& step, int column, int row) {
    const Tool tool = Tool::withId(step.algorithm);
    QVariantMap outputs;
    for (const auto& [own, name] : step.outputs)
        outputs.insert(name, boxOnSheet(column + 0.1, row + 1 + 0.7 * static_cast<double>(outputs.size()),
                                        {{"name", name},
                                         {"component_description", labelOfOutput(name)},
                                         {"child_id", step.id},
                                         {"output_name", own}}));
    return boxOnSheet(column, row,
                      {{"id", step.id},
                       {"alg_id", "clusterscope:" + step.algorithm},
                       {"active", true},
                       {"component_description", step.title.isEmpty() ? tool.about.name : step.title},
                       {"params", sourcesOf(step, tool.schema)},
                       {"outputs", outputs}});
}

/// Steps stand side by side, in a new row after one that feeds the next or when the row is full.
QVariantMap describeSteps(const std::vector<ModelStep>& steps) {
    QVariantMap described;
    int row = 3;
    QStringList inRow;
    for (const ModelStep& step : steps) {
        if (inRow.size() == 4 ||
            std::ranges::any_of(step.feeds, [&](const auto& fed) { return inRow.contains(fed.second.step); })) {
            row += 4;
            inRow.clear();
        }
        described[step.id] = describeStep(step, static_cast<int>(inRow.size()), row);
        inRow << step.id;
    }
    return described;
}

} // namespace

QVariantMap describeModel(const Tool& model, const QString& helpUrl) {
    QVariantMap help{{"ALG_DESC", plainHelp(model.about)},
                     {"SHORT_DESCRIPTION", firstSentenceOf(model.about.purpose)},
                     {"HELP_URL", helpUrl}};
    QVariantMap definitions;
    QVariantMap boxes;
    QStringList order;
    for (const Parameter& input : model.schema.parameters()) {
        if (input.isOutput())
            continue;
        const std::div_t place = std::div(static_cast<int>(order.size()), 4);
        boxes[input.name] = boxOnSheet(place.rem, place.quot, {{"name", input.name}});
        definitions[input.name] = describeParameter(input, model.schema);
        help[input.name] = input.help;
        order << input.name;
    }
    // A model that has no version names its outputs "step:Name" in every QGIS.
    return {{"model_name", model.about.name},
            {"model_group", tr("Complete analyses")},
            {"help", help},
            {"parameters", boxes},
            {"parameterDefinitions", definitions},
            {"parameterOrder", order},
            {"children", describeSteps(model.recipe.value().steps)}};
}

} // namespace clusterscope
