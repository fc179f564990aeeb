#include "methods/shared/simulation/random.h"
#include "tests/processing/harness/walk.h"

#include <gdal_priv.h>
#include <gdal_utils.h>

namespace clusterscope::test {
namespace {

/// The sample town lies around this longitude.
constexpr double townLongitude = -27;

/// A shape in degrees as files hold it: in parts that are cut at 180 degrees.
QgsGeometry cutAtAntimeridian(const QgsGeometry& shape) {
    QgsGeometry east = shape;
    east.translate(-360, 0);
    if (shape.boundingBox().xMaximum() <= 180 || shape.boundingBox().xMinimum() >= 180)
        return shape.boundingBox().xMaximum() <= 180 ? shape : east;
    const QgsGeometry world = QgsGeometry::fromRect(QgsRectangle(-180, -90, 180, 90));
    return QgsGeometry::collectGeometry(shape.intersection(world).asGeometryCollection() +
                                        east.intersection(world).asGeometryCollection());
}

QString movedLayer(const QString& path, double shift, const QgsCoordinateReferenceSystem& crs) {
    const QgsVectorLayer original(path);
    const QgsCoordinateReferenceSystem degrees("EPSG:4326");
    const QgsCoordinateTransform toDegrees(original.crs(), degrees, QgsCoordinateTransformContext());
    const QgsCoordinateTransform toCrs(degrees, crs, QgsCoordinateTransformContext());
    const bool isPoint = original.geometryType() == compat::pointGeometry;
    const auto move = [&](QgsFeatureList& features) {
        for (QgsFeature& feature : features) {
            QgsGeometry shape = feature.geometry();
            shape.transform(toDegrees);
            shape.translate(shift, 0);
            shape = cutAtAntimeridian(shape);
            shape.transform(toCrs);
            if (!isPoint)
                shape.convertToMultiType();
            feature.setGeometry(shape);
        }
    };
    QString id =
        alteredCopy(path, move, isPoint ? "" : QgsWkbTypes::displayString(QgsWkbTypes::multiType(original.wkbType())));
    QgsProject::instance()->mapLayer(id)->setCrs(crs);
    return id;
}

/// In degrees, and running on beyond 180.
QString movedRaster(const QString& path, double shift) {
    QString moved = scratchPath(QString("%1%2.tif").arg(QFileInfo(path).baseName()).arg(shift));
    CPLStringList arguments(CSLTokenizeString("-t_srs EPSG:4326"));
    const std::unique_ptr<GDALWarpAppOptions, decltype(&GDALWarpAppOptionsFree)> options(
        GDALWarpAppOptionsNew(arguments.List(), nullptr), GDALWarpAppOptionsFree);
    const GDALDatasetUniquePtr original(GDALDataset::Open(path.toUtf8().constData()));
    GDALDatasetH source = original.get();
    const GDALDatasetUniquePtr warped(
        GDALDataset::FromHandle(GDALWarp(moved.toUtf8().constData(), nullptr, 1, &source, options.get(), nullptr)));
    std::array<double, 6> grid{};
    GDALGetGeoTransform(warped.get(), grid.data());
    grid[0] += shift;
    GDALSetGeoTransform(warped.get(), grid.data());
    return moved;
}

/// The example with its maps moved east by `shift` degrees. Empty if it has none.
QVariantMap movedExample(const ProvidedAlgorithm& algorithm, QVariantMap example, double shift,
                         const QgsCoordinateReferenceSystem& crs) {
    const QStringList rasters = QStringList(example.keys()).filter(QRegularExpression("^(INPUT|POPULATION_RASTER)$"));
    const QVariantMap given = example;
    for (const QString& name : rasters)
        if (example[name].toString().endsWith(".tif"))
            example[name] = movedRaster(example[name].toString(), shift);
    for (const QString& name : layersIn(algorithm, example))
        example[name] = movedLayer(example[name].toString(), shift, crs);
    return example == given ? QVariantMap() : example;
}

class AcrossTheAntimeridian : public testing::TestWithParam<int> {};

TEST_P(AcrossTheAntimeridian, EveryAlgorithmGivesTheSameAnswers) {
    Random random(GetParam());
    // The plane is centred to a hundredth of a degree, so this moves the map and its plane alike.
    const double shift = 180 - townLongitude + (static_cast<double>(random.below(5)) - 2) / 100;
    const QgsCoordinateReferenceSystem crs(GetParam() % 2 == 0 ? "EPSG:4326" : "EPSG:3857");
    int compared = 0;
    forEachAlgorithm([&](const ProvidedAlgorithm& algorithm, const QVariantMap& example) {
        const QVariantMap whole = movedExample(algorithm, example, shift - 10, crs);
        if (whole.isEmpty())
            return;
        const Outcome expected = runAlgorithm(algorithm.name(), withAllOutputs(algorithm, whole));
        const Outcome found =
            runAlgorithm(algorithm.name(), withAllOutputs(algorithm, movedExample(algorithm, example, shift, crs)));
        ASSERT_THAT(found, succeeds());
        const std::map<std::string, double> numbers = numbersOf(algorithm, found);
        for (const auto& [name, value] : numbersOf(algorithm, expected)) {
            // Where the area's outline moves by rounding, other random points are drawn.
            if (!name.ends_with("_X") &&
                !((name == "NUM_SIGNIFICANT" || name == "NUM_ROBUST") && whole.contains("AREA"))) {
                EXPECT_THAT(numbers.at(name),
                            testing::NanSensitiveDoubleNear(value, 1e-4 * std::max(1.0, std::abs(value))))
                    << name;
            }
        }
        EXPECT_THAT(found.log(), testing::Not(testing::HasSubstr("invalid polygon")));
        for (const QgsProcessingParameterDefinition* output : algorithm.destinationParameterDefinitions())
            if (output->type() == "sink") {
                EXPECT_EQ(found.layer(output->name()).featureCount(), expected.layer(output->name()).featureCount())
                    << output->name().toStdString();
            }
        ++compared;
    });
    EXPECT_GE(compared, 30);
}

INSTANTIATE_TEST_SUITE_P(Seeds, AcrossTheAntimeridian, testing::Values(1, 2, 4));

} // namespace
} // namespace clusterscope::test
