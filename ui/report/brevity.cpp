#include "ui/report/brevity.h"

#include <QRegularExpression>

namespace clusterscope {

QString firstThatFits(const QStringList& wordings) {
    for (const QString& wording : wordings)
        if (wording.simplified().count(' ') < mostHeadlineWords)
            return wording;
    return wordings.value(wordings.size() - 1);
}

QString firstSentenceOf(const QString& text) {
    static const QRegularExpression sentence(R"(^(?:"[^"]*"|.)*?[.?](?=\s|$))");
    const QRegularExpressionMatch found = sentence.match(text);
    return found.hasMatch() ? found.captured() : text;
}

QString inOneLine(const QString& text) {
    QString sentence = firstSentenceOf(text.simplified());
    if (sentence.size() <= longestCaution)
        return sentence;
    const QString line = sentence.left(longestCaution - 1);
    for (const char* pause : {"[,;:] | \\(", " "})
        if (const auto end = line.lastIndexOf(QRegularExpression(pause)); end > longestCaution / 2)
            return line.left(end) + " …";
    return line + "…";
}

} // namespace clusterscope
