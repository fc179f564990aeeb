#include "tests/processing/harness/harness.h"

#include "plugin/provider/provider.h"
#include "tests/support/folders.h"

#include <ogr_geometry.h>
#include <qgsapplication.h>
#include <qgsprocessingregistry.h>
#include <qgsrasterlayer.h>

void PrintTo(const QString& text, std::ostream* stream) {
    *stream << '"' << text.toStdString() << '"';
}

namespace clusterscope::test {
namespace {

std::unique_ptr<QTemporaryDir> scratch;

class Recorder final : public QgsProcessingFeedback {
public:
    explicit Recorder(double cancelAt) : QgsProcessingFeedback(false) {
        connect(this, &QgsFeedback::progressChanged, [this, cancelAt](double percent) {
            if (percent >= 100 * cancelAt)
                cancel();
        });
    }
    void pushInfo(const QString& text) override { log += text.toStdString() + '\n'; }
    void pushWarning(const QString& text) override { log += "Warning: " + text.toStdString() + '\n'; }
    void reportError(const QString& text, bool /*fatal*/) override { errors += text.toStdString(); }

    std::string log;
    std::string errors;
};

/// Asks for each result to be loaded, as the dialog does, so that it gets its style.
QVariantMap withOutputs(const QgsProcessingAlgorithm& algorithm, QVariantMap parameters) {
    if (algorithm.parameterDefinition("OUTPUT") && !parameters.contains("OUTPUT"))
        parameters["OUTPUT"] = temporary;
    for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions())
        if (const QString target = parameters.value(output->name()).toString(); !target.isEmpty())
            parameters[output->name()] = QgsProcessingOutputLayerDefinition(target, QgsProject::instance());
    return parameters;
}

template <typename Value, typename Read>
std::vector<Value> collect(QgsVectorLayer& layer, const Read& read) {
    std::vector<Value> values;
    QgsFeature feature;
    for (QgsFeatureIterator features = layer.getFeatures(); features.nextFeature(feature);)
        values.push_back(read(feature));
    return values;
}

QVariant attributeOf(const QgsFeature& feature, const QString& field) {
    if (feature.fieldNameIndex(field) < 0)
        throw std::runtime_error("No field " + field.toStdString());
    return feature.attribute(field);
}

double numberOf(const QVariant& value) {
    return compat::isNull(value) ? std::nan("") : value.toDouble();
}

class CleanUp final : public testing::EmptyTestEventListener {
    void OnTestStart(const testing::TestInfo& /*test*/) override { scratch = std::make_unique<QTemporaryDir>(); }
    void OnTestEnd(const testing::TestInfo& /*test*/) override {
        QgsProject::instance()->removeAllMapLayers();
        scratch.reset();
    }
};

} // namespace

Outcome::Outcome(const QString& id, const QVariantMap& parameters, double cancelAt)
    : mContext(std::make_unique<QgsProcessingContext>()) {
    const QgsProcessingAlgorithm* algorithm = QgsApplication::processingRegistry()->algorithmById("clusterscope:" + id);
    if (!algorithm)
        throw std::runtime_error("No algorithm " + id.toStdString());
    for (const QString& name : parameters.keys())
        if (!algorithm->parameterDefinition(name))
            throw std::runtime_error("No parameter " + name.toStdString());
    mContext->setProject(QgsProject::instance());
    Recorder feedback(cancelAt);
    bool succeeded = false;
    mResults = algorithm->run(withOutputs(*algorithm, parameters), *mContext, &feedback, &succeeded);
    mLog = feedback.log;
    if (!succeeded)
        mError = feedback.errors.empty() ? "Failed without a message." : feedback.errors;
}

QVariant Outcome::result(const QString& output) const {
    if (!mResults.contains(output))
        throw std::runtime_error("No output " + output.toStdString() + ". " + mError);
    return mResults[output];
}

double Outcome::number(const QString& output) const {
    return numberOf(result(output));
}

std::string Outcome::text(const QString& output) const {
    return result(output).toString().toStdString();
}

QgsMapLayer* Outcome::loaded(const QString& output) const {
    const QString id = result(output).toString();
    QgsMapLayer* layer = QgsProcessingUtils::mapLayerFromString(id, *mContext);
    if (!layer)
        throw std::runtime_error("Cannot load " + id.toStdString());
    if (mContext->willLoadLayerOnCompletion(id) && !layer->property("styled").toBool())
        if (auto* styler = mContext->layerToLoadOnCompletionDetails(id).postProcessor())
            styler->postProcessLayer(layer, *mContext, nullptr);
    layer->setProperty("styled", true);
    return layer;
}

QgsVectorLayer& Outcome::layer(const QString& output) const {
    return dynamic_cast<QgsVectorLayer&>(*loaded(output));
}

QgsRasterLayer& Outcome::raster(const QString& output) const {
    return dynamic_cast<QgsRasterLayer&>(*loaded(output));
}

std::vector<double> Outcome::numbers(const QString& field, const QString& output) const {
    return collect<double>(layer(output), [&](const QgsFeature& row) { return numberOf(attributeOf(row, field)); });
}

std::vector<std::string> Outcome::texts(const QString& field, const QString& output) const {
    return collect<std::string>(layer(output), [&](const QgsFeature& row) {
        return compat::isNull(attributeOf(row, field)) ? std::string() : row.attribute(field).toString().toStdString();
    });
}

std::vector<QgsGeometry> Outcome::geometries(const QString& output) const {
    return collect<QgsGeometry>(layer(output), [](const QgsFeature& row) { return row.geometry(); });
}

std::string Outcome::file(const QString& output) const {
    QFile file(result(output).toString());
    if (!file.open(QIODevice::ReadOnly))
        throw std::runtime_error("Cannot read " + file.fileName().toStdString());
    return file.readAll().toStdString();
}

Outcome runAlgorithm(const QString& id, const QVariantMap& parameters, double cancelAt) {
    return {id, parameters, cancelAt};
}

void PrintTo(const Outcome& outcome, std::ostream* stream) {
    *stream << "a run that logged:\n" << outcome.log();
}

QString samplePath(const QString& file) {
    return QString::fromStdString(
        (buildFolder() / "plugins" / "clusterscope" / "sample" / file.toStdString()).string());
}

QString inputPath(const QString& file) {
    return QString::fromStdString((sourceFolder() / "tests" / "inputs" / file.toStdString()).string());
}

QString publicPath(const QString& file) {
    return QString::fromStdString(dataPath(file.toStdString()));
}

QString scratchPath(const QString& file) {
    return scratch->filePath(file);
}

QString scratchFile(const QString& file, const QByteArray& contents) {
    QFile written(scratchPath(file));
    if (!written.open(QIODevice::WriteOnly) || written.write(contents) != contents.size())
        throw std::runtime_error("Cannot write " + file.toStdString());
    return written.fileName();
}

Geometry storedGeometry(const QgsGeometry& geometry) {
    OGRGeometry* stored = nullptr;
    OGRGeometryFactory::createFromWkb(geometry.asWkb().constData(), nullptr, &stored);
    return Geometry(stored);
}

QgsVectorLayer& memoryLayer(const QString& definition, const std::vector<TestFeature>& features) {
    auto* layer = new QgsVectorLayer(definition, "input", "memory");
    if (!definition.contains("crs="))
        layer->setCrs({});
    QgsProject::instance()->addMapLayer(layer);
    QgsFeatureList list;
    for (const auto& [wkt, attributes] : features) {
        QgsFeature feature(layer->fields());
        feature.setGeometry(QgsGeometry::fromWkt(wkt));
        for (int field = 0; field < attributes.size(); ++field)
            feature.setAttribute(field, attributes[field]);
        list << feature;
    }
    if (!layer->isValid() || !layer->dataProvider()->addFeatures(list))
        throw std::runtime_error("Cannot make the layer " + definition.toStdString());
    return *layer;
}

QString pointLayer(std::span<const Point> points, const QString& crs) {
    std::vector<TestFeature> features;
    for (const Point point : points)
        features.push_back({QString("Point (%1 %2)").arg(point.x, 0, 'g', 17).arg(point.y, 0, 'g', 17), {}});
    return memoryLayer(crs.isEmpty() ? "Point" : "Point?crs=" + crs, features).id();
}

} // namespace clusterscope::test

int main(int argumentCount, char** arguments) {
    using namespace clusterscope;
    testing::InitGoogleMock(&argumentCount, arguments);
    const QTemporaryDir profile;
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("XDG_RUNTIME_DIR", profile.path().toUtf8());
    qputenv("QGIS_CUSTOM_CONFIG_PATH", profile.path().toUtf8());
    const QgsApplication application(argumentCount, arguments, true, profile.path());
    QgsApplication::initQgis();
    Provider::install(QString::fromStdString((test::buildFolder() / "plugins" / "clusterscope").string()));

    testing::UnitTest::GetInstance()->listeners().Append(new test::CleanUp);
    const int status = RUN_ALL_TESTS();
    QgsApplication::exitQgis();
    return status;
}
