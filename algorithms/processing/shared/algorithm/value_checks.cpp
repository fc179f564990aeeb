#include "processing/shared/algorithm/value_checks.h"

#include "io/layers/crs/crs.h"
#include "io/wording/messages.h"

#include <QFileInfo>

#include <cmath>

namespace clusterscope {
namespace {

[[noreturn]] void refuseOutOfRange(const Parameter& parameter, double number, double least, double most) {
    const QString title = parameter.title();
    if (most > 1e300)
        refuse(parameter.mustBePositive ? tr("%1 is %2. It must be more than %3.", title, number, least)
                                        : tr("%1 is %2. It must be at least %3.", title, number, least));
    if (least < -1e300)
        refuse(tr("%1 is %2. It must be at most %3.", title, number, most));
    refuse(parameter.mustBePositive
               ? tr("%1 is %2. It must be more than %3 and at most %4.", title, number, least, most)
               : tr("%1 is %2. It must be at least %3 and at most %4.", title, number, least, most));
}

void checkNumber(const Parameter& parameter, const QVariant& value) {
    bool isNumber = false;
    const double number = value.toDouble(&isNumber);
    if (!isNumber || !std::isfinite(number))
        refuse(tr("%1 is %2, which is not a number. Give digits only, with a point for decimals.", parameter.title(),
                  inQuotes(value.toString())));
    if (parameter.isWhole() && number != std::round(number))
        refuse(tr("%1 is %2. Give a whole number.", parameter.title(), number));
    const double widest = parameter.isWhole() ? std::numeric_limits<int>::max() : HUGE_VAL;
    const double least = std::max(parameter.least, -widest);
    const double most = std::min(parameter.most, widest);
    // The limits of a whole number as such are told only to one who has passed them.
    if (number < least || number > most || (number == 0 && parameter.mustBePositive))
        refuseOutOfRange(parameter, number, number < least ? least : parameter.least,
                         number > most ? most : parameter.most);
}

void checkChoice(const Parameter& parameter, const QVariant& value) {
    bool isNumber = false;
    const int index = value.toInt(&isNumber);
    if (isNumber && index >= 0 && index < parameter.options.size())
        return;
    QStringList options;
    for (const QString& option : parameter.options)
        options << tr("%1 for %2", options.size(), option);
    refuse(tr("%1 is %2. Give %3.", parameter.title(), inQuotes(value.toString()), options.join(", ")));
}

} // namespace

bool isUnset(const QVariant& value) {
    const auto isNothing = [](const QVariant& one) {
        return one.isNull() || (one.userType() == QMetaType::QString && one.toString().isEmpty());
    };
    // The model designer saves an empty list of fields as a list of one empty text.
    if (value.userType() == QMetaType::QVariantList || value.userType() == QMetaType::QStringList)
        return std::ranges::all_of(value.toList(), isNothing);
    return isNothing(value);
}

std::optional<bool> truthOf(const QVariant& value) {
    const auto place = QStringList{"false", "true", "0", "1", "no", "yes"}.indexOf(value.toString().toLower());
    return place < 0 ? std::nullopt : std::optional(place % 2 == 1);
}

QString textOfValue(const QVariant& value) {
    // qgis_process turns a repeated argument into a list, and a script may give one for a list of numbers.
    const QVariant text = value.toMap().value("text", value);
    return text.toStringList().size() > 1 ? text.toStringList().join(',')
                                          : text.toStringList().value(0, text.toString());
}

QStringList namesInList(const QString& text) {
    QStringList names;
    for (const QString& name : QString(text).replace(';', ',').split(',', Qt::SkipEmptyParts))
        names << name.trimmed();
    return names;
}

void checkValue(const Parameter& parameter, const QVariant& value) {
    using enum Parameter::Type;
    const QString text = textOfValue(value);
    if (isUnset(value)) {
        if (!parameter.isOptional && isUnset(parameter.byDefault))
            refuse(tr("%1 is required. Give it a value.", parameter.title()));
    } else if (parameter.isNumber()) {
        checkNumber(parameter, value);
    } else if (parameter.type == Choice) {
        checkChoice(parameter, value);
    } else if (parameter.type == Flag && !truthOf(value)) {
        refuse(tr("%1 is %2. Give true or false.", parameter.title(), inQuotes(text)));
    } else if (parameter.type == File && !QFileInfo(text).isFile()) {
        refuse(tr("%1 is %2, and there is no such file. Check the path.", parameter.title(), text));
    } else if (parameter.type == Parameter::Type::Crs && !clusterscope::Crs(text).isValid()) {
        refuse(tr("%1 is %2, which is no CRS. Give one such as EPSG:4326.", parameter.title(), inQuotes(text)));
    }
}

bool isDefault(const Parameter& parameter, const QVariant& value) {
    if (isUnset(parameter.byDefault))
        return false;
    if (parameter.type == Parameter::Type::Flag)
        return truthOf(value) == parameter.byDefault.toBool();
    if (parameter.isNumber() || parameter.type == Parameter::Type::Choice)
        return value.toDouble() == parameter.byDefault.toDouble();
    return textOfValue(value) == parameter.byDefault.toString();
}

} // namespace clusterscope
