#pragma once

// Every difference between the QGIS versions (3.22 to 4) and Qt versions (5.15 and 6) we build against.

#include <qgsapplication.h>
#include <qgsconfig.h>
#include <qgsprocessingalgorithm.h>
#include <qgsvectorlayer.h>

namespace clusterscope::compat {

#if _QGIS_VERSION_INT >= 33000
using WkbType = Qgis::WkbType;
using GeometryType = Qgis::GeometryType;
inline constexpr auto pointGeometry = GeometryType::Point;
inline constexpr auto lineGeometry = GeometryType::Line;
inline constexpr auto polygonGeometry = GeometryType::Polygon;
inline constexpr auto unknownGeometry = GeometryType::Unknown;
inline constexpr auto metres = Qgis::DistanceUnit::Meters;
#else
using WkbType = QgsWkbTypes::Type;
using GeometryType = QgsWkbTypes::GeometryType;
inline constexpr auto pointGeometry = QgsWkbTypes::PointGeometry;
inline constexpr auto lineGeometry = QgsWkbTypes::LineGeometry;
inline constexpr auto polygonGeometry = QgsWkbTypes::PolygonGeometry;
inline constexpr auto unknownGeometry = QgsWkbTypes::UnknownGeometry;
inline constexpr auto metres = QgsUnitTypes::DistanceMeters;
#endif

#if _QGIS_VERSION_INT >= 33600
using SourceType = Qgis::ProcessingSourceType;
inline constexpr auto anySource = SourceType::VectorAnyGeometry;
inline constexpr auto pointSource = SourceType::VectorPoint;
inline constexpr auto lineSource = SourceType::VectorLine;
inline constexpr auto polygonSource = SourceType::VectorPolygon;
inline constexpr auto tableSource = SourceType::Vector;
inline constexpr auto advancedParameter = Qgis::ProcessingParameterFlag::Advanced;
inline constexpr auto optionalParameter = Qgis::ProcessingParameterFlag::Optional;
inline constexpr auto noGeometry = Qgis::FeatureRequestFlag::NoGeometry;
inline constexpr auto wktPreferred = Qgis::CrsWktVariant::Preferred;
using InvalidGeometryCheck = Qgis::InvalidGeometryCheck;
inline constexpr auto keepInvalid = InvalidGeometryCheck::NoCheck;
inline constexpr auto skipInvalid = InvalidGeometryCheck::SkipInvalid;
inline constexpr auto stopAtInvalid = InvalidGeometryCheck::AbortOnInvalid;
inline constexpr auto ownInvalidCheck = Qgis::ProcessingFeatureSourceDefinitionFlag::OverrideDefaultGeometryCheck;
using NumberType = Qgis::ProcessingNumberParameterType;
using FieldParameterType = Qgis::ProcessingFieldParameterDataType;
using FileBehaviour = Qgis::ProcessingFileParameterBehavior;
#else
using SourceType = QgsProcessing::SourceType;
inline constexpr auto anySource = QgsProcessing::TypeVectorAnyGeometry;
inline constexpr auto pointSource = QgsProcessing::TypeVectorPoint;
inline constexpr auto lineSource = QgsProcessing::TypeVectorLine;
inline constexpr auto polygonSource = QgsProcessing::TypeVectorPolygon;
inline constexpr auto tableSource = QgsProcessing::TypeVector;
inline constexpr auto advancedParameter = QgsProcessingParameterDefinition::FlagAdvanced;
inline constexpr auto optionalParameter = QgsProcessingParameterDefinition::FlagOptional;
inline constexpr auto noGeometry = QgsFeatureRequest::NoGeometry;
inline constexpr auto wktPreferred = QgsCoordinateReferenceSystem::WKT_PREFERRED;
using InvalidGeometryCheck = QgsFeatureRequest::InvalidGeometryCheck;
inline constexpr auto keepInvalid = QgsFeatureRequest::GeometryNoCheck;
inline constexpr auto skipInvalid = QgsFeatureRequest::GeometrySkipInvalid;
inline constexpr auto stopAtInvalid = QgsFeatureRequest::GeometryAbortOnInvalid;
inline constexpr auto ownInvalidCheck = QgsProcessingFeatureSourceDefinition::FlagOverrideDefaultGeometryCheck;
using NumberType = QgsProcessingParameterNumber::Type;
using FieldParameterType = QgsProcessingParameterField::DataType;
using FileBehaviour = QgsProcessingParameterFile::Behavior;
#endif

inline QgsField field(const QString& name, QMetaType::Type type) {
#if _QGIS_VERSION_INT >= 33800
    return QgsField(name, type);
#else
    return QgsField(name, static_cast<QVariant::Type>(type));
#endif
}

inline QMetaType::Type typeOf(const QgsField& field) {
    return static_cast<QMetaType::Type>(field.type());
}

/// Whether an attribute is NULL, which Qt 5 and Qt 6 tell in different ways.
inline bool isNull(const QVariant& value) {
#if QT_VERSION_MAJOR >= 6
    return QgsVariantUtils::isNull(value);
#else
    return value.isNull();
#endif
}

/// The expression that a user has set on an input layer, under its advanced options.
inline QString filterExpression([[maybe_unused]] const QgsProcessingFeatureSourceDefinition& source) {
#if _QGIS_VERSION_INT >= 33200
    return source.filterExpression;
#else
    return {};
#endif
}

inline InvalidGeometryCheck invalidGeometryCheck(const QgsProcessingFeatureSourceDefinition& source,
                                                 const QgsProcessingContext& context) {
    return source.flags.testFlag(ownInvalidCheck) ? source.geometryCheck : context.invalidGeometryCheck();
}

/// The most threads that the user allows; 0 or less for all.
inline int threadLimit([[maybe_unused]] const QgsProcessingContext& context) {
    const int ofQgis = QgsApplication::maxThreads();
#if _QGIS_VERSION_INT >= 33200
    if (const int ofRun = context.maximumThreads(); ofRun > 0)
        return ofQgis > 0 ? std::min(ofRun, ofQgis) : ofRun;
#endif
    return ofQgis;
}

/// GDAL's name for the raster format that a user has chosen besides the file's ending, such as COG; or nothing.
inline QString chosenFormat([[maybe_unused]] const QgsProcessingOutputLayerDefinition& output) {
#if _QGIS_VERSION_INT >= 40000
    return output.format();
#else
    return {};
#endif
}

} // namespace clusterscope::compat
