#pragma once

#include "io/output/staged_output.h"

#include <QTemporaryDir>

namespace clusterscope {

/// A file in the making. It is written in a hidden folder beside its destination and moved into place, with its
/// side files, only when the whole run has succeeded. Until then an earlier result stays as it was.
class StagedFile final : public StagedOutput {
public:
    /// Refuses a destination that cannot be written.
    explicit StagedFile(const Destination& destination);

    /// Where to write. For a folder, whatever is written beside this path is moved into it.
    QString path() const;
    QString reference() const override;
    void publish() override;

private:
    QString mTitle;
    QString mAsGiven;
    /// Of a folder, the place beside the hidden one.
    QString mTarget;
    /// Empty for a file.
    QString mTargetFolder;
    QTemporaryDir mFolder;
};

} // namespace clusterscope
