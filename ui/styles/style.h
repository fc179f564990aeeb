#pragma once

#include <QHash>
#include <QSet>
#include <QString>

#include <cstddef>
#include <functional>

class QgsMapLayer;
class QgsRasterLayer;
class QgsVectorLayer;

namespace clusterscope {

/// What a style may know of the rows. It does not ask its layer, which is an empty stand-in when the style is made
/// for a file.
struct WrittenLayer {
    std::size_t rows = 0;
    /// The name that each result field was written under, where it may have gained "_2" or been shortened.
    QHash<QString, QString> names;
    /// The numeric result fields that hold a NULL.
    QSet<QString> withNulls;

    QString field(const QString& name) const { return names.value(name, name); }
    /// For a field's name, that field. In an expression, result fields stand in braces: "{p_value} < 0.05".
    QString expression(const QString& text) const;
};

/// Styles are applied after their run has ended, when a result is loaded: capture by value.
using VectorStyle = std::function<void(QgsVectorLayer&, const WrittenLayer&)>;
using RasterStyle = std::function<void(QgsRasterLayer&)>;

/// The order of a run's layers, from the top. Areas and surfaces hide what is under them.
enum class Stacking { Outlines, Points, Tints, Areas, Surface, Table };
void setStacking(QgsMapLayer& layer, Stacking stacking);
Stacking stackingOf(const QgsMapLayer& layer);

/// A layer's symbols, labels and times, as the text of a .qml file.
QString styleDocument(const QgsMapLayer& layer);

} // namespace clusterscope
