#pragma once

#include "ui/styles/style.h"

#include <vector>

/// Styles for points, lines and polygons alike. Fields go by the names that the algorithm gave them.
namespace clusterscope {

/// One colour, which may be translucent. `size` is a point's diameter or a line's width in mm; 0 for the usual one.
VectorStyle singleStyle(const QColor& colour = palette::blue, double size = 0);
/// Polygons as outlines only, so that what lies under them shows.
VectorStyle outlineStyle(const QColor& colour = palette::ink, double width = 0.5);

/// A colour for each range of a field, and "No data" where it has NULLs.
VectorStyle graduatedStyle(QString field, const ColourClasses& classes);

/// For lines, which also widen from each class to the next. The legend gives the `units`.
VectorStyle wideningStyle(QString field, const ColourClasses& classes, const QString& units);

/// For a ratio with an interval in `field`_low and `field`_high. The legend is headed by the `measure`, and the
/// areas whose interval excludes 1 have a dot, which `mark` explains.
VectorStyle ratioStyle(QString field, const ColourClasses& classes, QString measure, QString mark);

/// By a field, or by an expression as CategorySymbols takes it. Values without a category are not drawn.
VectorStyle categoryStyle(QString field, std::vector<StyleCategory> categories);

/// Ids from 1 to `count` in palette::series(id - 1). The legend has at most ten entries however many ids there are.
VectorStyle idStyle(const QString& field, std::size_t count, const QString& noun);

/// A style that also writes a field or expression on each feature, or beside a polygon that is too small for it.
VectorStyle labelledStyle(VectorStyle style, QString field);

} // namespace clusterscope
