#include "io/layers/crs/crs.h"

#include "io/wording/messages.h"
#include "methods/shared/grids/box_lattice.h"

#include <cpl_conv.h>
#include <ogr_spatialref.h>

#include <QRegularExpression>

#include <array>

namespace clusterscope {

Crs::Crs(const QString& definition) {
    // QGIS writes these before a definition that has no code.
    static const QRegularExpression prefix("^(WKT|PROJ4?):", QRegularExpression::CaseInsensitiveOption);
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    OGRSpatialReference reference;
    if (reference.SetFromUserInput(definition.trimmed().remove(prefix).toUtf8().constData(),
                                   OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get()) == OGRERR_NONE)
        *this = of(&reference);
}

Crs Crs::of(const OGRSpatialReference* reference) {
    Crs crs;
    if (reference != nullptr && !reference->IsEmpty()) {
        // GDAL counts the references to it, as layers that are being written keep one.
        crs.mReference.reset(reference->Clone(), [](OGRSpatialReference* own) { own->Release(); });
        crs.mReference->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    }
    return crs;
}

bool Crs::isGeographic() const {
    return isValid() && mReference->IsGeographic() != 0;
}

bool Crs::isOnEarth() const {
    return isValid() && (isGeographic() || mReference->IsProjected() != 0) &&
           !name().startsWith("Undefined", Qt::CaseInsensitive);
}

QString Crs::name() const {
    return isValid() ? QString::fromUtf8(mReference->GetName()) : QString();
}

QString Crs::wkt() const {
    return isValid() ? wktOf(*mReference) : QString();
}

std::optional<Box> Crs::areaOfUse() const {
    Box degrees;
    if (!isOnEarth() ||
        !mReference->GetAreaOfUse(&degrees.xMin, &degrees.yMin, &degrees.xMax, &degrees.yMax, nullptr) ||
        degrees.isEmpty())
        return {};
    std::vector<Point> places = latticeOver(degrees, 32);
    CoordinateTransform(wgs84(), *this, name()).apply(places);
    std::erase_if(places, std::not_fn(isFinite));
    return places.empty() ? std::nullopt : std::optional(boundsOf(places));
}

Crs Crs::withDatumTransforms(std::shared_ptr<const std::vector<DatumTransform>> transforms) const {
    Crs crs = *this;
    crs.mDatumTransforms = std::move(transforms);
    return crs;
}

std::span<const DatumTransform> Crs::datumTransforms() const {
    return mDatumTransforms ? std::span(*mDatumTransforms) : std::span<const DatumTransform>();
}

bool operator==(const Crs& a, const Crs& b) {
    const std::array<const char*, 2> options{"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES", nullptr};
    return a.mReference == b.mReference ||
           (a.isValid() && b.isValid() && a.mReference->IsSame(b.reference(), options.data()) != 0);
}

CoordinateTransform::CoordinateTransform(const OGRSpatialReference& from, const OGRSpatialReference& to,
                                         const QString& title) {
    adopt(OGRCreateCoordinateTransformation(&from, &to), title);
}

CoordinateTransform::CoordinateTransform(const Crs& from, const Crs& to, const QString& title) {
    for (const DatumTransform& chosen : (from.datumTransforms().empty() ? to : from).datumTransforms()) {
        if (const bool isReversed = chosen.from == to && chosen.to == from;
            isReversed || (chosen.from == from && chosen.to == to)) {
            OGRCoordinateTransformationOptions options;
            options.SetCoordinateOperation(chosen.pipeline.toUtf8().constData(), isReversed);
            adopt(OGRCreateCoordinateTransformation(nullptr, nullptr, options), title);
            return;
        }
    }
    adopt(OGRCreateCoordinateTransformation(from.reference(), to.reference()), title);
}

void CoordinateTransform::adopt(OGRCoordinateTransformation* transformation, const QString& title) {
    if (transformation == nullptr)
        refuse(tr("%1 has a CRS that cannot be converted to metres. Reproject the layer to a projected CRS.", title));
    transformation->SetEmitErrors(false);
    mTransformation.reset(transformation, OGRCoordinateTransformation::DestroyCT);
}

void CoordinateTransform::apply(std::span<Point> points, const Progress& progress) const {
    const CPLErrorHandlerPusher quiet(CPLQuietErrorHandler);
    constexpr std::size_t batch = 512;
    std::vector<double> x(std::min(batch, points.size()));
    std::vector<double> y(x.size());
    std::vector<int> succeeded(x.size());
    for (std::size_t start = 0; start < points.size(); start += batch) {
        progress.step(start, points.size());
        const std::span<Point> part = points.subspan(start, std::min(batch, points.size() - start));
        std::ranges::transform(part, x.begin(), &Point::x);
        std::ranges::transform(part, y.begin(), &Point::y);
        mTransformation->Transform(static_cast<int>(part.size()), x.data(), y.data(), nullptr, succeeded.data());
        for (std::size_t i = 0; i < part.size(); ++i)
            part[i] = succeeded[i] != 0 && isFinite(part[i]) ? Point{x[i], y[i]} : Point{std::nan(""), std::nan("")};
    }
}

QString wktOf(const OGRSpatialReference& reference) {
    const std::array<const char*, 2> options{"FORMAT=WKT2", nullptr};
    char* text = nullptr;
    reference.exportToWkt(&text, options.data());
    QString wkt = QString::fromUtf8(text);
    CPLFree(text);
    return wkt;
}

} // namespace clusterscope
