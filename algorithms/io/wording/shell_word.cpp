#include "io/wording/shell_word.h"

#include <QRegularExpression>

namespace clusterscope {

QString shellWord(QString word) {
    static const QRegularExpression plain(R"(\A[\w./:=,+@-]+\z)", QRegularExpression::UseUnicodePropertiesOption);
    if (word.contains(plain))
        return word;
#ifdef Q_OS_WIN
    return '"' + word.replace('"', "\"\"") + '"';
#else
    // A filter has single quotes, and is easier to read within double ones if nothing in it is special there.
    static const QRegularExpression special(R"(["$`\\!])");
    if (word.contains('\'') && !word.contains(special))
        return '"' + word + '"';
    return '\'' + word.replace('\'', "'\\''") + '\'';
#endif
}

} // namespace clusterscope
