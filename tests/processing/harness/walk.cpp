#include "tests/processing/harness/walk.h"

#include <qgsapplication.h>
#include <qgsprocessingregistry.h>

#include <QDir>

namespace clusterscope::test {

void forEachAlgorithm(const std::function<void(const ProvidedAlgorithm&, const QVariantMap&)>& check) {
    int walked = 0;
    for (const QgsProcessingAlgorithm* listed : QgsApplication::processingRegistry()->algorithms()) {
        if (const auto* algorithm = dynamic_cast<const ProvidedAlgorithm*>(listed)) {
            SCOPED_TRACE(algorithm->name().toStdString());
            QVariantMap example = algorithm->exampleParameters();
            if (algorithm->parameterDefinition("SIMULATIONS"))
                example["SIMULATIONS"] = 19;
            EXPECT_NO_THROW(check(*algorithm, example));
            QgsProject::instance()->removeAllMapLayers();
            QDir(scratchPath()).removeRecursively();
            QDir().mkpath(scratchPath());
            ++walked;
        }
    }
    EXPECT_GT(walked, 0);
}

QString mainOutputOf(const ProvidedAlgorithm& algorithm) {
    return algorithm.parameterDefinition("OUTPUT") ? "OUTPUT"
                                                   : algorithm.destinationParameterDefinitions().first()->name();
}

QStringList layersIn(const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
    QStringList names;
    for (const QString& name : example.keys())
        if (algorithm.parameterDefinition(name)->type() == "source" && !example[name].toString().endsWith(".csv"))
            names << name;
    return names;
}

QString alteredCopy(const QString& path, const FeatureEdit& edit, const QString& type) {
    const QgsVectorLayer original(path);
    QgsVectorLayer& copy = memoryLayer((type.isEmpty() ? QgsWkbTypes::displayString(original.wkbType()) : type) +
                                           "?crs=" + original.crs().authid(),
                                       {});
    copy.setName("altered");
    copy.dataProvider()->addAttributes(original.fields().toList());
    copy.updateFields();
    QgsFeatureList features;
    QgsFeature feature;
    for (QgsFeatureIterator all = original.getFeatures(); all.nextFeature(feature);)
        features << feature;
    edit(features);
    if (!copy.dataProvider()->addFeatures(features))
        throw std::runtime_error("Cannot copy " + path.toStdString());
    return copy.id();
}

QString copyInCrs(const QString& path, const QgsCoordinateReferenceSystem& crs) {
    const QgsCoordinateTransform transform(QgsVectorLayer(path).crs(), crs, QgsCoordinateTransformContext());
    QString id = alteredCopy(path, [&](QgsFeatureList& features) {
        for (QgsFeature& feature : features) {
            QgsGeometry geometry = feature.geometry();
            geometry.transform(transform);
            feature.setGeometry(geometry);
        }
    });
    QgsProject::instance()->mapLayer(id)->setCrs(crs);
    return id;
}

QVariantMap with(QVariantMap parameters, const QString& name, const QVariant& value) {
    parameters[name] = value;
    return parameters;
}

QVariantMap withAllOutputs(const ProvidedAlgorithm& algorithm, QVariantMap parameters, const QString& layerSuffix) {
    for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions()) {
        if (output->name() == "FIGURES")
            continue;
        const QString suffix =
            output->type() == "sink"
                ? layerSuffix
                : dynamic_cast<const QgsProcessingDestinationParameter&>(*output).defaultFileExtension();
        const bool isFolder = output->type() == QgsProcessingParameterFolderDestination::typeName();
        parameters[output->name()] = isFolder           ? scratchPath(output->name())
                                     : suffix.isEmpty() ? temporary
                                                        : scratchPath(output->name() + '.' + suffix);
    }
    return parameters;
}

std::map<std::string, double> numbersOf(const ProvidedAlgorithm& algorithm, const Outcome& outcome) {
    std::map<std::string, double> numbers;
    for (const QgsProcessingOutputDefinition* output : algorithm.outputDefinitions())
        if (output->type() == "outputNumber")
            numbers[output->name().toStdString()] = outcome.number(output->name());
    return numbers;
}

} // namespace clusterscope::test
