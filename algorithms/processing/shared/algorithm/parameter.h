#pragma once

#include "io/formats/values/column_names.h"
#include "processing/shared/algorithm/condition.h"

#include <QStringList>
#include <QVariant>

#include <limits>
#include <vector>

namespace clusterscope {

/// What a layer parameter offers, or a layer output holds. Readers check what they are really given.
enum class LayerKind { Points, Lines, Polygons, Areas, Any, Table };

/// The groups of rows in the guided panel, in their order. Those up to MoreData say what the data are, and the rest
/// what to do with them.
enum class Section {
    Data,
    TableColumns,
    Network,
    Periods,
    MoreData,
    Distances,
    ClustersSought,
    ClusterLimits,
    Circles,
    ClustersListed,
    Adjustments,
    Neighbours,
    ReferenceRates,
    Rates,
    Chance,
    MapAndReport,
    Method
};

/// What to do with a parameter to make a long run quicker.
enum class Quicker { No, Lower, Limit, Raise };

/// One input of an algorithm, or one place for a result. ParameterSchema and Input describe the members.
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
    /// The number of the enumerator that an option of a choice stands for.
    int meaningOf(int option) const { return meanings.empty() ? option : meanings.at(option); }
    /// The start of a message: "Bandwidth" (BANDWIDTH).
    QString title() const;
    /// An output's path that has no ending gets this one.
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
    bool isOptional = false;
    bool isAdvanced = false;
    bool isMadeByDefault = true;

    /// For each option of a choice, the number of the enumerator that it stands for. Empty where that is its index.
    std::vector<int> meanings;
    bool holdsTable = false;
    /// Of a filter, and of the name of a sheet: the inputs that it could be for. The first that is given counts.
    QStringList filtersRowsOf;
    QStringList sheetOf;
    Section section = Section::Method;
    Condition condition;
    QString panelLabel;
    QStringList columnsOf;
    bool changesData = false;
    bool isKept = true;
    ColumnMeaning suggestion = ColumnMeaning::Unknown;
    /// 0 unless it can name the run.
    int subjectRank = 0;
    Quicker quicker = Quicker::No;
    double quickEnough = 0;
};

/// A number or a text that a run returns.
struct ResultValue {
    QString name;
    QString label;
    bool isNumber;
};

} // namespace clusterscope
