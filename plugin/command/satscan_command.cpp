#include "plugin/command/satscan_command.h"

#include "io/formats/satscan/prm_keys.h"
#include "io/formats/satscan/prm_outputs.h"
#include "io/formats/satscan/prm_sources.h"
#include "processing/engine/session.h"

#include <QDir>

namespace clusterscope {
namespace {

// Scripts look for these two words, so they are not translated.
void printSaTScanWarning(const Finding& finding) {
    printError("Warning: " + finding.text.simplified());
}

ExitCode printSaTScanError(const QString& text) {
    printError("Error: " + text.simplified());
    return ExitCode::Refused;
}

/// Qt's parser wants every option declared, and in one letter case.
struct SaTScanOptions {
    QString path;
    /// Each is Key=value.
    QStringList overrides;
    bool asksForVersion = false;
    bool asksForHelp = false;
    /// What is wrong with them. It is told only once the results of an earlier run are gone.
    QStringList faults;

    explicit SaTScanOptions(QStringList arguments) {
        while (!arguments.isEmpty()) {
            const QString argument = arguments.takeFirst();
            const QString name = argument.section('=', 0, 0);
            const auto isOneOf = [&](const char* names) { return QString(names).split(' ').contains(name); };
            const auto value = [&] {
                if (argument.contains('='))
                    return argument.section('=', 1);
                if (!arguments.isEmpty() && !arguments.first().startsWith("--"))
                    return arguments.takeFirst();
                faults << tr("%1 needs a value.", name);
                return QString();
            };
            if (!argument.startsWith('-'))
                setPath(argument);
            else if (isOneOf("-f --parameter-file"))
                setPath(value());
            else if (isOneOf("-v --version"))
                asksForVersion = true;
            else if (isOneOf("-h --help"))
                asksForHelp = true;
            else if (isOneOf("-n --override-version"))
                value();
            else if (isOneOf("-e --mail-server -u --curl-additional --mail-from -i --mail-reply"))
                ignoreMail(name, value());
            // These would not have run the study, so its results must stay.
            else if (isOneOf("-c --verify-parameters -p --print-parameters -w --write-parameters -s "
                             "--display-parameters -g --test-send-mail"))
                refuse(tr("ClusterScope does not have SaTScan's option %1.", name));
            else if (name.startsWith("--") && isPrmKey(name.mid(2)))
                addOverride(name.mid(2), value());
            else
                refuseOption(name, arguments);
        }
    }

private:
    void setPath(const QString& given) {
        if (path.isEmpty())
            path = given;
        else
            faults << tr("%1 would be a second parameter file. Put a value that has spaces in quotes.",
                         inQuotes(given));
    }

    void addOverride(const QString& key, const QString& value) {
        if (std::ranges::any_of(overrides,
                                [&](const QString& one) { return one.startsWith(key + '=', Qt::CaseInsensitive); }))
            faults << tr("%1 is given more than once.", "--" + key);
        else if (!value.contains('\n'))
            overrides << key + '=' + value;
        else
            faults << tr("The value of %1 has a line break.", "--" + key);
    }

    static void ignoreMail(const QString& name, const QString& /*value*/) {
        printSaTScanWarning(tr("%1 was ignored, as ClusterScope sends no e-mail.", name));
    }

    /// A word after an unknown long option is its value, unless it is a file.
    void refuseOption(const QString& name, QStringList& rest) {
        faults << tr("%1 is neither one of SaTScan's keys nor an option that ClusterScope has. See --help.", name);
        if (!rest.isEmpty() && !rest.first().startsWith('-') && !QFileInfo(rest.first()).isFile())
            rest.removeFirst();
    }
};

QString satscanHelp() {
    return tr(
        "Usage: satscan PARAMETER_FILE [--Key value ...]\n"
        "       satscan --version\n\n"
        "This is ClusterScope, not SaTScan. It runs a SaTScan parameter file, and writes SaTScan's result files at "
        "ResultsFile.\nAny key of the file can be overridden, as in --EndDate 2024/6/30. The exit code is 0 when "
        "it is done, and otherwise 1.");
}

ExitCode runParameterFile(const SaTScanOptions& options) {
    if (options.path.isEmpty())
        refuse(options.faults.value(0, tr("No parameter file is given. See --help.")));
    const QString path = QFileInfo(options.path).absoluteFilePath();
    const PrmFile prm({folderOfPrm(path, {}, ignoreNote).readText(path), fileLabel(path)},
                      options.overrides.join('\n'));
    const QFileInfo results(prmResultsPath(prm, path, printSaTScanWarning));
    // Whatever goes wrong from here on, a script finds no results that could pass for this run's.
    for (const QString& name : PrmResultNames(prm, path).earlierIn(results.dir()))
        if (!results.dir().remove(name))
            refuse(
                tr("%1 of an earlier run cannot be removed. Close it in other programs, and check your rights there.",
                   inQuotes(results.dir().filePath(name))));
    if (!options.faults.isEmpty())
        refuse(options.faults.first());

    const bool isQuiet = prm.flag("SuppressWarnings");
    ProgressBar bar;
    const auto hear = [&](const QString& kind, const QVariant& value) {
        if (kind == "progress")
            return bar.show(value.toDouble());
        bar.wipe();
        if (kind == "warning" && !isQuiet)
            printSaTScanWarning(value.toString());
        else if (kind == "forecast")
            print(value.toString());
    };
    const Session::Listener listener{hear, cancelOnSignal()};
    // The name is given as it was resolved, so that a date in it does not change at midnight.
    const QString overrides = (options.overrides + QStringList("ResultsFile=" + results.fileName())).join('\n');
    Session session;
    QVariantMap answer = session.answer({{"ask", "run"},
                                         {"algorithm", "runsatscan"},
                                         {"threads", prm.whole("NumberParallelProcesses", 0, 0, 100'000)},
                                         {"values", QVariantMap{{"PARAMETER_FILE", path},
                                                                {"OVERRIDES", overrides},
                                                                {"ALL_TABLES", false},
                                                                {"SHOW_POINTS", true},
                                                                {"RESULTS_FOLDER", results.absolutePath()}}}},
                                        listener);
    if (!answer.contains("error"))
        answer = session.answer({{"ask", "publish"}}, listener);
    bar.wipe();
    if (answer.contains("error"))
        refuse(answer["error"].toString());
    print(
        tr("ClusterScope completed successfully. The results are in %1", QDir::toNativeSeparators(results.filePath())));
    return ExitCode::Done;
}

} // namespace

ExitCode runSaTScanCommand(const QStringList& arguments) {
    try {
        const SaTScanOptions options(arguments);
        print(options.asksForHelp
                  ? satscanHelp()
                  : tr("ClusterScope %1, which runs the parameter files of SaTScan 7 to 10", engineVersion()));
        return options.asksForHelp || options.asksForVersion ? ExitCode::Done : runParameterFile(options);
    } catch (const std::exception& error) {
        return printSaTScanError(QString::fromUtf8(error.what()));
    }
}

} // namespace clusterscope
