#pragma once

#include "io/compat.h"
#include "io/layers/log.h"
#include "methods/shared/control/progress.h"

#include <qgsvectorlayerfeatureiterator.h>

#include <optional>

namespace clusterscope {

/// The features of an input layer that the user chose, as they were when the run began. It does not depend on the
/// layer afterwards, and hands over invalid geometries unchecked. A row is a feature's position in the first reading.
class Source {
public:
    /// Call it on the layer's thread.
    Source(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice, QgsProcessingContext& context);

    const QString& name() const { return mName; }
    /// The start of a message: Layer “cases”.
    QString title() const;
    /// The start of a message: Layer “cases”, field “count”, row 12.
    QString where(std::size_t row, const QString& field = {}) const;

    const QgsCoordinateReferenceSystem& crs() const { return mCrs; }
    const QgsCoordinateTransformContext& transformContext() const { return mTransformContext; }
    const QgsFields& fields() const { return mFields; }
    compat::WkbType wkbType() const { return mWkbType; }
    bool hasGeometry() const { return mWkbType != compat::WkbType::NoGeometry; }
    /// Refuses a name that is not there, listing those that are.
    int fieldIndex(const QString& field) const;
    /// Whether this field is the key of the layer's table, and so distinct in every row.
    bool isKey(int field) const { return mKey == QgsAttributeList{field}; }

    /// Where it is stored; `path` is empty for memory and database layers.
    struct Storage {
        QString provider;
        QString path;
        QString layerName;
        /// No selection, filter, limit, unsaved edit, join or virtual field: the file holds exactly these rows.
        bool isWhole = false;
    };
    const Storage& storage() const { return mStorage; }

    struct Request {
        /// The attributes to fetch; all of them if not set.
        std::optional<QgsAttributeList> fields = QgsAttributeList();
        bool geometry = false;
    };
    /// Visits each row once. The first reading goes in row order; a later one may not.
    void forEach(const Request& request, const Progress& progress,
                 const std::function<void(std::size_t row, const QgsFeature&)>& visit) const;
    std::size_t rowCount() const;
    /// What the layer claims, without reading it: good for showing progress only.
    std::size_t estimatedCount() const { return mEstimatedCount; }
    /// For a reader that went past QGIS: the ids of the features it read. False if rows are numbered otherwise.
    bool adoptRows(const std::vector<QgsFeatureId>& ids) const;

    /// A value for each row; an invalid QVariant for NULL.
    std::vector<QVariant> values(const QString& field, const Progress& progress = {}) const;
    /// Trimmed; a null QString for NULL; dates as ISO; whole numbers without exponent or decimals.
    std::vector<QString> texts(const QString& field, const Progress& progress = {}) const;
    /// NaN for missing. Text is parsed as by parseNumberColumn; infinity is refused.
    std::vector<double> numbers(const QString& field, const Progress& progress = {}) const;

private:
    /// Feature ids by row. Consecutive ids, the usual case, take no memory.
    struct Rows {
        void add(QgsFeatureId id);
        QgsFeatureId id(std::size_t row) const { return ids.empty() ? first + static_cast<qint64>(row) : ids[row]; }
        bool operator==(const Rows&) const = default;

        std::size_t count = 0;
        QgsFeatureId first = 0;
        std::vector<QgsFeatureId> ids;
    };

    void iterate(const Request& request, const Progress& progress,
                 const std::function<void(const QgsFeature&)>& visit) const;

    QString mName;
    QgsCoordinateReferenceSystem mCrs;
    QgsCoordinateTransformContext mTransformContext;
    QgsFields mFields;
    QgsAttributeList mKey;
    compat::WkbType mWkbType;
    Storage mStorage;
    std::unique_ptr<QgsVectorLayerFeatureSource> mFeatures;
    QgsFeatureRequest mChoice;
    std::optional<QgsFeatureIds> mSelection;
    long long mLimit;
    std::size_t mEstimatedCount;
    mutable std::optional<Rows> mRows;
};

/// The file that a layer is stored in, and its name there.
Source::Storage storageOf(const QgsMapLayer& layer);

} // namespace clusterscope
