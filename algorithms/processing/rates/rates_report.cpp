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

/// The cells that have a smoothed risk, the highest first.
std::vector<std::size_t> cellsByRisk(const RateAnswer& answer) {
    std::vector<std::size_t> cells(answer.rates.areas.size());
    std::iota(cells.begin(), cells.end(), 0);
    std::erase_if(cells, [&](std::size_t cell) { return std::isnan(answer.riskOf(cell).value); });
    std::ranges::stable_sort(cells, std::greater(), [&](std::size_t cell) {
        return std::pair(answer.riskOf(cell).value, answer.rates.areas[cell].smr.value);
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
    std::erase_if(cells, [&](std::size_t cell) { return !(answer.riskOf(cell).lower > 1); });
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
    if (!answer.risksDiffer()) {
        return {
            tr("The counts in the %1 vary no more than chance alone would make them, so nothing shows that the risk "
               "differs from place to place. Each is given the overall ratio, %2 (%3 interval %4 to %5), as its EBSMR.",
               areas, numberText(rates.overall.value, 3), level, numberText(rates.overall.lower, 3),
               numberText(rates.overall.upper, 3))};
    }
    const QStringList raised = namesOfRaised(answer, ranked);
    const auto lowered = answer.clearlyLow();
    const RiskEstimate& top = answer.riskOf(ranked.front());
    return {tr("The estimated risk is highest in %1: %2 times the expected (%3 credible interval %4 to %5; before "
               "smoothing, %6).",
               nameOfRatedCell(answer.data, ranked.front()), numberText(top.value, 3), level, numberText(top.lower, 3),
               numberText(top.upper, 3), numberText(rates.areas[ranked.front()].smr.value, 3)),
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
    if (answer.risksDiffer())
        report.figure(tr("Clearly high"), numberText(answer.clearlyHigh()))
            .figure(tr("Clearly low"), numberText(answer.clearlyLow()));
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
    const QString caption =
        answer.spatial != nullptr
            ? tr("Observed over expected cases, as counted (SMR) and after spatial smoothing (BYM2), in the classes of "
                 "the layer. Red is above the expected, blue below.")
            : tr("Observed over expected cases, as counted (SMR) and after empirical Bayes smoothing (EBSMR), in the "
                 "classes of the layer. Red is above the expected, blue below.");
    report.heading(tr("Disease maps"));
    if (data.counts.periods > mostPeriods)
        report.paragraph(tr("The last %1 of %2 periods are shown.", mostPeriods, data.counts.periods));
    for (std::size_t period = data.counts.periods - std::min(data.counts.periods, mostPeriods);
         period < data.counts.periods; ++period)
        report.chart(
            sideBySide({map(tr("SMR"), &AreaRate::smr, period), map(answer.smoothedName(), answer.smoothed(), period)}),
            data.periods.empty() ? caption : tr("Period %1.", data.periods[period].label()));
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
        .chart(panels({plot(tr("SMR"), smr), plot(answer.smoothedName(), answer.values(answer.smoothed()))}),
               answer.spatial != nullptr
                   ? tr("The SMRs of small areas scatter widely by chance. The spatial model draws them towards their "
                        "neighbours, and leaves large areas nearly as they are. The dashed line is the overall ratio.")
                   : tr("The SMRs of small areas scatter widely by chance. The EBSMR draws them towards the mean, and "
                        "leaves large areas nearly as they are. The dashed line is the overall ratio."));
    if (answer.spatial != nullptr)
        reportSpatialModel(report, *answer.spatial);
    else if (const auto& prior = answer.rates.prior)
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
        .add(answer.smoothedName(), ranked, [&](std::size_t cell) { return withInterval(answer.riskOf(cell)); });
    const auto exceedance = answer.spatial != nullptr ? &AreaRate::bymExceedance : &AreaRate::exceedance;
    if (answer.risksDiffer())
        table.add(tr("P(risk > 1)"), ranked,
                  [&](std::size_t cell) { return QString::number(areas[cell].*exceedance, 'f', 3); });
    report.heading(tr("Areas"))
        .table(table,
               tr("The highest %1 first, with %2 intervals.", answer.smoothedName(),
                  percentText(1 - answer.settings.alpha)),
               mostRows);
}

QStringList ratesHeadlines(const RateAnswer& answer, const std::vector<std::size_t>& ranked) {
    if (!answer.risksDiffer())
        return {tr("Nothing shows that the risk differs from place to place: the counts vary no more than chance would "
                   "make them.")};
    const RiskEstimate& top = answer.riskOf(ranked.front());
    const auto high = answer.clearlyHigh();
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
        const RiskEstimate& risk = answer.riskOf(cell);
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
        table, ((answer.risksDiffer()
                     ? tr("The areas of highest risk. Each interval speaks of one area, and is no test for a cluster.")
                     : tr("The areas with the highest ratios as counted, which may well be chance.")) +
                ' ' + firstSentenceOf(data.adjustment))
                   .trimmed());

    const AreaMaps maps(answer.places, data);
    const std::vector<double> risks = answer.values(answer.smoothed());
    const std::size_t first = counts.cell(0, period);
    MapPicture map =
        maps.of(data.periods.empty() ? QString() : data.periods[period].label(),
                std::span(risks).subspan(first, counts.areas), answer.colours(answer.smoothed()), frontMapWidth);
    maps.name(map, named);
    report.frontChart(
        map.chart(),
        answer.spatial != nullptr
            ? tr("Cases over expected cases, smoothed over neighbours (BYM2). Red is above the expected, blue below.")
            : tr("Cases over expected cases, smoothed by empirical Bayes (EBSMR). Red is above the expected, blue "
                 "below."));
}

} // namespace

QStringList ratesVerdict(const RateAnswer& answer) {
    QStringList verdict = whatTheRatesShow(answer, cellsByRisk(answer));
    if (answer.spatial != nullptr && answer.risksDiffer() && answer.data.counts.periods == 1)
        verdict << spatialVariationText(answer.spatial->model);
    if (!answer.data.adjustment.isEmpty())
        verdict << answer.data.adjustment;
    return verdict;
}

void reportRates(Report& report, const RateAnswer& answer) {
    for (const QString& paragraph : ratesVerdict(answer))
        report.verdict(paragraph);
    addRatesFront(report, answer, cellsByRisk(answer));
    addRatesFigures(report, answer);
    addDiseaseMaps(report, answer);
    if (!std::isnan(answer.absolute.overall.value))
        addAbsoluteRates(report, answer, cellsByRisk(answer));
    addShrinkagePlot(report, answer);
    addRatesTable(report, answer, cellsByRisk(answer));
}

} // namespace clusterscope
