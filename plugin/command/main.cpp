// The clusterscope command: the engine's algorithms from a shell or a scheduler, without QGIS.

#include "io/wording/messages.h"
#include "io/wording/translation.h"
#include "plugin/command/console.h"
#include "plugin/command/run_command.h"
#include "plugin/command/satscan_command.h"
#include "plugin/command/serve.h"
#include "processing/engine/catalogue.h"

#include <QDir>
#include <QGuiApplication>

#include <clocale>

namespace clusterscope {
namespace {

QString overview() {
    QMap<QString, QStringList> families;
    for (const Tool& tool : Tool::all())
        if (tool.algorithm)
            families[familyName(tool.about.family)] << "  " + tool.about.id.leftJustified(20) + tool.about.name;
    QString text =
        tr("Usage: clusterscope ALGORITHM --NAME=value ...\n"
           "       clusterscope ALGORITHM --help\n"
           "       clusterscope describe     Prints every algorithm's parameters as JSON.\n"
           "       clusterscope serve        Answers requests in JSON, a line each.\n"
           "       clusterscope satscan FILE Runs a SaTScan parameter file as SaTScan's batch program does.\n"
           "       clusterscope --version");
    for (auto family = families.begin(); family != families.end(); ++family)
        text += "\n\n" + family.key() + '\n' + family->join('\n');
    return text;
}

ExitCode runCommandLine(const QStringList& arguments) {
    const QString first = arguments.value(0);
    if (arguments.isEmpty()) {
        printError(overview());
        return ExitCode::Usage;
    }
    if (first == "--help" || first == "-h")
        print(overview());
    else if (first == "--version")
        print("ClusterScope " + engineVersion());
    else if (first == "describe")
        printJson(Session().answer({{"ask", "describe"},
                                    {"folder", QDir::cleanPath(QCoreApplication::applicationDirPath() + "/..")}}),
                  false);
    else if (first == "satscan")
        return runSaTScanCommand(arguments.mid(1));
    else if (first == "serve")
        serve();
    else
        return runAlgorithmCommand(first.toLower().remove("clusterscope:"), arguments.mid(1));
    return ExitCode::Done;
}

} // namespace
} // namespace clusterscope

int main(int count, char** arguments) {
    // Charts need fonts, but no screen.
    qputenv("QT_QPA_PLATFORM", "offscreen");
    // As it starts, Qt may warn of its folder for sockets, which the command does not use.
    const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType kind, const QMessageLogContext&, const QString& text) {
            if (kind != QtWarningMsg)
                clusterscope::printError(text);
        });
    // SaTScan's files have no charts, and a small study takes less time than finding the fonts.
    const std::unique_ptr<QCoreApplication> application = count > 1 && qstrcmp(arguments[1], "satscan") == 0
                                                              ? std::make_unique<QCoreApplication>(count, arguments)
                                                              : std::make_unique<QGuiApplication>(count, arguments);
    qInstallMessageHandler(usual);
    // Qt has taken the user's locale, in which C's functions might read and write decimal commas.
    std::setlocale(LC_NUMERIC, "C");
    clusterscope::useCatalogue(qEnvironmentVariable("CLUSTERSCOPE_CATALOGUE"));
    return static_cast<int>(clusterscope::runCommandLine(QCoreApplication::arguments().mid(1)));
}
