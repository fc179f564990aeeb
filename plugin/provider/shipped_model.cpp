#include "plugin/provider/shipped_model.h"

#include "io/output/outputs.h"
#include "processing/engine/starting_values.h"
#include "processing/shared/algorithm/loading.h"
#include "processing/shared/algorithm/processing_step.h"

namespace clusterscope {
namespace {

using ParameterSource = QgsProcessingModelChildParameterSource;

/// A place on the designer's sheet.
QPointF placeOnSheet(double column, double row) {
    return {140 + 250 * column, 60 + 75 * row};
}

QgsProcessingModelChildAlgorithm childFor(const ModelStep& step, int column, int row) {
    QgsProcessingModelChildAlgorithm child("clusterscope:" + step.algorithm);
    child.setChildId(step.id);
    child.setDescription(step.title.isEmpty() ? child.algorithm()->displayName() : step.title);
    child.setPosition(placeOnSheet(column, row));

    // The designer calls a step invalid unless it is given even the defaults.
    for (const QgsProcessingParameterDefinition* parameter : child.algorithm()->parameterDefinitions())
        if (const QVariant value = step.values.value(parameter->name(), parameter->defaultValue()); value.isValid())
            child.addParameterSources(parameter->name(), {ParameterSource::fromStaticValue(value)});
    for (const QString& input : step.inputs)
        child.addParameterSources(input, {ParameterSource::fromModelParameter(input)});
    for (const auto& [parameter, feed] : step.feeds)
        child.addParameterSources(parameter,
                                  {feed.step.isEmpty() ? ParameterSource::fromModelParameter(feed.name)
                                                       : ParameterSource::fromChildOutput(feed.step, feed.name)});

    QMap<QString, QgsProcessingModelOutput> outputs;
    for (const auto& [own, name] : step.outputs) {
        QgsProcessingModelOutput output(name, name);
        output.setChildId(step.id);
        output.setChildOutputName(own);
        output.setPosition(placeOnSheet(column + 0.1, row + 1 + 0.7 * outputs.size()));
        outputs.insert(name, output);
    }
    child.setModelOutputs(outputs);
    return child;
}

} // namespace

ShippedModel::ShippedModel(const ModelRecipe& recipe) : mRecipe(recipe) {
    // A model that is loaded without a version names its outputs "step:Name" in every QGIS. A new one does only in the
    // older.
    loadVariant(QVariantMap{{"model_name", recipe.about.name}, {"model_group", clusterscope::tr("Complete analyses")}});
    QVariantMap help{{"ALG_DESC", plainHelp(recipe.about)},
                     {"SHORT_DESCRIPTION", firstSentenceOf(recipe.about.purpose)},
                     {"HELP_URL", helpPageOf(recipe.about)}};
    Dialog dialog;
    recipe.declare(dialog);
    QStringList order;
    for (std::unique_ptr<QgsProcessingParameterDefinition>& definition : dialog.takeParameters()) {
        QgsProcessingModelParameter input(definition->name());
        input.setPosition(placeOnSheet(order.size() % 4, std::floor(order.size() / 4.0)));
        order << definition->name();
        help[definition->name()] = definition->help();
        addModelParameter(definition.release(), input);
    }
    setParameterOrder(order);
    setHelpContent(help);

    // Steps stand side by side, in a new row after one that feeds the next or when the row is full.
    int column = 0;
    int row = 3;
    QStringList inRow;
    for (const ModelStep& step : recipe.steps) {
        if (column == 4 ||
            std::ranges::any_of(step.feeds, [&](const auto& fed) { return inRow.contains(fed.second.step); })) {
            column = 0;
            row += 4;
            inRow.clear();
        }
        QgsProcessingModelChildAlgorithm child = childFor(step, column++, row);
        addChildAlgorithm(child);
        inRow << step.id;
    }
    updateDestinationParameters();
}

ShippedModel::ShippedModel(const ModelRecipe& recipe, const QVariant& made) : mRecipe(recipe) {
    loadVariant(made);
}

QgsProcessingAlgorithm* ShippedModel::createInstance() const {
    auto* copy = new ShippedModel(mRecipe, toVariant());
    copy->setProvider(provider());
    fitDefaultsToProject(*copy);
    return copy;
}

QVariantMap ShippedModel::processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                           QgsProcessingFeedback* feedback) {
    Log log(feedback);
    std::vector<Destination> destinations;
    QString subject;
    asProcessingStep([&] {
        doubtUnknownParameters(*this, values, log);
        destinations = destinationsOf(*this, values, context);
        const OpenInputs inputs(*this, values, context);
        const OverwriteGuard guard(destinations, inputs.stored(), context);
        subject = subjectOf({*this, values, inputs, context});
    });
    const JointResult joint(mRecipe.about, subject, mRecipe.leading);
    HeldOutputs held;
    QVariantMap results = QgsProcessingModelAlgorithm::processAlgorithm(values, context, feedback);
    asProcessingStep([&] {
        const Progress progress([](double) {}, [=] { return feedback != nullptr && feedback->isCanceled(); });
        progress.check();
        // Between steps QGIS opens their outputs, and so has the earlier results that are about to go.
        for (QgsMapLayer* layer : context.temporaryLayerStore()->mapLayers())
            if (std::ranges::any_of(destinations, [stored = Storage::of(*layer)](const Destination& one) {
                    return one.storage.overlaps(stored);
                }))
                context.temporaryLayerStore()->removeMapLayer(layer);
        held.publish(progress);
    });
    return results;
}

} // namespace clusterscope
