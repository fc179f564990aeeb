#include "io/output/guard/overwrite_guard.h"

#include "io/output/guard/rehearsal.h"
#include "io/output/staging/server_table.h"

#include <QDir>
#include <QRegularExpression>

namespace clusterscope {
namespace {

[[noreturn]] void refuseAsInput(const Destination& destination) {
    refuse(tr("%1 is also an input, which it would overwrite. Choose another name.", destination.title()));
}

[[noreturn]] void refuseAsPossibleInput(const Destination& destination) {
    refuse(tr("%1 exists, and may be what an input reads: through a view, a filter or a query it is also an input. "
              "Choose another name, or delete it first if it is no longer needed.",
              destination.title()));
}

[[noreturn]] void refuseAsGivenTwice(const Destination& destination, const Destination& other, const QString& file) {
    const bool isSideFile = !file.isEmpty() && !isSameFile(file, destination.storage.path);
    const QString clash = isSideFile ? tr("%1 brings %2, which is also given for %3.", destination.title(),
                                          inQuotes(QFileInfo(file).fileName()), inQuotes(other.label))
                                     : tr("%1 is also given for %2.", destination.title(), inQuotes(other.label));
    refuse(
        clash + ' ' +
        (destination.suffix() == "gpkg"
             ? tr("Give each output a name of its own; for several in one GeoPackage, write file.gpkg|layername=name.")
             : tr("Give each output a name of its own.")));
}

/// Whether SQL or XML has the name as a whole word. Quotes are doubled or escaped there, so any sign matches any other.
bool mentions(const QString& definition, const QString& name) {
    static const QRegularExpression signs(R"(\W+)", QRegularExpression::UseUnicodePropertiesOption);
    const auto words = [](QString text) { return ' ' + text.replace(signs, " ").trimmed() + ' '; };
    return !definition.isEmpty() && words(definition).contains(words(name), Qt::CaseInsensitive);
}

/// The statements that made each table and view of a SQLite file, by name. Those of ordinary tables are left empty.
std::map<QString, QString> definitionsInSqlite(const Destination& destination) {
    std::map<QString, QString> definitions;
    try {
        const sqlite::Database file(destination.storage.path, sqlite::Database::Access::Read);
        for (sqlite::Statement rows = file.prepare(
                 "SELECT name, CASE rootpage WHEN 0 THEN sql END FROM sqlite_master WHERE type IN ('table', 'view')");
             rows.step();)
            definitions[rows.text(0).toLower()] = rows.text(1);
    } catch (const sqlite::Error&) {
        refuseAsPossibleInput(destination);
    }
    return definitions;
}

} // namespace

OverwriteGuard::OverwriteGuard(std::vector<Destination> destinations, std::vector<ReadData> inputs)
    : mDestinations(std::move(destinations)), mInputs(std::move(inputs)) {
    for (const Destination& destination : mDestinations) {
        for (const ReadData& input : mInputs)
            checkName(destination, input);
        for (const Destination* other = mDestinations.data(); other != &destination; ++other)
            if (destination.storage.overlaps(other->storage))
                refuseAsGivenTwice(destination, *other, {});
    }
    for (const Destination& destination : mDestinations) {
        claim(destination, filesTouchedBy(destination));
        if (destination.table && destination.table->isOnServer())
            checkTable(destination);
        if (destination.kind == Destination::Kind::LayerInFile && pathExists(destination.storage.path))
            for (const ReadData& input : mInputs)
                checkLayerInFile(destination, input);
    }
}

void OverwriteGuard::protect(const QStringList& paths) {
    for (const QString& path : paths) {
        const ReadData& input = mInputs.emplace_back(ReadData::ofFile(path));
        for (const Destination& destination : mDestinations) {
            checkName(destination, input);
            for (const QString& file : mClaimed[destination.name])
                checkFile(destination, file, input);
        }
    }
}

void OverwriteGuard::claim(const Destination& destination, const QStringList& files) {
    QStringList& claimed = mClaimed[destination.name];
    QStringList added;
    for (const QString& file : files) {
        if (claimed.contains(file))
            continue;
        claimed << file;
        added << file;
        for (const ReadData& input : mInputs)
            checkFile(destination, file, input);
        for (const Destination& other : mDestinations) {
            const auto isThatFile = [&](const QString& theirs) { return isSameFile(file, theirs); };
            if (other.name != destination.name && std::ranges::any_of(mClaimed[other.name], isThatFile))
                refuseAsGivenTwice(destination, other, file);
        }
    }
    for (const QString& file : added)
        if (destination.kind == Destination::Kind::File && !isSameFile(file, destination.storage.path))
            checkSideFile(destination, file);
}

void OverwriteGuard::checkName(const Destination& destination, const ReadData& input) const {
    Storage read = input.storage;
    // A file without transactions, such as a workbook, is written anew to change one layer.
    if (!isSqliteFile(read.path) && QFileInfo(read.path).isFile())
        read.layerName.clear();
    if (destination.kind != Destination::Kind::Folder && destination.storage.overlaps(read))
        refuseAsInput(destination);
}

void OverwriteGuard::checkFile(const Destination& destination, const QString& file, const ReadData& input) {
    const QString name = QFileInfo(file).fileName();
    const QString& path = input.storage.path;
    const bool exists = pathExists(file);
    // A dataset's own files begin as it does. Only one that refers to others, or a folder, has files of other names.
    const bool mayBelong = !path.isEmpty() && (input.mayReadAnyTable || QFileInfo(path).isDir() ||
                                               name.startsWith(QFileInfo(path).baseName() + '.', Qt::CaseInsensitive));
    if (Storage{"ogr", file}.overlaps({"ogr", path}) || (exists && mayBelong && isFileOfDataset(file, path))) {
        if (isSameFile(file, destination.storage.path))
            refuseAsInput(destination);
        refuse(destination.kind == Destination::Kind::Folder
                   ? tr("%1 would write %2, which is also an input or a part of one. Choose another folder.",
                        destination.title(), inQuotes(name))
                   : tr("%1 would write %2, which is also an input or a part of one. Choose another name.",
                        destination.title(), inQuotes(name)));
    }
    if (exists && mentions(input.definition, name))
        refuseAsPossibleInput(destination);
}

void OverwriteGuard::checkSideFile(const Destination& destination, const QString& file) {
    const QFileInfo side(file);
    if (!side.exists())
        return;
    const auto isOwn = [&](const QFileInfo& other) {
        return std::ranges::any_of(mClaimed[destination.name],
                                   [&](const QString& own) { return isSameFile(own, other.filePath()); });
    };
    for (const QFileInfo& other : side.dir().entryInfoList(QDir::Files))
        if (other.completeBaseName() == side.completeBaseName() && !isOwn(other) &&
            // A CSV file reads any .prj beside it, such as that of the Shapefile that was made from it.
            other.suffix().toLower() != "csv" && isFileOfDataset(file, other.filePath()))
            refuse(tr("%1 would replace %2, which is a part of %3. Choose another name.", destination.title(),
                      inQuotes(side.fileName()), inQuotes(other.fileName())));
}

void OverwriteGuard::checkLayerInFile(const Destination& destination, const ReadData& input) {
    const Storage& target = destination.storage;
    const bool isOwnFile = isSameFile(target.path, input.storage.path);
    if (!isOwnFile && !mentions(input.definition, QFileInfo(target.path).fileName()) &&
        !(input.mayReadAnyTable && isFileOfDataset(target.path, input.storage.path)))
        return;
    if (!isSqliteFile(target.path)) {
        if (!isOwnFile || mentions(input.definition, target.layerName))
            refuseAsPossibleInput(destination);
        return;
    }
    // SQLite has no functions that read tables, so all that a statement reads is named in it or in a view that it
    // names.
    std::map<QString, QString> unread = definitionsInSqlite(destination);
    if (!unread.contains(target.layerName.toLower()))
        return;
    QString read = input.definition + ' ' + input.storage.layerName;
    const auto isRead = [&](const auto& entry) { return mentions(read, entry.first); };
    for (auto next = std::ranges::find_if(unread, isRead); next != unread.end();
         next = std::ranges::find_if(unread, isRead)) {
        read += ' ' + next->second;
        unread.erase(next);
    }
    if (!unread.contains(target.layerName.toLower()))
        refuseAsPossibleInput(destination);
}

void OverwriteGuard::checkTable(const Destination& destination) const {
    // Of a server other than PostgreSQL, only the provider can tell, and only whether the table exists.
    std::optional<ServerTable::Facts> earlier;
    if (destination.table.value().isPostgres())
        earlier = ServerTable(destination).facts();
    else if (destination.details["exists"].toBool())
        earlier.emplace();
    if (!earlier)
        return;
    for (const ReadData& input : mInputs) {
        bool mayReadIt = input.mayReadAnyTable;
        if (input.table && !input.table->isQuery()) {
            const auto read =
                input.table->isPostgres() ? ServerTable(*input.table, destination.title()).facts() : std::nullopt;
            if (read && !read->identity.isEmpty() && read->identity == earlier->identity)
                refuseAsInput(destination);
            mayReadIt = mayReadIt || !read || !read->standsAlone;
        }
        if (mayReadIt &&
            (earlier->comment != destination.signature || mentions(input.definition, destination.storage.layerName)))
            refuseAsPossibleInput(destination);
    }
}

bool OverwriteGuard::isFileOfDataset(const QString& file, const QString& dataset) {
    if (!pathExists(dataset))
        return false;
    if (!mFilesOfDataset.contains(dataset))
        mFilesOfDataset[dataset] = filesOfDataset(dataset);
    return std::ranges::any_of(mFilesOfDataset[dataset], [&](const QString& own) { return isSameFile(own, file); });
}

} // namespace clusterscope
