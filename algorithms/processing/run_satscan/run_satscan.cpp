#include "io/formats/satscan/prm_results.h"
#include "io/formats/satscan/result_files.h"
#include "io/output/staged_output.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/scan/robust_scan.h"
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
            .family = Family::Scan,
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
            .reference =
                tr("Kulldorff, M. SaTScan User Guide for version 10. SaTScan is a trademark of Martin Kulldorff."),
            .example = {{"PARAMETER_FILE", "outbreak.prm"}, {"CRS", "EPSG:32626"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.file("PARAMETER_FILE", tr("Parameter file"), tr("SaTScan parameter files (*.prm)"))
            .help(tr("As SaTScan saves it. Its data files may be beside it."));
        schema.crs("CRS", tr("CRS of Cartesian coordinates"))
            .optional()
            .help(tr("Puts the results in their place on the map. Latitude and longitude are taken as WGS 84."));
        declareEncoding(schema);
        declareScanResults(schema, tr("A feature for each cluster that SaTScan would list, with its ids"));
        declareTimeResults(schema);
        schema.folderOutput("RESULTS_FOLDER", tr("Folder for SaTScan's result files"))
            .extra()
            .help(tr(
                "Receives the .col, .gis, .rr, .sci and .llr files that the parameter file asks for, named after its "
                "results file. If it asks for none, all but the last, as text and dBase."));
    }

    void analyse(Run& run) const override {
        const QString path = run.pathOf("PARAMETER_FILE");
        const PrmFolder folder = folderOfPrm(path, run.text("ENCODING"), run.log().notify());
        const PrmStudy prm =
            readPrmStudy({folder.readText(path), fileLabel(path)}, folder, run.log().notify(), run.reading());
        run.protect(prm.paths);
        for (const auto& [kind, files] : resultFileNames(prm, run))
            run.announceFiles("RESULTS_FOLDER", files);
        const ScanStudy study = studyOf(prm, run);
        noteReading(prm, run.log());
        const ScanResult result = scanPrmStudy(prm, run.progress());
        noteTiesAtTheStop(prm, result, run.log());
        doubtOverdispersion(run, study, result);
        writeScan(run, {run, study, result}, {.ids = prm.locations.ids});
        run.writeInFolder("RESULTS_FOLDER", [&](const QDir& into) { writeResultFiles(prm, result, into, run); });
    }

    static void noteReading(const PrmStudy& prm, Log& log) {
        const AreaCounts& counts = prm.counts;
        const std::array models{"Poisson",     "Bernoulli", "space-time permutation", "ordinal", "multinomial",
                                "exponential", "normal"};
        const std::array analyses{"purely spatial", "purely temporal", "space-time"};
        log.summarise(countText(totalOf(counts.cases), "case"), " at ", countText(counts.areas, "location"),
                      counts.periods > 1 ? " in " + countText(counts.periods, "period") : QString(), ", for a ",
                      prm.daysBetweenAnalyses ? "prospective " : "", analyses[static_cast<std::size_t>(prm.analysis)],
                      " analysis with the ", models[static_cast<std::size_t>(prm.settings.model)], " model.");
        if (const std::size_t merged = prm.locations.ids.size() - counts.areas; merged > 0)
            log.read(countText(merged, "ID"), " had the coordinates of another, and each such group is one location.");
        if (!prm.ignoredKeys.isEmpty())
            log.info(
                "These keys have no effect on this analysis, or shape only SaTScan's own e-mail, maps, history and "
                "text report: ",
                prm.ignoredKeys.join(", "), ".");
    }

    static void noteTiesAtTheStop(const PrmStudy& prm, const ScanResult& result, Log& log) {
        if (result.clusters.empty() || std::cmp_equal(result.maxima.size(), prm.settings.simulation.count))
            return;
        if (std::ranges::any_of(result.maxima, [&](double maximum) {
                return std::abs(maximum - result.clusters.front().statistic) <= tieTolerance;
            }))
            log.warn("Some simulations tie with the most likely cluster. SaTScan's sequential p-value leaves those "
                     "out, and so is smaller than this one.");
    }

    static AreaSet mapOf(const PrmLocations& locations, Run& run) {
        if (locations.coordinates.empty())
            return {.geometries = std::vector<Geometry>(locations.ids.size()),
                    .centres = std::vector(locations.ids.size(), Point{nullNumber, nullNumber})};
        Crs crs = run.crs("CRS");
        if (crs.isValid() && locations.areDegrees && !crs.isGeographic())
            refuse(run.title("CRS"),
                   " is projected, but the parameter file has latitude and longitude. Leave it empty.");
        if (locations.areDegrees && !crs.isValid())
            crs = Crs::wgs84();
        // The scan does not measure in this plane, so what is said of it is no finding.
        Log unheard(nullptr);
        if (!crs.isValid())
            run.log().read("The coordinates are Cartesian, so the layers have no CRS. Set ", run.title("CRS"),
                           " to place them on a map.");
        return areasAt(locations.coordinates, crs, fileLabel(run.pathOf("PARAMETER_FILE")), unheard,
                       Plane::Measuring::OnGlobe);
    }

    static ScanStudy studyOf(const PrmStudy& prm, Run& run) {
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
        if (prm.analysis != PrmAnalysis::Spatial)
            data.periods = prm.calendar.periods();
        for (std::size_t set = 0; set < prm.sets.size(); ++set) {
            if (prm.sets.size() > 1)
                study.setNames << tr("data set %1").arg(set + 1);
            if (!first.categories.isEmpty())
                study.categories.push_back(prm.sets[set].categories);
        }
        data.hidesPlaces = !locations.coordinates.empty() && !run.flag("SHOW_POINTS") && !data.areTooLargeForHomes();
        if (data.hidesPlaces)
            run.notePrivacy();
        if (prm.daysBetweenAnalyses)
            study.repetition = {*prm.daysBetweenAnalyses, data.periodsAreDays(),
                                prm.windows.durations.earlierAnalyses + 1};
        return study;
    }

    /// The names of the files to write, for each kind of table.
    static std::vector<std::pair<QString, QStringList>> resultFileNames(const PrmStudy& prm, const Run& run) {
        const QString base =
            prm.baseName.isEmpty() ? QFileInfo(run.pathOf("PARAMETER_FILE")).completeBaseName() : prm.baseName;
        std::vector<std::pair<QString, QStringList>> names;
        for (const QString kind : {"col", "gis", "rr", "sci", "llr"}) {
            QStringList files = prm.resultFiles.filter(kind + '.');
            if (prm.resultFiles.isEmpty() && kind != "llr")
                files = QStringList{kind + ".txt", kind + ".dbf"};
            for (QString& file : files)
                file.prepend(base + '.');
            names.emplace_back(kind, files);
        }
        return names;
    }

    static void writeResultFiles(const PrmStudy& prm, const ScanResult& result, const QDir& into, Run& run) {
        QStringList written;
        for (const auto& [kind, files] : resultFileNames(prm, run)) {
            run.writing().check();
            const std::optional<Table> table = files.isEmpty() ? std::nullopt : prmResultTable(kind, prm, result);
            if (!table)
                continue;
            for (const QString& file : files) {
                if (file.endsWith("dbf"))
                    writeSaTScanDbase(*table, into.filePath(file));
                else
                    writeTextFile(into.filePath(file), satscanText(*table, prm.headsColumns),
                                  run.title("RESULTS_FOLDER"));
            }
            written << files;
        }
        run.log().info("SaTScan's result files: ", written.join(", "), ".");
    }
};

const Registered<RunSaTScan> runSaTScanEntry;

} // namespace
} // namespace clusterscope
