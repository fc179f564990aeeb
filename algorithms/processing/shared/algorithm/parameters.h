#pragma once

#include "io/layers/geometry_reader.h"
#include "processing/shared/algorithm/inputs.h"

namespace clusterscope {

/// The values of one run, already checked against the schema.
class Parameters {
public:
    /// The schema and the inputs must outlive it.
    Parameters(const ParameterSchema& schema, QVariantMap values, const RunInputs& inputs);

    /// Whether it has a value, given or by default.
    bool has(const Handle& input) const;
    /// Refuses the run if both have a value.
    void refuseBoth(const Handle& one, const Handle& other) const;

    /// A number without a value is refused as needed, and so is a layer.
    double operator[](const Input<double>& input) const;
    int operator[](const Input<int>& input) const { return static_cast<int>(number(input)); }
    const Source& operator[](const Input<Source>& input) const { return mInputs.source(input.parameter()); }
    const RasterSource& operator[](const Input<RasterSource>& input) const { return mInputs.raster(input.parameter()); }
    /// Without a value the rest are nothing, false, empty or the first choice.
    template <typename Number>
    std::optional<Number> operator[](const Input<std::optional<Number>>& input) const {
        return has(input) ? std::optional(static_cast<Number>(number(input))) : std::nullopt;
    }
    bool operator[](const Input<bool>& input) const;
    QString operator[](const Input<QString>& input) const { return has(input) ? text(input.parameter()) : QString(); }
    QStringList operator[](const Input<QStringList>& input) const {
        return has(input) ? fields(input.parameter()) : QStringList();
    }
    Crs operator[](const Input<Crs>& input) const { return has(input) ? mInputs.crs(text(input.parameter())) : Crs(); }
    template <typename Enum>
    requires std::is_enum_v<Enum> Enum operator[](const Input<Enum>& input) const {
        return has(input) ? static_cast<Enum>(input.parameter().meaningOf(static_cast<int>(number(input)))) : Enum();
    }
    /// A text of numbers separated by commas. Empty if it has no value.
    std::vector<double> numberList(const Input<QString>& input) const;
    /// It must have a value. One that names no CRS is in `usualCrs`.
    GivenArea extent(const Input<ExtentValue>& input, const Crs& usualCrs) const;

    /// The main input.
    const Source& source() const { return (*this)[mSchema.mainLayer()]; }
    /// Whether a layer parameter is given something that can be opened.
    bool isOpen(const Handle& input) const { return input && mInputs.isOpen(input.parameter()); }
    /// The file that a parameter names, whether or not it can be opened; empty for other layers.
    QString pathOf(const Handle& input) const { return input ? pathOf(input.parameter()) : QString(); }

    // The rest is for code that goes through all of an algorithm's parameters.

    const ParameterSchema& schema() const { return mSchema; }
    const RunInputs& inputs() const { return mInputs; }
    /// Invalid if it has none.
    QVariant valueOf(const Parameter& parameter) const { return mValues.value(parameter.name); }
    QString pathOf(const Parameter& parameter) const;
    /// What a title calls its fields, or its layer or file, which this does not open.
    QString nameOf(const Parameter& parameter) const;
    /// The option that is chosen, the name of the file or layer, or else the value as it was given.
    QString inWords(const Parameter& parameter) const;
    /// Lists the inputs that have an effect, each with its label and its value in words. Layers and files are not among
    /// them, nor are defaults that only switch something off or say how data are read and drawn.
    std::vector<std::pair<QString, QString>> settings() const;
    /// The inputs that have a value, as the guided panel would give them.
    QVariantMap givenValues() const;

private:
    double number(const Handle& input) const;
    QString text(const Parameter& parameter) const;
    QStringList fields(const Parameter& parameter) const;
    bool isWorthTelling(const Parameter& parameter) const;

    const ParameterSchema& mSchema;
    /// Values that are null or empty are not kept.
    QVariantMap mValues;
    const RunInputs& mInputs;
};

} // namespace clusterscope
