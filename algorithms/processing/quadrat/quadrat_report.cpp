#include "processing/quadrat/quadrat_report.h"

#include "processing/shared/points/groups.h"
#include "ui/charts/plot.h"
#include "ui/report/risk_cells.h"

namespace clusterscope {
namespace {

QString quadratVerdict(const PointSet& points, const QuadratAnswer& found) {
    const QString width = planeLengthText(points.plane(), found.grid.cellWidth());
    const QString height = planeLengthText(points.plane(), found.grid.cellHeight());
    const QString cells = width == height ? width : tr("%1 by %2", width, height);
    const QString p = pValueText(found.test.pooledPValue);
    if (found.grid.populationKind()) {
        // Where cells expect almost nobody, the ratio is far from 1 in most random patterns too.
        const std::array findings{
            tr("In cells of %1 the points do not differ from chance (%2).", cells, p),
            tr("In cells of %1 the points are clustered beyond chance (%2).", cells, p),
            tr("In cells of %1 the points follow the people at risk more closely than chance would have them (%2).",
               cells, p)};
        return findings[static_cast<int>(found.test.pattern)];
    }
    const QString ratio = numberText(found.test.pooledVmr, 3);
    const std::array findings{
        tr("In cells of %1 the points do not differ from a random pattern (%2). The counts vary %3 times as much as "
           "chance would have them.",
           cells, p, ratio),
        tr("In cells of %1 the points are clustered (%2): the counts vary %3 times as much as chance would have them.",
           cells, p, ratio),
        tr("In cells of %1 the points are dispersed, more evenly spread than at random (%2): the counts vary only %3 "
           "times as much as chance would have them.",
           cells, p, ratio)};
    return findings[static_cast<int>(found.test.pattern)];
}

Table testsOf(const QuadratTest& test, bool bySimulationAlone) {
    Table table;
    const auto add = [&](const QString& name, double statistic, std::int64_t degrees, double p) {
        if (!std::isnan(p))
            table.addRow({{tr("Test"), name},
                          {tr("Statistic"), statistic},
                          {tr("Degrees of freedom"), degrees},
                          {tr("Result"), pValueText(p)}});
    };
    if (bySimulationAlone) {
        add(tr("Monte Carlo, two-sided"), test.chiSquare, nullInteger, test.monteCarloP);
        return table;
    }
    const std::int64_t pooledDegrees = test.degreesOfFreedom - static_cast<std::int64_t>(test.slivers);
    if (test.slivers > 0)
        add(tr("Chi-square with slivers pooled, two-sided"), test.pooledVmr * static_cast<double>(pooledDegrees),
            pooledDegrees, test.pooledPValue);
    add(tr("Chi-square, two-sided"), test.chiSquare, test.degreesOfFreedom, test.pValue);
    add(tr("Chi-square, for clustering"), test.chiSquare, test.degreesOfFreedom, test.pClustered);
    add(tr("Chi-square, for dispersion"), test.chiSquare, test.degreesOfFreedom, test.pDispersed);
    add(tr("Monte Carlo, two-sided"), test.chiSquare, nullInteger, test.monteCarloP);
    add(tr("t of the variance-to-mean ratio, two-sided"), test.t, test.degreesOfFreedom, test.tPValue);
    add(tr("Frequencies against Poisson"), test.frequencies.chiSquare, test.frequencies.degreesOfFreedom(),
        test.frequencies.pValue);
    const FrequencyTest& fitted = test.negativeBinomial.frequencies;
    add(tr("Frequencies against the negative binomial"), fitted.chiSquare, fitted.degreesOfFreedom(), fitted.pValue);
    return table;
}

Chart frequencyPlot(const FrequencyTest& test, const QString& distribution) {
    QStringList names;
    std::vector<double> places;
    for (const FrequencyTest::Class& each : test.classes) {
        places.push_back(static_cast<double>(places.size()));
        names << (each.from == each.to            ? QString::number(each.to)
                  : each.from == 0                ? "≤" + QString::number(each.to)
                  : &each == &test.classes.back() ? "≥" + QString::number(each.from)
                                                  : tr("%1–%2", each.from, each.to));
    }
    return Plot(tr("Points in a cell"), tr("Whole cells"))
        .xCategories(names)
        .bars(places, valuesOf(test.classes, &FrequencyTest::Class::observed),
              {.label = tr("Observed"), .colour = palette::sky})
        .line(places, valuesOf(test.classes, &FrequencyTest::Class::expected),
              {.label = distribution, .colour = palette::ink, .dots = true})
        .chart({760, 300});
}

void reportNegativeBinomial(Report& report, const NegativeBinomialFit& fit, double alpha) {
    QString text = tr(
        "A negative binomial, as clusters give, has the dispersion k = %1: the smaller k, the stronger the clustering.",
        numberText(fit.k, 3));
    if (fit.frequencies.classes.empty()) {
        report.paragraph(text + ' ' + tr("There are too few whole cells to test its fit."));
        return;
    }
    const QString p = pValueText(fit.frequencies.pValue);
    text += ' ' + (fit.frequencies.pValue > alpha ? tr("It fits the frequencies (%1).", p)
                                                  : tr("It does not fit the frequencies (%1).", p));
    report.chart(frequencyPlot(fit.frequencies, tr("Negative binomial")), text);
}

void reportSizes(Report& report, const Plane& plane, const QuadratAnswer& found) {
    const QString sizeTitle = tr("Cell size (%1)", plane.unit());
    const auto chance = [&](double probability) {
        return valuesOf(found.bySize, [&](const auto& at) {
            if (std::vector<double> simulated = at.second.simulated;
                found.grid.populationKind() && !simulated.empty()) {
                std::ranges::sort(simulated);
                return simulated[static_cast<std::size_t>(probability * static_cast<double>(simulated.size()))] /
                       static_cast<double>(at.second.degreesOfFreedom);
            }
            return randomVmrQuantile(at.second.degreesOfFreedom - static_cast<std::int64_t>(at.second.slivers),
                                     probability);
        });
    };
    const std::vector<double> sizes = valuesOf(found.bySize, [](const auto& at) { return at.first; });
    Plot plot(sizeTitle, tr("Variance-to-mean ratio"));
    plot.band(sizes, chance(found.alpha / 2), chance(1 - found.alpha / 2),
              {.label = tr("%1 of random patterns", percentText(1 - found.alpha))})
        .line(sizes, valuesOf(found.bySize, [](const auto& at) { return at.second.pooledVmr; }),
              {.label = tr("Observed"), .dots = true})
        .horizontal(1);
    Table table;
    for (const auto& [size, test] : found.bySize)
        table.addRow({{sizeTitle, size},
                      {tr("Cells"), test.counts.size()},
                      {"VMR", test.pooledVmr},
                      {tr("Test"), pValueText(test.pooledPValue)},
                      {tr("Monte Carlo p"), test.monteCarloP},
                      {tr("Pattern"), patternName(test.pattern)}});
    report.heading(tr("Cell sizes"))
        .chart(plot.chart({760, 320}), tr("Above the band the points are clustered at that size; below it, dispersed."))
        .table(table, tr("The test at each cell size."));
}

void addQuadratFront(Report& report, const CaseStudy& study, const QuadratAnswer& found) {
    const QuadratTest& test = found.test;
    const QString chance = study.chanceName();
    const QString size =
        roughLengthText(study.points().plane(), std::sqrt(found.grid.cellWidth() * found.grid.cellHeight()));
    const QString p = pValueText(test.pooledPValue);
    const std::array findings{
        tr("Compared with %1, the points look random in cells of about %2 (%3).", chance, size, p),
        tr("Compared with %1, the points are clustered in cells of about %2 (%3).", chance, size, p),
        tr("Compared with %1, the points are too evenly spread for chance in cells of about %2 (%3).", chance, size,
           p)};
    report.headline({findings[static_cast<int>(test.pattern)]})
        .frontTable(Table().addRow({{tr("Points"), study.points().size()},
                                    {tr("Cells"), test.counts.size()},
                                    {tr("Variance-to-mean ratio"), numberText(test.pooledVmr, 3)},
                                    {tr("p-value"), briefPValue(test.pooledPValue)}}),
                    withChanceNote(tr("The ratio is near 1 by chance, and more where points cluster. This is one test "
                                      "of the whole map: no single cell was tested."),
                                   study));
}

} // namespace

void reportQuadrats(Report& report, const CaseStudy& study, const QuadratAnswer& found) {
    const PointSet& points = study.points();
    const QuadratTest& test = found.test;
    report.verdict(quadratVerdict(points, found));
    if (!test.simulated.empty() && !study.hasPopulation() &&
        (test.slivers == 0 || (test.monteCarloP <= found.alpha) == (test.pooledPValue <= found.alpha)))
        report.verdict(trn("Against %n simulation of random points, %1.",
                           "Against %n simulations of random points, %1.", std::ssize(test.simulated),
                           pValueText(test.monteCarloP)));
    report.verdict(study.chanceCaveat())
        .figure(tr("Pattern"), patternName(test.pattern))
        .figure(tr("Variance-to-mean ratio"), test.pooledVmr)
        .figure(tr("Points"), static_cast<double>(points.size()))
        .figure(tr("Cells"), static_cast<double>(test.counts.size()));

    constexpr std::size_t mostDrawn = 200'000;
    if (found.cells.size() <= mostDrawn) {
        MapPicture map = blankMap(points, points.area().bounds());
        drawCrowdedCells(map, PlacePrivacy(points), found.cells, test.residuals, residualClasses());
        report.frontChart(withStudyArea(map, points),
                          tr("Residuals, (count - expected) / sqrt(expected). Red cells hold more "
                             "points than expected, and blue ones fewer."));
    }
    addQuadratFront(report, study, found);
    report.heading(tr("Tests"))
        .table(testsOf(test, study.hasPopulation() && !test.simulated.empty()), tr("The first decides the pattern."));
    if (!test.frequencies.classes.empty())
        report.chart(frequencyPlot(test.frequencies, tr("Poisson")), tr("How many cells hold each number of points."));
    if (!std::isnan(test.negativeBinomial.k))
        reportNegativeBinomial(report, test.negativeBinomial, found.alpha);
    if (!test.simulated.empty())
        report.chart(Plot(tr("Chi-square"), tr("Simulations"))
                         .histogram(test.simulated)
                         .vertical(test.chiSquare, {.label = tr("Observed")})
                         .chart({760, 280}),
                     tr("Chi-square of random patterns with as many points."));
    if (!found.bySize.empty())
        reportSizes(report, points.plane(), found);
    reportGroups(report, points, found.summary,
                 {{"pooled_vmr", "VMR"},
                  {"pooled_p_value", "p"},
                  {"mc_p_value", tr("Monte Carlo p")},
                  {"pattern", tr("Pattern")}});
}

} // namespace clusterscope
