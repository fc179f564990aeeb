#pragma once

#include "io/areas/counts.h"
#include "methods/rates/rates.h"
#include "processing/rates/absolute_rates.h"
#include "ui/charts/palette.h"
#include "ui/report/report.h"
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

    /// The SMR or the EBSMR of each cell.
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

QStringList ratesVerdict(const RateAnswer& answer);
void reportRates(Report& report, const RateAnswer& answer);

} // namespace clusterscope
