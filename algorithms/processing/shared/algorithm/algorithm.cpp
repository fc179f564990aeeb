#include "processing/shared/algorithm/algorithm.h"

#include "io/output/outputs.h"
#include "processing/shared/algorithm/plugin_folder.h"
#include "processing/shared/algorithm/value_checks.h"

#include <qgsprocessingfeedback.h>

#include <QFileInfo>

namespace clusterscope {
namespace {

/// Runs `work`, turning whatever it throws into the one exception that Processing expects.
template <typename Work>
auto asProcessingStep(const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        throw QgsProcessingException(QString::fromUtf8(error.what()));
    } catch (const Cancelled&) {
        throw QgsProcessingException(tr("Cancelled. Nothing was written."));
    } catch (const std::bad_alloc&) {
        throw QgsProcessingException(tr("There is not enough memory for this. Close other programs, or use fewer "
                                        "features, larger cells or fewer simulations."));
    } catch (const QgsException& error) {
        throw QgsProcessingException(error.what());
    } catch (const std::exception& error) {
        throw QgsProcessingException(tr("ClusterScope met a fault of its own; please report it: %1").arg(error.what()));
    }
}

Progress progressOf(QgsProcessingFeedback* feedback) {
    if (!feedback)
        return {};
    return {[=](double share) { feedback->setProgress(100 * share); }, [=] { return feedback->isCanceled(); }};
}

void checkValues(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values, QgsProcessingContext& context) {
    for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions())
        checkValue(*definition, values.value(definition->name()), context);
}

std::vector<Destination> destinationsOf(const QgsProcessingAlgorithm& algorithm, const Parameters& parameters) {
    std::vector<Destination> destinations;
    for (const QgsProcessingParameterDefinition* definition : algorithm.destinationParameterDefinitions())
        if (auto destination = Destination::of(dynamic_cast<const QgsProcessingDestinationParameter&>(*definition),
                                               parameters.values().value(definition->name()), parameters.context()))
            destinations.push_back(std::move(*destination));
    return destinations;
}

/// Messages name layers, files and parameters in quotes. One without comes from a method, which knows no names.
QString namingTheLayer(const QString& message, const Parameters& parameters) {
    if (message.contains('"') || !parameters.isOpen("INPUT"))
        return message;
    const bool isRaster = parameters.definition("INPUT").type() == QgsProcessingParameterRasterLayer::typeName();
    return (isRaster ? parameters.raster().title() : parameters.source().title()) + ": " + message;
}

} // namespace

QVariantMap Algorithm::exampleParameters() const {
    QVariantMap example = description().example;
    for (QVariant& value : example)
        if (const QFileInfo file(pluginFile("sample/" + value.toString())); file.isFile())
            value = file.filePath();
    return example;
}

QStringList Algorithm::tags() const {
    QStringList tags = description().tags.split(',');
    for (QString& tag : tags)
        tag = tag.trimmed();
    return tags;
}

QString Algorithm::shortDescription() const {
    return firstSentenceOf(description().purpose);
}

QIcon Algorithm::icon() const {
    return QIcon(svgIconPath());
}

QString Algorithm::svgIconPath() const {
    return pluginFile("icons/" + name() + ".svg");
}

bool Algorithm::checkParameterValues(const QVariantMap& values, QgsProcessingContext& context, QString* message) const {
    try {
        checkValues(*this, values, context);
        return true;
    } catch (const InputError& error) {
        if (message)
            *message = QString::fromUtf8(error.what());
        return false;
    }
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
    Dialog dialog;
    declare(dialog);
    for (auto& parameter : dialog.takeParameters())
        addParameter(parameter.release());
    for (auto& output : dialog.takeOutputs())
        addOutput(output.release());
}

bool Algorithm::prepareAlgorithm(const QVariantMap& values, QgsProcessingContext& context, QgsProcessingFeedback*) {
    asProcessingStep([&] {
        checkValues(*this, values, context);
        mInputs = std::make_unique<OpenInputs>(*this, values, context);
    });
    return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& values, QgsProcessingContext& context,
                                        QgsProcessingFeedback* feedback) {
    return asProcessingStep([&] {
        const std::unique_ptr<OpenInputs> inputs = std::move(mInputs);
        const Parameters parameters(*this, values, *inputs, context);
        Log log(feedback);
        Outputs outputs(destinationsOf(*this, parameters), inputs->files(), context, log);
        Run run(parameters, description(), outputs, log, progressOf(feedback));
        try {
            analyse(run);
        } catch (const InputError& error) {
            refuse(namingTheLayer(QString::fromUtf8(error.what()), parameters));
        }
        return run.finish();
    });
}

std::vector<AlgorithmMaker>& registeredAlgorithms() {
    static std::vector<AlgorithmMaker> makers;
    return makers;
}

} // namespace clusterscope
