#include "processing/echelon/echelon_report.h"

#include "processing/echelon/echelon_results.h"
#include "processing/shared/algorithm/references.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t peaksListed = 20;

using ScaleOfCycle = double CycleScales::*;
constexpr std::array<std::pair<const char*, ScaleOfCycle>, 4> profileScales{{{"divergence", &CycleScales::divergence},
                                                                             {"scope", &CycleScales::scope},
                                                                             {"bunching", &CycleScales::bunching},
                                                                             {"stacking", &CycleScales::stacking}}};

/// The indicators, such as "ne", are known by their capitals in every language.
QString headingOfField(const QString& field) {
    const QMap<QString, QString> headings{
        {"step", tr("Step")},         {"period", tr("Period")},         {"field", tr("Field")},
        {"stage", tr("Stage")},       {"unmerged", tr("Unmerged")},     {"cycle", tr("Cycle")},
        {"cycles", tr("Cycles")},     {"divergence", tr("Divergence")}, {"scope", tr("Scope")},
        {"bunching", tr("Bunching")}, {"stacking", tr("Stacking")}};
    return headings.value(field, field.toUpper());
}

Plot::Values countingFrom(double first, std::size_t count) {
    Plot::Values numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

Chart profilePlot(const EchelonProfile& profile) {
    QStringList cycles;
    for (std::size_t cycle = 1; cycle <= profile.size(); ++cycle)
        cycles << QString::number(cycle);
    Plot plot(tr("Cycle"), tr("Share"));
    for (const auto& [name, scale] : profileScales)
        plot.line(countingFrom(0, profile.size()), valuesOf(profile, scale),
                  {.label = headingOfField(name), .dots = true});
    return plot.xCategories(cycles).yRange(-0.04, 1.04).chart({760, 320});
}

void describeMerging(Report& report, std::span<const EchelonComplexity> steps) {
    const Plot::Values numbers = countingFrom(0, steps.size());
    Plot scales(tr("Step"), tr("Share, at the last cycle but one"));
    for (const auto& named : profileScales) {
        const auto atLastButOne = [&](const EchelonComplexity& step) {
            return step.profile[std::max<std::size_t>(step.profile.size(), 2) - 2].*named.second;
        };
        scales.line(numbers, valuesOf(steps, atLastButOne), {.label = headingOfField(named.first)});
    }
    Plot indicators(tr("Step"), tr("Share of the value before merging"));
    for (const auto& named : {std::pair("NE", &EchelonIndicators::echelons),
                              {"NP", &EchelonIndicators::peaks},
                              {"MF", &EchelonIndicators::largestFamily},
                              {"MP", &EchelonIndicators::mostChildren},
                              {"LU", &EchelonIndicators::peakGroups},
                              {"LV", &EchelonIndicators::peakLevels}}) {
        const auto share = [&](const EchelonComplexity& step) {
            return static_cast<double>(step.indicators.*named.second) /
                   static_cast<double>(steps[0].indicators.*named.second);
        };
        indicators.line(numbers, valuesOf(steps, share), {.label = named.first});
    }
    Table table;
    for (std::size_t step = 0; step < steps.size(); ++step)
        if (step == 0 || steps[step].profile.size() != steps[step - 1].profile.size()) {
            Row row = complexityRow(steps[step]);
            row.insert(row.begin(), {"step", step});
            table.addRow(row);
        }
    report.heading(tr("Merging of peaks"))
        .chart(
            sideBySide({scales.chart({450, 340}), indicators.chart({450, 340})}),
            tr("The four scales and the six indicators after each step. The scales drop whenever a cycle disappears."))
        .table(withHeadings(table), tr("Before merging, and each time the number of cycles changed."));
}

} // namespace

QString peaksText(std::int64_t count) {
    return trn("%n peak", "%n peaks", count);
}

EchelonMaps::EchelonMaps(const AreaSet& places, std::vector<QString> names, int width)
    : mPlaces(places), mNames(std::move(names)), mWidth(width), mPolygons(places.workingPolygons()),
      mBounds(boundsOfAreas(mPolygons)) {
    for (const Point centre : places.centres)
        if (isFinite(centre))
            mBounds.include(centre);
}

MapPicture EchelonMaps::painted(const QString& title, const MapPicture::ColourOf& colourOf) const {
    MapPicture map(mBounds, mWidth);
    map.title(title).unit(mPlaces.plane.unit()).landmarks(mPlaces.centres, mNames);
    return mPlaces.arePolygons ? map.areas(mPolygons, colourOf) : map.points(mPlaces.centres, colourOf);
}

Chart EchelonMaps::ofValues(std::span<const double> values, const QString& title) const {
    const ColourClasses classes = sequentialClasses(classBreaks(values, ClassMethod::Quantile, 5));
    MapPicture map = painted(
        title, [&](std::size_t row) { return std::isnan(values[row]) ? QColor() : classes.colourOf(values[row]); });
    for (std::size_t index = 0; index < classes.colours.size(); ++index)
        map.legend({classes.label(index), classes.colours[index]});
    return map.chart();
}

Chart EchelonMaps::ofEchelons(const EchelonTree& tree, std::span<const double> values,
                              std::span<const std::uint32_t> cells, const QString& title) const {
    const double deepest = std::ranges::max(tree.echelons, {}, &Echelon::level).level;
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    const auto blue = [](double share) { return colourAt(Ramp::Blues, 0.1 + 0.5 * share); };
    const auto echelonAt = [&](std::size_t row) {
        return cells[row] == noEchelon ? noEchelon : tree.echelonOf[cells[row]];
    };
    MapPicture map = painted(title, [&](std::size_t row) {
        if (echelonAt(row) == noEchelon)
            return QColor();
        const Echelon& echelon = tree.echelons[echelonAt(row)];
        return !echelon.isPeak()                 ? blue(echelon.level / deepest)
               : reliefs[echelonAt(row)].isMinor ? minorPeakColour
                                                 : palette::red;
    });

    std::map<std::uint32_t, std::size_t> summits;
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (const std::uint32_t peak = echelonAt(row);
            peak < std::min<std::size_t>(10, tree.peakCount()) && !reliefs[peak].isMinor &&
            values[cells[row]] == tree.echelons[peak].top && isFinite(mPlaces.centres[row]))
            summits.emplace(peak, row);
    for (const auto& [peak, row] : summits)
        map.label(mPlaces.centres[row], QString::number(echelonNumber(peak)))
            .name(mPlaces.centres[row], mNames.empty() ? QString() : mNames[row]);
    return map.legend({tr("Peak"), palette::red})
        .legend({tr("Minor peak"), minorPeakColour})
        .legend({tr("High foundation"), blue(0.9)})
        .legend({tr("Low foundation"), blue(0)})
        .chart();
}

void summariseTree(Report& report, const MergedEchelons& result, const QString& summit, const QString& size) {
    const EchelonTree& tree = result.tree;
    const auto& [indicators, profile] = result.steps.back();
    const Echelon& highest = tree.echelons.front();
    const std::int64_t foundations = indicators.echelons - indicators.peaks;
    const std::int64_t roots = std::ranges::count_if(tree.echelons, &Echelon::isRoot);
    const QString peaks = peaksText(indicators.peaks);
    const QString ground = trn("%n foundation", "%n foundations", foundations);
    const QString pieces = trn("%n separate piece", "%n separate pieces", roots);
    QString shape;
    if (foundations > 0)
        shape = roots > 1 ? tr("The surface has %1 on %2, in %3.", peaks, ground, pieces)
                          : tr("The surface has %1 on %2.", peaks, ground);
    else
        shape = roots > 1 ? tr("The surface has %1, in %2.", peaks, pieces) : tr("The surface has %1.", peaks);
    report.verdict(shape + ' ' +
                   tr("The highest reaches %1 at %2 and holds %3.", numberText(highest.top), summit, size));
    if (const auto minor = std::ranges::count(reliefOfPeaks(tree), true, &PeakRelief::isMinor); minor > 0)
        report.verdict(trn("Of the peaks, %n is minor: it stands out by less than a tenth of the range of values.",
                           "Of the peaks, %n are minor: they stand out by less than a tenth of the range of values.",
                           minor));
    if (const EchelonComplexity& before = result.steps.front(); result.steps.size() > 1)
        report.verdict(trn("That is after merging peaks down to %n cycle.",
                           "That is after merging peaks down to %n cycles.", profile.size()) +
                       ' ' +
                       trn("Before, there were %1 in %n cycle.", "Before, there were %1 in %n cycles.",
                           before.profile.size(), peaksText(before.indicators.peaks)));
    const QString top = numberText(highest.top);
    report.headline({tr("The surface has %1, and is highest at %2, with %3; this describes it, and tests nothing.",
                        peaks, summit, top),
                     tr("The surface has %1, and reaches %2; this describes it, and tests nothing.", peaks, top)});
    report.figure(tr("Peaks (stage)"), static_cast<double>(indicators.peaks))
        .figure(tr("Echelons"), static_cast<double>(indicators.echelons))
        .figure(tr("Cycles"), static_cast<double>(profile.size()))
        .figure(tr("Highest value"), highest.top)
        .paragraph(tr(
            "A peak is a local high: it stands above all that surrounds it. A foundation is the ground that "
            "joins several peaks. They describe the surface, and are no test of whether a high is more than chance."));
}

void tabulatePeaks(Report& report, const EchelonTree& tree, const std::function<QString(std::uint32_t)>& whereIs) {
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    Table table;
    for (std::uint32_t peak = 0; peak < std::min(peaksListed, tree.peakCount()); ++peak)
        table.addRow({{tr("Peak"), echelonNumber(peak)},
                      {tr("Where"), whereIs(peak)},
                      {tr("Highest"), tree.echelons[peak].top},
                      {tr("Lowest"), tree.echelons[peak].bottom},
                      {tr("Length"), tree.length(peak)},
                      {tr("Prominence"), reliefs[peak].prominence},
                      {tr("Cells"), tree.echelons[peak].cells},
                      {tr("Level"), tree.echelons[peak].level}});
    Table brief;
    for (const QString& name : {tr("Peak"), tr("Where"), tr("Highest"), tr("Prominence")})
        brief.add(table.column(name));
    report.frontTable(brief,
                      tr("The highest peaks. Prominence is how far a peak rises above the way to a higher one."));
    report.table(table, tr("The highest peaks. Length is how far a peak rises above its foundation, and prominence how "
                           "far above the way to a higher peak."));
}

void describeTree(Report& report, const MergedEchelons& result, const Dendrogram& dendrogram,
                  const DendrogramOptions& options) {
    const EchelonComplexity& complexity = result.steps.back();
    const DendrogramOptions whole{.names = options.names,
                                  .symbols = options.symbols,
                                  .fontSize = options.fontSize,
                                  .valueTitle = options.valueTitle};
    report.heading(tr("Dendrogram"))
        .chart(dendrogram.chart(whole), tr("Each stem is an echelon, and each bar the foundation on which stems meet."))
        .chart(
            dendrogram.chart({.patterned = true, .names = false, .symbols = false, .colourByCycle = true}, {880, 380}),
            tr("The patterned dendrogram, which keeps only the shape, coloured by cycle."))
        .heading(tr("Complexity"))
        .table(withHeadings(Table().addRow(complexityRow(complexity))),
               tr("NE: echelons. NP: peaks. MF: the largest family but the root's. MP: the most children. LU: peaks, "
                  "counting as one those whose parent has only peaks. LV: the sum of the peaks' levels."))
        .chart(profilePlot(complexity.profile),
               tr("Echelon profiles. Divergence, scope and stacking are the shares of echelons, cells and peaks in the "
                  "limbs so far; bunching is the next cycle's boughs over all peaks."))
        .table(withHeadings(profileTable(complexity.profile)), tr("The same as numbers."));
    if (result.steps.size() > 1)
        describeMerging(report, result.steps);
}

QString echelonMethod(Report& report, const QString& subject, const MergedEchelons& result) {
    const QString found = tr("The peaks and foundations of %1 were found by echelon analysis (%2).", subject,
                             cite(report, Work::Kajinishi2021));
    return result.steps.size() < 2
               ? found
               : found + ' ' +
                     trn("Peaks were merged down to %n cycle.", "Peaks were merged down to %n cycles.",
                         result.steps.back().profile.size());
}

Table withHeadings(const Table& table) {
    Table headed;
    for (Column column : table.columns()) {
        column.name = headingOfField(column.name);
        headed.add(std::move(column));
    }
    return headed;
}

} // namespace clusterscope
