#include "processing/echelon/echelon_results.h"

#include "processing/shared/areas/explorer_columns.h"

#include <numeric>

namespace clusterscope {
namespace {

std::vector<std::uint32_t> firstIndices(std::size_t count) {
    std::vector<std::uint32_t> indices(count);
    std::iota(indices.begin(), indices.end(), 0U);
    return indices;
}

Row scalesRow(const EchelonProfile& profile, std::size_t index) {
    const CycleScales& scales = profile[index];
    return {{"cycle", index + 1},
            {"divergence", scales.divergence},
            {"scope", scales.scope},
            {"bunching", scales.bunching},
            {"stacking", scales.stacking}};
}

Table mergeStepTable(std::span<const EchelonComplexity> steps) {
    Table table;
    for (std::size_t step = 0; step < steps.size(); ++step)
        for (std::size_t cycle = 0; cycle < steps[step].profile.size(); ++cycle) {
            Row row{{"step", step}};
            for (const Row& part : {complexityRow(steps[step]), scalesRow(steps[step].profile, cycle)})
                row.insert(row.end(), part.begin(), part.end());
            table.addRow(row);
        }
    return table;
}

} // namespace

void MergingInputs::declare(ParameterSchema& schema) {
    maxCycles =
        schema.integer("MAX_CYCLES", tr("Merge peaks down to this many cycles"))
            .atLeast(1)
            .optional()
            .advanced()
            .help(tr("Simplifies a large dendrogram by merging its outermost peaks. If empty, nothing is merged."));
    minScope =
        schema.number("MIN_SCOPE", tr("Merge peaks down to this scope"))
            .between(0, 1)
            .optional()
            .advanced()
            .help(
                tr("Instead of a number of cycles: keeps the fewest that hold this share of the cells, such as 0.9."));
    makeRivals({maxCycles, minScope});
}

MergedEchelons MergingInputs::merged(const Run& run, EchelonTree tree, const Progress& progress) const {
    run.refuseBoth(maxCycles, minScope);
    const std::optional<double> scope = run[minScope];
    const std::size_t cycles = scope ? cyclesForScope(profileOf(tree), *scope) : run[maxCycles].value_or(INT_MAX);
    return mergePeaks(std::move(tree), cycles, progress);
}

void TreeOutputs::declare(ParameterSchema& schema, DendrogramInputs& dendrogram, bool needsTable) {
    echelons = schema.layerOutput("ECHELONS", tr("Table of echelons"), LayerKind::Table);
    (needsTable ? echelons.optional() : echelons.extra())
        .help(
            tr("EcheScan's table: echelon, order, parent, maxval, minval, length, cells, progeny, family and level."));
    profiles = schema.layerOutput("PROFILES", tr("Echelon profiles"), LayerKind::Table)
                   .extra()
                   .help(tr("Divergence, scope, bunching and stacking for each cycle."));
    mergeSteps =
        schema.layerOutput("MERGE_STEPS", tr("Steps of merging"), LayerKind::Table)
            .extra()
            .help(tr(
                "The indicators and the profile before merging (step 0) and after each step, a row for each cycle."));
    dendrogram.declareOutput(schema);
    schema.reportOutput();
    schema.numberOutput("NE", tr("Number of echelons (NE)"));
    schema.numberOutput("NP", tr("Number of peaks (NP)"));
    schema.numberOutput("MF", tr("Largest family but the root's (MF)"));
    schema.numberOutput("MP", tr("Most children (MP)"));
    schema.numberOutput("LU", tr("Peaks, with those of a parent of only peaks as one (LU)"));
    schema.numberOutput("LV", tr("Sum of the peaks' levels (LV)"));
    schema.numberOutput("STAGE", tr("Stage"));
    schema.numberOutput("CYCLES", tr("Number of cycles"));
    schema.textOutput("SHAPE_CODE", tr("Code of the dendrogram's shape"));
}

void TreeOutputs::write(Run& run, const MergedEchelons& result) const {
    if (run.wants(echelons))
        run.write(echelons, tableOf(echelonTable(result.tree, result.tree.size())));
    run.write(profiles, tableOf(profileTable(result.steps.back().profile)));
    if (run.wants(mergeSteps))
        run.write(mergeSteps, tableOf(mergeStepTable(result.steps)));
    for (const Entry& entry : complexityRow(result.steps.back()))
        run.result(entry.name.toUpper(), std::get<std::int64_t>(entry.value));
    run.result("SHAPE_CODE", shapeCodeOf(result.tree, run.writing().part(1, 1)));
}

Table echelonTable(const EchelonTree& tree, std::size_t count) {
    const std::vector<std::uint32_t> indices = firstIndices(count);
    const std::span<const Echelon> echelons = std::span(tree.echelons).first(count);
    Table table;
    table.add("echelon", indices, echelonNumber)
        .add("order", echelons, &Echelon::order)
        .add("parent", echelons, [](const Echelon& echelon) { return echelonNumber(echelon.parent); })
        .add("maxval", echelons, &Echelon::top)
        .add("minval", echelons, &Echelon::bottom)
        .add("length", indices, [&](std::uint32_t index) { return tree.length(index); })
        .add("cells", echelons, &Echelon::cells)
        .add("progeny", echelons, &Echelon::progeny)
        .add("family", echelons, &Echelon::family)
        .add("level", echelons, &Echelon::level);
    return table;
}

Table profileTable(const EchelonProfile& profile) {
    Table table;
    for (std::size_t cycle = 0; cycle < profile.size(); ++cycle)
        table.addRow(scalesRow(profile, cycle));
    return table;
}

Row complexityRow(const EchelonComplexity& complexity) {
    const EchelonIndicators& of = complexity.indicators;
    return {{"stage", of.peaks},      {"cycles", complexity.profile.size()},
            {"ne", of.echelons},      {"np", of.peaks},
            {"mf", of.largestFamily}, {"mp", of.mostChildren},
            {"lu", of.peakGroups},    {"lv", of.peakLevels}};
}

Table cellTable(const EchelonTree& tree, std::span<const double> values, std::span<const std::uint32_t> cells) {
    const std::array<QString, 2> kinds{"foundation", "peak"};
    const std::vector<std::uint32_t> cycles = cyclesOf(tree);
    const std::vector<PeakRelief> reliefs = reliefOfPeaks(tree);
    Table table;
    addExplorerColumns(table, tree, values, cells, [&] {
        table.add("kind", cells, [&](std::uint32_t cell) {
            const std::uint32_t index = cell == noEchelon ? cell : tree.echelonOf[cell];
            return index == noEchelon ? QString() : kinds[tree.echelons[index].isPeak()];
        });
        addEchelonColumn(table, "level", tree, cells, [&](std::uint32_t index) { return tree.echelons[index].level; });
        addEchelonColumn(table, "cycle", tree, cells, [&](std::uint32_t index) { return cycles[index]; });
    });
    addEchelonColumn(table, "minor", tree, cells, [&](std::uint32_t index) {
        return index < reliefs.size() ? reliefs[index].isMinor : nullInteger;
    });
    return table;
}

} // namespace clusterscope
