#include "io/output/staged_file.h"

#include <QDir>

#include <filesystem>

namespace clusterscope {
namespace {

/// The file to replace: a link is followed, not replaced.
QString replaceableFile(const Destination& destination) {
    const QFileInfo file(destination.kind == Destination::Kind::Folder ? QDir::cleanPath(destination.storage.path)
                                                                       : destination.storage.path);
    if (!file.absoluteDir().exists())
        refuse(destination.title(), " is in a folder that does not exist. Create the folder or choose another.");
    if (destination.kind == Destination::Kind::Folder && file.exists() && !file.isDir())
        refuse(destination.title(), " is a file, not a folder. Give the name of a folder.");
    if (destination.kind == Destination::Kind::Folder)
        return file.exists() ? QDir(file.absoluteFilePath()).filePath(".results") : file.absoluteFilePath();
    if (file.exists() && !file.isFile())
        refuse(destination.title(), " is a folder or device, not a file. Give the name of a file.");
    if (file.exists() && !file.isWritable())
        refuse(destination.title(), " is write-protected. Choose another name.");
    return file.exists() ? file.canonicalFilePath() : file.absoluteFilePath();
}

/// What described the old file, and would be taken to describe the new.
QStringList sideFilesOf(const QString& path) {
    QStringList files{path + ".aux.xml", path + ".ovr", path + "-wal", path + "-shm", path + "-journal"};
    if (path.endsWith(".shp", Qt::CaseInsensitive))
        for (const char* suffix : {"shp", "shx", "prj", "qpj", "cpg", "qix", "sbn", "sbx"})
            files << path.chopped(3) + suffix;
    return files;
}

/// Windows renames nothing over a file that a program has open, nor that file itself. Elsewhere this does nothing.
void requireClosed(const QStringList& files, const QString& title) {
    for (const QString& file : files) {
        std::error_code error;
        if (QFileInfo::exists(file))
            std::filesystem::rename(file.toStdU16String(), file.toStdU16String(), error);
        if (error)
            refuse(title, " cannot be replaced, as ", inQuotes(QFileInfo(file).fileName()),
                   " is in use. Remove its layer from the project or close the other program, or choose another name.");
    }
}

} // namespace

StagedFile::StagedFile(const Destination& destination)
    : mTitle(destination.title()), mAsGiven(destination.storage.path), mTarget(replaceableFile(destination)),
      mTargetFolder(destination.kind == Destination::Kind::Folder ? QFileInfo(mAsGiven).absoluteFilePath() : QString()),
      mFolder(QFileInfo(mTarget).dir().filePath(".clusterscope-XXXXXX")) {
    if (!mFolder.isValid())
        refuseWrite(mTitle, mFolder.errorString());
    // A layer in a file that exists is written within that file.
    if (destination.kind == Destination::Kind::File)
        requireClosed(sideFilesOf(mTarget) << mTarget, mTitle);
}

QString StagedFile::path() const {
    return mFolder.filePath(QFileInfo(mTarget).fileName());
}

QString StagedFile::reference() const {
    // A Shapefile without geometry is its table alone.
    const bool isTableOnly =
        mTarget.endsWith(".shp", Qt::CaseInsensitive) && QDir(mFolder.path()).entryList({"*.shp"}).isEmpty();
    return isTableOnly ? mAsGiven.chopped(3) + (mAsGiven.endsWith('P') ? "DBF" : "dbf") : mAsGiven;
}

void StagedFile::publish() {
    // GDAL gives a Shapefile's parts their endings in lower case.
    const QFileInfo target(mTarget);
    const bool isUpper = mTargetFolder.isEmpty() && (target.suffix() == "SHP" || target.suffix() == "DBF");
    const QDir folder = mTargetFolder.isEmpty() ? target.dir() : QDir(mTargetFolder);
    if (!folder.mkpath("."))
        refuseWrite(mTitle, "the folder cannot be created");
    QStringList stale = mTargetFolder.isEmpty() ? sideFilesOf(mTarget) : QStringList();
    const QStringList names = QDir(mFolder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    // All of them first, so that no Shapefile is left half replaced.
    for (const QString& name : names)
        requireClosed({folder.filePath(name)}, mTitle);
    for (const QString& name : names) {
        const bool isMain = name.compare(target.fileName(), Qt::CaseInsensitive) == 0;
        const QString moved = folder.filePath(isMain    ? target.fileName()
                                              : isUpper ? name.chopped(3) + name.right(3).toUpper()
                                                        : name);
        std::error_code error;
        std::filesystem::rename(mFolder.filePath(name).toStdU16String(), moved.toStdU16String(), error);
        if (error)
            refuseWrite(mTitle, QString::fromLocal8Bit(error.message().c_str()));
        stale.erase(std::remove_if(stale.begin(), stale.end(),
                                   [&](const QString& old) { return old.compare(moved, Qt::CaseInsensitive) == 0; }),
                    stale.end());
    }
    for (const QString& file : stale)
        QFile::remove(file);
}

} // namespace clusterscope
