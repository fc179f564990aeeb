#include "methods/space_time_scan/space_time_scan.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/scan/scan_outputs.h"

namespace clusterscope {
namespace {

class SpaceTimeScanAlgorithm final : public AlgorithmOf<SpaceTimeScanAlgorithm> {
public:
    static About about() {
        return {
            .id = "spacetimescan",
            .name = tr("Space-time scan"),
            .family = Family::Scan,
            .tags = tr("kulldorff, satscan, outbreak, surveillance, prospective, retrospective, permutation, cylinder"),
            .purpose = tr("Finds outbreaks: places and times with more cases than expected. It can look back over the "
                          "whole study, or ask only whether something is going on now."),
            .definition =
                tr("Each circle of the circular scan is tried over every run of periods; a prospective scan tries only "
                   "the runs that reach the last period. Clusters share no area, even at different times.\n\n"
                   "With a population, cases are expected in proportion to it, so a rise everywhere counts as a "
                   "cluster too. With cases alone, the permutation model expects an area's total times a period's "
                   "total over all cases, and simulates by shuffling the dates: it finds only what is both local and "
                   "temporary."),
            .reference =
                tr("Kulldorff, M. (2001). Prospective time periodic geographical disease surveillance using a scan "
                   "statistic. Journal of the Royal Statistical Society A 164, 61-72.\n\n"
                   "Kulldorff, M., Heffernan, R., Hartman, J., Assunção, R. and Mostashari, F. (2005). A space-time "
                   "permutation scan statistic for disease outbreak detection. PLoS Medicine 2, 216-224."),
            .example = {{"INPUT", "districts.shp"},
                        {"ID_FIELD", "id"},
                        {"NAME_FIELD", "name"},
                        {"CASES_TABLE", "counts_by_month.csv"},
                        {"TABLE_CASES", "cases"},
                        {"TABLE_POPULATION", "population"},
                        {"STRATA_FIELDS", "age_group"},
                        {"TIME_FIELD", "month"}},
        };
    }

private:
    void declare(Dialog& dialog) const override {
        declareScanInputs(dialog, {.binnedTime = true,
                                   .maxAreasHelp = tr("In the circle, however long the cluster lasts."),
                                   .maxRadiusHelp = tr("Setting one makes a scan of many places much faster.")});
        dialog.integer("MAX_DURATION", tr("Longest cluster, in periods"))
            .optional()
            .atLeast(1)
            .help(tr("If empty, half the study period."));
        dialog.flag("PROSPECTIVE", tr("Only clusters that last to the end (prospective)"), false)
            .help(tr("For surveillance. The p-value is that of this one analysis, however often it is repeated."));
        declareOwnCoordinates(dialog);
        declareScanOutputs(dialog);
        dialog.textOutput("CLUSTER_START", tr("Its start"));
        dialog.textOutput("CLUSTER_END", tr("Its end"));
    }

    void analyse(Run& run) const override {
        const ScanStudy study = readScanStudy(run, readScanMap(run, Plane::Measuring::OnGlobe), ScanWindows::Cylinders);
        const TimeWindows time{static_cast<std::size_t>(run.optionalInteger("MAX_DURATION").value_or(0)),
                               run.flag("PROSPECTIVE")};
        const ScanResult result = spaceTimeScan(study.data.counts, study.places, study.settings, time, run.progress());
        writeScan(run, {run, study, result});
        const bool isFound = !result.clusters.empty();
        run.result("CLUSTER_START", isFound ? study.firstPeriodOf(result.clusters.front()).start : QString());
        run.result("CLUSTER_END", isFound ? study.lastPeriodOf(result.clusters.front()).end : QString());
    }
};

const Registered<SpaceTimeScanAlgorithm> spaceTimeScanEntry;

} // namespace
} // namespace clusterscope
