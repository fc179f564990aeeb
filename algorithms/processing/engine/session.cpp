#include "processing/engine/session.h"

#include "io/output/outputs.h"
#include "methods/shared/control/parallel.h"
#include "processing/engine/data_check.h"
#include "processing/engine/description.h"
#include "processing/engine/open_questions.h"
#include "processing/engine/starting_values.h"
#include "processing/shared/algorithm/command_line.h"
#include "processing/shared/algorithm/value_checks.h"

#include <cpl_error.h>
#include <gdal.h>

#include <QElapsedTimer>

namespace clusterscope {
namespace {

Progress progressFor(const Session::Listener& listener, const Parameters& parameters) {
    QElapsedTimer clock;
    clock.start();
    return {[&, clock, forecast = Forecast()](double share) mutable {
                listener.hear("progress", share);
                if (const std::optional<double> left =
                        forecast.note(share, static_cast<double>(clock.elapsed()) / 1000))
                    listener.hear("forecast", forecastText(*left, parameters));
            },
            listener.isCancelled};
}

Log logFor(const Session::Listener& listener) {
    return Log([&](const QString& text, bool isWarning) { listener.hear(isWarning ? "warning" : "info", text); });
}

void refuseFirstOf(const QVariantList& problems) {
    if (!problems.isEmpty())
        refuse(problems.first().toMap()["text"].toString());
}

/// Returns the destinations of the outputs that are wanted.
std::vector<Destination> destinationsOf(const Tool& tool, const QVariantMap& values) {
    std::vector<Destination> destinations;
    for (const Parameter& parameter : tool.schema.parameters()) {
        if (!parameter.isOutput() || isUnset(values[parameter.name]))
            continue;
        const Destination::Content content =
            parameter.type == Parameter::Type::LayerOutput    ? Destination::Content::Layer
            : parameter.type == Parameter::Type::RasterOutput ? Destination::Content::Raster
            : parameter.type == Parameter::Type::FolderOutput ? Destination::Content::Folder
                                                              : Destination::Content::Other;
        const Destination& destination = destinations.emplace_back(
            Destination::of({tool.about.id, parameter.name, parameter.label, content, parameter.usualSuffix()},
                            values[parameter.name]));
        // Only a provider gives details, and only it can copy.
        if (destination.kind == Destination::Kind::Copied && destination.details.isEmpty())
            refuse(tr("%1 can be written only from QGIS. Give a file or a PostGIS table.", destination.title()));
    }
    return destinations;
}

/// QGIS passes over a parameter that it does not know, so a mistyped limit would silently be none.
void doubtUnknownParameters(const ParameterSchema& schema, const QVariantMap& values, Log& log) {
    QStringList known;
    for (const Parameter& parameter : schema.parameters())
        known << parameter.name;
    for (const QString& name : values.keys())
        if (!known.contains(name))
            log.doubt(tr("%1 is not a parameter of this tool, and was ignored. The nearest is %2.", name,
                         nearestName(name, known)));
}

/// Messages name layers, files and parameters in quotes. One without comes from a method, which knows no names.
QString namingTheLayer(const QString& message, const Parameters& parameters) {
    const Handle main = parameters.schema().mainLayer();
    if (message.contains('"') || !parameters.isOpen(main))
        return message;
    const bool isRaster = main.parameter().type == Parameter::Type::Raster;
    return tr("%1: %2", isRaster ? parameters.inputs().raster(main.parameter()).title() : parameters.source().title(),
              message);
}

/// Reads the data of a request with other values, and tells nobody.
std::vector<OpenQuestion> rehearse(const Tool& tool, QVariantMap request, const QVariantMap& values,
                                   const Session::Listener& listener) {
    request["values"] = values;
    Log log(nullptr);
    const Progress silent{[](double) {}, listener.isCancelled};
    try {
        const RunInputs inputs(tool.schema, request, log, silent);
        Outputs none({}, inputs.stored(), log);
        Run run(Parameters(tool.schema, values, inputs), tool.about, {}, none, log, silent);
        run.stopBeforeMethod();
        tool.algorithm->analyse(run);
    } catch (const OpenQuestions& open) {
        return open.questions();
    } catch (const InputError&) {
        return {}; // This may be due to an answer that the user would not give.
    } catch (const Run::Stopped&) {
        return {};
    }
    return {};
}

} // namespace

class Session::State {
public:
    QVariantMap answer(const QVariantMap& request, const Listener& listener) {
        const QString ask = request["ask"].toString();
        if (ask == "describe")
            return describeEngine(request["folder"].toString());
        if (ask == "startingValues")
            return startingValues(request["layers"].toList());
        if (ask == "publish") {
            mHeld.publish({[](double) {}, listener.isCancelled});
            mHeld = {};
            return {{"record", mRecord.toMap()}};
        }
        const Tool tool = Tool::withId(request["algorithm"].toString());
        if (ask == "command")
            return {{"command", processingCommand(request["program"].toString(), tool.about.id, tool.schema,
                                                  request["values"].toMap())}};
        if (ask == "check")
            refuseFirstOf(problemsOfValues(tool.schema, request["values"].toMap()));
        else if (ask == "beginModel" && tool.recipe)
            beginModel(tool, request, listener);
        else if (ask == "run" && tool.algorithm)
            return run(tool, request, listener);
        else
            refuse(tr("%1 is a model, which runs only in QGIS.", inQuotes(tool.about.id)));
        return {};
    }

private:
    /// Checks all the model's outputs before its first step.
    void beginModel(const Tool& model, const QVariantMap& request, const Listener& listener) {
        Log log = logFor(listener);
        const QVariantMap values = request["values"].toMap();
        doubtUnknownParameters(model.schema, values, log);
        const RunInputs inputs(model.schema, request, log);
        const OverwriteGuard guard(destinationsOf(model, values), inputs.stored());
        const Parameters parameters(model.schema, values, inputs);
        mModel = {subjectOf(parameters), model.recipe.value().leading};
        mRecord = {model.about.id, titleOfRun(model.about, mModel->subject), parameters.givenValues()};
    }

    /// The answer of a run that has open questions. In a model, only its own inputs can settle them.
    QVariantMap asking(const OpenQuestions& open, const Tool& tool, const QVariantMap& request,
                       const Listener& listener) const {
        const std::optional<Tool> model = mModel ? std::optional(Tool::withId(mRecord.algorithm)) : std::nullopt;
        const ParameterSchema& schema = model ? model->schema : tool.schema;
        const QVariantMap values = request["values"].toMap();
        const std::vector<OpenQuestion> all =
            allQuestions(open.questions(), schema, values,
                         [&](const QVariantMap& answered) { return rehearse(tool, request, answered, listener); });
        QVariantList described;
        for (const OpenQuestion& question : all)
            described << describeQuestion(question, schema, values);
        return {{"error", withoutPasswords(questionsText(all))}, {"questions", described}};
    }

    QVariantMap run(const Tool& tool, QVariantMap request, const Listener& listener) {
        request["values"] = withFiltersJoined(request["values"].toMap(), tool.schema);
        try {
            return attempt(tool, request, listener);
        } catch (const OpenQuestions& open) {
            return asking(open, tool, request, listener);
        }
    }

    QVariantMap attempt(const Tool& tool, const QVariantMap& request, const Listener& listener) {
        const bool onlyChecks = request["checkOnly"].toBool();
        const QVariantMap values = request["values"].toMap();
        const QVariantList problems = problemsOfValues(tool.schema, values);
        if (!onlyChecks)
            refuseFirstOf(problems);
        Log log = logFor(listener);
        doubtUnknownParameters(tool.schema, values, log);
        const RunInputs inputs(tool.schema, request, log, {[](double) {}, listener.isCancelled});
        const Parameters parameters(tool.schema, values, inputs);
        Outputs outputs(destinationsOf(tool, values), inputs.stored(), log);
        Run run(parameters, tool.about, mModel ? mModel->subject : subjectOf(parameters), outputs, log,
                progressFor(listener, parameters));
        const auto analyse = [&] { withThreads(request["threads"].toInt(), [&] { tool.algorithm->analyse(run); }); };
        if (onlyChecks) {
            QVariantMap checked = checkData(
                run, problems.isEmpty() ? std::function(analyse) : [] {},
                [&](const OpenQuestions& open) { return asking(open, tool, request, listener)["questions"].toList(); });
            if (!problems.isEmpty())
                checked["PROBLEMS"] = problems;
            return {{"results", checked}};
        }
        try {
            analyse();
        } catch (const OpenQuestions&) {
            throw;
        } catch (const InputError& error) {
            refuse(namingTheLayer(QString::fromUtf8(error.what()), parameters));
        }
        QVariantMap outcome = run.finish(mHeld);
        if (mModel)
            mRecord.join(run.record(), tool.about.id == mModel->leading);
        else
            mRecord = run.record();
        return outcome;
    }

    /// The steps of a model share its subject, and the one with the leading algorithm gives its verdict.
    struct Model {
        QString subject;
        QString leading;
    };
    std::optional<Model> mModel;
    RunRecord mRecord;
    HeldOutputs mHeld;
};

Session::Session() : mState(std::make_unique<State>()) {}

Session::~Session() = default;

QVariantMap Session::answer(const QVariantMap& request, const Listener& listener) {
    // QGIS has registered GDAL's drivers itself, and may have left some out on purpose.
    if (GDALGetDriverCount() == 0 && request["ask"] != "describe" && request["ask"] != "startingValues")
        GDALAllRegister();
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    QString error;
    try {
        return mState->answer(request, listener);
    } catch (const InputError& refusal) {
        error = withoutPasswords(QString::fromUtf8(refusal.what()));
    } catch (const Cancelled&) {
        error = tr("Cancelled. Nothing was written.");
    } catch (const std::bad_alloc&) {
        error = tr("There is not enough memory for this. Close other programs, or use fewer features, larger cells or "
                   "fewer simulations.");
    } catch (const std::exception& fault) {
        error = tr("ClusterScope met a fault of its own; please report it: %1", fault.what());
    }
    return {{"error", error}};
}

} // namespace clusterscope
