#pragma once

#include "ui/charts/chart.h"
#include "ui/charts/drawing.h"

#include <QStringList>

#include <vector>

namespace clusterscope {

/// A dense table of counts, some of which stand out. The names of its columns are upright.
struct CountGrid {
    struct Cell {
        /// NaN is left empty.
        double count = 0;
        /// Either is invalid where the cell has none.
        QColor fill;
        QColor frame;
        /// Whether the true count is some smaller one.
        bool isBound = false;
    };

    QStringList columns;
    QStringList rows;
    /// Row by row.
    std::vector<Cell> cells;
};

Chart chartOf(CountGrid grid);

} // namespace clusterscope
