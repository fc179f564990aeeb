#include "io/wording/counted_nouns.h"
#include "methods/shared/scan/robust/robust_test.h"
#include "processing/run_satscan/result_folder.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/algorithm/version.h"
#include "processing/shared/scan/robust_scan.h"
#include "processing/shared/scan/scan_method.h"
#include "processing/shared/scan/scan_outputs.h"
#include "processing/shared/tables/table_parameters.h"

#include <QDir>

namespace clusterscope {
namespace {

class RunSaTScan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "runsatscan",
            .name = tr("Run a SaTScan parameter file"),
            .family = Family::Where,
            .questions = {{Holding::ParameterFile, 1, tr("Which clusters does that study find?")}},
            .tags = tr("satscan, prm, parameter file, kulldorff, gini, col, gis, rr, rsatscan, batch"),
            .purpose = tr(
                "Runs a study that was set up in SaTScan, from its parameter file, and lists the clusters that "
                "SaTScan would. It also writes SaTScan's result files, so that scripts which read them keep working."),
            .definition = tr(
                "Files of SaTScan 7 to 10 are read, with the Poisson, Bernoulli, permutation, ordinal, multinomial, "
                "exponential and normal models, in space, time or both. An option that is not supported is refused by "
                "name. A data file that is not where the parameter file says is looked for beside it.\n\n"
                "P-values agree with SaTScan's to within the error of the simulations, which also decide where the "
                "list ends."),
            .reference = referencesTo({Work::SaTScanGuide}),
            .example = {{"PARAMETER_FILE", "outbreak.prm"}, {"CRS", "EPSG:32626"}},
        };
    }

private:
    void declare(ParameterSchema& schema) override {
        mFile = schema.file("PARAMETER_FILE", tr("Parameter file"), tr("SaTScan parameter files (*.prm)"))
                    .section(Section::Data)
                    .namesTheRun(14)
                    .help(tr("As SaTScan saves it. Its data files may be beside it."));
        mCrs = schema.crs("CRS", tr("CRS of Cartesian coordinates"))
                   .optional()
                   .section(Section::Data)
                   .help(tr("Puts the results in their place on the map. Latitude and longitude are taken as WGS 84."));
        mOverrides = schema.text("OVERRIDES", tr("Keys to override"))
                         .optional()
                         .advanced()
                         .help(tr("They win over the file's. For example: StartDate=2024/1/1; EndDate=2024/6/30"));
        mDefaultsToAll = schema.flag("ALL_TABLES", tr("Write SaTScan's tables though the file asks for none"), true)
                             .optional()
                             .advanced()
                             .help(tr("The .col, .gis, .rr and .sci tables then go to the folder, as text and dBase."));
        schema.adviseToBeQuicker(tr("lower MonteCarloReps or the largest cluster in the parameter file"));
        mTables.declareEncoding(schema, true);
        mOutputs.narrowingAdvice = tr("To look for smaller clusters, lower MaxSpatialSizeInPopulationAtRisk.");
        mOutputs.declare(schema, tr("A feature for each cluster that SaTScan would list, with its ids"));
        mOutputs.declareTimes(schema);
        mResultsFolder =
            schema.folderOutput("RESULTS_FOLDER", tr("Folder for SaTScan's result files"))
                .extra()
                .help(tr("Receives the main text report, and the tables and Shapefiles that the parameter file asks "
                         "for, named after its results file. Others of those names are removed."));
    }

    void analyse(Run& run) const override {
        const QString path = run.pathOf(mFile);
        const PrmFolder folder = folderOfPrm(path, run[mTables.encoding], run.log().notify());
        const QDateTime started = QDateTime::currentDateTime();
        const SaTScanFile file{folder.readText(path), fileLabel(path)};
        const PrmResultNames names(PrmFile(file, run[mOverrides]), path);
        const PrmStudy prm = readPrmStudy(file, folder, run.log().notify(), run.reading(), run[mOverrides]);
        run.protect(prm.paths);
        // A file that is named and not read is no part of the run's record, but must not be replaced either.
        run.spare(names.inputs());
        const ResultFolder results(prm, names, run[mDefaultsToAll]);
        run.announceFiles(mResultsFolder, results.files());
        if (run.wants(mResultsFolder))
            results.noteOmissions(run.log().notify());
        const ScanStudy study = studyOf(prm, run);
        noteReading(prm, run.log());
        ScanResult result = scanPrmStudy(prm, run.progress());
        if (!result.maxima.empty() && study.isToldByCounts())
            addPlainIntervals(result, totalOf(prm.counts.cases));
        noteTiesAtTheStop(prm, result, run.log());
        if (!run.wants(mResultsFolder))
            noteUnwrittenFiles(prm, run);
        doubtOverdispersion(run, study, result);
        const auto describe = [&](Report& report) {
            report.method(tr("The settings were those of the SaTScan parameter file %1 (%2).",
                             run.inWords(mFile.parameter()), cite(report, Work::SaTScanGuide)));
            if (study.hasPeriods())
                report.method(durationsMethod(prm.windows.durations.shortest, prm.windows.durations.longest));
        };
        writeScan(run, {run, mOutputs, study, result}, {.ids = prm.locations.ids, .method = describe});
        run.writeInFolder(
            mResultsFolder,
            [&](const QDir& into) {
                results.write(into, result, {"ClusterScope v" + engineVersion(), started, {}, {}, run.log().warnings()},
                              mResultsFolder.title(), run.writing());
                run.log().info(tr("SaTScan's result files: %1.", results.files().join(", ")));
            },
            [&](const QDir& published) { return names.earlierIn(published); });
    }

    static void noteReading(const PrmStudy& prm, Log& log) {
        const AreaCounts& counts = prm.counts;
        for (const PrmDataSet& set : prm.sets)
            log.keep(set.ledger);
        const std::array models{
            tr("the Poisson model"), tr("the Bernoulli model"),   tr("the space-time permutation model"),
            tr("the ordinal model"), tr("the multinomial model"), tr("the exponential model"),
            tr("the normal model")};
        const std::array analyses =
            prm.daysBetweenAnalyses
                ? std::array{tr("a prospective purely spatial analysis"), tr("a prospective purely temporal analysis"),
                             tr("a prospective space-time analysis")}
                : std::array{tr("a purely spatial analysis"), tr("a purely temporal analysis"),
                             tr("a space-time analysis")};
        const QString& model = models[static_cast<std::size_t>(prm.settings.model)];
        const QString& analysis = analyses[static_cast<std::size_t>(prm.analysis)];
        const QString cases = casesText(totalOf(counts.cases));
        const QString locations = trn("%n location", "%n locations", counts.areas);
        log.summarise(counts.periods > 1 ? tr("%1 at %2 in %3, for %4 with %5.", cases, locations,
                                              periodsText(counts.periods), analysis, model)
                                         : tr("%1 at %2, for %3 with %4.", cases, locations, analysis, model));
        if (const std::size_t merged = prm.locations.ids.size() - counts.areas; merged > 0)
            log.read(trn("%n ID had the coordinates of another, and each such group is one location.",
                         "%n IDs had the coordinates of another, and each such group is one location.", merged));
        if (!prm.ignoredKeys.isEmpty())
            log.info(tr(
                "These keys have no effect on this analysis, or shape only SaTScan's own e-mail, maps and history: %1.",
                prm.ignoredKeys.join(", ")));
    }

    static void noteTiesAtTheStop(const PrmStudy& prm, const ScanResult& result, Log& log) {
        if (result.clusters.empty() || std::cmp_equal(result.maxima.size(), prm.settings.simulation.count))
            return;
        if (std::ranges::any_of(result.maxima, [&](double maximum) {
                return std::abs(maximum - result.clusters.front().statistic) <= tieTolerance;
            }))
            log.warn(tr("Some simulations tie with the most likely cluster. SaTScan's sequential p-value leaves those "
                        "out, and so is smaller than this one."));
    }

    AreaSet mapOf(const PrmLocations& locations, Run& run) const {
        if (locations.coordinates.empty())
            return {.geometries = std::vector<Geometry>(locations.ids.size()),
                    .centres = std::vector(locations.ids.size(), Point{nullNumber, nullNumber})};
        Crs crs = run[mCrs];
        if (crs.isValid() && locations.areDegrees && !crs.isGeographic())
            refuse(tr("%1 is projected, but the parameter file has latitude and longitude. Leave it empty.",
                      mCrs.title()));
        if (locations.areDegrees && !crs.isValid())
            crs = Crs::wgs84();
        // The scan does not measure in this plane, so what is said of it is no finding.
        Log unheard(nullptr);
        if (!crs.isValid())
            run.log().read(
                tr("The coordinates are Cartesian, so the layers have no CRS. Set %1 to place them on a map.",
                   mCrs.title()));
        return areasAt(locations.coordinates, crs, fileLabel(run.pathOf(mFile)), unheard, Plane::Measuring::OnGlobe);
    }

    ScanStudy studyOf(const PrmStudy& prm, Run& run) const {
        const PrmLocations& locations = prm.locations;
        const PrmDataSet& first = prm.sets.front();
        ScanStudy study{.map = mapOf(locations, run),
                        .windows = prm.analysis == PrmAnalysis::Temporal  ? ScanWindows::Periods
                                   : prm.windows.shapes.size() > 1        ? ScanWindows::Ellipses
                                   : prm.analysis == PrmAnalysis::Spatial ? ScanWindows::Circles
                                                                          : ScanWindows::Cylinders,
                        .settings = prm.settings,
                        .places = locations.places,
                        .grid = locations.places.gridPoints,
                        .hasKnownRisks = prm.hasKnownRisks,
                        .hasWeights = first.hasWeights};
        study.map.plane.toWorking(study.grid);
        CountData& data = study.data;
        data.counts = prm.counts;
        data.areaOfRow = locations.areaOfId;
        data.firstRows = locations.firstIds;
        for (std::size_t area = 0; area < locations.areas(); ++area)
            data.names.push_back(locations.nameOf(area));
        data.spokenNames = data.names;
        data.hasPopulation = !first.people.empty();
        if (data.hasPopulation)
            data.adjustment = first.hasCovariates
                                  ? tr("The expected cases are adjusted for the covariates of the population file.")
                                  : tr("The files have no covariates, so the result is not adjusted for age or sex.");
        study.expectedMethod = data.adjustment;
        if (prm.analysis != PrmAnalysis::Spatial)
            data.periods = prm.calendar.periods();
        for (std::size_t set = 0; set < prm.sets.size(); ++set) {
            if (prm.sets.size() > 1)
                study.setNames << tr("data set %1", prm.sets[set].number);
            if (!first.categories.isEmpty())
                study.categories.push_back(prm.sets[set].categories);
        }
        data.hidesPlaces =
            !locations.coordinates.empty() && !run[mOutputs.privacy.showPoints] && !data.areTooLargeForHomes();
        if (data.hidesPlaces)
            mOutputs.privacy.noteHiddenPlaces(run);
        if (prm.daysBetweenAnalyses)
            study.repetition = {*prm.daysBetweenAnalyses, data.periodsAreDays(),
                                prm.windows.durations.earlierAnalyses + 1};
        return study;
    }

    /// Without a folder for them SaTScan's files are not written, which a script that reads them must hear.
    void noteUnwrittenFiles(const PrmStudy& prm, Run& run) const {
        if (!prm.outputs.resultsFile.isEmpty() && !run.wants(mOutputs.clusters))
            run.log().warn(tr("%1 was not written, and any file of that name is of an earlier run. Set %2, or use "
                              "ClusterScope's satscan command.",
                              inQuotes(prm.outputs.resultsFile), mResultsFolder.title()));
    }

    Input<QString> mFile;
    Input<Crs> mCrs;
    Input<QString> mOverrides;
    Input<bool> mDefaultsToAll;
    TableInputs mTables;
    ScanOutputs mOutputs;
    Output mResultsFolder;
};

const Registered<RunSaTScan> runSaTScanEntry;

} // namespace
} // namespace clusterscope
