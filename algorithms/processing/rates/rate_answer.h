#pragma once

#include "io/areas/counts.h"
#include "methods/rates/rates.h"
#include "processing/rates/absolute_rates.h"
#include "processing/rates/spatial_smoothing.h"
#include "ui/charts/palette.h"
#include "ui/styles/class_breaks.h"

namespace clusterscope {

struct RateAnswer {
    const AreaSet& places;
    const CountData& data;
    const DiseaseRates& rates;
    const AbsoluteRates& absolute;
    /// The cells that are suppressed. They have no rates.
    const std::vector<bool>& isBlank;
    RateSettings settings;
    ClassMethod classification = ClassMethod::Quantile;
    int classes = 5;
    /// It is null unless the spatial model was asked for.
    const SpatialSmoothing* spatial = nullptr;

    /// The risks that the verdict and the map go by: those of the spatial model, or else the EBSMR.
    RiskEstimate AreaRate::*smoothed() const { return spatial != nullptr ? &AreaRate::bym : &AreaRate::ebsmr; }
    const RiskEstimate& riskOf(std::size_t cell) const { return rates.areas[cell].*smoothed(); }
    QString smoothedName() const { return spatial != nullptr ? tr("BYM2") : tr("EBSMR"); }
    /// How many cells have an interval wholly above 1, and wholly below.
    std::ptrdiff_t clearlyHigh() const;
    std::ptrdiff_t clearlyLow() const;
    /// Whether anything shows that the risk differs from place to place.
    bool risksDiffer() const { return rates.prior || (spatial != nullptr && clearlyHigh() + clearlyLow() > 0); }
    /// One of the ratios of each cell.
    std::vector<double> values(RiskEstimate AreaRate::*index) const;
    /// The colours are blue below 1 and red above it.
    ColourClasses colours(RiskEstimate AreaRate::*index) const;
    /// These are for crude or directly standardised rates.
    ColourClasses colours(std::span<const RiskEstimate> absolutes) const;
    /// Gives a label such as "95% interval excludes 1".
    QString markLabel() const;
    /// The result fields of these cells.
    Table table(std::span<const std::size_t> cells) const;
};

} // namespace clusterscope
