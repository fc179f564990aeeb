#include "processing/shared/algorithm/algorithm.h"

#include "io/output/outputs.h"
#include "methods/shared/control/parallel.h"
#include "plugin/provider/plugin_folder.h"
#include "processing/engine/starting_values.h"
#include "processing/shared/algorithm/data_check.h"
#include "processing/shared/algorithm/desktop_link.h"
#include "processing/shared/algorithm/processing_step.h"
#include "processing/shared/algorithm/value_checks.h"


#include <QElapsedTimer>
#include <QFileInfo>

namespace clusterscope {
namespace {

Progress progressOf(QgsProcessingFeedback* feedback, const Parameters& parameters) {
    if (!feedback)
        return {};
    QElapsedTimer clock;
    clock.start();
    return {[=, &parameters, forecast = Forecast()](double share) mutable {
                feedback->setProgress(100 * share);
                if (const std::optional<double> left =
                        forecast.note(share, static_cast<double>(clock.elapsed()) / 1000))
                    feedback->setProgressText(forecastText(*left, parameters));
            },
            [=] { return feedback->isCanceled(); }};
}

void checkValues(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values) {
    for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions())
        checkValue(*definition, values.value(definition->name()), context);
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

bool Algorithm::checkParameterValues(const QVariantMap& values, QString* message) const {
    try {
        checkValues(*this, values, context);
        return true;
    } catch (const InputError& error) {
        if (message)
            *message = withoutPasswords(QString::fromUtf8(error.what()));
        return false;
    }
}

void Algorithm::initAlgorithm(const QVariantMap& /*configuration*/) {
    ParameterSchema schema;
    declare(schema);
    for (auto& parameter : schema.takeParameters())
        addParameter(parameter.release());
    for (auto& output : schema.takeOutputs())
        addOutput(output.release());
    fitDefaultsToProject(*this);
}

bool Algorithm::prepareAlgorithm(const QVariantMap& values, QgsProcessingFeedback*) {
    asProcessingStep([&] {
        checkValues(*this, values, context);
        mInputs = std::make_unique<OpenInputs>(*this, values, context);
    });
    return true;
}

QVariantMap Algorithm::processAlgorithm(const QVariantMap& values,
                                        QgsProcessingFeedback* feedback) {
    QVariantMap results;
    asProcessingStep([&] {
        Log log(feedback);
        const std::unique_ptr<OpenInputs> inputs = std::move(mInputs);
        const Parameters parameters(*this, values, *inputs, context);
        doubtUnknownParameters(*this, values, log);
        inputs->reportTo(log);
        Outputs outputs(destinationsOf(*this, parameters.values(), context), inputs->stored(), context, log);
        Run run(parameters, description(), outputs, log, progressOf(feedback, parameters));
        const auto analyseOnThreads = [&] { withThreads(compat::threadLimit(context), [&] { analyse(run); }); };
        if (feedback && feedback->property(checkOnlyProperty).toBool()) {
            results = checkData(run, analyseOnThreads);
            return;
        }
        try {
            analyseOnThreads();
        } catch (const InputError& error) {
            refuse(namingTheLayer(QString::fromUtf8(error.what()), parameters));
        }
        results = run.finish();
    });
    return results;
}

std::vector<AlgorithmMaker>& registeredAlgorithms() {
    static std::vector<AlgorithmMaker> makers;
    return makers;
}

} // namespace clusterscope
