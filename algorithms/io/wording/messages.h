#pragma once

#include "io/wording/finding.h"
#include "io/wording/translation.h"
#include "methods/shared/control/errors.h"

#include <QStringList>

namespace clusterscope {

/// Throws an InputError. The text is what tr() gives.
[[noreturn]] inline void refuse(const QString& text) {
    refuse(text.toStdString());
}

/// The text in quotes, shortened to fit a message.
inline QString inQuotes(const QString& text) {
    constexpr int longest = 60;
    return tr("\"%1\"", text.size() > longest ? text.left(longest) + QStringLiteral("...") : text);
}

/// The first items in quotes, then how many more there are.
inline QString listInQuotes(const QStringList& items, int most = 10) {
    QStringList shown;
    for (const QString& item : items)
        shown << (shown.size() < most ? inQuotes(item) : QString());
    return commaListText(shown, most);
}

/// The text without the passwords of any connection strings and URLs in it.
QString withoutPasswords(QString text);

} // namespace clusterscope
