#include "io/output/staged_file.h"

#include <QDir>

#include <filesystem>

namespace clusterscope {
namespace {

/// The file to replace: a link is followed, not replaced.
QString replaceableFile(const Destination& destination) {
    const QFileInfo file(destination.storage.path);
    if (!file.absoluteDir().exists())
        refuse(destination.title(), " is in a folder that does not exist. Create the folder or choose another.");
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

} // namespace

void refuseWrite(const QString& title, const QString& reason) {
    refuse(title, " could not be written: ", reason.trimmed(),
           ". Check that the disk has room and that you may write there, or choose another place or format.");
}

StagedFile::StagedFile(const Destination& destination)
    : mTitle(destination.title()), mTarget(replaceableFile(destination)),
      mFolder(QFileInfo(mTarget).dir().filePath(".clusterscope-XXXXXX")) {
    if (!mFolder.isValid())
        refuseWrite(mTitle, mFolder.errorString());
}

QString StagedFile::path() const {
    return mFolder.filePath(QFileInfo(mTarget).fileName());
}

void StagedFile::publish() {
    const QDir folder = QFileInfo(mTarget).dir();
    QStringList stale = sideFilesOf(mTarget);
    for (const QString& name : QDir(mFolder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot)) {
        std::error_code error;
        std::filesystem::rename(mFolder.filePath(name).toStdU16String(), folder.filePath(name).toStdU16String(), error);
        if (error)
            refuseWrite(mTitle, QString::fromLocal8Bit(error.message().c_str()));
        stale.removeAll(folder.filePath(name));
    }
    for (const QString& file : stale)
        QFile::remove(file);
}

} // namespace clusterscope
