#include "processing/shared/algorithm/command_line.h"

#include "io/wording/messages.h"
#include "io/wording/shell_word.h"
#include "processing/shared/algorithm/value_checks.h"

namespace clusterscope {
namespace {

QStringList argumentTexts(const Parameter& parameter, const QVariant& value) {
    if (parameter.type == Parameter::Type::Flag)
        return {truthOf(value).value_or(false) ? "true" : "false"};
    if (parameter.isNumber() || parameter.type == Parameter::Type::Choice)
        return {QString::number(value.toDouble(), 'g',
                                value.toDouble() == QString::number(value.toDouble(), 'g', 15).toDouble() ? 15 : 17)};
    if (parameter.type != Parameter::Type::Field || value.toStringList().size() < 2)
        return {withoutPasswords(textOfValue(value))};
    // A parameter that is given several times makes a list, whose items may have semicolons of their own.
    const QStringList fields = value.toStringList();
    return fields.filter(";").isEmpty() ? QStringList(fields.join(';')) : fields;
}

QString commandOf(QStringList words, const QString& prefix, const ParameterSchema& schema, const QVariantMap& values) {
    for (const Parameter& parameter : schema.parameters())
        if (const QVariant value = values[parameter.name]; !isUnset(value) && !isDefault(parameter, value))
            for (const QString& text : argumentTexts(parameter, value))
                words << shellWord(prefix + parameter.name + '=' + text);
    return words.join(' ');
}

} // namespace

QString ownCommand(const QString& id, const ParameterSchema& schema, const QVariantMap& values) {
    return commandOf({"clusterscope", id}, "--", schema, values);
}

QString processingCommand(const QString& program, const QString& id, const ParameterSchema& schema,
                          const QVariantMap& values) {
    return commandOf({shellWord(program), "run", "clusterscope:" + id, "--"}, {}, schema, values);
}

} // namespace clusterscope
