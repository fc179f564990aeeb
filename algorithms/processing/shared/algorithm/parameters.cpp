#include "processing/shared/algorithm/parameters.h"

#include "io/formats/values/numbers.h"
#include "processing/shared/algorithm/about.h"
#include "processing/shared/algorithm/value_checks.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace clusterscope {

Parameters::Parameters(const QgsProcessingAlgorithm& algorithm, QVariantMap values, const OpenInputs& inputs)
    : mAlgorithm(algorithm), mValues(std::move(values)), mInputs(inputs), mContext(context) {
    for (const QgsProcessingParameterDefinition* definition : algorithm.parameterDefinitions()) {
        QVariant& value = mValues[definition->name()];
        if (value.userType() == qMetaTypeId<QgsProperty>())
            value = value.value<QgsProperty>().value(context.expressionContext());
        if (isUnset(value))
            value = definition->defaultValue();
    }
}

const QgsProcessingParameterDefinition& Parameters::definition(const QString& name) const {
    const QgsProcessingParameterDefinition* definition = mAlgorithm.parameterDefinition(name);
    if (!definition)
        throw std::logic_error("The parameter " + name.toStdString() + " is not declared.");
    return *definition;
}

bool Parameters::has(const QString& name) const {
    return declares(name) && !isUnset(mValues.value(name));
}

QString Parameters::title(const QString& name) const {
    return titleOf(definition(name));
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
    return QgsProcessingParameters::parameterAsBoolean(&definition(name), mValues, mContext);
}

QString Parameters::text(const QString& name) const {
    if (!has(name))
        return {};
    // qgis_process turns a repeated argument into a list, and a script may give one for a list of numbers.
    const QStringList parts = mValues.value(name).toStringList();
    return parts.size() > 1 ? parts.join(',') : parts.value(0, mValues.value(name).toString());
}

QStringList Parameters::fields(const QString& name) const {
    if (!has(name))
        return {};
    // QGIS splits a text at its semicolons, though a field may have one in its name.
    const auto* field = dynamic_cast<const QgsProcessingParameterField*>(&definition(name));
    if (field != nullptr && isOpen(field->parentLayerParameterName()) && mValues[name].toStringList().size() == 1 &&
        source(field->parentLayerParameterName()).fields().lookupField(text(name)) >= 0)
        return {text(name)};
    return compat::parameterAsFields(&definition(name), mValues, mContext);
}

std::vector<double> Parameters::numberList(const QString& name) const {
    return has(name) ? parseNumberList(text(name), name) : std::vector<double>();
}

Crs Parameters::crs(const QString& name) const {
    return revivedCrs(QgsProcessingParameters::parameterAsCrs(&definition(name), mValues, mContext));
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
    const QgsRectangle extent = QgsProcessingParameters::parameterAsExtent(&definition("EXTENT"), mValues, mContext);
    if (!(extent.width() > 0 && extent.height() > 0 && extent.isFinite()))
        refuse(title("EXTENT"), " is no rectangle. Give it as xmin,xmax,ymin,ymax, with both width and height.");
    // QGIS would fall back on the project's CRS for bare numbers, which a command line does not show.
    static const QRegularExpression bareNumbers("^[-+\\d\\s.,eE]+$");
    const bool namesCrs = !bareNumbers.match(text("EXTENT")).hasMatch() &&
                          mValues.value("EXTENT").userType() != qMetaTypeId<QgsRectangle>();
    const Crs named =
        revivedCrs(QgsProcessingParameters::parameterAsExtentCrs(&definition("EXTENT"), mValues, mContext));
    return GivenArea{"The extent", Geometry::fromRect(extent), namesCrs && named.isValid() ? named : extentCrs,
                     mContext.transformContext()};
}

QString Parameters::inWords(const QgsProcessingParameterDefinition& definition) const {
    const QString name = definition.name();
    if (const auto* choice = dynamic_cast<const QgsProcessingParameterEnum*>(&definition))
        return choice->options().value(integer(name));
    if (definition.type() == QgsProcessingParameterBoolean::typeName())
        return flag(name) ? tr("Yes") : tr("No");
    if (!pathOf(name).isEmpty())
        return QFileInfo(pathOf(name)).fileName();
    if (definition.type() == QgsProcessingParameterFeatureSource::typeName())
        return source(name).name();
    return text(name).isEmpty() ? definition.valueAsPythonString(mValues.value(name), mContext) : text(name);
}

std::vector<std::pair<QString, QString>> Parameters::settings() const {
    std::vector<std::pair<QString, QString>> settings;
    for (const QgsProcessingParameterDefinition* definition : mAlgorithm.parameterDefinitions())
        if (!definition->isDestination() && has(definition->name()))
            settings.emplace_back(definition->description(), withoutPasswords(inWords(*definition)));
    return settings;
}

} // namespace clusterscope
