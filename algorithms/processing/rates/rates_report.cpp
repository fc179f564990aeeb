#include "processing/rates/rates_report.h"

#include "io/wording/counted_nouns.h"
#include "processing/shared/algorithm/about.h"
#include "processing/shared/areas/area_maps.h"
#include "ui/charts/plot.h"
#include "ui/report/brevity.h"
#include "ui/report/risk_cells.h"

#include <numeric>

namespace clusterscope {
namespace {

/// The cells that have a rate, the highest EBSMR first.
std::vector<std::size_t> cellsByRisk(const DiseaseRates& rates) {
    std::vector<std::size_t> cells(rates.areas.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::erase_if(cells, [&](std::size_t cell) { return std::isnan(rates.areas[cell].smr.value); });
    std::ranges::stable_sort(cells, std::greater(), [&](std::size_t cell) {
        return std::pair(rates.areas[cell].ebsmr.value, rates.areas[cell].smr.value);
    });
    return cells;
}

QString nameOfRatedCell(const CountData& data, std::size_t cell) {
    const QString& name = data.spokenNames[data.counts.areaOf(cell)];
    return data.periods.empty() ? name : tr("%1 in period %2", name, data.periods[data.counts.periodOf(cell)].label());
}

/// The cells whose interval lies above 1, from the one with the most excess cases.
QStringList namesOfRaised(const RateAnswer& answer, std::vector<std::size_t> cells) {
    const AreaCounts& counts = answer.data.counts;
    std::erase_if(cells, [&](std::size_t cell) { return !(answer.rates.areas[cell].ebsmr.lower > 1); });
    std::ranges::stable_sort(cells, {}, [&](std::size_t cell) { return counts.expected[cell] - counts.cases[cell]; });
    QStringList names;
    for (const std::size_t cell : cells)
        names << nameOfRatedCell(answer.data, cell);
    return names;
}

QStringList whatTheRatesShow(const RateAnswer& answer, const std::vector<std::size_t>& ranked) {
    const DiseaseRates& rates = answer.rates;
    const QString level = percentText(1 - answer.settings.alpha);
    const QString areas = answer.data.periods.empty() ? areasText(ranked.size())
                                                      : trn("%n area-period", "%n area-periods", ranked.size());
    if (!rates.prior) {
        return {
            tr("The counts in the %1 vary no more than chance alone would make them, so nothing shows that the risk "
               "differs from place to place. Each is given the overall ratio, %2 (%3 interval %4 to %5), as its EBSMR.",
               areas, numberText(rates.overall.value, 3), level, numberText(rates.overall.lower, 3),
               numberText(rates.overall.upper, 3))};
    }
    const QStringList raised = namesOfRaised(answer, ranked);
    const auto lowered = std::ranges::count_if(rates.areas, [](const AreaRate& area) { return area.ebsmr.upper < 1; });
    const AreaRate& top = rates.areas[ranked.front()];
    return {tr("The estimated risk is highest in %1: %2 times the expected (%3 credible interval %4 to %5; before "
               "smoothing, %6).",
               nameOfRatedCell(answer.data, ranked.front()), numberText(top.ebsmr.value, 3), level,
               numberText(top.ebsmr.lower, 3), numberText(top.ebsmr.upper, 3), numberText(top.smr.value, 3)),
            raised.isEmpty() ? tr("Of %1, 0 have an interval wholly above 1 and %2 wholly below. Each interval speaks "
                                  "of one area; to test for a cluster, run a scan.",
                                  areas, numberText(lowered))
                             : tr("Of %1, %2 have an interval wholly above 1 (%3) and %4 wholly below. Each interval "
                                  "speaks of one area; to test for a cluster, run a scan.",
                                  areas, numberText(raised.size()), listText(raised, 5), numberText(lowered))};
}

/// What a crude or standardised rate is of: "per 100,000 people a week".
QString rateUnit(const RateAnswer& answer) {
    const QString per = numberText(answer.absolute.per);
    const CountData& data = answer.data;
    if (data.isPersonTime)
        return tr("per %1 person-periods", per);
    if (data.periods.empty())
        return tr("per %1 people", per);
    // Totals of weeks or months may each bear one date, so a period is taken to last until the next begins.
    std::vector<qint64> lengths;
    for (std::size_t next = 1; next < data.periods.size(); ++next)
        lengths.push_back(data.periods[next - 1].days.first.daysTo(data.periods[next].days.first));
    if (const auto& [first, last] = data.periods.back().days; first < last)
        lengths.push_back(first.daysTo(last) + 1);
    const auto allLast = [&](int least, int most) {
        return data.periodsAreDays() && !lengths.empty() &&
               std::ranges::all_of(lengths, [&](qint64 days) { return days >= least && days <= most; });
    };
    return allLast(1, 1)       ? tr("per %1 people a day", per)
           : allLast(7, 7)     ? tr("per %1 people a week", per)
           : allLast(28, 31)   ? tr("per %1 people a month", per)
           : allLast(365, 366) ? tr("per %1 people a year", per)
                               : tr("per %1 people in a period", per);
}

void addRatesFigures(Report& report, const RateAnswer& answer) {
    const AreaCounts& counts = answer.data.counts;
    report.figure(tr("Cases"), std::accumulate(counts.cases.begin(), counts.cases.end(), 0.0))
        .figure(tr("Expected"), std::accumulate(counts.expected.begin(), counts.expected.end(), 0.0))
        .figure(tr("Overall ratio"), answer.rates.overall.value);
    if (!std::isnan(answer.absolute.overall.value))
        report.figure(tr("Cases %1", rateUnit(answer)), answer.absolute.overall.value);
    if (!answer.rates.prior)
        return;
    const std::vector<AreaRate>& areas = answer.rates.areas;
    report.figure(tr("Clearly high"), std::ranges::count_if(areas, [](auto& area) { return area.ebsmr.lower > 1; }))
        .figure(tr("Clearly low"), std::ranges::count_if(areas, [](auto& area) { return area.ebsmr.upper < 1; }));
}

void addDiseaseMaps(Report& report, const RateAnswer& answer) {
    const CountData& data = answer.data;
    const AreaMaps maps(answer.places, data);
    const bool isSymmetric = answer.classification == ClassMethod::AboutOne;
    const auto map = [&](const QString& title, RiskEstimate AreaRate::*index, std::size_t period) {
        const std::vector<double> all = answer.values(index);
        const std::size_t first = data.counts.cell(0, period);
        MapPicture picture =
            maps.of(title, std::span(all).subspan(first, data.counts.areas),
                    index == &AreaRate::smr && std::ranges::count(all, 0.0) > 0 ? withZeroApart(answer.colours(index))
                                                                                : answer.colours(index),
                    450);
        if (isSymmetric)
            maps.mark(picture, answer.markLabel(), [&](std::size_t area) {
                const RiskEstimate& risk = answer.rates.areas[first + area].*index;
                return risk.lower > 1 || risk.upper < 1;
            });
        return picture.chart();
    };
    constexpr std::size_t mostPeriods = 6;
    report.heading(tr("Disease maps"));
    if (data.counts.periods > mostPeriods)
        report.paragraph(tr("The last %1 of %2 periods are shown.", mostPeriods, data.counts.periods));
    for (std::size_t period = data.counts.periods - std::min(data.counts.periods, mostPeriods);
         period < data.counts.periods; ++period)
        report.chart(sideBySide({map(tr("SMR"), &AreaRate::smr, period), map(tr("EBSMR"), &AreaRate::ebsmr, period)}),
                     data.periods.empty()
                         ? tr("Observed over expected cases, as counted (SMR) and after empirical Bayes "
                              "smoothing (EBSMR), in the classes of the layer. Red is above the expected, blue below.")
                         : tr("Period %1.", data.periods[period].label()));
}

/// The maps are of the last period.
void addAbsoluteRates(Report& report, const RateAnswer& answer, std::vector<std::size_t> cells) {
    const AbsoluteRates& absolute = answer.absolute;
    const CountData& data = answer.data;
    const AreaMaps maps(answer.places, data);
    std::vector<Chart> charts;
    Table table;
    std::ranges::stable_sort(cells, std::greater(), [&](std::size_t cell) {
        return std::fmax((absolute.hasDirect ? absolute.direct : absolute.crude)[cell].value, -1);
    });
    cells.resize(std::min<std::size_t>(cells.size(), 15));
    table.add(tr("Area"), cells, [&](std::size_t cell) { return nameOfRatedCell(data, cell); })
        .add(tr("Cases"), cells, [&](std::size_t cell) { return data.counts.cases[cell]; });
    const auto add = [&](const QString& title, std::span<const RiskEstimate> rates) {
        charts.push_back(
            maps.of(title, valuesOf(rates.last(data.counts.areas), &RiskEstimate::value), answer.colours(rates), 450)
                .chart());
        table.add(title, cells, [&](std::size_t cell) {
            return tr("%1 (%2 to %3)", numberText(rates[cell].value, 3), numberText(rates[cell].lower, 3),
                      numberText(rates[cell].upper, 3));
        });
    };
    const QString unit = rateUnit(answer);
    add(tr("Crude rate %1", unit), absolute.crude);
    if (absolute.hasDirect)
        add(tr("Standardised rate %1", unit), absolute.direct);

    QString caption =
        data.periods.empty() ? tr("Cases %1.", unit) : tr("Cases %1 (%2).", unit, data.periods.back().label());
    caption += ' ' + tr("They are not smoothed, so small areas are the most extreme.");
    if (absolute.hasDirect)
        caption += ' ' + (absolute.hasOwnStandard ? tr("The standard is the population of the whole map.")
                                                  : tr("The standard is the population that was given."));
    report.heading(tr("Rates %1", unit))
        .chart(sideBySide(std::move(charts)), caption)
        .table(table, tr("The highest rates, with %1 intervals.", percentText(1 - answer.settings.alpha)));
}

void addShrinkagePlot(Report& report, const RateAnswer& answer) {
    const AreaCounts& counts = answer.data.counts;
    const bool hasPeople = !counts.population.empty();
    const std::vector<double> smr = answer.values(&AreaRate::smr);
    double highest = 1;
    for (const double value : smr)
        highest = std::fmax(highest, value);
    const auto plot = [&](const QString& index, const std::vector<double>& values) {
        return Plot(hasPeople ? tr("Population") : tr("Expected cases"), index)
            .points(hasPeople ? counts.population : counts.expected, values)
            .horizontal(answer.rates.overall.value)
            .logX()
            .yRange(0, 1.05 * highest);
    };
    report.heading(tr("What the smoothing does"))
        .chart(panels({plot(tr("SMR"), smr), plot(tr("EBSMR"), answer.values(&AreaRate::ebsmr))}),
               tr("The SMRs of small areas scatter widely by chance. The EBSMR draws them towards the mean, and leaves "
                  "large areas nearly as they are. The dashed line is the overall ratio."));
    if (const auto& prior = answer.rates.prior)
        report.paragraph(tr("The risks were fitted by a gamma distribution of shape (beta) %1 and rate (alpha) %2.",
                            numberText(prior->beta), numberText(prior->alpha)));
}

void addRatesTable(Report& report, const RateAnswer& answer, std::span<const std::size_t> ranked) {
    constexpr std::size_t mostRows = 200;
    const AreaCounts& counts = answer.data.counts;
    const std::vector<AreaRate>& areas = answer.rates.areas;
    const auto withInterval = [](const RiskEstimate& risk) {
        return tr("%1 (%2 to %3)", QString::number(risk.value, 'f', 2), QString::number(risk.lower, 'f', 2),
                  QString::number(risk.upper, 'f', 2));
    };
    Table table;
    table.add(tr("Area"), ranked, [&](std::size_t cell) { return nameOfRatedCell(answer.data, cell); });
    if (!counts.population.empty())
        table.add(tr("Population"), ranked, [&](std::size_t cell) { return counts.population[cell]; });
    table.add(tr("Cases"), ranked, [&](std::size_t cell) { return counts.cases[cell]; })
        .add(tr("Expected"), ranked, [&](std::size_t cell) { return counts.expected[cell]; })
        .add(tr("SMR"), ranked, [&](std::size_t cell) { return withInterval(areas[cell].smr); })
        .add(tr("EBSMR"), ranked, [&](std::size_t cell) { return withInterval(areas[cell].ebsmr); });
    if (answer.rates.prior)
        table.add(tr("P(risk > 1)"), ranked,
                  [&](std::size_t cell) { return QString::number(areas[cell].exceedance, 'f', 3); });
    report.heading(tr("Areas"))
        .table(table, tr("The highest EBSMR first, with %1 intervals.", percentText(1 - answer.settings.alpha)),
               mostRows);
}

QStringList ratesHeadlines(const RateAnswer& answer, const std::vector<std::size_t>& ranked) {
    if (!answer.rates.prior)
        return {tr("Nothing shows that the risk differs from place to place: the counts vary no more than chance would "
                   "make them.")};
    const RiskEstimate& top = answer.rates.areas[ranked.front()].ebsmr;
    const auto high =
        std::ranges::count_if(answer.rates.areas, [](const AreaRate& area) { return area.ebsmr.lower > 1; });
    const QString level = percentText(1 - answer.settings.alpha);
    const QString interval = rangeText(ratioText(top.lower), ratioText(top.upper));
    QStringList wordings;
    for (const QString& name : {nameOfRatedCell(answer.data, ranked.front()), tr("one area")}) {
        if (high == 0)
            wordings << tr(
                "No area's risk is clearly raised; the highest, in %1, is %2 times the expected (%3 interval %4).",
                name, ratioText(top.value), level, interval);
        else if (answer.data.periods.size() < 2)
            wordings << trn(
                "The risk is highest in %1, at %2 times the expected (%3 interval %4); one area is clearly high.",
                "The risk is highest in %1, at %2 times the expected (%3 interval %4); %n areas are clearly high.",
                high, name, ratioText(top.value), level, interval);
        wordings << tr("The risk is highest in %1, at %2 times the expected (%3 interval %4).", name,
                       ratioText(top.value), level, interval);
    }
    return wordings;
}

/// The map is of the period with the highest risk.
void addRatesFront(Report& report, const RateAnswer& answer, std::vector<std::size_t> ranked) {
    const CountData& data = answer.data;
    const AreaCounts& counts = data.counts;
    report.headline(ratesHeadlines(answer, ranked));
    const std::size_t period = ranked.empty() ? 0 : counts.periodOf(ranked.front());
    ranked.resize(std::min(ranked.size(), Report::mostFrontRows));
    Table table;
    std::vector<std::uint32_t> named;
    for (const std::size_t cell : ranked) {
        const RiskEstimate& risk = answer.rates.areas[cell].ebsmr;
        Row row{{tr("Area"), nameOfRatedCell(data, cell)},
                {tr("Cases"), counts.cases[cell]},
                {tr("Expected"), roundedToTenths(counts.expected[cell])}};
        if (!std::isnan(answer.absolute.overall.value))
            row.emplace_back(tr("Cases %1", rateUnit(answer)), numberText(answer.absolute.crude[cell].value, 3));
        row.emplace_back(tr("Times expected, smoothed (%1 interval)", percentText(1 - answer.settings.alpha)),
                         ratioWithInterval(risk.value, {risk.lower, risk.upper}));
        table.addRow(row);
        if (counts.periodOf(cell) == period)
            named.push_back(static_cast<std::uint32_t>(counts.areaOf(cell)));
    }
    report.frontTable(
        table, ((answer.rates.prior
                     ? tr("The areas of highest risk. Each interval speaks of one area, and is no test for a cluster.")
                     : tr("The areas with the highest ratios as counted, which may well be chance.")) +
                ' ' + firstSentenceOf(data.adjustment))
                   .trimmed());

    const AreaMaps maps(answer.places, data);
    const std::vector<double> risks = answer.values(&AreaRate::ebsmr);
    const std::size_t first = counts.cell(0, period);
    MapPicture map =
        maps.of(data.periods.empty() ? QString() : data.periods[period].label(),
                std::span(risks).subspan(first, counts.areas), answer.colours(&AreaRate::ebsmr), frontMapWidth);
    maps.name(map, named);
    report.frontChart(
        map.chart(),
        tr("Cases over expected cases, smoothed by empirical Bayes (EBSMR). Red is above the expected, blue below."));
}

} // namespace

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
    return table;
}

QString RateAnswer::markLabel() const {
    return tr("%1 interval excludes 1", percentText(1 - settings.alpha));
}

QStringList ratesVerdict(const RateAnswer& answer) {
    QStringList verdict = whatTheRatesShow(answer, cellsByRisk(answer.rates));
    if (!answer.data.adjustment.isEmpty())
        verdict << answer.data.adjustment;
    return verdict;
}

void reportRates(Report& report, const RateAnswer& answer) {
    for (const QString& paragraph : ratesVerdict(answer))
        report.verdict(paragraph);
    addRatesFront(report, answer, cellsByRisk(answer.rates));
    addRatesFigures(report, answer);
    addDiseaseMaps(report, answer);
    if (!std::isnan(answer.absolute.overall.value))
        addAbsoluteRates(report, answer, cellsByRisk(answer.rates));
    addShrinkagePlot(report, answer);
    addRatesTable(report, answer, cellsByRisk(answer.rates));
}

} // namespace clusterscope
