#include "io/output/staging/staged_file.h"

#include <cpl_conv.h>

#include <filesystem>

namespace clusterscope {
namespace {

/// The file to replace: a link is followed, not replaced.
QString replaceableFile(const Destination& destination) {
    if (isInGdalMemory(destination.storage.path))
        return destination.storage.path;
    const QFileInfo file(destination.kind == Destination::Kind::Folder ? QDir::cleanPath(destination.storage.path)
                                                                       : destination.storage.path);
    if (!file.absoluteDir().exists())
        refuse(tr("%1 is in a folder that does not exist. Create the folder or choose another.", destination.title()));
    if (destination.kind == Destination::Kind::Folder && file.exists() && !file.isDir())
        refuse(tr("%1 is a file, not a folder. Give the name of a folder.", destination.title()));
    if (destination.kind == Destination::Kind::Folder)
        return file.exists() ? QDir(file.absoluteFilePath()).filePath(".results") : file.absoluteFilePath();
    if (file.exists() && !file.isFile())
        refuse(tr("%1 is a folder or device, not a file. Give the name of a file.", destination.title()));
    if (file.exists() && !file.isWritable())
        refuse(tr("%1 is write-protected. Choose another name.", destination.title()));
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
            refuse(tr("%1 cannot be replaced, as %2 is in use. Remove its layer from the project or close the other "
                      "program, or choose another name.",
                      title, inQuotes(QFileInfo(file).fileName())));
    }
}

} // namespace

StagedFile::StagedFile(const Destination& destination, QStringList earlier)
    : mTitle(destination.title()), mAsGiven(destination.storage.path), mTarget(replaceableFile(destination)),
      mTargetFolder(destination.kind == Destination::Kind::Folder ? QFileInfo(mAsGiven).absoluteFilePath() : QString()),
      mEarlier(std::move(earlier)), mFolder(isInGdalMemory(mTarget) ? QDir::temp() : QFileInfo(mTarget).dir(), mTitle) {
    // A layer in a file that exists is written within that file.
    if (destination.kind == Destination::Kind::File)
        requireClosed(sideFilesOf(mTarget) << mTarget, mTitle);
}

QString StagedFile::path() const {
    return mFolder.filePath(QFileInfo(mTarget).fileName());
}

QString StagedFile::reference() const {
    // A Shapefile without geometry is its table alone.
    const bool isTableOnly = mTarget.endsWith(".shp", Qt::CaseInsensitive) &&
                             !mFolder.entries().contains(QFileInfo(mTarget).fileName(), Qt::CaseInsensitive);
    return isTableOnly ? mAsGiven.chopped(3) + (mAsGiven.endsWith('P') ? "DBF" : "dbf") : mAsGiven;
}

QString StagedFile::publishedPath(const QString& name) const {
    if (!mTargetFolder.isEmpty())
        return QDir(mTargetFolder).filePath(name);
    const QFileInfo target(mTarget);
    if (name.compare(target.fileName(), Qt::CaseInsensitive) == 0)
        return mTarget;
    // GDAL gives a Shapefile's parts their endings in lower case.
    const bool isUpper = target.suffix() == "SHP" || target.suffix() == "DBF";
    return target.dir().filePath(isUpper ? name.chopped(3) + name.right(3).toUpper() : name);
}

QStringList StagedFile::staleFiles() const {
    QStringList written;
    for (const QString& name : mFolder.entries())
        written << publishedPath(name);
    QStringList stale;
    for (const QString& file : mTargetFolder.isEmpty() ? sideFilesOf(mTarget) : QStringList())
        if (pathExists(file) && !written.contains(file, Qt::CaseInsensitive))
            stale << file;
    for (const QString& name : mEarlier)
        if (!written.contains(publishedPath(name)))
            stale << publishedPath(name);
    return stale;
}

QStringList StagedFile::touchedFiles() const {
    QStringList files = staleFiles();
    for (const QString& name : mFolder.entries())
        files << publishedPath(name);
    return files;
}

void StagedFile::moveIntoPlace(const QString& name) const {
    const QString from = mFolder.filePath(name);
    const QString to = publishedPath(name);
    if (isInGdalMemory(to)) {
        if (CPLCopyFile(to.toUtf8().constData(), from.toUtf8().constData()) != 0)
            refuseWrite(mTitle, tr("there is no space in memory"));
        return;
    }
    // A result that the user had made private stays so.
    if (QFileInfo(to).isFile())
        QFile::setPermissions(from, QFile::permissions(to));
    else if (QFileInfo::exists(to))
        refuseWrite(mTitle, tr("%1 is a folder or device", inQuotes(name)));
    std::error_code error;
    std::filesystem::rename(from.toStdU16String(), to.toStdU16String(), error);
    if (error)
        refuseWrite(mTitle, QString::fromLocal8Bit(error.message().c_str()));
}

void StagedFile::publish(const Progress& /*progress*/) {
    if (!mTargetFolder.isEmpty() && !isInGdalMemory(mTargetFolder) && !QDir(mTargetFolder).mkpath("."))
        refuseWrite(mTitle, tr("the folder cannot be created"));
    // All of them first, so that no Shapefile is left half replaced.
    requireClosed(touchedFiles(), mTitle);
    const QStringList stale = staleFiles();
    for (const QString& name : mFolder.entries())
        moveIntoPlace(name);
    for (const QString& file : stale)
        VSIUnlink(file.toUtf8().constData());
}

} // namespace clusterscope
