#pragma once

#include "io/layers/geometry_reader.h"
#include "ui/charts/map_picture.h"

namespace clusterscope {

/// Maps of a value in each of some rows of a layer of polygons or points, which must outlive it.
class AreaMaps {
public:
    AreaMaps(const AreaSet& places, std::span<const std::uint32_t> rows);

    Chart of(const QString& title, std::span<const double> values, const ColourClasses& colours, int width) const;

private:
    const AreaSet& mPlaces;
    std::vector<MultiPolygon> mPolygons;
    std::vector<Point> mCentres;
    Box mExtent;
};

} // namespace clusterscope
