#include "methods/space_time_scan/space_time_scan.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_method.h"
#include "processing/shared/scan/scan_outputs.h"

namespace clusterscope {
namespace {

class SpaceTimeScanAlgorithm final : public Algorithm {
public:
    static About about() {
        return {
            .id = "spacetimescan",
            .name = tr("Space-time scan"),
            .family = Family::When,
            .questions = {{Holding::Areas, 5, tr("Was there an outbreak, and when?")}},
            .tags = tr("kulldorff, satscan, outbreak, surveillance, prospective, retrospective, permutation, cylinder"),
            .purpose = tr("Finds outbreaks: places and times with more cases than expected. It can look back over the "
                          "whole study, or ask only whether something is going on now."),
            .definition = tr(
                "Each circle of the circular scan is tried over every run of periods; a prospective scan tries only "
                "the runs that reach the last period. By default, clusters share no area, even at different times.\n\n"
                "With a population, cases are expected in proportion to it, so a rise everywhere counts as a "
                "cluster too. With cases alone, the permutation model expects an area's total times a period's "
                "total over all cases, and simulates by shuffling the dates: it finds only what is both local and "
                "temporary."),
            .reference = referencesTo({Work::Kulldorff2001, Work::Kulldorff2005}),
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
    enum class Extent { SpaceAndTime, AlsoEither, TimeAlone };
    enum class Later { BestOfTheRest, OfEachCentre, Iterative };

    void declare(ParameterSchema& schema) override {
        mScan.declare(schema, {.binnedTime = true,
                               .overTime = true,
                               .maxAreasHelp = tr("In the circle, however long the cluster lasts."),
                               .maxRadiusHelp = tr("Setting one makes a scan of many places much faster.")});
        mMaxDuration = schema.integer("MAX_DURATION", tr("Longest cluster, in periods"))
                           .optional()
                           .atLeast(1)
                           .section(Section::ClustersSought)
                           .quickerIf(Quicker::Limit)
                           .help(tr("If empty, half the study period."));
        mProspective =
            schema.flag("PROSPECTIVE", tr("Only clusters that last to the end (prospective)"), false)
                .section(Section::ClustersSought)
                .help(tr("For surveillance. The p-value is that of this one analysis, however often it is repeated."));
        mEarlierAnalyses =
            schema.integer("EARLIER_ANALYSES", tr("Earlier analyses to allow for"))
                .optional()
                .atLeast(0)
                .advanced()
                .section(Section::Chance)
                .onlyWith(mProspective.is(true))
                .help(tr(
                    "For a prospective scan: how many were made before this one, a period apart. The p-value is then "
                    "that of any of them finding such a cluster."));
        mMinDuration = schema.integer("MIN_DURATION", tr("Shortest cluster, in periods"), 1)
                           .atLeast(1)
                           .advanced()
                           .section(Section::ClusterLimits)
                           .help(tr("More than one keeps a single day's batch of reports from being a cluster."));
        mScan.counts.periods.shortPeriod =
            schema
                .choice<PeriodInputs::ShortPeriod>("SHORT_PERIOD", tr("A short first period"),
                                                   {tr("Stands alone"), tr("Joins the second")})
                .advanced()
                .section(Section::Periods)
                .help(tr("In SaTScan it joins the second."));
        mExtent = schema
                      .choice<Extent>("SCAN_OVER", tr("Clusters are"),
                                      {tr("Places at a time"), tr("Also places at all times, and times everywhere"),
                                       tr("Times everywhere")})
                      .advanced()
                      .section(Section::ClustersSought)
                      .help(tr("The last is a purely temporal scan, for which a table of dates is enough."));
        mSecondaries =
            schema
                .choice<Later>(
                    "SECONDARIES", tr("Secondary clusters are"),
                    {tr("The best elsewhere"), tr("Each centre's best, also at other times"), tr("Iterative")})
                .advanced()
                .section(Section::ClustersListed)
                .help(tr("The second is SaTScan's list, in which a place may come again at another time. An iterative "
                         "scan, for the permutation model, removes each cluster's areas and scans again."));
        mScan.declareIterativeCircles(schema, mSecondaries.is(Later::Iterative));
        allOnlyWith(!mExtent.is(Extent::TimeAlone),
                    {mScan.maxShare, mScan.shareOf, mScan.maxAreas, mScan.maxRadius, mScan.centres, mScan.network.lines,
                     mScan.ties, mScan.overlap, mScan.reportedShare, mScan.reportedRadius, mSecondaries,
                     mScan.adjustsPlace});
        mScan.declareOwnCoordinates(schema);
        mScan.declareTestAndOutputs(schema);
        mScan.outputs.declareTimes(schema);
    }

    void analyse(Run& run) const override {
        const auto extent = run[mExtent];
        const auto count = [&](const Input<std::optional<int>>& input) {
            return static_cast<std::size_t>(run[input].value_or(0));
        };
        const TimeWindows time{count(mMaxDuration), run[mProspective], count(mMinDuration),
                               extent == Extent::AlsoEither, count(mEarlierAnalyses)};
        ScanStudy study = extent == Extent::TimeAlone
                              ? readTimesAlone(run)
                              : readScanStudy(run, mScan, readScanMap(run, mScan, Plane::Measuring::OnGlobe),
                                              ScanWindows::Cylinders, false, time);
        if (time.earlierAnalyses > 0 && (!time.prospective || time.earlierAnalyses >= study.data.counts.periods))
            refuse(tr("%1 needs a prospective scan with more periods than that.", mEarlierAnalyses.title()));
        if (time.prospective)
            study.repetition = repetitionOf(study, time.earlierAnalyses + 1);
        ScanSettings& settings = study.settings;
        if (const auto later = run[mSecondaries]; later == Later::OfEachCentre)
            settings.listing.secondaries = Secondaries::BestOfEachCentre;
        else if (later == Later::Iterative)
            settings.listing.iterative = {count(mScan.iterations), settings.simulation.alpha};
        const Scan scan = [&](const AreaCounts& counts, const ScanSettings& asked, const Progress& progress) {
            return extent == Extent::TimeAlone ? temporalScan(counts, asked, time, progress)
                                               : spaceTimeScan(counts, study.places, asked, time, progress);
        };
        const ScanResult result = scanTwice(run, study, scan, run.progress());
        const auto describe = [&](Report& report) {
            const std::size_t periods = study.data.counts.periods;
            report.method(durationsMethod(time.minDuration, time.maxDuration > 0
                                                                ? std::min(time.maxDuration, periods)
                                                                : std::max<std::size_t>(periods / 2, 1)));
            if (time.includesPureWindows)
                report.method(tr("Purely spatial and purely temporal clusters were sought too."));
            if (time.earlierAnalyses > 0)
                report.method(trn("The p-values allow for %n earlier analysis.",
                                  "The p-values allow for %n earlier analyses.", time.earlierAnalyses));
        };
        writeScan(run, {run, mScan.outputs, study, result}, {.method = describe});
    }

    ScanStudy readTimesAlone(Run& run) const {
        const Source& source = run.source();
        if (source.hasGeometry())
            return readScanStudy(run, mScan, readScanMap(run, mScan, Plane::Measuring::OnGlobe), ScanWindows::Periods);
        requireRows(source, source.rowCount());
        // Rows at one place are read as one area.
        ScanStudy study = readScanStudy(
            run, mScan,
            {.geometries = std::vector<Geometry>(source.rowCount()), .centres = std::vector<Point>(source.rowCount())},
            ScanWindows::Periods);
        std::ranges::fill(study.map.centres, Point{nullNumber, nullNumber});
        return study;
    }

    ScanInputs mScan;
    Input<std::optional<int>> mMaxDuration;
    Input<bool> mProspective;
    Input<std::optional<int>> mEarlierAnalyses;
    Input<int> mMinDuration;
    Input<Extent> mExtent;
    Input<Later> mSecondaries;
};

const Registered<SpaceTimeScanAlgorithm> spaceTimeScanEntry;

} // namespace
} // namespace clusterscope
