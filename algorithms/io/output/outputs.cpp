#include "io/output/outputs.h"

#include "io/output/geopackage/stored_style.h"
#include "io/output/spreadsheet_text.h"
#include "io/output/staging/staged_layers.h"

namespace clusterscope {
namespace {

VectorContent contentOf(const Features& features, const Destination& destination, Log& log) {
    const auto produce = [&features](const AddFeature& add, const Progress& progress) {
        Attributes attributes;
        features.forEach(
            [&](const Geometry& geometry, const Attributes& ofInput, std::size_t row) {
                attributes = ofInput;
                for (const Column& column : features.results->columns())
                    attributes.push_back(column.at(row));
                add(geometry, attributes);
            },
            progress);
    };
    return withFormulasAsText(
        {Schema(features, destination, log), features.type, features.crs, features.results->rowCount(), produce},
        destination, log);
}

} // namespace

Outputs::Outputs(const std::vector<Destination>& destinations, std::vector<ReadData> inputs, Log& log)
    : mGuard(destinations, std::move(inputs)), mLog(log) {
    for (const Destination& destination : destinations)
        mOutputs[destination.name].destination = destination;
}

const Destination* Outputs::destination(const QString& name) const {
    const auto found = mOutputs.find(name);
    return found == mOutputs.end() ? nullptr : &found->second.destination;
}

QString Outputs::stageFile(Output& output, const QStringList& earlier) {
    auto file = std::make_unique<StagedFile>(output.destination, earlier);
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
        writeVectorFile(content, stageFile(output), destination, mLog, progress);
        break;
    case Destination::Kind::LayerInFile:
        output.staged = stageLayerInFile(content, destination, progress);
        break;
    case Destination::Kind::Table:
        output.staged = stageTable(content, destination, mLog, progress);
        break;
    case Destination::Kind::Copied:
        output.staged = stageForCopying(content, destination, progress);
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

void Outputs::storeLayerStyle(const QString& name, const QString& style) {
    Output& output = mOutputs.at(name);
    const Destination& destination = output.destination;
    if (destination.suffix() != "gpkg" || destination.isArchive())
        return;
    if (destination.kind == Destination::Kind::File)
        storeStyleInNewGeoPackage(output.stagedPath, style, destination);
    else if (destination.kind == Destination::Kind::LayerInFile)
        dynamic_cast<StagedLayerInFile&>(*output.staged).style = style;
}

void Outputs::storeRasterStyle(const QString& name, const QString& style) {
    const Output& output = mOutputs.at(name);
    if (!storeStyleBesideRaster(output.stagedPath, style, output.destination))
        mLog.info(
            tr("%1 keeps the style that you saved beside it, which may not suit it.", output.destination.title()));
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

void Outputs::writeInFolder(const QString& name, const std::function<void(const QDir&)>& write,
                            const QStringList& earlier) {
    write(QFileInfo(stageFile(mOutputs.at(name), earlier)).dir());
}

QMap<QString, QString> Outputs::handTo(HeldOutputs& held) {
    // The rehearsal should have shown every file. One that it did not is still checked before anything is replaced.
    for (const auto& [name, output] : mOutputs)
        if (const auto* file = dynamic_cast<const StagedFile*>(output.staged.get()))
            mGuard.claim(output.destination, file->touchedFiles());
    QMap<QString, QString> references;
    for (auto& [name, output] : mOutputs) {
        if (output.staged) {
            references[name] = output.staged->reference();
            held.add(output.destination.kind, std::move(output.staged));
        }
    }
    return references;
}

void HeldOutputs::add(Destination::Kind kind, std::unique_ptr<StagedOutput> staged) {
    // What is likelier to fail is published first, while the rest is still unchanged.
    using enum Destination::Kind;
    mStaged.emplace(kind == LayerInFile ? 0 : kind == Table ? 1 : 2, std::move(staged));
}

void HeldOutputs::publish(Progress progress) {
    for (const auto& [turn, staged] : mStaged)
        staged->prepare(progress);
    progress.check();
    // Once one result is in place the run can no longer be undone, so the others follow whatever the user does.
    for (const auto& [turn, staged] : mStaged)
        staged->publish(std::exchange(progress, {}));
}

} // namespace clusterscope
