#pragma once

#include "io/layers/point_reader.h"
#include "methods/shared/simulation/simulation.h"
#include "processing/shared/algorithm/inputs.h"

namespace clusterscope {

/// The values of one run, already checked against the schema.
class Parameters {
public:
    /// The schema and the inputs must outlive it.
    Parameters(const ParameterSchema& schema, QVariantMap values, const RunInputs& inputs);

    bool declares(const QString& name) const { return mSchema.find(name) != nullptr; }
    bool declaresResult(const QString& name) const {
        return std::ranges::count(mSchema.results(), name, &ResultValue::name) > 0;
    }
    /// Whether it has a value, given or by default. False for a name that this algorithm does not declare.
    bool has(const QString& name) const;
    /// The start of a message: “Bandwidth” (BANDWIDTH).
    QString title(const QString& name) const;

    /// Also for distances.
    double number(const QString& name) const;
    std::optional<double> optionalNumber(const QString& name) const;
    /// Also for a raster's band.
    int integer(const QString& name) const;
    std::optional<int> optionalInteger(const QString& name) const;
    bool flag(const QString& name) const;
    template <typename Enum>
    Enum choice(const QString& name) const {
        return static_cast<Enum>(integer(name));
    }
    /// Also for one field's name and a file's path. Empty if it has no value.
    QString text(const QString& name) const;
    QStringList fields(const QString& name) const;
    /// A text of numbers separated by commas. Empty if it has no value.
    std::vector<double> numberList(const QString& name) const;
    Crs crs(const QString& name) const;

    const Source& source(const QString& name = "INPUT") const { return mInputs.source(definition(name)); }
    const RasterSource& raster(const QString& name = "INPUT") const { return mInputs.raster(definition(name)); }
    /// Whether a layer parameter is given something that can be opened.
    bool isOpen(const QString& name) const { return declares(name) && mInputs.isOpen(definition(name)); }
    /// The file that a parameter names, whether or not it can be opened; empty for other layers.
    QString pathOf(const QString& name) const;
    /// What messages call a layer or file, which this does not open.
    QString nameOf(const QString& name) const;
    /// The id that a layer has in QGIS, if any.
    QString layerIdOf(const QString& name) const;

    Simulation simulation() const;
    /// AREA or EXTENT. An extent that names no CRS is in `extentCrs`.
    std::optional<GivenArea> givenArea(const Crs& extentCrs, Log& log) const;

    /// Each input that has a value, as its label and in words.
    std::vector<std::pair<QString, QString>> settings() const;

    /// The inputs that were given, as the guided panel would give them.
    QVariantMap givenValues() const;

    const ParameterSchema& schema() const { return mSchema; }
    const Parameter& definition(const QString& name) const;

private:
    QString inWords(const Parameter& parameter) const;

    const ParameterSchema& mSchema;
    QVariantMap mValues;
    const RunInputs& mInputs;
};

} // namespace clusterscope
