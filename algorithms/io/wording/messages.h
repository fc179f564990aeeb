#pragma once

#include "methods/shared/control/errors.h"

#include <QStringList>

#include <functional>
#include <ostream>

/// Lets refuse() take Qt's strings. It lies outside our namespace so that lookup by argument finds it.
inline std::ostream& operator<<(std::ostream& stream, const QString& text) {
    return stream << text.toStdString();
}

namespace clusterscope {

/// Tells the user what a reader guessed or left out.
using Notify = std::function<void(const QString&)>;
inline void ignoreNote(const QString&) {}

/// The text in quotes, shortened to fit a message.
inline QString inQuotes(const QString& text) {
    constexpr int longest = 60;
    return u'"' + (text.size() > longest ? text.left(longest) + QStringLiteral("...") : text) + u'"';
}

/// The first items in quotes, then how many more there are.
inline QString listInQuotes(const QStringList& items, int most = 10) {
    QStringList shown;
    for (const QString& item : items.mid(0, most))
        shown << inQuotes(item);
    const QString list = shown.join(QStringLiteral(", "));
    return items.size() > most ? list + QStringLiteral(" and %1 more").arg(items.size() - most) : list;
}

} // namespace clusterscope
