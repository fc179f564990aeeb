#include "io/layers/sources/source.h"

#include "io/formats/text/text_file.h"
#include "io/formats/values/numbers.h"
#include "io/layers/shapes.h"

#include <numeric>
#include <unordered_map>

namespace clusterscope {
namespace {

QString textOf(const QVariant& value) {
    if (!value.isValid())
        return {};
    if (value.userType() == QMetaType::Double && std::abs(value.toDouble()) < 1e18 &&
        value.toDouble() == std::trunc(value.toDouble()))
        return QString::number(value.toLongLong());
    return value.toString().trimmed();
}

} // namespace

Source::Source(const LayerInput& input, VectorDataset dataset, Notify notify)
    : mDataset(std::move(dataset)), mNotify(std::move(notify)), mName(input.name),
      mCrs(input.crs(mDataset.reference())), mStorage(input.origin.storage),
      mHasSavedKeys(!input.details["isEdited"].toBool()),
      mInvalid(kindOf(geometryType()) == GeometryKind::Points || !hasGeometry()
                   ? InvalidShapes::Keep
                   : static_cast<InvalidShapes>(input.details["invalid"].toInt())),
      mLimit(input.details.value("limit", -1).toLongLong()),
      mIsWhole(input.details.value("isWhole", true).toBool() && input.address.filter.isEmpty() && mLimit < 0 &&
               mInvalid != InvalidShapes::Skip && !input.details.contains("selection")) {
    if (input.details.contains("selection")) {
        mSelection.emplace();
        for (const QVariant& id : input.details["selection"].toList())
            mSelection->insert(id.toLongLong());
    }
    if (!mDataset.guessedEncoding().isEmpty())
        mNotify(tr(
            "%1 does not declare its encoding, and was read as %2. If its text is garbled, set the layer's encoding.",
            title(), mDataset.guessedEncoding()));
    for (const QString& doubt : input.details["doubts"].toStringList())
        mNotify(Finding::doubt(doubt));
}

QString Source::title() const {
    return tr("Layer %1", inQuotes(mName));
}

QString Source::where(std::size_t row, const QString& field) const {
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
    std::vector<int> all(fields().size());
    std::iota(all.begin(), all.end(), 0);
    const std::size_t total = mRows ? mRows->count : mSelection ? mSelection->size() : mDataset.estimatedCount();
    const bool skipsInvalid = mInvalid == InvalidShapes::Skip;
    std::size_t skipped = 0;
    std::int64_t done = 0;
    mDataset.forEach(request.fields.value_or(all), request.geometry || skipsInvalid, title(),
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
    if (mSelection || mLimit >= 0)
        return std::nullopt;
    const std::size_t total = mDataset.estimatedCount();
    std::vector<Point> points;
    Rows rows;
    const bool isRead = mDataset.forEachPoint([&](std::int64_t id, Point point) {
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

std::vector<QVariant> Source::values(const QString& field, const Progress& progress) const {
    const int index = fieldIndex(field);
    std::vector<QVariant> values;
    forEach({.fields = std::vector{index}}, progress, [&](std::size_t row, const Feature& feature) {
        values.resize(std::max(values.size(), row + 1));
        values[row] = feature.attributes[index];
    });
    return values;
}

std::vector<QString> Source::texts(const QString& field, const Progress& progress) const {
    const std::vector<QVariant> stored = values(field, progress);
    std::vector<QString> texts(stored.size());
    std::ranges::transform(stored, texts.begin(), textOf);
    const auto isForeign = [](const QString& text) {
        return std::ranges::any_of(text, [](QChar letter) { return letter.unicode() > 127; });
    };
    const auto garbled = std::ranges::find_if(
        texts, [&](const QString& text) { return isForeign(text) && !garbledWordIn(text).isEmpty(); });
    if (garbled != texts.end())
        mNotify(Finding::doubt(tr(
            "%1, field %2 has garbled text, such as %3, so different values may look alike. Set the layer's encoding "
            "(Big5, Shift-JIS, GBK or Windows-1252, say) in its properties, or in a .cpg file beside a Shapefile.",
            title(), inQuotes(field), inQuotes(*garbled))));
    return texts;
}

std::vector<double> Source::numbers(const QString& field, const Progress& progress) const {
    if (const Field& definition = fields()[fieldIndex(field)]; !definition.isNumeric() && !definition.isFlag())
        return parseNumberColumn(texts(field, progress), [&](std::size_t row) { return where(row, field); });

    const std::vector<QVariant> stored = values(field, progress);
    std::vector<double> numbers(stored.size());
    for (std::size_t row = 0; row < stored.size(); ++row) {
        numbers[row] = stored[row].isValid() ? stored[row].toDouble() : std::nan("");
        if (std::isinf(numbers[row]))
            refuse(tr("%1 is infinite. Correct the value or leave it empty.", where(row, field)));
    }
    return numbers;
}

} // namespace clusterscope
