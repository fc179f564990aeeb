#pragma once

#include "tests/processing/harness/harness.h"

namespace clusterscope::test {

inline QString boxWkt(double xMin, double yMin, double xMax, double yMax) {
    return QgsGeometry::fromRect(QgsRectangle(xMin, yMin, xMax, yMax)).asWkt();
}

/// A row of squares of 100 m with the fields id ("01", "02", ...), name ("A", "B", ...) and h, which is text.
inline QgsVectorLayer& rowOfSquares(const QVariantList& values) {
    std::vector<TestFeature> features;
    features.reserve(values.size());
    for (int index = 0; index < values.size(); ++index)
        features.push_back(
            {boxWkt(5e5 + 100 * index, 0, 5e5 + 100 * (index + 1), 100),
             {QString("%1").arg(index + 1, 2, 10, QChar('0')), QString(QChar('A' + index)), values[index]}});
    return memoryLayer("Polygon?crs=EPSG:32626&field=id:string&field=name:string&field=h:string", features);
}

/// The thesis's Table 3.1.
inline QgsVectorLayer& fifteenCells() {
    return rowOfSquares({1, 2, 3, 4, 3, 4, 5, 4, 3, 2, 3, 2, 1, 2, 1});
}

inline QVariantMap with(QVariantMap parameters, const QVariantMap& more) {
    parameters.insert(more);
    return parameters;
}

/// NE, NP, MF, MP, LU and LV.
inline std::vector<double> sixIndicators(const Outcome& run) {
    return {run.number("NE"), run.number("NP"), run.number("MF"), run.number("MP"), run.number("LU"), run.number("LV")};
}

} // namespace clusterscope::test
