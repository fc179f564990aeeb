#include "methods/flexible_scan/flexible_scan.h"
#include "methods/echelon_scan/echelon_scan.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/area_methods.h"
#include "processing/shared/areas/neighbour_parameters.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_outputs.h"

namespace clusterscope {
namespace {

class FlexibleScanAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "flexiblescan",
            .name = tr("Flexible scan"),
            .family = Family::Scan,
            .questions = {{Holding::Areas, 4, tr("Is there a small hotspot of any shape?")}},
            .tags = tr("tango, takahashi, flexscan, hotspot, cluster, irregular, restricted likelihood ratio"),
            .purpose = tr("Finds small clusters of any shape, and tests whether chance could explain them. This is the "
                          "flexibly shaped scan statistic of FleXScan."),
            .definition =
                tr("About each area, every connected set that holds it is tried among its nearest areas. The set with "
                   "the largest log likelihood ratio is the most likely cluster, and each secondary cluster is the "
                   "best set that avoids the earlier ones. Each p-value ranks the cluster among the best sets of "
                   "simulated maps with the same total of cases.\n\n"
                   "The restricted statistic admits only areas that stand out on their own, by a one-sided "
                   "mid-p-value. It keeps ordinary areas out of clusters, and makes much larger ones practical."),
            .reference = referencesTo({Work::Tango2005, Work::Tango2012}),
            .example = {{"INPUT", "districts.shp"},
                        {"CASES", "cases"},
                        {"POPULATION", "population"},
                        {"NAME_FIELD", "name"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mScan.declare(schema, {.maxAreas = 15,
                               .maxAreasHelp = tr("A cluster lies among this many areas nearest to one of its own. "
                                                  "Unless restricted, each one more nearly doubles the time."),
                               .maxRadiusHelp = tr("Leaves out those of the nearest areas that are farther.")});
        mRestricted = schema.flag("RESTRICTED", tr("Only areas that stand out on their own (restricted)"), false)
                          .help(tr("Tango and Takahashi's 2012 statistic."));
        mRestrictionAlpha =
            schema.number("RESTRICTION_ALPHA", tr("Level of the restriction"), FlexibleOptions().restrictionAlpha)
                .between(1e-6, 0.5)
                .advanced()
                .onlyWith(mRestricted.is(true))
                .help(tr(
                    "An area stands out if its own mid-p-value is under this. Larger values allow larger clusters."));
        mNeighbours.declare(schema);
        mScan.declareOwnCoordinates(schema);
        mScan.declareTestAndOutputs(schema);
    }

    void analyse(Run& run) const override {
        const ScanStudy study =
            readScanStudy(run, mScan, readScanMap(run, mScan, Plane::Measuring::OnGlobe), ScanWindows::ConnectedSets);
        const Graph neighbours = mNeighbours.read(run, study.map, study.data.firstRows, run.progress().part(0, 0.1));
        const FlexibleOptions options{run[mRestricted], run[mRestrictionAlpha]};
        const Scan scan = [&](const AreaCounts& counts, const ScanSettings& settings, const Progress& progress) {
            return flexibleScan(counts, study.places, neighbours, settings, options, progress);
        };
        // Trying every connected set in each resampled map would take many times as long as the test.
        const Scan echelons = [&](const AreaCounts& counts, const ScanSettings& settings, const Progress& progress) {
            return echelonScan(counts, neighbours, settings, {.places = study.places}, progress);
        };
        const ScanResult result = scanTwice(run, study, scan, run.progress().part(0.1, 1), &neighbours, echelons);
        const auto describe = [&](Report& report) {
            report.method(neighboursMethod(run, mNeighbours, study.map));
            if (run[mRestricted])
                report.method(
                    tr("The restricted likelihood ratio admitted only areas with a mid-p-value under %1 (%2).",
                       numberText(options.restrictionAlpha), cite(report, Work::Tango2012)));
        };
        writeScan(run, {run, mScan.outputs, study, result}, {.method = describe});
    }

    ScanInputs mScan;
    Input<bool> mRestricted;
    Input<double> mRestrictionAlpha;
    NeighbourInputs mNeighbours{mScan.counts.names, mScan.counts.tables};
};

const Registered<FlexibleScanAlgorithm> flexibleScanEntry;

} // namespace
} // namespace clusterscope
