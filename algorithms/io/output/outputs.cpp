#include "io/output/outputs.h"

#include <QFile>
#include <QFileInfo>

namespace clusterscope {
namespace {

VectorContent contentOf(const Features& features, const Destination& destination, Log& log) {
    const auto produce = [&features](const AddFeature& add, const Progress& progress) {
        QgsAttributes attributes;
        features.forEach(
            [&](const QgsGeometry& geometry, const QgsAttributes& ofInput, std::size_t row) {
                attributes.clear();
                for (int field = 0; field < features.inputFields.count(); ++field)
                    attributes.append(ofInput.value(field));
                for (const Column& column : features.results->columns())
                    attributes.append(column.at(row));
                add(geometry, attributes);
            },
            progress);
    };
    return {Schema(features.inputFields, *features.results, features.keepsKey, destination, log), features.type,
            features.crs, features.results->rowCount(), produce};
}

/// The same content, no longer dependent on the data it was made from.
VectorContent heldInMemory(VectorContent content, const Progress& progress) {
    const auto rows = std::make_shared<std::vector<std::pair<QgsGeometry, QgsAttributes>>>();
    content.produce([&](const QgsGeometry& shape, const QgsAttributes& values) { rows->emplace_back(shape, values); },
                    progress);
    content.produce = [rows](const AddFeature& add, const Progress&) {
        for (const auto& [geometry, attributes] : *rows)
            add(geometry, attributes);
    };
    return content;
}

} // namespace

Outputs::Outputs(const std::vector<Destination>& destinations, const std::vector<Source::Storage>& inputs,
                 QgsProcessingContext& context, Log& log)
    : mContext(context), mLog(log) {
    for (const Destination& destination : destinations) {
        for (const Source::Storage& input : inputs)
            if (destination.overwrites(input))
                refuse(destination.title(), " is also an input, which it would overwrite. Choose another name.");
        for (const auto& [name, other] : mOutputs)
            if (destination.overwrites(other.destination.storage))
                refuse(destination.title(), " is also given for ", inQuotes(other.destination.label),
                       ". Give each output a name of its own.");
        if (!destination.storage.path.isEmpty())
            const StagedFile trial(destination);
        mOutputs[destination.name].destination = destination;
    }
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

QString Outputs::stage(Output& output) {
    output.file = std::make_unique<StagedFile>(output.destination);
    return output.file->path();
}

QHash<QString, QString> Outputs::writeLayer(const QString& name, const Features& features, const Progress& progress) {
    Output& output = mOutputs.at(name);
    const Destination& destination = output.destination;
    const VectorContent content = contentOf(features, destination, mLog);
    if (destination.kind == Destination::Kind::File)
        writeVectorFile(content, stage(output), destination, mContext, mLog, progress);
    else if (destination.kind == Destination::Kind::Memory)
        output.memoryLayer = writeThroughSink(content, destination.text, destination, mContext, progress);
    else
        output.held = heldInMemory(content, progress);
    return content.schema.resultNames;
}

void Outputs::writeRaster(const QString& name, const RasterContent& content, const Progress& progress) {
    Output& output = mOutputs.at(name);
    writeRasterFile(content, stage(output), output.destination, progress);
}

void Outputs::writeFile(const QString& name, const std::function<void(const QString&)>& write) {
    Output& output = mOutputs.at(name);
    const QString path = stage(output);
    try {
        write(path);
    } catch (const InputError& error) {
        refuse(QString::fromUtf8(error.what()).replace(path, output.destination.text));
    }
}

void Outputs::writeText(const QString& name, const QString& text) {
    writeFile(name, [&](const QString& path) {
        QFile file(path);
        const QByteArray bytes = text.toUtf8();
        if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush())
            refuseWrite(destination(name)->title(), file.errorString());
    });
}

QMap<QString, QString> Outputs::publish() {
    QMap<QString, QString> published;
    // Databases first: they are the likelier to fail, and the files are then still unchanged.
    for (auto& [name, output] : mOutputs)
        if (output.held)
            published[name] = writeThroughSink(*output.held, output.destination.text, output.destination, mContext, {});
    for (auto& [name, output] : mOutputs) {
        if (output.file) {
            // A Shapefile without geometry is its table alone.
            const bool isTableOnly = output.destination.suffix() == "shp" && !QFileInfo::exists(output.file->path());
            output.file->publish();
            published[name] = isTableOnly ? output.destination.text.chopped(3) + "dbf" : output.destination.text;
        } else if (!output.memoryLayer.isEmpty()) {
            published[name] = std::exchange(output.memoryLayer, {});
        }
    }
    return published;
}

} // namespace clusterscope
