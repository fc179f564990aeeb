#include "io/layers/sources/feature.h"

#include <ogr_geometry.h>

#include <algorithm>

namespace clusterscope {

GeometryKind kindOf(OGRwkbGeometryType type) {
    const OGRwkbGeometryType flat = wkbFlatten(type);
    if (flat == wkbNone)
        return GeometryKind::None;
    if (flat == wkbPoint || flat == wkbMultiPoint)
        return GeometryKind::Points;
    if (OGR_GT_IsCurve(flat) != 0 || OGR_GT_IsSubClassOf(flat, wkbMultiCurve) != 0)
        return GeometryKind::Lines;
    if (OGR_GT_IsSurface(flat) != 0 || OGR_GT_IsSubClassOf(flat, wkbMultiSurface) != 0)
        return GeometryKind::Polygons;
    return GeometryKind::Mixed;
}

Geometry::Geometry(OGRGeometry* shape) {
    if (shape != nullptr)
        mShape.reset(shape, OGRGeometryFactory::destroyGeometry);
}

bool Geometry::isEmpty() const {
    return !mShape || mShape->IsEmpty() != 0;
}

GeometryKind Geometry::kind() const {
    return mShape ? kindOf(mShape->getGeometryType()) : GeometryKind::None;
}

bool Geometry::isMultipart() const {
    return mShape && OGR_GT_IsSubClassOf(mShape->getGeometryType(), wkbGeometryCollection) != 0;
}

Box Geometry::bounds() const {
    if (isEmpty())
        return {};
    OGREnvelope envelope;
    mShape->getEnvelope(&envelope);
    return {envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
}

int Fields::indexOf(const QString& name) const {
    for (const Qt::CaseSensitivity letters : {Qt::CaseSensitive, Qt::CaseInsensitive})
        if (const auto found = std::find_if(begin(), end(),
                                            [&](const Field& field) { return field.name.compare(name, letters) == 0; });
            found != end())
            return static_cast<int>(found - begin());
    return -1;
}

QStringList Fields::names() const {
    QStringList names;
    for (const Field& field : *this)
        names << field.name;
    return names;
}

} // namespace clusterscope
