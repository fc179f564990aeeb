#pragma once

#include <QDir>
#include <QLockFile>

#include <memory>

namespace clusterscope {

/// A hidden folder for results in the making, which goes when this does. It is made as any other folder is, so what is
/// written in it gets the group and the permissions that it would get beside it.
///
/// A lock file marks it as in use. Making one removes those beside it whose run was killed.
class StagingFolder {
public:
    /// Refuses a `parent` that cannot be written. `title` begins the message.
    StagingFolder(const QDir& parent, const QString& title);
    /// One among the temporary files, into which other users cannot look.
    static std::unique_ptr<StagingFolder> privateOne(const QString& title);
    ~StagingFolder();
    StagingFolder(const StagingFolder&) = delete;
    StagingFolder& operator=(const StagingFolder&) = delete;

    QString filePath(const QString& name) const { return mFolder.filePath(name); }
    /// The names of what it holds.
    QStringList entries() const {
        return QDir(mFolder.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot);
    }

private:
    QDir mFolder;
    QLockFile mLock;
};

} // namespace clusterscope
