#include "processing/quadrat/temporal_report.h"

#include "processing/quadrat/quadrat_results.h"
#include "ui/charts/plot.h"
#include "ui/report/risk_cells.h"

#include <numeric>

namespace clusterscope {
namespace {

void addIntervalsFront(Report& report, const IntervalAnswer& found, double alpha) {
    const QuadratTest& test = found.test;
    const auto spanOf = [&](std::size_t interval) {
        return found.times.spanText(found.steps.bounds()[interval], found.steps.lastOf(interval));
    };
    std::vector<std::size_t> ranked(found.steps.count());
    std::iota(ranked.begin(), ranked.end(), 0);
    std::ranges::stable_sort(ranked, std::greater(),
                             [&](std::size_t interval) { return std::fmax(test.residuals[interval], -1e300); });
    ranked.resize(std::min(ranked.size(), Report::mostFrontRows));
    const QString p = pValueText(test.pValue);
    if (const std::size_t top = ranked.front(); test.pattern == QuadratPattern::Clustered)
        report.headline(
            {tr("The cases are clustered in time (%1), most in %2, with %3 where %4 were expected.", p, spanOf(top),
                numberText(static_cast<double>(test.counts[top])), numberText(test.expected[top], 3)),
             tr("The cases are clustered in time (%1).", p)});
    else
        report.headline(
            {test.pattern == QuadratPattern::Dispersed
                 ? tr("The cases are spread more evenly over time than by chance (%1).", p)
                 : tr("The cases come at a rate that may be steady: no time stands out from chance (%1).", p)});
    Table table;
    for (const std::size_t interval : ranked) {
        const auto [low, high] = usualCounts(test.expected[interval], alpha);
        table.addRow({{tr("When"), spanOf(interval)},
                      {tr("Cases"), test.counts[interval]},
                      {tr("Expected"), roundedToTenths(test.expected[interval])},
                      {tr("Chance gives"), rangeText(numberText(low), numberText(high))}});
    }
    report.frontTable(table, tr("The intervals with the greatest excess over one steady rate. A season or a change in "
                                "reporting counts as clustering too."));
}

} // namespace

void reportIntervals(Report& report, const IntervalAnswer& found, double alpha) {
    const QuadratTest& test = found.test;
    const TimeSteps& steps = found.steps;
    const std::size_t count = steps.count();
    const QString p = pValueText(test.pValue);
    const QString ratio = numberText(test.vmr, 3);
    const std::array findings{trn("In %n interval of %1 the cases do not differ from an even spread over time (%2). "
                                  "The counts vary %3 times as much as chance would have them.",
                                  "In %n intervals of %1 the cases do not differ from an even spread over time (%2). "
                                  "The counts vary %3 times as much as chance would have them.",
                                  count, steps.length(), p, ratio),
                              trn("In %n interval of %1 the cases are clustered in time (%2): the counts vary %3 times "
                                  "as much as chance would have them.",
                                  "In %n intervals of %1 the cases are clustered in time (%2): the counts vary %3 "
                                  "times as much as chance would have them.",
                                  count, steps.length(), p, ratio),
                              trn("In %n interval of %1 the cases are spread more evenly than by chance (%2): the "
                                  "counts vary only %3 times as much as chance would have them.",
                                  "In %n intervals of %1 the cases are spread more evenly than by chance (%2): the "
                                  "counts vary only %3 times as much as chance would have them.",
                                  count, steps.length(), p, ratio)};
    report.verdict(findings[static_cast<int>(test.pattern)]);
    if (const std::size_t top = std::ranges::max_element(test.residuals) - test.residuals.begin();
        test.pattern == QuadratPattern::Clustered)
        report.verdict(trn("The greatest excess is in %1, with %n case where %2 were expected.",
                           "The greatest excess is in %1, with %n cases where %2 were expected.", test.counts[top],
                           found.times.spanText(steps.bounds()[top], steps.lastOf(top)),
                           numberText(test.expected[top], 3)));
    report
        .verdict(tr("Chance here is one steady rate. A season, a trend, weekends or a change in reporting count as "
                    "clustering just as an outbreak does."))
        .figure(tr("Pattern"), patternName(test.pattern))
        .figure(tr("Chi-square"), test.chiSquare)
        .figure(tr("P-value"), test.pValue)
        .figure(tr("Intervals"), static_cast<double>(steps.count()));

    std::vector<double> places;
    std::vector<double> lows;
    std::vector<double> highs;
    QStringList names;
    for (std::size_t interval = 0; interval < steps.count(); ++interval) {
        places.push_back(static_cast<double>(interval));
        names << found.times.text(steps.bounds()[interval]);
        const auto [low, high] = usualCounts(test.expected[interval], alpha);
        lows.push_back(low);
        highs.push_back(high);
    }
    addIntervalsFront(report, found, alpha);
    report.frontChart(
        Plot(tr("Start of the interval"), tr("Cases"))
            .xCategories(names)
            .bars(places, valuesOf(test.counts), {.label = tr("Cases"), .colour = palette::sky})
            .band(places, lows, highs, {.label = tr("%1 of counts by chance", percentText(1 - alpha))})
            .line(places, test.expected, {.label = tr("Expected"), .colour = palette::ink})
            .chart({760, 340}),
        tr("The cases in each interval. One at either end may be shorter or longer than the others. By chance "
           "a few leave the band."));
}

} // namespace clusterscope
