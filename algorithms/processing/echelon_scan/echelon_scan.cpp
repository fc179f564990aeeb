#include "methods/echelon_scan/echelon_scan.h"
#include "methods/echelon/echelon.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/dendrogram_parameters.h"
#include "processing/shared/areas/explorer_columns.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_outputs.h"

namespace clusterscope {
namespace {

class EchelonScanAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "echelonscan",
            .name = tr("Echelon scan"),
            .family = Family::Scan,
            .questions = {{Holding::Areas, 2, tr("Is there a hotspot of any shape?")}},
            .tags = tr("echescan, hotspot, cluster, irregular, kurihara, kajinishi, dendrogram, space-time"),
            .purpose = tr("Finds clusters of any shape and size, such as one along a river, and tests whether chance "
                          "could explain them. With periods, a cluster may also move, grow and shrink."),
            .definition =
                tr("A level is lowered through the map of the SMR or EBSMR. Each connected piece above it, which is "
                   "the top of an echelon with all that stands on it, is a window. The one with the largest log "
                   "likelihood ratio is the most likely cluster; secondary clusters share no area with a better one. "
                   "For low rates the level rises from the bottom.\n\n"
                   "Each p-value ranks the cluster among the best windows of simulated maps with the same total of "
                   "cases, each searched by its own echelons."),
            .reference = referencesTo({Work::Kurihara2020}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"},
                        {"MAX_AREAS", 20}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mScan.declare(schema, {.overTime = true,
                               .maxAreasHelp = tr("With periods, an area counts once in each. If empty, a cluster "
                                                  "may sprawl over half the population."),
                               .maxRadiusHelp = tr("Half the diagonal of the box around its centroids.")});
        mIndex =
            schema.choice<EchelonIndex>("INDEX", tr("Order the areas by"), {tr("SMR"), tr("EBSMR")})
                .help(
                    tr("The EBSMR keeps small areas with a case or two from the top. Where the counts are too even to "
                       "fit its prior, cases minus expected cases stand in for it."));
        mNeighbours.declare(schema);
        mDendrogram.declareOptions(schema);
        mScan.declareTestAndOutputs(schema);
        mDendrogram.declareOutput(schema);
    }

    void analyse(Run& run) const override {
        DendrogramOptions drawing = mDendrogram.read(run);
        const ScanStudy study =
            readScanStudy(run, mScan, mNeighbours.readPlaces(run, Plane::Measuring::OnGlobe), ScanWindows::Echelons);
        const AreaCounts& counts = study.data.counts;
        const Graph neighbours = overPeriods(
            mNeighbours.read(run, study.map, study.data.firstRows, run.progress().part(0, 0.1)), counts.periods);
        const EchelonOptions options{run[mIndex], study.places};
        const Scan scan = [&](const AreaCounts& given, const ScanSettings& settings, const Progress& progress) {
            return echelonScan(given, neighbours, settings, options, progress);
        };
        const ScanResult result = scanTwice(run, study, scan, run.progress().part(0.1, 1), &neighbours, scan);
        const ScanAnswer answer(run, mScan.outputs, study, result);
        if (!run.wantsReport() && !run.wants(mDendrogram.file) && !run.wants(mScan.outputs.areas))
            return writeScan(run, answer);

        const EchelonSurface surface = echelonScanSurface(counts, neighbours, study.settings, options.index);
        const EchelonTree tree = findEchelons(surface.values, neighbours, run.writing().part(0, 0));
        const Dendrogram dendrogram(tree, surface.values, cellNames(study.data));
        drawing.negated = study.settings.direction == ScanDirection::Low;
        drawing.valueTitle = study.settings.model == ScanModel::Normal    ? tr("Mean")
                             : study.settings.model == ScanModel::Ordinal ? tr("Mean rank, over the map's")
                             : options.index == EchelonIndex::Smr         ? tr("SMR")
                             : surface.hasPrior                           ? tr("EBSMR")
                                                                          : tr("Cases minus expected cases");
        drawing.marks = marksOf(answer);
        const Chart chart = dendrogram.chart(drawing);
        run.writeChart(mDendrogram.file, chart);
        const auto addColumns = [&](Table& table, std::span<const std::uint32_t> cells) {
            addExplorerColumns(table, tree, surface.values, cells);
        };
        const auto addTree = [&](Report& report) {
            report.heading(tr("Echelons"))
                .chart(chart, tr("The map as a tree: each tip is a local extreme, and branches join at the level where "
                                 "their areas touch. The areas of the clusters are marked."));
        };
        const auto describe = [&](Report& report) {
            report.method(tr("The windows were grown along the echelons of this index: %1.", drawing.valueTitle))
                .method(neighboursMethod(run, mNeighbours, study.map));
        };
        writeScan(run, answer, {.columns = addColumns, .report = addTree, .method = describe});
    }

    static QStringList cellNames(const CountData& data) {
        QStringList names;
        for (std::size_t period = 0; period < data.counts.periods; ++period)
            for (const QString& name : data.spokenNames)
                names << (data.counts.periods > 1 ? name + ' ' + data.periods[period].label() : name);
        return names;
    }

    static std::vector<DendrogramMark> marksOf(const ScanAnswer& answer) {
        const std::vector<RankedCluster> ranked = answer.ranked();
        std::vector<DendrogramMark> marks;
        for (std::size_t index = 0; index < std::min(ranked.size(), clustersNamed); ++index)
            if (answer.mayLocate(answer.mapped[index]))
                marks.push_back(
                    {tr("Cluster %1", index + 1), hotspotColour(ranked, index), answer.mapped[index].cells});
        return marks;
    }

    ScanInputs mScan;
    Input<EchelonIndex> mIndex;
    NeighbourInputs mNeighbours{mScan.counts.names, mScan.counts.tables};
    DendrogramInputs mDendrogram;
};

const Registered<EchelonScanAlgorithm> echelonScanEntry;

} // namespace
} // namespace clusterscope
