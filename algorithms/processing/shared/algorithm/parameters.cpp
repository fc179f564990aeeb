#include "processing/shared/algorithm/parameters.h"

#include "io/formats/values/numbers.h"
#include "processing/shared/algorithm/value_checks.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace clusterscope {

Parameters::Parameters(const ParameterSchema& schema, QVariantMap values, const RunInputs& inputs)
    : mSchema(schema), mInputs(inputs) {
    for (const Parameter& parameter : schema.parameters())
        if (const QVariant value = isUnset(values[parameter.name]) ? parameter.byDefault : values[parameter.name];
            !isUnset(value))
            mValues[parameter.name] = value;
}

bool Parameters::has(const Handle& input) const {
    return input && mValues.contains(input.name());
}

void Parameters::refuseBoth(const Handle& one, const Handle& other) const {
    if (has(one) && has(other))
        refuse(tr("Both %1 and %2 are given. Leave one of them empty.", one.title(), other.title()));
}

double Parameters::number(const Handle& input) const {
    if (!has(input))
        refuse(tr("%1 is needed here. Give it a value.", input.title()));
    return mValues[input.name()].toDouble();
}

double Parameters::operator[](const Input<double>& input) const {
    return number(input);
}

bool Parameters::operator[](const Input<bool>& input) const {
    return has(input) && truthOf(mValues[input.name()]).value_or(false);
}

QString Parameters::text(const Parameter& parameter) const {
    return textOfValue(valueOf(parameter));
}

QStringList Parameters::fields(const Parameter& parameter) const {
    // A text lists fields between semicolons, unless a field has that whole text as its name.
    const Parameter& layer = *mSchema.find(parameter.parent);
    if (valueOf(parameter).userType() != QMetaType::QString ||
        (mInputs.isOpen(layer) && mInputs.source(layer).fields().contains(text(parameter))))
        return valueOf(parameter).toStringList();
    return text(parameter).split(';');
}

std::vector<double> Parameters::numberList(const Input<QString>& input) const {
    return has(input) ? parseNumberList((*this)[input], input.name()) : std::vector<double>();
}

QString Parameters::pathOf(const Parameter& parameter) const {
    if (const LayerInput* layer = mInputs.layer(parameter.name))
        return pathExists(layer->origin.storage.path) ? layer->origin.storage.path : QString();
    return parameter.type == Parameter::Type::File ? text(parameter) : QString();
}

QString Parameters::nameOf(const Parameter& parameter) const {
    if (parameter.type == Parameter::Type::Field)
        return listText(fields(parameter), 2);
    const LayerInput* layer = mInputs.layer(parameter.name);
    return layer != nullptr ? layer->name : QFileInfo(pathOf(parameter)).completeBaseName();
}

GivenArea Parameters::extent(const Input<ExtentValue>& input, const Crs& usualCrs) const {
    static const QRegularExpression form(R"(^([^,]*),([^,]*),([^,]*),([^,\[]*)(?:\[(.*)\]\s*)?$)",
                                         QRegularExpression::DotMatchesEverythingOption);
    const QRegularExpressionMatch parts = form.match(text(input.parameter()));
    const auto side = [&](int part) { return parsePlainNumber(parts.captured(part).trimmed()).value_or(std::nan("")); };
    const auto [left, right] = std::minmax({side(1), side(2)});
    const auto [bottom, top] = std::minmax({side(3), side(4)});
    const auto [box, named] = mInputs.boundsOf(input.parameter())
                                  .value_or(std::pair(Box{left, bottom, right, top}, mInputs.crs(parts.captured(5))));
    if (!(box.width() > 0 && box.height() > 0 && std::isfinite(box.area())))
        refuse(tr("%1 is no rectangle. Give it as xmin,xmax,ymin,ymax, with both width and height.", input.title()));
    if (!parts.captured(5).isEmpty() && !named.isValid())
        refuse(tr("%1 is in %2, which is no CRS. Give one such as EPSG:4326.", input.title(),
                  inQuotes(parts.captured(5))));
    return GivenArea{tr("The extent"), {polygonOf(box)}, named.isValid() ? named : usualCrs};
}

QString Parameters::inWords(const Parameter& parameter) const {
    const QVariant value = valueOf(parameter);
    if (parameter.type == Parameter::Type::Choice)
        return parameter.options.value(value.toInt());
    if (parameter.type == Parameter::Type::Flag)
        return truthOf(value).value_or(false) ? tr("Yes") : tr("No");
    if (!pathOf(parameter).isEmpty())
        return QFileInfo(pathOf(parameter)).fileName();
    return mInputs.layer(parameter.name) != nullptr ? nameOf(parameter)
                                                    : value.toMap().value("name", text(parameter)).toString();
}

bool Parameters::isWorthTelling(const Parameter& parameter) const {
    using enum Parameter::Type;
    if (parameter.isOutput() || parameter.type == Layer || parameter.type == Raster || parameter.type == File ||
        !mValues.contains(parameter.name))
        return false;
    const bool isUsual = isDefault(parameter, valueOf(parameter));
    // The condition of what only scripts can set never holds.
    if (!parameter.condition.holds(mValues))
        return parameter.condition == Condition(false) && !isUsual;
    const bool isOff = parameter.type == Flag ? !parameter.byDefault.toBool()
                                              : parameter.isNumber() && parameter.byDefault.toDouble() == 0;
    return !isUsual || !(isOff || parameter.changesData || parameter.section <= Section::MoreData ||
                         parameter.section == Section::MapAndReport);
}

std::vector<std::pair<QString, QString>> Parameters::settings() const {
    std::vector<std::pair<QString, QString>> settings;
    for (const Parameter& parameter : mSchema.parameters())
        if (isWorthTelling(parameter))
            settings.emplace_back(parameter.label, withoutPasswords(inWords(parameter)));
    return settings;
}

QVariantMap Parameters::givenValues() const {
    QVariantMap given;
    for (const Parameter& parameter : mSchema.parameters()) {
        const QVariant value = mValues[parameter.name];
        const QVariantMap details = value.toMap();
        if (parameter.isOutput() || isUnset(value))
            continue;
        if (const LayerInput* layer = mInputs.layer(parameter.name))
            given[parameter.name] = withoutPasswords(details.value("given", layer->source).toString());
        else
            given[parameter.name] = details.value("text", value);
    }
    return given;
}

} // namespace clusterscope
