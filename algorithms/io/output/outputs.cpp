#include "io/output/outputs.h"

#include "io/formats/values/numbers.h"
#include "io/output/spreadsheet_text.h"
#include "io/output/staged_layers.h"
#include "io/output/stored_style.h"

#include <QFile>
#include <QFileInfo>
#include <QJsonDocument>

namespace clusterscope {
namespace {

thread_local HeldOutputs* innermostHeld = nullptr;

/// A structure that the field holds as text becomes JSON. A word that stands for a number to come, such as the
/// "Autogenerate" of an unsaved key, becomes NULL.
QVariant fittedValue(const QVariant& value, QMetaType::Type type) {
    const int given = value.userType();
    if (given == QMetaType::QString &&
        (type == QMetaType::LongLong || type == QMetaType::Int || type == QMetaType::Double))
        return parsePlainNumber(value.toString()) ? value : QVariant();
    if (type == QMetaType::QString &&
        (given == QMetaType::QVariantMap || given == QMetaType::QVariantList || given == QMetaType::QStringList) &&
        !compat::isNull(value))
        return QString::fromUtf8(QJsonDocument::fromVariant(value).toJson(QJsonDocument::Compact));
    return value;
}

VectorContent contentOf(const Features& features, const Destination& destination, Log& log) {
    Schema schema(features, destination, log);
    std::vector<QMetaType::Type> types(features.inputFields.count());
    for (int field = 0; field < features.inputFields.count(); ++field)
        types[field] = compat::typeOf(schema.fields.at(field));
    const auto produce = [&features, types](const AddFeature& add, const Progress& progress) {
        QgsAttributes attributes;
        features.forEach(
            [&](const QgsGeometry& geometry, const QgsAttributes& ofInput, std::size_t row) {
                attributes.clear();
                for (int field = 0; field < features.inputFields.count(); ++field)
                    attributes.append(fittedValue(ofInput.value(field), types[field]));
                for (const Column& column : features.results->columns())
                    attributes.append(column.at(row));
                add(geometry, attributes);
            },
            progress);
    };
    return withFormulasAsText({std::move(schema), features.type, features.crs, features.results->rowCount(), produce},
                              destination, log);
}

/// What is likelier to fail is published first, while the rest is still unchanged.
int turnOf(Destination::Kind kind) {
    using enum Destination::Kind;
    return kind == LayerInFile ? 0 : kind == Appended ? 1 : kind == Table ? 2 : 3;
}

} // namespace

Outputs::Outputs(const std::vector<Destination>& destinations, std::vector<ReadData> inputs,
                 QgsProcessingContext& context, Log& log)
    : mGuard(destinations, std::move(inputs), context), mContext(context), mLog(log) {
    for (const Destination& destination : destinations)
        mOutputs[destination.name].destination = destination;
}

Outputs::~Outputs() {
    for (const auto& [name, output] : mOutputs)
        if (!output.memoryLayer.isEmpty())
            mContext.temporaryLayerStore()->removeMapLayer(output.memoryLayer);
}

const Destination* Outputs::destination(const QString& name) const {
    const auto found = mOutputs.find(name);
    return found == mOutputs.end() ? nullptr : &found->second.destination;
}

QString Outputs::stageFile(Output& output) {
    auto file = std::make_unique<StagedFile>(output.destination);
    output.stagedPath = file->path();
    output.staged = std::move(file);
    return output.stagedPath;
}

QHash<QString, QString> Outputs::writeLayer(const QString& name, const Features& features, const Progress& progress) {
    Output& output = mOutputs.at(name);
    const Destination& destination = output.destination;
    const VectorContent content = contentOf(features, destination, mLog);
    switch (destination.kind) {
    case Destination::Kind::File:
        writeVectorFile(content, stageFile(output), destination, mContext, mLog, progress);
        break;
    case Destination::Kind::Memory:
        output.memoryLayer = writeMemoryLayer(content, destination, mContext, progress);
        if (!features.doubts.isEmpty())
            mContext.temporaryLayerStore()
                ->mapLayer(output.memoryLayer)
                ->setCustomProperty(doubtsProperty, features.doubts);
        break;
    case Destination::Kind::LayerInFile:
        output.staged = stageLayerInFile(content, destination, mContext, progress);
        break;
    case Destination::Kind::Table:
        output.staged = stageTable(content, destination, mLog, progress);
        break;
    case Destination::Kind::Appended:
        output.staged = stageAppendedRows(content, destination, mContext, progress);
        break;
    case Destination::Kind::Folder:
        throw std::logic_error("A layer is no folder.");
    }
    return content.schema.resultNames;
}

void Outputs::writeRaster(const QString& name, const RasterContent& content, const Progress& progress) {
    Output& output = mOutputs.at(name);
    writeRasterFile(content, stageFile(output), output.destination, progress);
}

void Outputs::storeLayerStyle(const QString& name, const std::function<QString()>& style) {
    Output& output = mOutputs.at(name);
    const Destination& destination = output.destination;
    if (destination.suffix() != "gpkg" || destination.isArchive())
        return;
    if (destination.kind == Destination::Kind::File)
        storeStyleInNewGeoPackage(output.stagedPath, style(), destination);
    else if (destination.kind == Destination::Kind::LayerInFile)
        dynamic_cast<StagedLayerInFile&>(*output.staged).style = style();
}

void Outputs::storeRasterStyle(const QString& name, const QString& style) {
    const Output& output = mOutputs.at(name);
    if (!storeStyleBesideRaster(output.stagedPath, style, output.destination))
        mLog.info(output.destination.title(), " keeps the style that you saved beside it, which may not suit it.");
}

void Outputs::writeFile(const QString& name, const std::function<void(const QString&)>& write) {
    Output& output = mOutputs.at(name);
    const QString path = stageFile(output);
    try {
        write(path);
    } catch (const InputError& error) {
        refuse(QString::fromUtf8(error.what()).replace(path, output.destination.text));
    }
}

void Outputs::writeText(const QString& name, const QString& text) {
    writeFile(name, [&](const QString& path) { writeTextFile(path, text, destination(name)->title()); });
}

void Outputs::writeInFolder(const QString& name, const std::function<void(const QDir&)>& write) {
    write(QFileInfo(stageFile(mOutputs.at(name))).dir());
}

QMap<QString, QString> Outputs::publish(const Progress& progress) {
    // The rehearsal should have shown every file. One that it did not is still checked before anything is replaced.
    for (const auto& [name, output] : mOutputs)
        if (const auto* file = dynamic_cast<const StagedFile*>(output.staged.get()))
            mGuard.claim(output.destination, file->touchedFiles());
    QMap<QString, QString> published;
    HeldOutputs own;
    HeldOutputs& held = own.mOuter ? *own.mOuter : own;
    for (auto& [name, output] : mOutputs) {
        if (output.staged) {
            published[name] = output.staged->reference();
            held.mStaged.emplace(turnOf(output.destination.kind), std::move(output.staged));
        }
    }
    own.publish(progress);
    for (auto& [name, output] : mOutputs)
        if (!output.memoryLayer.isEmpty())
            published[name] = std::exchange(output.memoryLayer, {});
    return published;
}

HeldOutputs::HeldOutputs() : mOuter(std::exchange(innermostHeld, this)) {}

HeldOutputs::~HeldOutputs() {
    innermostHeld = mOuter;
}

void HeldOutputs::publish(Progress progress) {
    for (const auto& [turn, staged] : mStaged)
        staged->prepare(progress);
    progress.check();
    // Once one result is in place the run can no longer be undone, so the others follow whatever the user does.
    for (const auto& [turn, staged] : mStaged)
        staged->publish(std::exchange(progress, {}));
    mStaged.clear();
}

} // namespace clusterscope
