#pragma once

#include "io/formats/tables/row_filter.h"
#include "io/layers/log.h"
#include "io/layers/sources/vector_dataset.h"

#include <unordered_set>

namespace clusterscope {

/// What polygons with the same ID are. If they are parts of one area, each has either its own numbers or the area's.
enum class AreaParts { Ask, HaveOwnNumbers, RepeatTheWhole };

/// The features of an input layer that the user chose. It hands over invalid geometries unless Processing is set to
/// skip them. A row is a feature's position in the first reading.
class Source {
public:
    /// `notify` hears what is found in reading it.
    Source(const LayerInput& input, VectorDataset dataset, Notify notify);
    /// The rows of a text file or workbook, as our own reader has found them. All its fields are text.
    Source(const LayerInput& input, TextTable table);

    /// From now on it has only the rows that pass. An empty condition keeps all.
    void apply(const RowFilter& filter, const Progress& progress);
    /// From now on, polygons that agree in these fields are one row. It has the sums of their own numbers, and the
    /// other values that they share.
    void joinParts(const QStringList& keyFields, AreaParts rule, const Progress& progress);
    /// A ledger in which all its rows are counted so far.
    Ledger ledger() const;
    /// These fields as text, so that layers and files go through the same checks.
    TextTable table(const QStringList& fields, const Progress& progress, DecimalMark mark = DecimalMark::Unknown) const;

    const QString& name() const { return mName; }
    /// The start of a message: Layer “cases”.
    QString title() const;
    /// The start of a message: Layer “cases”, field “count”, row 12.
    QString where(std::size_t row, const QString& field = {}) const;

    const Crs& crs() const { return mCrs; }
    const Fields& fields() const { return mFields; }
    OGRwkbGeometryType geometryType() const {
        return mJoined ? wkbMultiPolygon : mDataset ? mDataset->geometryType() : wkbNone;
    }
    bool hasGeometry() const { return geometryType() != wkbNone; }
    /// Refuses a name that is not there, listing those that are.
    int fieldIndex(const QString& field) const;
    /// Whether this field is the key of the layer's table, and so distinct in every row.
    bool isKey(int field) const { return field >= 0 && mDataset && field == mDataset->keyField(); }

    /// Whether a key that is distinct in the stored rows is so in all, which unsaved ones may not be.
    bool hasSavedKeys() const { return mHasSavedKeys; }
    /// Whether Processing is set to stop at an invalid geometry.
    bool stopsAtInvalid() const { return mInvalid == InvalidShapes::Stop; }

    const Storage& storage() const { return mStorage; }
    /// Whether it has no selection, filter, limit, unsaved edit, join or virtual field: its file holds exactly these
    /// rows.
    bool isWhole() const { return mIsWhole; }

    struct Request {
        /// The attributes to fetch; all of them if not set.
        std::optional<std::vector<int>> fields = std::vector<int>();
        bool geometry = false;
    };
    /// Visits each row once. The first reading goes in row order; a later one may not.
    void forEach(const Request& request, const Progress& progress,
                 const std::function<void(std::size_t row, const Feature&)>& visit) const;
    /// The point of each row, or NaN, where the layer can give them all at once. Otherwise use forEach().
    std::optional<std::vector<Point>> singlePoints(const Progress& progress) const;
    std::size_t rowCount() const;

    /// A value for each row; an invalid QVariant for NULL.
    std::vector<QVariant> values(const QString& field, const Progress& progress = {}) const;
    /// Trimmed; a null QString for NULL; dates as ISO; whole numbers without exponent or decimals.
    std::vector<QString> texts(const QString& field, const Progress& progress = {}) const;
    /// NaN for missing. Text is parsed as by parseNumberColumn; infinity is refused.
    std::vector<double> numbers(const QString& field, const Progress& progress = {}) const;

private:
    /// The order is that of Processing's setting for invalid features.
    enum class InvalidShapes { Keep, Skip, Stop };

    /// Feature ids by row. Consecutive ids, the usual case, take no memory.
    struct Rows {
        void add(std::int64_t id);
        std::int64_t id(std::size_t row) const {
            return ids.empty() ? first + static_cast<std::int64_t>(row) : ids[row];
        }

        friend bool operator==(const Rows&, const Rows&) = default;

        std::size_t count = 0;
        std::int64_t first = 0;
        std::vector<std::int64_t> ids;
    };

    std::vector<Ledger::Entry> leftOut() const;
    void doubtGarbled(const std::vector<QString>& texts, const QString& field) const;
    void iterate(const Request& request, const Progress& progress,
                 const std::function<void(std::int64_t id, const Feature&)>& visit) const;

    /// It has either a dataset or a table.
    std::optional<VectorDataset> mDataset;
    TextTable mText;
    /// After joinParts(), these stand for the features of the dataset.
    std::optional<std::vector<Feature>> mJoined;
    Fields mFields;
    Notify mNotify = ignoreNote;
    QString mName;
    Crs mCrs;
    Storage mStorage;
    std::optional<std::unordered_set<std::int64_t>> mSelection;
    bool mHasSavedKeys = true;
    InvalidShapes mInvalid = InvalidShapes::Keep;
    /// Negative for none.
    std::int64_t mLimit = -1;
    bool mIsWhole;
    QString mOwnFilter;
    /// What the filter and invalid shapes have left out of a dataset.
    std::optional<RowFilter::Outcome> mFiltered;
    mutable std::size_t mSkipped = 0;
    mutable std::optional<Rows> mRows;
};

} // namespace clusterscope
