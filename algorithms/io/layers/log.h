#pragma once

#include "io/wording/messages.h"

#include <QStringList>

class QgsProcessingFeedback;

namespace clusterscope {

/// What a run tells the user on the way. Like refuse(), both calls take the parts of a sentence.
/// The report repeats the warnings. Not for use from parallel loops.
class Log {
public:
    explicit Log(QgsProcessingFeedback* feedback) : mFeedback(feedback) {}

    template <typename... Parts>
    void info(const Parts&... parts) {
        pushInfo(QString::fromStdString(sentence(parts...)));
    }
    /// The same warning is given once.
    template <typename... Parts>
    void warn(const Parts&... parts) {
        pushWarning(QString::fromStdString(sentence(parts...)));
    }

    const QStringList& warnings() const { return mWarnings; }

private:
    void pushInfo(const QString& text);
    void pushWarning(const QString& text);

    QgsProcessingFeedback* mFeedback;
    QStringList mWarnings;
};

/// "1 point", "2,500 points".
QString counted(std::size_t count, const QString& noun);

} // namespace clusterscope
