#include "processing/rates/rate_answer.h"

#include "ui/charts/plot.h"

namespace clusterscope {

std::ptrdiff_t RateAnswer::clearlyHigh() const {
    return std::ranges::count_if(rates.areas, [&](const AreaRate& area) { return (area.*smoothed()).lower > 1; });
}

std::ptrdiff_t RateAnswer::clearlyLow() const {
    return std::ranges::count_if(rates.areas, [&](const AreaRate& area) { return (area.*smoothed()).upper < 1; });
}

std::vector<double> RateAnswer::values(RiskEstimate AreaRate::*index) const {
    return valuesOf(rates.areas, [&](const AreaRate& area) { return (area.*index).value; });
}

ColourClasses RateAnswer::colours(RiskEstimate AreaRate::*index) const {
    return divergingClasses(classBreaks(values(index), classification, classes), 1);
}

ColourClasses RateAnswer::colours(std::span<const RiskEstimate> absolutes) const {
    return sequentialClasses(
        classBreaks(valuesOf(absolutes, &RiskEstimate::value),
                    classification == ClassMethod::AboutOne ? ClassMethod::Quantile : classification, classes));
}

Table RateAnswer::table(std::span<const std::size_t> cells) const {
    const AreaCounts& counts = data.counts;
    Table table;
    if (!data.periods.empty())
        table.add("period", cells, [&](std::size_t cell) { return data.periods[counts.periodOf(cell)].label(); });
    const auto addCount = [&](const char* name, const std::vector<double>& values) {
        table.add(name, cells,
                  [&](std::size_t cell) { return values.empty() || counts.missing[cell] ? nullNumber : values[cell]; });
    };
    const auto addEstimate = [&](const QString& name, const auto& ofCell) {
        table.add(name, cells, [&](std::size_t cell) { return ofCell(cell).value; })
            .add(name + "_low", cells, [&](std::size_t cell) { return ofCell(cell).lower; })
            .add(name + "_high", cells, [&](std::size_t cell) { return ofCell(cell).upper; });
    };
    table.add("cases", cells, [&](std::size_t cell) {
        return counts.missing[cell] || isBlank[cell] ? nullNumber : counts.cases[cell];
    });
    addCount("population", counts.population);
    addCount("expected", counts.expected);
    addEstimate("smr", [&](std::size_t cell) { return rates.areas[cell].smr; });
    addEstimate("ebsmr", [&](std::size_t cell) { return rates.areas[cell].ebsmr; });
    table.add("p_above_1", cells, [&](std::size_t cell) { return rates.areas[cell].exceedance; });
    addEstimate("crude", [&](std::size_t cell) { return absolute.crude[cell]; });
    addEstimate("dsr", [&](std::size_t cell) { return absolute.direct[cell]; });
    if (spatial != nullptr) {
        addEstimate("bym", [&](std::size_t cell) { return rates.areas[cell].bym; });
        table.add("bym_p_above_1", cells, [&](std::size_t cell) { return rates.areas[cell].bymExceedance; });
    }
    return table;
}

QString RateAnswer::markLabel() const {
    return tr("%1 interval excludes 1", percentText(1 - settings.alpha));
}

} // namespace clusterscope
