#include "processing/echelon/echelon_report.h"

#include "processing/echelon/echelon_results.h"
#include "ui/charts/plot.h"
#include "ui/styles/class_breaks.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr std::size_t peaksListed = 20;

using ScaleOfCycle = double CycleScales::*;
constexpr std::array<std::pair<const char*, ScaleOfCycle>, 4> profileScales{{{"Divergence", &CycleScales::divergence},
                                                                             {"Scope", &CycleScales::scope},
                                                                             {"Bunching", &CycleScales::bunching},
                                                                             {"Stacking", &CycleScales::stacking}}};

Plot::Values countingFrom(double first, std::size_t count) {
    Plot::Values numbers(count);
    std::iota(numbers.begin(), numbers.end(), first);
    return numbers;
}

Chart profilePlot(const EchelonProfile& profile) {
    QStringList cycles;
    for (std::size_t cycle = 1; cycle <= profile.size(); ++cycle)
        cycles << QString::number(cycle);
    Plot plot("Cycle", "Share");
    for (const auto& [name, scale] : profileScales)
        plot.line(countingFrom(0, profile.size()), valuesOf(profile, scale), {.label = name, .dots = true});
    return plot.xCategories(cycles).yRange(-0.04, 1.04).chart({760, 320});
}

void describeMerging(Report& report, std::span<const EchelonComplexity> steps) {
    const Plot::Values numbers = countingFrom(0, steps.size());
    Plot scales("Step", "Share, at the last cycle but one");
    for (const auto& named : profileScales) {
        const auto atLastButOne = [&](const EchelonComplexity& step) {
            return step.profile[std::max<std::size_t>(step.profile.size(), 2) - 2].*named.second;
        };
        scales.line(numbers, valuesOf(steps, atLastButOne), {.label = named.first});
    }
    Plot indicators("Step", "Share of the value before merging");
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
    report.heading("Merging of peaks")
        .chart(sideBySide({scales.chart({450, 340}), indicators.chart({450, 340})}),
               "The four scales and the six indicators after each step. The scales drop whenever a cycle disappears.")
        .table(withHeadings(table), "Before merging, and each time the number of cycles changed.");
}

} // namespace

EchelonMaps::EchelonMaps(const AreaSet& places)
    : mPlaces(places), mPolygons(places.workingPolygons()), mBounds(boundsOfAreas(mPolygons)) {
    for (const Point centre : places.centres)
        if (isFinite(centre))
            mBounds.include(centre);
}

MapPicture EchelonMaps::painted(const QString& title, const MapPicture::ColourOf& colourOf) const {
    MapPicture map(mBounds, 450);
    map.title(title).unit(mPlaces.plane.unit());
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

    std::map<std::uint32_t, Point> summits;
    for (std::size_t row = 0; row < cells.size(); ++row)
        if (const std::uint32_t peak = echelonAt(row);
            peak < std::min<std::size_t>(10, tree.peakCount()) && !reliefs[peak].isMinor &&
            values[cells[row]] == tree.echelons[peak].top && isFinite(mPlaces.centres[row]))
            summits.emplace(peak, mPlaces.centres[row]);
    for (const auto& [peak, place] : summits)
        map.label(place, QString::number(echelonNumber(peak)));
    return map.legend({"Peak", palette::red})
        .legend({"Minor peak", minorPeakColour})
        .legend({"High foundation", blue(0.9)})
        .legend({"Low foundation", blue(0)})
        .chart();
}

void summariseTree(Report& report, const MergedEchelons& result, const QString& summit, const QString& noun) {
    const EchelonTree& tree = result.tree;
    const auto& [indicators, profile] = result.steps.back();
    const Echelon& highest = tree.echelons.front();
    const std::int64_t foundations = indicators.echelons - indicators.peaks;
    const std::int64_t roots = std::ranges::count_if(tree.echelons, &Echelon::isRoot);
    report.verdict("The surface has " + countText(indicators.peaks, "peak") +
                   (foundations > 0 ? " on " + countText(foundations, "foundation") : "") +
                   (roots > 1 ? ", in " + countText(roots, "separate piece") : "") + ". The highest reaches " +
                   numberText(highest.top) + " at " + summit + " and holds " + countText(highest.cells, noun) + ".");
    if (const auto minor = std::ranges::count(reliefOfPeaks(tree), true, &PeakRelief::isMinor); minor > 0)
        report.verdict("Of the peaks, " + countText(minor, "is minor: it stands", "are minor: they stand") +
                       " out by less than a tenth of the range of values.");
    if (const EchelonComplexity& before = result.steps.front(); result.steps.size() > 1)
        report.verdict("That is after merging peaks down to " + countText(std::ssize(profile), "cycle") +
                       ". Before, there were " + countText(before.indicators.peaks, "peak") + " in " +
                       countText(std::ssize(before.profile), "cycle") + ".");
    report.figure("Peaks (stage)", static_cast<double>(indicators.peaks))
        .figure("Echelons", static_cast<double>(indicators.echelons))
        .figure("Cycles", static_cast<double>(profile.size()))
        .figure("Highest value", highest.top)
        .paragraph(
            "A peak is a local high: it stands above all that surrounds it. A foundation is the ground that "
            "joins several peaks. They describe the surface, and are no test of whether a high is more than chance.");
}

void tabulatePeaks(Report& report, const EchelonTree& tree, const std::function<QString(std::uint32_t)>& whereIs) {
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    Table table;
    for (std::uint32_t peak = 0; peak < std::min(peaksListed, tree.peakCount()); ++peak)
        table.addRow({{"Peak", echelonNumber(peak)},
                      {"Where", whereIs(peak)},
                      {"Highest", tree.echelons[peak].top},
                      {"Lowest", tree.echelons[peak].bottom},
                      {"Length", tree.length(peak)},
                      {"Prominence", reliefs[peak].prominence},
                      {"Cells", tree.echelons[peak].cells},
                      {"Level", tree.echelons[peak].level}});
    report.table(table, "The highest peaks. Length is how far a peak rises above its foundation, and prominence how "
                        "far above the way to a higher peak.");
}

void describeTree(Report& report, const MergedEchelons& result, const Dendrogram& dendrogram,
                  const DendrogramOptions& options) {
    const EchelonComplexity& complexity = result.steps.back();
    const DendrogramOptions whole{.names = options.names,
                                  .symbols = options.symbols,
                                  .fontSize = options.fontSize,
                                  .valueTitle = options.valueTitle};
    report.heading("Dendrogram")
        .chart(dendrogram.chart(whole), "Each stem is an echelon, and each bar the foundation on which stems meet.")
        .chart(
            dendrogram.chart({.patterned = true, .names = false, .symbols = false, .colourByCycle = true}, {880, 380}),
            "The patterned dendrogram, which keeps only the shape, coloured by cycle.")
        .heading("Complexity")
        .table(withHeadings(Table().addRow(complexityRow(complexity))),
               "NE: echelons. NP: peaks. MF: the largest family but the root's. MP: the most children. LU: peaks, "
               "counting as one those whose parent has only peaks. LV: the sum of the peaks' levels.")
        .chart(profilePlot(complexity.profile),
               "Echelon profiles. Divergence, scope and stacking are the shares of echelons, cells and peaks in the "
               "limbs so far; bunching is the next cycle's boughs over all peaks.")
        .table(withHeadings(profileTable(complexity.profile)), "The same as numbers.");
    if (result.steps.size() > 1)
        describeMerging(report, result.steps);
}

Table withHeadings(const Table& table) {
    Table headed;
    for (Column column : table.columns()) {
        const int capitals = column.name.size() == 2 ? 2 : 1;
        column.name = column.name.left(capitals).toUpper() + column.name.mid(capitals).replace('_', ' ');
        headed.add(std::move(column));
    }
    return headed;
}

} // namespace clusterscope
