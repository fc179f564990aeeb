#pragma once

#include "io/layers/sources/feature.h"
#include "plugin/provider/compat.h"
#include "tests/support/public_data.h"

#include <gmock/gmock.h>
#include <qgsprocessingfeedback.h>

#include <QTemporaryDir>

/// Lets GoogleTest print Qt's strings.
void PrintTo(const QString& text, std::ostream* stream);

/// Running algorithms in this process, as Processing does, with QGIS core alone.
namespace clusterscope::test {

/// What came of a run. Its layers live as long as it does.
class Outcome {
public:
    Outcome(const QString& id, const QVariantMap& parameters, double cancelAt);

    /// Empty if it succeeded.
    const std::string& error() const { return mError; }
    /// Notes and warnings, a line each.
    const std::string& log() const { return mLog; }
    const QVariantMap& results() const { return mResults; }

    /// These throw if the run failed, or has no such output. NULL is NaN.
    double number(const QString& output) const;
    std::string text(const QString& output) const;
    /// With the style that it would be loaded with.
    QgsVectorLayer& layer(const QString& output = "OUTPUT") const;
    QgsRasterLayer& raster(const QString& output = "OUTPUT") const;
    /// A field of an output layer, in row order.
    std::vector<double> numbers(const QString& field, const QString& output = "OUTPUT") const;
    std::vector<std::string> texts(const QString& field, const QString& output = "OUTPUT") const;
    std::vector<QgsGeometry> geometries(const QString& output = "OUTPUT") const;
    /// The contents of an output file, such as the report.
    std::string file(const QString& output = "REPORT") const;

private:
    QVariant result(const QString& output) const;
    QgsMapLayer* loaded(const QString& output) const;

    std::unique_ptr<QgsProcessingContext> mContext;
    QVariantMap mResults;
    std::string mError;
    std::string mLog;
};

/// As an output's value: a memory layer or a temporary file.
inline const QString temporary = "TEMPORARY_OUTPUT";

/// `id` is without the provider's, and may be a shipped model's. OUTPUT is temporary unless it is given.
/// With `cancelAt`, the user cancels once that share of the progress bar is filled.
Outcome runAlgorithm(const QString& id, const QVariantMap& parameters, double cancelAt = 2);

/// Matches an Outcome that failed with these words.
MATCHER_P(failsWith, words, "") {
    *result_listener << "the error is: " << arg.error();
    return !arg.error().empty() && arg.error().find(words) != std::string::npos;
}
/// Matches an Outcome without an error.
MATCHER(succeeds, "") {
    *result_listener << arg.error();
    return arg.error().empty();
}
void PrintTo(const Outcome& outcome, std::ostream* stream);

QString samplePath(const QString& file);
/// Of one of the small invented files in tests/inputs.
QString inputPath(const QString& file);
QString publicPath(const QString& file);
/// A path in a folder that is empty at the start of each test. With `contents`, the file is written.
QString scratchPath(const QString& file = {});
QString scratchFile(const QString& file, const QByteArray& contents);

/// As the engine would read it.
Geometry storedGeometry(const QgsGeometry& geometry);

/// A feature as WKT (empty for none) and attributes.
using TestFeature = std::pair<QString, QVariantList>;

/// A memory layer named "input" that lives until the test ends: memoryLayer("Point?crs=EPSG:3826&field=n:integer",
/// ...). Pass its id() as a parameter.
QgsVectorLayer& memoryLayer(const QString& definition, const std::vector<TestFeature>& features);
/// The id of such a layer of bare points.
QString pointLayer(std::span<const Point> points, const QString& crs = "EPSG:32626");

} // namespace clusterscope::test
