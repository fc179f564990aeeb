#pragma once

#include "ui/charts/chart.h"

#include <QColor>
#include <QStringList>

#include <vector>

namespace clusterscope {

/// A small table whose cells are coloured by their values.
struct ColouredTable {
    struct Cell {
        QString value;
        QString detail;
        QColor colour;
        bool isFramed = false;
    };

    /// Over the names of the columns.
    QString title;
    QStringList columns;
    QStringList rows;
    /// Row by row.
    std::vector<Cell> cells;
};

Chart chartOf(ColouredTable table);

} // namespace clusterscope
