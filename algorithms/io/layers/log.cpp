#include "io/layers/log.h"

#include <qgsprocessingfeedback.h>

namespace clusterscope {

void Log::pushInfo(const QString& text) {
    if (mFeedback)
        mFeedback->pushInfo(withoutPasswords(text));
}

void Log::add(const Finding& given) {
    const Finding finding(withoutPasswords(given.text), given.weight);
    if (std::ranges::find(mFindings, finding) != mFindings.end())
        return;
    mFindings.push_back(finding);
    if (finding.weight == Finding::Weight::Reading)
        pushInfo(finding.text);
    else if (mFeedback)
        mFeedback->pushWarning(finding.text);
}

QStringList Log::warnings() const {
    QStringList texts;
    for (const Finding& finding : mFindings)
        if (finding.weight != Finding::Weight::Reading)
            texts << finding.text;
    return texts;
}

QStringList Log::doubts() const {
    QStringList texts;
    for (const Finding& finding : mFindings)
        if (finding.weight == Finding::Weight::Doubt)
            texts << finding.text;
    return texts;
}

} // namespace clusterscope
