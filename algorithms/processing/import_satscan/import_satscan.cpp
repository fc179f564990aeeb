#include "io/formats/satscan/satscan.h"
#include "io/formats/text/text_file.h"
#include "io/layers/shapes.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/tables/table_parameters.h"
#include "ui/styles/vector_styles.h"

namespace clusterscope {
namespace {

class ImportSaTScan final : public Algorithm {
public:
    static About about() {
        return {
            .id = "importsatscan",
            .name = tr("Import SaTScan files"),
            .family = Family::Prepare,
            .tags = tr("satscan, cas, ctl, pop, geo, case, control, population, coordinates"),
            .purpose = tr("Turns SaTScan's case, control, population and coordinates files into a layer of locations, "
                          "ready for the scans. For a space-time scan, give it the two tables too, joined by id."),
            .definition =
                tr("Each location gets its total of cases and controls, its mean population over the time of the "
                   "cases, interpolated between censuses, and the cases expected from it, allowing for the "
                   "covariates. As in SaTScan, a location that lacks a census has nobody then.\n\nThe case file has "
                   "times if it has a column more than the covariates of the "
                   "population file need. "
                   "Times are years, whole numbers, or dates as year/month/day or month/day/year."),
            .reference =
                tr("Kulldorff, M. SaTScan User Guide for version 10. SaTScan is a trademark of Martin Kulldorff."),
            .example = {{"CASE_FILE", "outbreak.cas"},
                        {"POPULATION_FILE", "outbreak.pop"},
                        {"COORDINATES_FILE", "outbreak.geo"},
                        {"CRS", "EPSG:32626"}},
        };
    }

private:
    enum class Coordinates { Automatic, LatitudeLongitude, Cartesian };

    void declare(ParameterSchema& schema) override {
        const auto file = [&](const QString& name, const QString& label, const QString& ending) {
            return schema.file(name, label, tr("SaTScan files (*.%1 *.txt)", ending));
        };
        mCaseFile = file("CASE_FILE", tr("Case file"), "cas")
                        .namesTheRun(12)
                        .help(tr("Location, cases, and any time and covariates."));
        mControlFile =
            file("CONTROL_FILE", tr("Control file"), "ctl").optional().help(tr("Location, controls, and any time."));
        mPopulationFile = file("POPULATION_FILE", tr("Population file"), "pop")
                              .optional()
                              .help(tr("Location, time, population, and any covariates."));
        mCoordinatesFile = file("COORDINATES_FILE", tr("Coordinates file"), "geo")
                               .help(tr("Location, then latitude and longitude, or x and y."));
        mCoordinates =
            schema
                .choice<Coordinates>("COORDINATES", tr("Coordinates"),
                                     {tr("Automatic"), tr("Latitude and longitude"), tr("Cartesian")})
                .help(tr(
                    "Automatic goes by the CRS; without one, fractions in the range of degrees are taken as degrees."));
        mCrs = schema.crs("CRS", tr("CRS of the coordinates"))
                   .optional()
                   .section(Section::Data)
                   .help(tr("If empty, WGS 84 for latitude and longitude, and none for Cartesian coordinates."));
        mThirdColumn =
            schema
                .choice<ThirdColumn>("THIRD_COLUMN", tr("Third column of the case file"),
                                     {tr("Automatic"), tr("Time"), tr("Category")})
                .advanced()
                .help(tr(
                    "Where it is no covariate of the population file. Automatic takes words as categories, and single "
                    "digits too if the censuses are in calendar years."));
        mTables.declareEncoding(schema, true);
        mLocations = schema.layerOutput("OUTPUT", tr("SaTScan locations"), LayerKind::Points)
                         .help(tr("Points with id and cases, and where given controls, population and expected."));
        mCasesTable =
            schema.layerOutput("CASES_TABLE", tr("SaTScan cases"), LayerKind::Table)
                .extra()
                .help(tr(
                    "A row for each location, time and covariates: id, time, cases, controls, covariate1 and so on."));
        mPopulationTable =
            schema.layerOutput("POPULATION_TABLE", tr("SaTScan population"), LayerKind::Table)
                .extra()
                .help(tr("A row for each line of the population file: id, time, population, covariate1 and so on."));
        schema.numberOutput("NUM_LOCATIONS", tr("Number of locations"));
    }

    void analyse(Run& run) const override {
        const Notify warn = run.log().notify();
        const auto file = [&](const Handle& input) {
            run.reading().check();
            const QString path = run.pathOf(input);
            return run.has(input) ? SaTScanFile{readTextFile(path, run[mTables.encoding], warn), fileLabel(path)}
                                  : SaTScanFile();
        };
        const SaTScanData data = parseSaTScan(
            {file(mCoordinatesFile), file(mCaseFile), file(mControlFile), file(mPopulationFile), run[mThirdColumn]},
            warn, run.progress());

        Crs crs = run[mCrs];
        const bool areDegrees = holdsDegrees(run, data, crs);
        if (areDegrees && !crs.isValid())
            crs = Crs::wgs84();
        std::vector<Geometry> points;
        for (const Point written : data.coordinates)
            points.push_back(geometryOf(areDegrees ? Point{written.y, written.x} : written));
        run.write(mLocations, layerOf(points, wkbPoint, crs, data.locations), singleStyle());
        run.write(mCasesTable, tableOf(data.counts));
        run.write(mPopulationTable, tableOf(data.population));
        run.result("NUM_LOCATIONS", points.size());
    }

    bool holdsDegrees(const Run& run, const SaTScanData& data, const Crs& crs) const {
        const QString label = fileLabel(run.pathOf(mCoordinatesFile));
        const auto misfit = std::ranges::find_if(
            data.coordinates, [](Point place) { return std::abs(place.x) > 90 || std::abs(place.y) > 180; });
        const bool allFit = misfit == data.coordinates.end();
        const auto kind = run[mCoordinates];
        if (kind == Coordinates::Automatic && !crs.isValid()) {
            const bool areDegrees = allFit && std::ranges::any_of(data.coordinates, [](Point place) {
                                        return place.x != std::round(place.x);
                                    });
            run.log().warn(areDegrees ? tr("%1 was read as latitude and longitude. If that is wrong, set %2.", label,
                                           mCoordinates.title())
                                      : tr("%1 was read as Cartesian x and y. If that is wrong, set %2.", label,
                                           mCoordinates.title()));
            return areDegrees;
        }
        const bool areDegrees =
            kind == Coordinates::Automatic ? crs.isGeographic() : kind == Coordinates::LatitudeLongitude;
        if (crs.isValid() && crs.isGeographic() != areDegrees)
            refuse(tr("%1 and %2 disagree on whether the numbers are degrees. Change one of them.",
                      mCoordinates.title(), mCrs.title()));
        if (areDegrees && !allFit)
            refuse(tr("%1: %2 and %3 are not a latitude and a longitude, in that order. Swap the columns, or choose "
                      "Cartesian as %4.",
                      label, misfit->x, misfit->y, mCoordinates.title()));
        return areDegrees;
    }

    Input<QString> mCaseFile;
    Input<QString> mControlFile;
    Input<QString> mPopulationFile;
    Input<QString> mCoordinatesFile;
    Input<Coordinates> mCoordinates;
    Input<Crs> mCrs;
    Input<ThirdColumn> mThirdColumn;
    TableInputs mTables;
    Output mLocations;
    Output mCasesTable;
    Output mPopulationTable;
};

const Registered<ImportSaTScan> importSaTScanEntry;

} // namespace
} // namespace clusterscope
