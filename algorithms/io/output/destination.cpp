#include "io/output/destination.h"

#include "io/output/gdal_drivers.h"
#include "io/wording/messages.h"

#include <QDir>
#include <QRegularExpression>

namespace clusterscope {
namespace {

const QRegularExpression archiveEnding(R"(\.(zip|gz)$)", QRegularExpression::CaseInsensitiveOption);

/// "eps_0.5" has no ending, and neither has a layer's name that ends in no known format.
bool lacksEnding(const QString& path, bool isLayer) {
    if (isLayer && path.contains(archiveEnding))
        return false;
    const QString suffix = QFileInfo(path).suffix();
    return (isLayer ? vectorDriverFor(suffix).isEmpty() : suffix.isEmpty() || suffix.front().isDigit()) &&
           !QFileInfo::exists(path);
}

void classify(Destination& destination, const QString& usualSuffix) {
    using enum Destination::Kind;
    const bool isLayer = destination.content == Destination::Content::Layer;
    QString& text = destination.text;
    if (destination.content == Destination::Content::Folder) {
        destination.kind = Folder;
        destination.storage = {"ogr", text};
    } else if (isLayer && text.startsWith("memory:")) {
        destination.kind = Copied;
    } else if (isLayer && text.contains("|layername=")) {
        destination.kind = LayerInFile;
        destination.storage = {"ogr", text.section('|', 0, 0), text.section("|layername=", 1).section('|', 0, 0)};
    } else if (const std::optional<TableAddress> table = TableAddress::of(text); isLayer && table) {
        destination.table = table;
        destination.storage = Storage::of(*table);
        destination.kind = !table->isOnServer() ? LayerInFile : table->isPostgres() ? Table : Copied;
        if (destination.storage.layerName.isEmpty() && destination.kind == LayerInFile)
            destination.storage.layerName = QFileInfo(destination.storage.path).completeBaseName();
    } else {
        if (lacksEnding(text, isLayer))
            text += '.' + usualSuffix;
        destination.storage = {"ogr", text};
    }
    if (destination.details.value("isAppended").toBool())
        destination.kind = Copied;
}

} // namespace

Destination Destination::of(const Output& output, const QVariant& value) {
    Destination destination{.content = output.content,
                            .text = value.toMap().value("text", value).toString(),
                            .name = output.name,
                            .label = output.label,
                            // Later runs look for this very text, so it is not translated.
                            .signature = "Written by ClusterScope: " + output.algorithm + ", " + output.name + '.',
                            .details = value.toMap()};
    classify(destination, output.usualSuffix);
    return destination;
}

QString Destination::title() const {
    QStringList place{QDir::toNativeSeparators(storage.path), storage.layerName};
    place.removeAll(QString());
    return tr("The output %1 (%2)", inQuotes(label), place.isEmpty() ? name : place.join(", "));
}

QString Destination::suffix() const {
    return QFileInfo(isArchive() ? storage.path.section('.', 0, -2) : storage.path).suffix().toLower();
}

bool Destination::isArchive() const {
    return kind == Kind::File && content == Content::Layer && storage.path.contains(archiveEnding);
}

} // namespace clusterscope
