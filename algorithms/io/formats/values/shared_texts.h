#pragma once

#include <QSet>
#include <QString>

namespace clusterscope {

/// Lets equal cells share their memory, as long tables repeat most of their values.
class SharedTexts {
public:
    /// Returns the same text, as it was first seen if it is among the first so many.
    QString operator()(const QString& text) {
        constexpr int mostShared = 100'000;
        if (text.isEmpty())
            return text;
        if (const auto known = mTexts.constFind(text); known != mTexts.constEnd())
            return *known;
        if (mTexts.size() < mostShared)
            mTexts.insert(text);
        return text;
    }

private:
    QSet<QString> mTexts;
};

} // namespace clusterscope
