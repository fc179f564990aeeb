#include "io/layers/log.h"

#include <algorithm>

namespace clusterscope {

void Log::info(const QString& text) {
    if (mListener)
        mListener(withoutPasswords(text), false);
}

void Log::summarise(const QString& text) {
    info(text);
    mFindings.insert(mFindings.begin(), Finding::reading(withoutPasswords(text)));
}

void Log::add(const Finding& given) {
    const Finding finding(withoutPasswords(given.text), given.weight);
    if (std::ranges::find(mFindings, finding) != mFindings.end())
        return;
    mFindings.push_back(finding);
    if (mListener)
        mListener(finding.text, finding.weight != Finding::Weight::Reading);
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
