#include "processing/quadrat/temporal_report.h"

#include "processing/quadrat/quadrat_results.h"
#include "ui/charts/plot.h"

namespace clusterscope {

void reportIntervals(Report& report, const IntervalAnswer& found, double alpha) {
    const QuadratTest& test = found.test;
    const TimeSteps& steps = found.steps;
    const std::array wordings{tr("In %1 of %2 the cases do not differ from an even spread over time (%3). The counts "
                                 "vary %4 times as much as chance would have them."),
                              tr("In %1 of %2 the cases are clustered in time (%3): the counts vary %4 times as much "
                                 "as chance would have them."),
                              tr("In %1 of %2 the cases are spread more evenly than by chance (%3): the counts vary "
                                 "only %4 times as much as chance would have them.")};
    report.verdict(wordings[static_cast<int>(test.pattern)].arg(countText(steps.count(), "interval"), steps.length(),
                                                                pValueText(test.pValue), numberText(test.vmr, 3)));
    if (const std::size_t top = std::ranges::max_element(test.residuals) - test.residuals.begin();
        test.pattern == QuadratPattern::Clustered)
        report.verdict(tr("The greatest excess is in %1, with %2 where %3 were expected.")
                           .arg(found.times.spanText(steps.bounds()[top], steps.lastOf(top)),
                                countText(test.counts[top], "case"), numberText(test.expected[top], 3)));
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
    report.chart(Plot(tr("Start of the interval"), tr("Cases"))
                     .xCategories(names)
                     .bars(places, valuesOf(test.counts), {.label = tr("Cases"), .colour = palette::sky})
                     .band(places, lows, highs, {.label = tr("%1 of counts by chance").arg(percentText(1 - alpha))})
                     .line(places, test.expected, {.label = tr("Expected"), .colour = palette::ink})
                     .chart({760, 340}),
                 tr("The cases in each interval. One at either end may be shorter or longer than the others. By chance "
                    "a few leave the band."));
}

} // namespace clusterscope
