#pragma once

#include "methods/kde/kde.h"
#include "processing/shared/clusters/critical_radius.h"
#include "processing/shared/points/point_maps.h"
#include "ui/charts/plot.h"

namespace clusterscope {

/// The surface of all the points, or of one period or group.
struct DensityBand {
    QString name;
    std::size_t points = 0;
    std::vector<float> cells;
    SurfaceSummary surface;
    /// What may be shown of its own points. It is set only for a report.
    PlacePrivacy privacy;
};

struct DensityAnswer {
    ChosenDistance bandwidth;
    /// The least and the greatest of the points' own bandwidths, which differ where they adapt.
    std::pair<double, double> ownBandwidths;
    DensityGrid grid;
    QString units;
    std::vector<DensityBand> bands;

    const DensityBand& highest() const {
        return *std::ranges::max_element(bands, {}, [](const DensityBand& band) { return band.surface.peak; });
    }
    /// Where the colours of every band end.
    double rampTop() const {
        return std::ranges::max(valuesOf(bands, [](const DensityBand& band) { return band.surface.rampTop; }));
    }
};

void reportDensity(Report& report, const PointSet& points, const DensityAnswer& found);

} // namespace clusterscope
