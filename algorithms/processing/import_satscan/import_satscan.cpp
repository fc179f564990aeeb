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
            .family = Family::Import,
            .tags = tr("satscan, cas, ctl, pop, geo, case, control, population, coordinates"),
            .purpose = tr("Turns SaTScan's case, control, population and coordinates files into a layer of locations, "
                          "ready for the scans. For a space-time scan, give it the two tables too, joined by id."),
            .definition =
                tr("Each location gets its total of cases and controls, its mean population over the time of the "
                   "cases, interpolated between censuses, and the cases expected from it, allowing for the "
                   "covariates.\n\n"
                   "The case file has times if it has a column more than the covariates of the population file need. "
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

    void declare(ParameterSchema& schema) const override {
        const auto file = [&](const QString& name, const QString& label, const QString& ending) {
            return schema.file(name, label, tr("SaTScan files (*.%1 *.txt)").arg(ending));
        };
        file("CASE_FILE", tr("Case file"), "cas").help(tr("Location, cases, and any time and covariates."));
        file("CONTROL_FILE", tr("Control file"), "ctl").optional().help(tr("Location, controls, and any time."));
        file("POPULATION_FILE", tr("Population file"), "pop")
            .optional()
            .help(tr("Location, time, population, and any covariates."));
        file("COORDINATES_FILE", tr("Coordinates file"), "geo")
            .help(tr("Location, then latitude and longitude, or x and y."));
        schema
            .choice("COORDINATES", tr("Coordinates"), {tr("Automatic"), tr("Latitude and longitude"), tr("Cartesian")})
            .help(
                tr("Automatic goes by the CRS; without one, fractions in the range of degrees are taken as degrees."));
        schema.crs("CRS", tr("CRS of the coordinates"))
            .optional()
            .help(tr("If empty, WGS 84 for latitude and longitude, and none for Cartesian coordinates."));
        schema
            .choice("THIRD_COLUMN", tr("Third column of the case file"), {tr("Automatic"), tr("Time"), tr("Category")})
            .advanced()
            .help(tr("Where it is no covariate of the population file. Automatic takes words as categories, and single "
                     "digits too if the censuses are in calendar years."));
        declareEncoding(schema);
        schema.layerOutput("OUTPUT", tr("SaTScan locations"), LayerKind::Points)
            .help(tr("Points with id and cases, and where given controls, population and expected."));
        schema.layerOutput("CASES_TABLE", tr("SaTScan cases"), LayerKind::Table)
            .extra()
            .help(tr("A row for each line of cases or controls: id, time, cases, controls, covariate1 and so on."));
        schema.layerOutput("POPULATION_TABLE", tr("SaTScan population"), LayerKind::Table)
            .extra()
            .help(tr("A row for each line of the population file: id, time, population, covariate1 and so on."));
        schema.numberOutput("NUM_LOCATIONS", tr("Number of locations"));
    }

    void analyse(Run& run) const override {
        const Notify warn = run.log().notify();
        const auto file = [&](const QString& name) {
            run.reading().check();
            const QString path = run.pathOf(name);
            return run.has(name) ? SaTScanFile{readTextFile(path, run.text("ENCODING"), warn), fileLabel(path)}
                                 : SaTScanFile();
        };
        const SaTScanData data = parseSaTScan({file("COORDINATES_FILE"), file("CASE_FILE"), file("CONTROL_FILE"),
                                               file("POPULATION_FILE"), run.choice<ThirdColumn>("THIRD_COLUMN")},
                                              warn, run.progress());

        Crs crs = run.crs("CRS");
        const bool areDegrees = holdsDegrees(run, data, crs);
        if (areDegrees && !crs.isValid())
            crs = Crs::wgs84();
        std::vector<Geometry> points;
        for (const Point written : data.coordinates)
            points.push_back(geometryOf(areDegrees ? Point{written.y, written.x} : written));
        run.write("OUTPUT", layerOf(points, wkbPoint, crs, data.locations), singleStyle());
        run.write("CASES_TABLE", tableOf(data.counts));
        run.write("POPULATION_TABLE", tableOf(data.population));
        run.result("NUM_LOCATIONS", points.size());
    }

    static bool holdsDegrees(const Run& run, const SaTScanData& data, const Crs& crs) {
        const QString label = fileLabel(run.pathOf("COORDINATES_FILE"));
        const auto misfit = std::ranges::find_if(
            data.coordinates, [](Point place) { return std::abs(place.x) > 90 || std::abs(place.y) > 180; });
        const bool allFit = misfit == data.coordinates.end();
        const auto kind = run.choice<Coordinates>("COORDINATES");
        if (kind == Coordinates::Automatic && !crs.isValid()) {
            const bool areDegrees = allFit && std::ranges::any_of(data.coordinates, [](Point place) {
                                        return place.x != std::round(place.x);
                                    });
            run.log().warn(label, " was read as ", areDegrees ? "latitude and longitude" : "Cartesian x and y",
                           ". If that is wrong, set ", run.title("COORDINATES"), ".");
            return areDegrees;
        }
        const bool areDegrees =
            kind == Coordinates::Automatic ? crs.isGeographic() : kind == Coordinates::LatitudeLongitude;
        if (crs.isValid() && crs.isGeographic() != areDegrees)
            refuse(run.title("COORDINATES"), " and ", run.title("CRS"),
                   " disagree on whether the numbers are degrees. Change one of them.");
        if (areDegrees && !allFit)
            refuse(label, ": ", misfit->x, " and ", misfit->y, " are not a latitude and a longitude, in that order. ",
                   "Swap the columns, or choose Cartesian as ", run.title("COORDINATES"), ".");
        return areDegrees;
    }
};

const Registered<ImportSaTScan> importSaTScanEntry;

} // namespace
} // namespace clusterscope
