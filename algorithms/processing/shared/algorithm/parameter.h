#pragma once

#include <QStringList>
#include <QVariant>

#include <limits>

namespace clusterscope {

/// What a layer parameter offers, or a layer output holds. Readers check what they are really given.
enum class LayerKind { Points, Lines, Polygons, Areas, Any, Table };

/// One input of an algorithm, or one place for a result. ParameterSchema and Declared describe the members.
struct Parameter {
    enum class Type {
        Layer,
        Raster,
        Band,
        Field,
        File,
        Number,
        Integer,
        Distance,
        Choice,
        Flag,
        Text,
        Crs,
        Extent,
        LayerOutput,
        RasterOutput,
        FileOutput,
        FolderOutput
    };

    bool isOutput() const { return type >= Type::LayerOutput; }
    bool isWhole() const { return type == Type::Integer || type == Type::Band; }
    bool isNumber() const { return isWhole() || type == Type::Number || type == Type::Distance; }
    /// The start of a message: "Bandwidth" (BANDWIDTH).
    QString title() const;
    /// For an output's path that has no ending.
    QString usualSuffix() const;

    Type type;
    QString name;
    QString label;
    QVariant byDefault;
    LayerKind kind = LayerKind::Any;
    /// The layer of a field, or the raster of a band.
    QString parent;
    QStringList options;
    QString fileFilter;
    QString help;
    QString unless;
    QVariant inDialogs;
    double least = std::numeric_limits<double>::lowest();
    double most = std::numeric_limits<double>::max();
    bool mustBePositive = false;
    bool takesSeveral = false;
    bool holdsTable = false;
    bool isOptional = false;
    bool isAdvanced = false;
    bool isMadeByDefault = true;
};

/// A number or a text that a run returns.
struct ResultValue {
    QString name;
    QString label;
    bool isNumber;
};

} // namespace clusterscope
