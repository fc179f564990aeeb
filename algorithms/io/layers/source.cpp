#include "io/layers/source.h"

#include "io/formats/text/text_file.h"
#include "io/formats/values/numbers.h"
#include "io/layers/plane.h"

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

bool hasOnlyStoredFields(const QgsVectorLayer& layer) {
    return layer.dataProvider() && layer.fields().count() == layer.dataProvider()->fields().count();
}

/// Of a copy in the right encoding, if QGIS has taken a Shapefile in another for UTF-8.
std::unique_ptr<QgsVectorLayerFeatureSource> featuresOf(QgsVectorLayer& layer, QgsFields& fields,
                                                        std::vector<Finding>& findings) {
    const bool isAsStored = layer.providerType() == "ogr" && !layer.isModified() && hasOnlyStoredFields(layer) &&
                            layer.subsetString().isEmpty();
    const bool isDefault = isAsStored && QStringList{"UTF-8", "System"}.contains(layer.dataProvider()->encoding());
    const QString encoding = isDefault ? undeclaredDbaseEncoding(Storage::of(layer).path) : QString();
    if (encoding.isEmpty())
        return std::make_unique<QgsVectorLayerFeatureSource>(&layer);
    QgsVectorLayer copy(layer.source(), layer.name(), "ogr");
    copy.setProviderEncoding(encoding);
    fields = copy.fields();
    findings.emplace_back(phrase("Layer ", inQuotes(layer.name()), " does not declare its encoding, and was read as ",
                                 encoding, ". If its text is garbled, set the layer's encoding."));
    return std::make_unique<QgsVectorLayerFeatureSource>(&copy);
}

/// Until `visit` returns false. Some providers give chosen ids in the order of a hash, which would change every
/// shuffle, so those are sorted, some thousands at a time.
void forEachFeature(QgsAbstractFeatureSource& source, QgsFeatureRequest request, const Progress& progress,
                    const std::function<bool(const QgsFeature&)>& visit) {
    QgsFeature feature;
    if (request.filterType() != QgsFeatureRequest().setFilterFids({}).filterType()) {
        for (QgsFeatureIterator features = source.getFeatures(request); features.nextFeature(feature);)
            if (!visit(feature))
                return;
        return;
    }
    std::vector<QgsFeatureId> ids(request.filterFids().begin(), request.filterFids().end());
    std::ranges::sort(ids);
    constexpr std::ptrdiff_t batch = 20'000;
    for (std::ptrdiff_t first = 0; first < std::ssize(ids); first += batch) {
        progress.check();
        request.setFilterFids(
            QgsFeatureIds(ids.begin() + first, ids.begin() + std::min(first + batch, std::ssize(ids))));
        std::map<QgsFeatureId, QgsFeature> sorted;
        for (QgsFeatureIterator features = source.getFeatures(request); features.nextFeature(feature);)
            sorted[feature.id()] = feature;
        if (!std::ranges::all_of(sorted, [&](const auto& entry) { return visit(entry.second); }))
            return;
    }
}

} // namespace

Source::Source(QgsVectorLayer& layer, const QgsProcessingFeatureSourceDefinition& choice, QgsProcessingContext& context)
    : mName(layer.name()), mCrs(revivedCrs(layer.crs())), mTransformContext(context.transformContext()),
      mFields(layer.fields()), mKey(layer.primaryKeyAttributes()), mWkbType(layer.wkbType()),
      mStorage(Storage::of(layer)), mFeatures(featuresOf(layer, mFields, mFindings)),
      mHasSavedKeys(!layer.isModified()),
      // OGR applies such filters to the fields and the geometry that it has fetched.
      mNeedsWholeFeatures(layer.providerType() == "ogr" &&
                          (!layer.subsetString().isEmpty() || layer.source().contains("|geometrytype="))),
      mInvalid(layer.geometryType() == compat::pointGeometry || !layer.isSpatial()
                   ? compat::keepInvalid
                   : compat::invalidGeometryCheck(choice, context)),
      mLimit(choice.featureLimit), mEstimatedCount(std::max<long long>(0, layer.featureCount())) {
    const QString filter = compat::filterExpression(choice);
    if (choice.selectedFeaturesOnly) {
        mSelection = layer.selectedFeatureIds();
        mEstimatedCount = mSelection->size();
    }
    // A request holds either ids or an expression; with both, iterate() applies the selection.
    if (!filter.isEmpty())
        mChoice.setFilterExpression(filter).setExpressionContext(context.expressionContext());
    else if (mSelection)
        mChoice.setFilterFids(*mSelection);
    mStorage.isWhole = !mSelection && filter.isEmpty() && mLimit < 0 && layer.subsetString().isEmpty() &&
                       !layer.isEditable() && hasOnlyStoredFields(layer) && !mNeedsWholeFeatures &&
                       mInvalid != compat::skipInvalid;
    for (const QString& doubt : layer.customProperty(doubtsProperty).toStringList())
        mFindings.push_back(Finding::doubt(doubt));
}

void Source::reportTo(Notify notify) {
    mNotify = std::move(notify);
    std::ranges::for_each(mFindings, mNotify);
}

QString Source::title() const {
    return "Layer " + inQuotes(mName);
}

QString Source::where(std::size_t row, const QString& field) const {
    QString text = title() + (field.isEmpty() ? QString() : ", field " + inQuotes(field));
    text += ", row " + QString::number(row + 1);
    if (mRows && row < mRows->count && mRows->id(row) != static_cast<QgsFeatureId>(row) + 1)
        text += " (feature " + QString::number(mRows->id(row)) + ')';
    return text;
}

int Source::fieldIndex(const QString& field) const {
    const int index = mFields.lookupField(field);
    if (index < 0 && mFields.isEmpty())
        refuse(title(), " has no field ", inQuotes(field), ", nor any other. Choose a layer with attributes.");
    if (index < 0)
        refuse(title(), " has no field ", inQuotes(field), ". Choose one of: ", mFields.names().join(", "), ".");
    return index;
}

void Source::Rows::add(QgsFeatureId id) {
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
                     const std::function<void(const QgsFeature&)>& visit) const {
    if (mSelection && mSelection->isEmpty())
        return;
    QgsFeatureRequest wanted = mChoice;
    if (!request.geometry && !wanted.filterExpression() && !mNeedsWholeFeatures && mInvalid != compat::skipInvalid)
        wanted.setFlags(compat::noGeometry);
    if (request.fields && !mNeedsWholeFeatures)
        wanted.setSubsetOfAttributes(*request.fields);

    std::size_t skipped = 0;
    long long done = 0;
    forEachFeature(*mFeatures, wanted, progress, [&](const QgsFeature& feature) {
        if (done == mLimit)
            return false;
        if (mSelection && !mSelection->contains(feature.id()))
            return true;
        if (mInvalid == compat::skipInvalid && feature.hasGeometry() && !feature.geometry().isGeosValid()) {
            ++skipped;
            return true;
        }
        progress.step(done++, mEstimatedCount);
        visit(feature);
        return true;
    });
    if (skipped > 0)
        mNotify(Finding::doubt(phrase(title(), ": skipped ", countText(skipped, "feature"),
                                      " with an invalid geometry, as Processing is set to. To keep them, change that "
                                      "setting or run Fix geometries.")));
}

void Source::forEach(const Request& request, const Progress& progress,
                     const std::function<void(std::size_t, const QgsFeature&)>& visit) const {
    if (!mRows) {
        Rows rows;
        iterate(request, progress, [&](const QgsFeature& feature) {
            rows.add(feature.id());
            visit(rows.count - 1, feature);
        });
        mRows = std::move(rows);
        return;
    }

    const auto refuseChange = [&] { refuse(title(), " changed while it was being analysed. Run the tool again."); };
    std::unordered_map<QgsFeatureId, std::size_t> rowOfId;
    std::size_t done = 0;
    iterate(request, progress, [&](const QgsFeature& feature) {
        std::size_t row = done++;
        if (row >= mRows->count || mRows->id(row) != feature.id()) {
            // A database may order its answer to each request differently.
            for (std::size_t known = rowOfId.size(); known < mRows->count; ++known)
                rowOfId[mRows->id(known)] = known;
            if (!rowOfId.contains(feature.id()))
                refuseChange();
            row = rowOfId[feature.id()];
        }
        visit(row, feature);
    });
    if (done != mRows->count)
        refuseChange();
}

std::size_t Source::rowCount() const {
    if (!mRows)
        forEach({}, {}, [](std::size_t, const QgsFeature&) {});
    return mRows->count;
}

bool Source::adoptRows(const std::vector<QgsFeatureId>& ids) const {
    Rows rows;
    for (const QgsFeatureId id : ids)
        rows.add(id);
    if (!mRows)
        mRows = rows;
    return *mRows == rows;
}

std::vector<QVariant> Source::values(const QString& field, const Progress& progress) const {
    const int index = fieldIndex(field);
    std::vector<QVariant> values;
    forEach({.fields = QgsAttributeList{index}}, progress, [&](std::size_t row, const QgsFeature& feature) {
        values.resize(std::max(values.size(), row + 1));
        if (const QVariant value = feature.attribute(index); !compat::isNull(value))
            values[row] = value;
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
        mNotify(Finding::doubt(
            phrase(title(), ", field ", inQuotes(field), " has garbled text, such as ", inQuotes(*garbled),
                   ", so different values may look alike. Set the layer's encoding (Big5, Shift-JIS, GBK or "
                   "Windows-1252, say) in its properties, or in a .cpg file beside a Shapefile.")));
    return texts;
}

std::vector<double> Source::numbers(const QString& field, const Progress& progress) const {
    const QgsField definition = mFields.at(fieldIndex(field));
    if (!definition.isNumeric() && compat::typeOf(definition) != QMetaType::Bool)
        return parseNumberColumn(texts(field, progress), [&](std::size_t row) { return where(row, field); });

    const std::vector<QVariant> stored = values(field, progress);
    std::vector<double> numbers(stored.size());
    for (std::size_t row = 0; row < stored.size(); ++row) {
        numbers[row] = stored[row].isValid() ? stored[row].toDouble() : std::nan("");
        if (std::isinf(numbers[row]))
            refuse(where(row, field), " is infinite. Correct the value or leave it empty.");
    }
    return numbers;
}

} // namespace clusterscope
