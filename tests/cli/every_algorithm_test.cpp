#include "tests/processing/harness/walk.h"
#include "tests/support/folders.h"

#include <QDir>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>

namespace clusterscope::test {
namespace {

/// The results that scripts/qgis-process prints.
QVariantMap runCommand(const QString& id, const QVariantMap& parameters) {
    QStringList arguments{"run", "clusterscope:" + id, "--json"};
    for (const QString& name : parameters.keys()) {
        const QStringList values = parameters[name].toStringList();
        for (const QString& value : values.isEmpty() ? QStringList(parameters[name].toString()) : values)
            arguments << "--" + name + '=' + value;
    }
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("CLUSTERSCOPE_BUILD", QString::fromStdString(buildFolder().string()));
    QProcess command;
    command.setProcessEnvironment(environment);
    command.setWorkingDirectory(scratchPath());
    command.start(QString::fromStdString((sourceFolder() / "scripts" / "qgis-process").string()), arguments);
    command.waitForFinished(-1);
    EXPECT_EQ(command.exitStatus(), QProcess::NormalExit);
    EXPECT_EQ(command.exitCode(), 0) << command.readAllStandardError().toStdString();
    const QByteArray printed = command.readAllStandardOutput();
    const QJsonDocument answer = QJsonDocument::fromJson(printed);
    EXPECT_TRUE(answer.isObject()) << printed.toStdString();
    return answer.object().value("results").toObject().toVariantMap();
}

bool holdsSomething(const QString& path) {
    return QFileInfo(path).isDir() ? !QDir(path).isEmpty() : QFileInfo(path).size() > 0;
}

TEST(EveryAlgorithm, GivesTheSameThroughQgisProcess) {
    forEachAlgorithm([](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        const QVariantMap results = runCommand(algorithm.name(), withAllOutputs(algorithm, example, "gpkg"));
        for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions())
            EXPECT_EQ(holdsSomething(results[output->name()].toString()), output->name() != "FIGURES")
                << output->name().toStdString();
        for (const auto& [name, expected] : numbersOf(algorithm, runAlgorithm(algorithm.name(), example))) {
            const QVariant printed = results[QString::fromStdString(name)];
            EXPECT_THAT(printed.isNull() ? std::nan("") : printed.toDouble(), testing::NanSensitiveDoubleEq(expected))
                << name;
        }
    });
}

} // namespace
} // namespace clusterscope::test
