#include "processing/shared/algorithm/parameters.h"

#include "io/formats/values/numbers.h"
#include "processing/shared/algorithm/value_checks.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace clusterscope {

Parameters::Parameters(const ParameterSchema& schema, QVariantMap values, const RunInputs& inputs)
    : mSchema(schema), mValues(std::move(values)), mInputs(inputs) {
    for (const Parameter& parameter : schema.parameters())
        if (QVariant& value = mValues[parameter.name]; isUnset(value))
            value = parameter.byDefault;
}

const Parameter& Parameters::definition(const QString& name) const {
    const Parameter* parameter = mSchema.find(name);
    if (parameter == nullptr)
        throw std::logic_error("The parameter " + name.toStdString() + " is not declared.");
    return *parameter;
}

bool Parameters::has(const QString& name) const {
    return declares(name) && !isUnset(mValues.value(name));
}

QString Parameters::title(const QString& name) const {
    return definition(name).title();
}

double Parameters::number(const QString& name) const {
    if (!has(name))
        refuse(title(name), " is needed here. Give it a value.");
    return mValues.value(name).toDouble();
}

std::optional<double> Parameters::optionalNumber(const QString& name) const {
    return has(name) ? std::optional(number(name)) : std::nullopt;
}

int Parameters::integer(const QString& name) const {
    return static_cast<int>(number(name));
}

std::optional<int> Parameters::optionalInteger(const QString& name) const {
    return has(name) ? std::optional(integer(name)) : std::nullopt;
}

bool Parameters::flag(const QString& name) const {
    return truthOf(mValues.value(definition(name).name)).value_or(false);
}

QString Parameters::text(const QString& name) const {
    return has(name) ? textOfValue(mValues[name]) : QString();
}

QStringList Parameters::fields(const QString& name) const {
    if (!has(name))
        return {};
    // A text lists fields between semicolons, unless a field has that whole text as its name.
    const QString parent = definition(name).parent;
    if (mValues[name].userType() != QMetaType::QString ||
        (isOpen(parent) && source(parent).fields().contains(text(name))))
        return mValues[name].toStringList();
    return text(name).split(';');
}

std::vector<double> Parameters::numberList(const QString& name) const {
    return has(name) ? parseNumberList(text(name), name) : std::vector<double>();
}

Crs Parameters::crs(const QString& name) const {
    return mInputs.crs(text(name));
}

QString Parameters::pathOf(const QString& name) const {
    if (const LayerInput* layer = mInputs.layer(name))
        return pathExists(layer->origin.storage.path) ? layer->origin.storage.path : QString();
    return has(name) && definition(name).type == Parameter::Type::File ? text(name) : QString();
}

QString Parameters::nameOf(const QString& name) const {
    const LayerInput* layer = mInputs.layer(name);
    return layer != nullptr ? layer->name : QFileInfo(pathOf(name)).completeBaseName();
}

QString Parameters::layerIdOf(const QString& name) const {
    return mValues[name].toMap()["id"].toString();
}

Simulation Parameters::simulation() const {
    return {integer("SIMULATIONS"), static_cast<std::uint64_t>(integer("SEED")),
            optionalNumber("ALPHA").value_or(Simulation().alpha)};
}

std::optional<GivenArea> Parameters::givenArea(const Crs& extentCrs, Log& log) const {
    if (has("AREA") && has("EXTENT"))
        refuse("Both ", title("AREA"), " and ", title("EXTENT"), " are given. Leave one of them empty.");
    if (has("AREA"))
        return readGivenArea(source("AREA"), log);
    if (!has("EXTENT"))
        return {};
    static const QRegularExpression form(R"(^([^,]*),([^,]*),([^,]*),([^,\[]*)(?:\[(.*)\]\s*)?$)",
                                         QRegularExpression::DotMatchesEverythingOption);
    const QRegularExpressionMatch parts = form.match(text("EXTENT"));
    const auto side = [&](int part) { return parsePlainNumber(parts.captured(part).trimmed()).value_or(std::nan("")); };
    const auto [left, right] = std::minmax({side(1), side(2)});
    const auto [bottom, top] = std::minmax({side(3), side(4)});
    const auto [extent, named] =
        mInputs.boundsOf(definition("EXTENT"))
            .value_or(std::pair(Box{left, bottom, right, top}, mInputs.crs(parts.captured(5))));
    if (!(extent.width() > 0 && extent.height() > 0 && std::isfinite(extent.area())))
        refuse(tr("%1 is no rectangle. Give it as xmin,xmax,ymin,ymax, with both width and height.", title("EXTENT")));
    if (!parts.captured(5).isEmpty() && !named.isValid())
        refuse(tr("%1 is in %2, which is no CRS. Give one such as EPSG:4326.", title("EXTENT"),
                  inQuotes(parts.captured(5))));
    return GivenArea{tr("The extent"), {polygonOf(extent)}, named.isValid() ? named : extentCrs};
}

QString Parameters::inWords(const Parameter& parameter) const {
    const QString& name = parameter.name;
    if (parameter.type == Parameter::Type::Choice)
        return parameter.options.value(integer(name));
    if (parameter.type == Parameter::Type::Flag)
        return flag(name) ? tr("Yes") : tr("No");
    if (!pathOf(name).isEmpty())
        return QFileInfo(pathOf(name)).fileName();
    return mInputs.layer(name) != nullptr ? nameOf(name) : mValues[name].toMap().value("name", text(name)).toString();
}

std::vector<std::pair<QString, QString>> Parameters::settings() const {
    std::vector<std::pair<QString, QString>> settings;
    for (const Parameter& parameter : mSchema.parameters())
        if (!parameter.isOutput() && has(parameter.name))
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
