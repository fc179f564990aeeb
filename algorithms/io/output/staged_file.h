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

    /// Where to write.
    QString path() const;
    QString reference() const override;
    void publish() override;

private:
    QString mTitle;
    QString mAsGiven;
    QString mTarget;
    QTemporaryDir mFolder;
};

} // namespace clusterscope
