#include "plugin/command/run_command.h"

#include "plugin/command/options.h"
#include "plugin/command/serve.h"

#include <QTemporaryDir>

namespace clusterscope {
namespace {

/// As with qgis_process, a temporary output is a file in a new folder, which stays.
QVariantMap withTemporaryFiles(QVariantMap values, const ParameterSchema& schema) {
    std::optional<QTemporaryDir> folder;
    for (const Parameter& parameter : schema.parameters()) {
        if (parameter.isOutput() && values.value(parameter.name) == "TEMPORARY_OUTPUT") {
            (folder ? *folder : folder.emplace()).setAutoRemove(false);
            values[parameter.name] = folder->filePath(parameter.name);
        }
    }
    return values;
}

ExitCode runWith(const Tool& tool, const Options& options) {
    ProgressBar bar;
    QMap<QString, QStringList> log;
    const auto hear = [&](const QString& kind, const QVariant& value) {
        if (kind == "progress")
            return bar.show(value.toDouble());
        bar.wipe();
        if (options.printsJson && kind != "forecast")
            log[kind] << value.toString();
        else if (kind == "info")
            print(value.toString());
        else
            printError(kind == "warning" ? tr("Warning: %1", value.toString()) : value.toString());
    };
    const Session::Listener listener{options.printsEvents ? eventPrinter() : hear, cancelOnSignal()};
    Session session;
    QVariantMap answer = session.answer({{"ask", "run"},
                                         {"algorithm", tool.about.id},
                                         {"threads", options.threads},
                                         {"values", withTemporaryFiles(options.values, tool.schema)}},
                                        listener);
    const QVariantMap results = answer.value("results").toMap();
    if (!answer.contains("error"))
        answer = session.answer({{"ask", "publish"}}, listener);
    bar.wipe();
    if (answer.contains("error")) {
        if (options.printsEvents || (options.printsJson && answer.contains("questions")))
            printJson(answer, options.printsEvents);
        printError(answer["error"].toString());
        return ExitCode::Refused;
    }
    if (options.printsEvents) {
        printJson({{"verdict", answer["record"].toMap()["verdict"]}, {"results", results}}, true);
    } else if (options.printsJson) {
        QVariantMap inputs = options.values;
        for (QVariant& value : inputs)
            value = value.userType() == QMetaType::QString ? withoutPasswords(value.toString()) : value;
        QVariantMap lines;
        for (const QString& kind : log.keys())
            lines[kind] = log[kind];
        printJson(
            {{"algorithm_details", QVariantMap{{"id", "clusterscope:" + tool.about.id}, {"name", tool.about.name}}},
             {"provider_details", QVariantMap{{"name", "ClusterScope"}, {"version", engineVersion()}}},
             {"inputs", inputs},
             {"log", lines},
             {"results", results}},
            false);
    } else {
        print({});
        for (const QString& name : results.keys())
            print((name + ':').leftJustified(24) + withoutPasswords(results[name].toString()));
    }
    return ExitCode::Done;
}

} // namespace

ExitCode runAlgorithmCommand(const QString& id, const QStringList& arguments) {
    try {
        const Tool tool = Tool::withId(id);
        const Options options(tool, arguments);
        if (!options.asksForHelp)
            return runWith(tool, options);
        print(helpFor(tool));
        return ExitCode::Done;
    } catch (const InputError& error) {
        printError(QString::fromUtf8(error.what()));
        return ExitCode::Usage;
    }
}

} // namespace clusterscope
