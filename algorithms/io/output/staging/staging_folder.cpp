#include "io/output/staging/staging_folder.h"

#include "io/output/staging/staged_output.h"

#include <QUuid>

#include <filesystem>

namespace clusterscope {
namespace {

constexpr auto stagingPrefix = ".clusterscope-";

void removeAbandonedFolders(const QDir& parent) {
    for (const QFileInfo& folder :
         parent.entryInfoList({QString(stagingPrefix) + '*'}, QDir::Dirs | QDir::Hidden | QDir::NoSymLinks)) {
        QLockFile lock(folder.filePath() + ".lock");
        // Only the end of its process frees a lock, however long that takes.
        lock.setStaleLockTime(0);
        if (lock.tryLock())
            QDir(folder.filePath()).removeRecursively();
    }
}

} // namespace

StagingFolder::StagingFolder(const QDir& parent, const QString& title)
    : mFolder(parent.absoluteFilePath(stagingPrefix + QUuid::createUuid().toString(QUuid::Id128).left(12))),
      mLock(mFolder.path() + ".lock") {
    removeAbandonedFolders(parent);
    if (!mLock.tryLock())
        refuseWrite(title, tr("the folder is full, or permission to write in it is denied"));
    std::error_code error;
    if (!std::filesystem::create_directory(mFolder.path().toStdU16String(), error))
        refuseWrite(title, QString::fromLocal8Bit(error.message().c_str()));
}

std::unique_ptr<StagingFolder> StagingFolder::privateOne(const QString& title) {
    auto folder = std::make_unique<StagingFolder>(QDir::temp(), title);
    QFile::setPermissions(folder->filePath("."), QFile::ReadOwner | QFile::WriteOwner | QFile::ExeOwner);
    return folder;
}

StagingFolder::~StagingFolder() {
    mFolder.removeRecursively();
}

} // namespace clusterscope
