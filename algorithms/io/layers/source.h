#pragma once

#include "io/layers/log.h"
#include "io/layers/storage.h"
#include "methods/shared/control/progress.h"
#include "plugin/provider/compat.h"

#include <qgsvectorlayerfeatureiterator.h>

#include <optional>

namespace clusterscope {

/// The key under which a result layer keeps the doubts about it, for the steps that follow.
inline constexpr auto doubtsProperty = "clusterscope/doubts";

/// The features of an input layer that the user chose, as they were when the run began. It does not depend on the
/// layer afterwards, and hands over invalid geometries unless Processing is set to skip them. A row is a feature's
/// position in the first reading.
class Source {
public:
    /// Call it on the layer's thread.
    Source(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice, QgsProcessingContext& context);

    /// Sends its findings there from now on, starting with those it has.
    void reportTo(Notify notify);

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

    /// Whether a key that is distinct in the stored rows is so in all, which unsaved ones may not be.
    bool hasSavedKeys() const { return mHasSavedKeys; }
    /// Whether Processing is set to stop at an invalid geometry.
    bool stopsAtInvalid() const { return mInvalid == compat::stopAtInvalid; }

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

    std::vector<Finding> mFindings;
    Notify mNotify = ignoreNote;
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
    bool mHasSavedKeys;
    /// Whether the rows depend on what is asked of them, unless that is everything.
    bool mNeedsWholeFeatures;
    compat::InvalidGeometryCheck mInvalid;
    long long mLimit;
    std::size_t mEstimatedCount;
    mutable std::optional<Rows> mRows;
};

} // namespace clusterscope
