#include "processing/shared/algorithm/value_checks.h"

#include "io/wording/messages.h"

#include <QFileInfo>

namespace clusterscope {
namespace {

QString allowedRange(const QgsProcessingParameterNumber& number, double most) {
    const bool positive = number.metadata().contains(mustBePositive);
    QStringList bounds;
    if (number.minimum() > -1e300)
        bounds << (positive ? "more than " : "at least ") + QString::number(number.minimum(), 'g', 10);
    if (most < 1e300)
        bounds << "at most " + QString::number(most, 'g', 10);
    return bounds.join(" and ");
}

void checkNumber(const QgsProcessingParameterNumber& definition, const QVariant& value) {
    bool isNumber = false;
    const double number = value.toDouble(&isNumber);
    if (!isNumber || !std::isfinite(number))
        refuse(titleOf(definition), " is ", inQuotes(value.toString()),
               ", which is not a number. Give digits only, with a point for decimals.");
    const bool isWhole = definition.dataType() == compat::NumberType::Integer;
    if (isWhole && number != std::round(number))
        refuse(titleOf(definition), " is ", number, ". Give a whole number.");
    const double most = std::min(definition.maximum(), isWhole ? std::numeric_limits<int>::max() : HUGE_VAL);
    if (number < definition.minimum() || number > most || (isWhole && number < std::numeric_limits<int>::min()) ||
        (number == 0 && definition.metadata().contains(mustBePositive)))
        refuse(titleOf(definition), " is ", number, ". It must be ",
               allowedRange(definition, number > most ? most : definition.maximum()), ".");
}

void checkChoice(const QgsProcessingParameterEnum& definition, const QVariant& value) {
    bool isNumber = false;
    const int index = value.toInt(&isNumber);
    if (definition.allowMultiple() || (isNumber && index >= 0 && index < definition.options().size()))
        return;
    QStringList options;
    for (const QString& option : definition.options())
        options << QString::number(options.size()) + " for " + option;
    refuse(titleOf(definition), " is ", inQuotes(value.toString()), ". Give ", options.join(", "), ".");
}

} // namespace

QString titleOf(const QgsProcessingParameterDefinition& definition) {
    return inQuotes(definition.description()) + " (" + definition.name() + ')';
}

bool isUnset(const QVariant& value) {
    if (value.userType() == QMetaType::QVariantList || value.userType() == QMetaType::QStringList)
        return value.toList().isEmpty();
    return compat::isNull(value) || (value.userType() == QMetaType::QString && value.toString().isEmpty());
}

void checkValue(const QgsProcessingParameterDefinition& definition, const QVariant& value) {
    if (isUnset(value)) {
        if (!(definition.flags() & compat::optionalParameter) && isUnset(definition.defaultValue()))
            refuse(titleOf(definition), " is required. Give it a value.");
        return;
    }
    const QVariant plain =
        value.userType() == qMetaTypeId<QgsProperty>()
            ? value.value<QgsProperty>().value(context.expressionContext(), definition.defaultValue())
            : value;
    if (isUnset(plain))
        return;
    if (const auto* number = dynamic_cast<const QgsProcessingParameterNumber*>(&definition))
        checkNumber(*number, plain);
    else if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&definition))
        checkChoice(*choice, plain);
    else if (definition.type() == QgsProcessingParameterFile::typeName() && !QFileInfo(plain.toString()).isFile())
        refuse(titleOf(definition), " is ", plain.toString(), ", and there is no such file. Check the path.");
    else if (definition.type() == QgsProcessingParameterCrs::typeName() && plain.userType() == QMetaType::QString &&
             !QgsProcessingUtils::variantToCrs(plain, context).isValid())
        refuse(titleOf(definition), " is ", inQuotes(plain.toString()),
               ", which is no CRS. Give one such as EPSG:4326.");
}

} // namespace clusterscope
