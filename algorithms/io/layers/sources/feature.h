#pragma once

#include "methods/shared/geometry/geometry.h"

#include <ogr_core.h>

#include <QStringList>
#include <QVariant>

#include <memory>

class OGRGeometry;

/// The rows of a vector layer, as they are read and written.
namespace clusterscope {

enum class GeometryKind { None, Points, Lines, Polygons, Mixed };
GeometryKind kindOf(OGRwkbGeometryType type);

/// A shape as a layer stores it, with its curves, heights and measures, or no shape. Copies share it. shapes.h converts
/// it to and from the plain shapes of the methods.
class Geometry {
public:
    Geometry() = default;
    /// Takes it over.
    explicit Geometry(OGRGeometry* shape);

    /// Returns null if there is no shape.
    const OGRGeometry* get() const { return mShape.get(); }
    /// A missing shape counts as empty.
    bool isEmpty() const;
    GeometryKind kind() const;
    bool isMultipart() const;
    Box bounds() const;

private:
    std::shared_ptr<const OGRGeometry> mShape;
};

struct Field {
    QString name;
    OGRFieldType type = OFTString;
    OGRFieldSubType subtype = OFSTNone;
    /// 0 where there is no limit.
    int width = 0;
    int precision = 0;

    bool isFlag() const { return subtype == OFSTBoolean; }
    bool isNumeric() const { return (type == OFTInteger && !isFlag()) || type == OFTInteger64 || type == OFTReal; }
    bool isText() const { return type == OFTString && subtype != OFSTJSON; }
    bool holdsDates() const { return type == OFTDate || type == OFTDateTime; }
};

struct Fields : std::vector<Field> {
    /// Of the field with that name, or else with it in another letter case; -1 if there is none.
    int indexOf(const QString& name) const;
    bool contains(const QString& name) const { return indexOf(name) >= 0; }
    QStringList names() const;
};

/// A value for each field. An invalid QVariant is NULL, and a list or a structure is its JSON text.
using Attributes = std::vector<QVariant>;

struct Feature {
    Geometry geometry;
    Attributes attributes;
};

} // namespace clusterscope
