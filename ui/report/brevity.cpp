#include "ui/report/brevity.h"

#include "io/wording/number_text.h"
#include "io/wording/translation.h"

#include <QRegularExpression>

namespace clusterscope {

QString firstThatFits(const QStringList& wordings) {
    for (const QString& wording : wordings)
        if (wording.simplified().count(' ') < mostHeadlineWords)
            return wording;
    return wordings.value(wordings.size() - 1);
}

QString areaListText(const QStringList& names, int most) {
    if (names.size() <= most)
        return listText(names, most);
    return trn("%1 and %n more area", "%1 and %n more areas", names.size() - most,
               commaListText(names.mid(0, most), most));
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
