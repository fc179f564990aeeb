#pragma once

#include "io/output/destination.h"
#include "io/wording/messages.h"
#include "methods/shared/control/progress.h"

namespace clusterscope {

/// A result that is complete, but not yet where the user wants it. If it is destroyed unpublished, it leaves no trace
/// and an earlier result stays as it was.
class StagedOutput {
public:
    virtual ~StagedOutput() = default;
    /// The text by which QGIS, or another run, opens it.
    virtual QString reference() const = 0;
    /// Does all that may have to wait for others, and that can still be undone by destroying it.
    virtual void prepare(const Progress& /*progress*/) {}
    /// Puts it in place. If it throws, as on a cancel, the earlier result is unchanged.
    virtual void publish(const Progress& progress) = 0;
};

/// Refuses with the reason that a write failed, and what usually helps.
[[noreturn]] void refuseWrite(const QString& title, const QString& reason);

/// Writes the text as UTF-8.
void writeTextFile(const QString& path, const QString& text, const QString& title);

} // namespace clusterscope
