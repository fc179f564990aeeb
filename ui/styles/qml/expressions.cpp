#include "ui/styles/qml/expressions.h"

#include <QRegularExpression>

namespace clusterscope {
namespace {

const QRegularExpression& fieldInBraces() {
    static const QRegularExpression pattern(R"(\{(\w+)\})");
    return pattern;
}

} // namespace

QString expressionString(QString text) {
    return '\'' + text.replace('\'', "''").replace('\\', R"(\\)").replace('\n', R"(\n)").replace('\t', R"(\t)") + '\'';
}

QString expressionField(const QString& field, const WrittenLayer& written) {
    return '"' + written.field(field).replace('"', R"("")") + '"';
}

bool isFieldExpression(const QString& text, const WrittenLayer& written) {
    return !written.names.contains(text) && text.contains(fieldInBraces());
}

QString fieldOrExpression(const QString& text, const WrittenLayer& written) {
    if (!isFieldExpression(text, written))
        return written.field(text);
    QString expression;
    qsizetype copied = 0;
    for (auto matches = fieldInBraces().globalMatch(text); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        expression += text.mid(copied, match.capturedStart() - copied) + expressionField(match.captured(1), written);
        copied = match.capturedEnd();
    }
    return expression + text.mid(copied);
}

} // namespace clusterscope
