#include "io/layers/sources/vector_dataset.h"

#include "io/formats/text/text_file.h"
#include "io/layers/sources/gdal_errors.h"
#include "io/layers/sources/point_stream.h"
#include "io/wording/messages.h"

#include <gdal_priv.h>
#include <ogrsf_frmts.h>

#include <QDateTime>
#include <QJsonDocument>
#include <QTimeZone>

namespace clusterscope {
namespace {

bool isListType(OGRFieldType type) {
    return type == OFTIntegerList || type == OFTInteger64List || type == OFTRealList || type == OFTStringList;
}

QString compactJson(const QByteArray& text) {
    const QJsonDocument document = QJsonDocument::fromJson(text);
    return QString::fromUtf8(document.isNull() ? text : document.toJson(QJsonDocument::Compact));
}

QVariant momentOf(const OGRField& stored, OGRFieldType type) {
    const QDate date(stored.Date.Year, stored.Date.Month, stored.Date.Day);
    const QTime time = QTime(stored.Date.Hour, stored.Date.Minute).addMSecs(qRound(1000 * stored.Date.Second));
    if (type != OFTDateTime)
        return type == OFTDate ? QVariant(date) : QVariant(time);
    // GDAL writes a zone as 100 for UTC and one more for each quarter of an hour. Under 2 there is none.
    if (stored.Date.TZFlag < 2)
        return QDateTime(date, time);
    return QDateTime(date, time, QTimeZone((stored.Date.TZFlag - 100) * 15 * 60));
}

QVariant storedValue(const OGRFeature& feature, int index) {
    if (!feature.IsFieldSetAndNotNull(index))
        return {};
    const OGRFieldDefn& field = *feature.GetFieldDefnRef(index);
    const OGRField& stored = *feature.GetRawFieldRef(index);
    switch (field.GetType()) {
    case OFTInteger:
        return field.GetSubType() == OFSTBoolean ? QVariant(stored.Integer != 0) : QVariant(stored.Integer);
    case OFTInteger64:
        return static_cast<qlonglong>(stored.Integer64);
    case OFTReal:
        return stored.Real;
    case OFTString:
        return field.GetSubType() == OFSTJSON ? compactJson(stored.String) : QString::fromUtf8(stored.String);
    case OFTBinary:
        return QByteArray(reinterpret_cast<const char*>(stored.Binary.paData), stored.Binary.nCount);
    case OFTDate:
    case OFTTime:
    case OFTDateTime:
        return momentOf(stored, field.GetType());
    default:
        return compactJson(
            std::unique_ptr<char, void (*)(void*)>(feature.GetFieldAsSerializedJSon(index), VSIFree).get());
    }
}

} // namespace

std::optional<VectorDataset> VectorDataset::open(const LayerInput& input) {
    const GdalErrors quiet;
    VectorDataset dataset;
    if (!dataset.openLayer(input.address))
        return {};
    if (const QString declared = dataset.mLayer->GetMetadataItem("SOURCE_ENCODING", "SHAPEFILE");
        declared.isEmpty() || declared == "UTF-8")
        dataset.mGuessedEncoding = undeclaredDbaseEncoding(input.address.dataset);
    if (!dataset.mGuessedEncoding.isEmpty() && !dataset.openLayer(input.address))
        return {};
    dataset.readFields(input);
    dataset.findGeometryType();
    return dataset;
}

bool VectorDataset::openLayer(const LayerAddress& address) {
    CPLStringList options;
    if (!mGuessedEncoding.isEmpty())
        options.SetNameValue("ENCODING", mGuessedEncoding.toUtf8().constData());
    // GDAL looks into an archive unasked only if that is named like a Shapefile.
    const QString path = address.dataset.startsWith("/vsi")                      ? address.dataset
                         : address.dataset.endsWith(".gz", Qt::CaseInsensitive)  ? "/vsigzip/" + address.dataset
                         : address.dataset.endsWith(".zip", Qt::CaseInsensitive) ? "/vsizip/" + address.dataset
                                                                                 : address.dataset;
    GDALDataset* opened = GDALDataset::Open(path.toUtf8().constData(), GDAL_OF_VECTOR, nullptr, options.List());
    if (opened == nullptr)
        return false;
    mDataset.reset(opened, GDALClose);
    const QByteArray filter = address.filter.trimmed().toUtf8();
    mIsFiltered = !filter.isEmpty();
    if (STARTS_WITH_CI(filter.constData(), "SELECT ")) {
        mLayer.reset(opened->ExecuteSQL(filter.constData(), nullptr, nullptr),
                     [dataset = mDataset](OGRLayer* rows) { dataset->ReleaseResultSet(rows); });
        return mLayer != nullptr;
    }
    mLayer = {mDataset, address.layerName.isEmpty() ? opened->GetLayer(address.layerIndex)
                                                    : opened->GetLayerByName(address.layerName.toUtf8().constData())};
    return mLayer && (!mIsFiltered || mLayer->SetAttributeFilter(filter.constData()) == OGRERR_NONE);
}

void VectorDataset::readFields(const LayerInput& input) {
    OGRFeatureDefn& stored = *mLayer->GetLayerDefn();
    const bool isSnapshot = input.details.contains("fields");
    const QStringList names = input.details["fields"].toStringList();
    const QString key = isSnapshot ? input.details["key"].toString() : QString::fromUtf8(mLayer->GetFIDColumn());
    mIdIndex = isSnapshot ? static_cast<int>(names.size()) : -1;
    if (!isSnapshot && !key.isEmpty() && stored.GetFieldIndex(mLayer->GetFIDColumn()) < 0) {
        mFields.push_back({key, OFTInteger64});
        mStoredIndices.push_back(-1);
    }
    for (int index = 0; index < (isSnapshot ? mIdIndex : stored.GetFieldCount()); ++index) {
        const OGRFieldDefn& field = *stored.GetFieldDefn(index);
        const QString name = names.value(index, QString::fromUtf8(field.GetNameRef()));
        mFields.push_back(isListType(field.GetType()) ? Field{name, OFTString, OFSTJSON}
                                                      : Field{name, field.GetType(), field.GetSubType(),
                                                              field.GetWidth(), field.GetPrecision()});
        mStoredIndices.push_back(index);
    }
    mKeyField = key.isEmpty() ? -1 : mFields.indexOf(key);
}

void VectorDataset::findGeometryType() {
    mGeometryType = mLayer->GetGeomType();
    // A Shapefile's lines and polygons may have several parts, whatever it declares.
    bool isMultipart = EQUAL(mDataset->GetDriverName(), "ESRI Shapefile");
    if (wkbFlatten(mGeometryType) == wkbUnknown) {
        forEach({}, true, mLayer->GetName(), [&](std::int64_t, const Feature& feature) {
            if (wkbFlatten(mGeometryType) == wkbUnknown && !feature.geometry.isEmpty())
                mGeometryType = feature.geometry.get()->getGeometryType();
            isMultipart = feature.geometry.isMultipart() && feature.geometry.kind() == kindOf(mGeometryType);
            return !isMultipart;
        });
    } else if (kindOf(mGeometryType) == GeometryKind::Points) {
        return;
    }
    if (const OGRwkbGeometryType multipart = OGR_GT_GetCollection(mGeometryType);
        isMultipart && kindOf(multipart) == kindOf(mGeometryType))
        mGeometryType = multipart;
}

const OGRSpatialReference* VectorDataset::reference() const {
    return mLayer->GetSpatialRef();
}

std::size_t VectorDataset::estimatedCount() const {
    return mLayer->TestCapability(OLCFastFeatureCount) != 0 ? std::max<GIntBig>(mLayer->GetFeatureCount(), 0) : 0;
}

bool VectorDataset::forEachPoint(const std::function<void(std::int64_t, Point)>& visit) const {
    const GdalErrors errors;
    return !mIsFiltered && mIdIndex < 0 && canStreamPoints(*mLayer) && streamPoints(*mLayer, visit) &&
           errors.failure().isEmpty();
}

void VectorDataset::forEach(std::span<const int> fields, bool withGeometry, const QString& title,
                            const std::function<bool(std::int64_t, const Feature&)>& visit) const {
    OGRFeatureDefn& stored = *mLayer->GetLayerDefn();
    CPLStringList ignored;
    // GDAL applies some filters to the fields and the geometry that it has fetched.
    for (int index = 0; index < stored.GetFieldCount() && !mIsFiltered; ++index)
        if (index != mIdIndex &&
            std::ranges::none_of(fields, [&](int field) { return mStoredIndices[field] == index; }))
            ignored.AddString(stored.GetFieldDefn(index)->GetNameRef());
    if (!withGeometry && !mIsFiltered)
        ignored.AddString("OGR_GEOMETRY");
    mLayer->SetIgnoredFields(const_cast<const char**>(ignored.List()));
    mLayer->ResetReading();
    Feature feature{{}, Attributes(mFields.size())};
    for (GdalErrors errors;; errors.forget()) {
        const OGRFeatureUniquePtr next(mLayer->GetNextFeature());
        if (!next && !errors.failure().isEmpty())
            refuse(
                tr("%1 could not be read to its end: %2. Check that the file is complete.", title, errors.failure()));
        if (!next)
            return;
        feature.geometry = Geometry(next->StealGeometry());
        for (const int field : fields)
            feature.attributes[field] = mStoredIndices[field] < 0 ? QVariant(static_cast<qlonglong>(next->GetFID()))
                                                                  : storedValue(*next, mStoredIndices[field]);
        if (!visit(mIdIndex < 0 ? next->GetFID() : next->GetFieldAsInteger64(mIdIndex), feature))
            return;
    }
}

} // namespace clusterscope
