#include "io/layers/log.h"

#include <qgsprocessingfeedback.h>

#include <QLocale>

namespace clusterscope {

void Log::pushInfo(const QString& text) {
    if (mFeedback)
        mFeedback->pushInfo(text);
}

void Log::pushWarning(const QString& text) {
    if (mWarnings.contains(text))
        return;
    mWarnings << text;
    if (mFeedback)
        mFeedback->pushWarning(text);
}

QString counted(std::size_t count, const QString& noun) {
    return QLocale(QLocale::English).toString(static_cast<qulonglong>(count)) + ' ' + noun + (count == 1 ? "" : "s");
}

} // namespace clusterscope
