#pragma once

#include "io/output/staging/staged_output.h"
#include "io/output/staging/staging_folder.h"

namespace clusterscope {

/// A file in the making. It is written in a hidden folder beside its destination and moved into place, with its
/// side files, only when the whole run has succeeded. Until then an earlier result stays as it was.
class StagedFile final : public StagedOutput {
public:
    /// Refuses a destination that cannot be written. In a folder, the files of the `earlier` names are removed or
    /// replaced on publishing.
    explicit StagedFile(const Destination& destination, QStringList earlier = {});

    /// Where to write. For a folder, whatever is written beside this path is moved into it.
    QString path() const;
    /// The files that publishing what has been written so far would make, replace or remove.
    QStringList touchedFiles() const;

    QString reference() const override;
    void publish(const Progress& progress) override;

private:
    /// Where the file of that name in the hidden folder will go.
    QString publishedPath(const QString& name) const;
    /// The files that describe the earlier result, and that nothing new will replace.
    QStringList staleFiles() const;
    void moveIntoPlace(const QString& name) const;

    QString mTitle;
    QString mAsGiven;
    /// Of a folder, the place beside the hidden one.
    QString mTarget;
    /// It is empty unless the output is a folder.
    QString mTargetFolder;
    QStringList mEarlier;
    StagingFolder mFolder;
};

} // namespace clusterscope
