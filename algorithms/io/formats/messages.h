#pragma once

#include "methods/support/errors.h"

#include <QString>

#include <ostream>

/// Lets refuse() take Qt's strings. It lies outside our namespace so that lookup by argument finds it.
inline std::ostream& operator<<(std::ostream& stream, const QString& text) {
    return stream << text.toStdString();
}

namespace clusterscope {

/// The text in quotes, shortened to fit a message.
inline QString inQuotes(const QString& text) {
    constexpr int longest = 60;
    return u'"' + (text.size() > longest ? text.left(longest) + QStringLiteral("...") : text) + u'"';
}

} // namespace clusterscope
