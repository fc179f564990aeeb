#include "io/layers/sources/source.h"

#include "io/layers/shapes.h"

#include <numeric>
#include <unordered_map>

namespace clusterscope {

Source::Source(const LayerInput& input, VectorDataset dataset, Notify notify)
    : mDataset(std::move(dataset)), mFields(mDataset->fields()), mNotify(std::move(notify)), mName(input.name),
      mCrs(input.crs(mDataset->reference())), mStorage(input.origin.storage),
      mHasSavedKeys(!input.details["isEdited"].toBool()),
      mInvalid(kindOf(geometryType()) == GeometryKind::Points || !hasGeometry()
                   ? InvalidShapes::Keep
                   : static_cast<InvalidShapes>(input.details["invalid"].toInt())),
      mLimit(input.details.value("limit", -1).toLongLong()),
      mIsWhole(input.isWhole() && mInvalid != InvalidShapes::Skip), mOwnFilter(input.ownFilter()) {
    if (input.details.contains("selection")) {
        mSelection.emplace();
        for (const QVariant& id : input.details["selection"].toList())
            mSelection->insert(id.toLongLong());
    }
    if (!mDataset->guessedEncoding().isEmpty())
        mNotify(tr(
            "%1 does not declare its encoding, and was read as %2. If its text is garbled, set the layer's encoding.",
            title(), mDataset->guessedEncoding()));
    for (const QString& doubt : input.details["doubts"].toStringList())
        mNotify(Finding::doubt(doubt));
}

Source::Source(const LayerInput& input, TextTable table)
    : mText(std::move(table)), mName(input.name), mStorage(input.origin.storage), mIsWhole(true) {
    for (const TextColumn& column : mText.columns)
        mFields.push_back({column.name});
}

QString Source::title() const {
    return mDataset ? tr("Layer %1", inQuotes(mName)) : mText.label;
}

QString Source::where(std::size_t row, const QString& field) const {
    if (!mDataset)
        return field.isEmpty() ? mText.place(row) : mText.places(mText.column(field))(row);
    const QString place = field.isEmpty() ? tr("%1, row %2", title(), row + 1)
                                          : tr("%1, field %2, row %3", title(), inQuotes(field), row + 1);
    const bool hasOtherId = mRows && row < mRows->count && std::cmp_not_equal(mRows->id(row), row + 1);
    return hasOtherId ? tr("%1 (feature %2)", place, mRows->id(row)) : place;
}

int Source::fieldIndex(const QString& field) const {
    const int index = fields().indexOf(field);
    if (fields().empty())
        refuse(tr("%1 has no field %2, nor any other. Choose a layer with attributes.", title(), inQuotes(field)));
    if (index < 0)
        refuse(tr("%1 has no field %2. Choose one of: %3.", title(), inQuotes(field), fields().names().join(", ")));
    return index;
}

void Source::Rows::add(std::int64_t id) {
    if (count == 0)
        first = id;
    if (ids.empty() && id != this->id(count)) {
        ids.resize(count);
        std::iota(ids.begin(), ids.end(), first);
    }
    if (!ids.empty())
        ids.push_back(id);
    ++count;
}

void Source::iterate(const Request& request, const Progress& progress,
                     const std::function<void(std::int64_t, const Feature&)>& visit) const {
    if (mJoined) {
        for (std::size_t row = 0; row < mJoined->size(); ++row)
            visit(static_cast<std::int64_t>(row) + 1, (*mJoined)[row]);
        return;
    }
    std::vector<int> all(fields().size());
    std::iota(all.begin(), all.end(), 0);
    if (!mDataset) {
        Feature feature{{}, Attributes(all.size())};
        const std::vector<int> wanted = request.fields.value_or(all);
        for (std::size_t row = 0; row < mText.rowCount(); ++row) {
            progress.step(row, mText.rowCount());
            for (const int field : wanted)
                feature.attributes[field] =
                    mText.columns[field].cells[row].isEmpty() ? QVariant() : mText.columns[field].cells[row];
            visit(static_cast<std::int64_t>(row) + 1, feature);
        }
        return;
    }
    const std::size_t total = mRows ? mRows->count : mSelection ? mSelection->size() : mDataset->estimatedCount();
    const bool skipsInvalid = mInvalid == InvalidShapes::Skip;
    std::size_t skipped = 0;
    std::int64_t done = 0;
    mDataset->forEach(request.fields.value_or(all), request.geometry || skipsInvalid, title(),
                      [&](std::int64_t id, const Feature& feature) {
                          if (done == mLimit)
                              return false;
                          progress.step(done, total);
                          if (mSelection && !mSelection->contains(id))
                              return true;
                          if (skipsInvalid && !isValidShape(polygonsOf(feature.geometry))) {
                              ++skipped;
                              return true;
                          }
                          ++done;
                          visit(id, feature);
                          return true;
                      });
    mSkipped = std::max(mSkipped, skipped);
    if (skipped > 0)
        mNotify(Finding::doubt(trn("%1: skipped %n feature with an invalid geometry, as Processing is set to. To keep "
                                   "them, change that setting or run Fix geometries.",
                                   "%1: skipped %n features with an invalid geometry, as Processing is set to. To keep "
                                   "them, change that setting or run Fix geometries.",
                                   skipped, title())));
}

void Source::forEach(const Request& request, const Progress& progress,
                     const std::function<void(std::size_t, const Feature&)>& visit) const {
    if (!mRows) {
        Rows rows;
        iterate(request, progress, [&](std::int64_t id, const Feature& feature) {
            rows.add(id);
            visit(rows.count - 1, feature);
        });
        mRows = std::move(rows);
        return;
    }

    const auto refuseChange = [&] {
        refuse(tr("%1 changed while it was being analysed. Run the tool again.", title()));
    };
    std::unordered_map<std::int64_t, std::size_t> rowOfId;
    std::size_t done = 0;
    iterate(request, progress, [&](std::int64_t id, const Feature& feature) {
        std::size_t row = done++;
        if (row >= mRows->count || mRows->id(row) != id) {
            // A database may order its answer to each request differently.
            for (std::size_t known = rowOfId.size(); known < mRows->count; ++known)
                rowOfId[mRows->id(known)] = known;
            if (!rowOfId.contains(id))
                refuseChange();
            row = rowOfId[id];
        }
        visit(row, feature);
    });
    if (done != mRows->count)
        refuseChange();
}

std::optional<std::vector<Point>> Source::singlePoints(const Progress& progress) const {
    if (!mDataset || mJoined || mSelection || mLimit >= 0)
        return std::nullopt;
    const std::size_t total = mDataset->estimatedCount();
    std::vector<Point> points;
    Rows rows;
    const bool isRead = mDataset->forEachPoint([&](std::int64_t id, Point point) {
        progress.step(rows.count, total);
        rows.add(id);
        points.push_back(point);
    });
    if (!isRead || (mRows && *mRows != rows))
        return std::nullopt;
    mRows = std::move(rows);
    return points;
}

std::size_t Source::rowCount() const {
    if (!mRows)
        forEach({}, {}, [](std::size_t, const Feature&) {});
    return mRows->count;
}

void Source::apply(const RowFilter& filter, const Progress& progress) {
    if (filter.condition.trimmed().isEmpty())
        return;
    if (mDataset) {
        const RowFilter::Outcome outcome =
            filter.test(table(filter.columnsAmong(fields().names()), progress), fields().names());
        const Rows all = mRows.value_or(Rows());
        std::unordered_set<std::int64_t> ids;
        for (const std::uint32_t row : outcome.kept)
            ids.insert(all.id(row));
        mSelection = std::move(ids);
        mFiltered = {{}, outcome.columns, outcome.leftOut};
    } else {
        filter.applyTo(mText);
    }
    mRows.reset();
    mIsWhole = false;
}

Ledger Source::ledger() const {
    if (!mDataset)
        return mText.ledger();
    const std::size_t rows = rowCount();
    return Ledger::of(title(), rows, leftOut());
}

std::vector<Ledger::Entry> Source::leftOut() const {
    std::vector<Ledger::Entry> entries;
    if (mSkipped > 0)
        entries.push_back({tr("invalid geometry"), mSkipped});
    if (mFiltered)
        entries.push_back(mFiltered->leftOut);
    return entries;
}

} // namespace clusterscope
