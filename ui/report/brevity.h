#pragma once

#include <QStringList>

/// What keeps the front page of a report short.
namespace clusterscope {

inline constexpr int mostHeadlineWords = 25;
/// So many characters fit a printed line.
inline constexpr int longestCaution = 115;

/// The first of these wordings that has at most `mostHeadlineWords`, or else the last.
QString firstThatFits(const QStringList& wordings);

/// Gives "Upton and Ashby", or past `most` names "Upton and 7 more areas".
QString areaListText(const QStringList& names, int most);

/// The text up to its first full stop or question mark that is not within quotes; all of it if it has none.
QString firstSentenceOf(const QString& text);

/// The first sentence of a text. If that is longer than a line, it is cut after a clause or a word, with an ellipsis.
QString inOneLine(const QString& text);

} // namespace clusterscope
