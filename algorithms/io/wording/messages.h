#pragma once

#include "io/wording/finding.h"
#include "io/wording/translation.h"
#include "methods/shared/control/errors.h"

#include <QStringList>

#include <ostream>

/// Lets refuse() take Qt's strings. It lies outside our namespace so that lookup by argument finds it.
inline std::ostream& operator<<(std::ostream& stream, const QString& text) {
    return stream << text.toStdString();
}

namespace clusterscope {

/// The parts, written one after another as refuse() does.
template <typename... Parts>
QString phrase(const Parts&... parts) {
    return QString::fromStdString(sentence(parts...));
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
