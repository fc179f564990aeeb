#pragma once

#include "io/output/destination.h"

#include <QTemporaryDir>

namespace clusterscope {

/// A file in the making. It is written in a hidden folder beside its destination and moved into place, with its
/// side files, only when the whole run has succeeded. Until then an earlier result stays as it was.
class StagedFile {
public:
    /// Refuses a destination that cannot be written.
    explicit StagedFile(const Destination& destination);

    /// Where to write.
    QString path() const;
    void publish();

private:
    QString mTitle;
    QString mTarget;
    QTemporaryDir mFolder;
};

/// Refuses with the reason that a write failed, and what usually helps.
[[noreturn]] void refuseWrite(const QString& title, const QString& reason);

} // namespace clusterscope
