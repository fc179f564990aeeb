#pragma once

#include "io/layers/point_reader.h"
#include "methods/shared/simulation/simulation.h"
#include "processing/shared/algorithm/inputs.h"

namespace clusterscope {

/// The values of one run, already checked against what the dialog declared.
class Parameters {
public:
    Parameters(const QgsProcessingAlgorithm& algorithm, QVariantMap values, const OpenInputs& inputs);

    bool declares(const QString& name) const { return mAlgorithm.parameterDefinition(name) != nullptr; }
    bool declaresResult(const QString& name) const { return mAlgorithm.outputDefinition(name) != nullptr; }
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
    /// Whether QGIS could open a layer parameter.
    bool isOpen(const QString& name) const { return mInputs.isOpen(name); }
    /// The file that a layer parameter names, whether or not QGIS could open it; empty for other layers.
    QString pathOf(const QString& name) const { return mInputs.pathOf(name); }
    QString layerIdOf(const QString& name) const { return mInputs.layerIdOf(name); }
    QStringList layerIds() const { return mInputs.layerIds(); }

    Simulation simulation() const;
    /// AREA or EXTENT. An extent that names no CRS is in `extentCrs`.
    std::optional<GivenArea> givenArea(const Crs& extentCrs, Log& log) const;

    /// Each input that has a value, as its label and in words.
    std::vector<std::pair<QString, QString>> settings() const;

    const QgsProcessingParameterDefinition& definition(const QString& name) const;
    const QVariantMap& values() const { return mValues; }
    QgsProcessingContext& context() const { return mContext; }

private:
    QString inWords(const QgsProcessingParameterDefinition& definition) const;

    const QgsProcessingAlgorithm& mAlgorithm;
    QVariantMap mValues;
    const OpenInputs& mInputs;
    QgsProcessingContext& mContext;
};

} // namespace clusterscope
