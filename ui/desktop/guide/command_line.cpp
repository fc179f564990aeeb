#include "ui/desktop/guide/command_line.h"

#include "io/wording/messages.h"

#include <qgsprocessingalgorithm.h>
#include <qgsproject.h>
#include <qgsvectorlayer.h>

#include <QRegularExpression>
#include <QStandardPaths>

namespace clusterscope {
namespace {

QString shellWord(QString word) {
    static const QRegularExpression plain(R"(^[\w./:=,+@-]+$)");
    if (word.contains(plain))
        return word;
#ifdef Q_OS_WIN
    return '"' + word.replace('"', "\"\"") + '"';
#else
    return '\'' + word.replace('\'', "'\\''") + '\'';
#endif
}

QString sourceOfLayer(const QgsMapLayer& layer) {
    const bool isFile = layer.providerType() == "ogr" || layer.providerType() == "gdal";
    return withoutPasswords(isFile ? layer.source()
                                   : QgsProcessingUtils::encodeProviderKeyAndUri(layer.providerType(), layer.source()));
}

QString textOfValue(const QVariant& value) {
    if (value.userType() == qMetaTypeId<QgsCoordinateReferenceSystem>()) {
        const auto crs = value.value<QgsCoordinateReferenceSystem>();
        return crs.authid().isEmpty() ? "WKT:" + crs.toWkt() : crs.authid();
    }
    return value.toStringList().size() > 1 ? value.toStringList().join(';')
                                           : value.toStringList().value(0, value.toString());
}

} // namespace

QVariantMap outputsIn(const QgsProcessingAlgorithm& algorithm, const std::optional<QDir>& folder) {
    QVariantMap outputs;
    for (const QgsProcessingParameterDefinition* parameter : algorithm.destinationParameterDefinitions()) {
        const auto& output = dynamic_cast<const QgsProcessingDestinationParameter&>(*parameter);
        const QString ending = output.type() == QgsProcessingParameterFeatureSink::typeName() ? "gpkg"
                               : output.type() == QgsProcessingParameterRasterDestination::typeName()
                                   ? "tif"
                                   : output.defaultFileExtension();
        if (output.createByDefault())
            outputs[output.name()] =
                folder ? folder->filePath(algorithm.name() + '_' + output.name().toLower() + '.' + ending)
                       : QgsProcessing::TEMPORARY_OUTPUT;
    }
    return outputs;
}

CommandLine commandLineOf(const QgsProcessingAlgorithm& algorithm, const QVariantMap& values) {
    // Debian 12's own wrapper does not work.
    const bool isWrapped = !QStandardPaths::findExecutable("qgis_process.bin").isEmpty();
    CommandLine command{(isWrapped ? "qgis_process.bin run " : "qgis_process run ") + algorithm.id() + " --"};
    for (const QgsProcessingParameterDefinition* parameter : algorithm.parameterDefinitions()) {
        QString text = textOfValue(values.value(parameter->name()));
        if (text.isEmpty() || text == parameter->defaultValue().toString())
            continue;
        if (const QgsMapLayer* layer = QgsProject::instance()->mapLayer(text)) {
            text = sourceOfLayer(*layer);
            if (layer->isTemporary() || layer->isModified())
                command.unsaved << layer->name();
        }
        // A parameter that is given several times makes a list, whose items may have semicolons of their own.
        const QStringList items = values.value(parameter->name()).toStringList();
        for (const QString& item : items.size() > 1 && !items.filter(";").isEmpty() ? items : QStringList(text))
            command.text += ' ' + shellWord(parameter->name() + '=' + item);
    }
    return command;
}

} // namespace clusterscope
