#include "io/wording/messages.h"

#include <QRegularExpression>

namespace clusterscope {

QString withoutPasswords(QString text) {
    static const QRegularExpression assigned(
        QStringLiteral(R"re(\b(password|pwd|passwd)\s*=\s*('(\\.|[^'\\])*'?|"[^"]*"|[^\s&;]+))re"),
        QRegularExpression::CaseInsensitiveOption);
    static const QRegularExpression inUrl(QStringLiteral("(://[^/:@\\s]+):[^@\\s]+@"));
    return text.replace(assigned, QStringLiteral("\\1=...")).replace(inUrl, QStringLiteral("\\1@"));
}

} // namespace clusterscope
