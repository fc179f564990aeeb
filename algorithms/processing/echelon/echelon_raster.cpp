#include "methods/echelon/echelon.h"
#include "methods/shared/control/limits.h"
#include "processing/echelon/echelon_results.h"
#include "processing/echelon/raster_surface.h"
#include "processing/shared/algorithm/algorithm.h"
#include "processing/shared/areas/dendrogram_parameters.h"

namespace clusterscope {
namespace {

class EchelonRaster final : public Algorithm {
public:
    static About about() {
        return {
            .id = "echelonraster",
            .name = tr("Echelons of a raster"),
            .family = Family::Echelon,
            .questions = {{Holding::Surface, 1, tr("Which peaks has it, and how do they join?")}},
            .tags = tr("dendrogram, peaks, hierarchy, merge tree, density, heatmap, surface, contour tree"),
            .purpose = tr("Turns a surface, such as a kernel density, into a hierarchy of peaks. Each peak is outlined "
                          "down to where it meets another, so there is no threshold to choose."),
            .definition =
                tr("As in Echelon analysis, with the raster's cells as the areas: a level is lowered from the "
                   "top, taking equal values together, and new cells start a peak, extend an echelon, or "
                   "start a foundation that joins several. Cells without data are left out."),
            .reference = echelonReference(),
            .example = {{"INPUT", "surface.tif"}},
        };
    }

private:
    void declare(ParameterSchema& schema) const override {
        schema.raster("INPUT", tr("Raster")).help(tr("Any surface, such as the result of Kernel density."));
        schema.band("BAND", tr("Band")).help(tr("The band that holds the values. If empty, the first."));
        schema.choice("NEIGHBOURS", tr("Neighbours"), {tr("8 (sides and corners)"), tr("4 (sides only)")})
            .help(tr("With 4, a diagonal ridge can break into a row of tiny peaks."));
        schema.number("MIN_VALUE", tr("Leave out cells below"))
            .optional()
            .help(tr("Drops the faint peaks that single cases make in a density. If empty, all cells count."));
        declareMerging(schema);
        declareDendrogramOptions(schema, false);
        schema.rasterOutput("OUTPUT", tr("Echelon raster"))
            .help(tr("The number of each cell's echelon: peaks first, then foundations, each from the highest."));
        schema.layerOutput("PEAKS", tr("Peaks"), LayerKind::Polygons)
            .optional()
            .help(tr("The outline of each peak, with its row of the table of echelons, its highest cell (top_x, "
                     "top_y), its prominence, and minor: 1 if that is under a tenth of the range of values."));
        declareTreeOutputs(schema, true);
    }

    void analyse(Run& run) const override {
        const DendrogramOptions drawing = readDendrogramOptions(run);
        RasterEchelons result = run.raster().fitsFloat(run.integer("BAND")) ? find<float>(run) : find<double>(run);
        presentRasterEchelons(run, result, drawing);
        writeTreeOutputs(run, result.merged);

        // The indices become numbers where they are: a copy would be a third of the memory in use.
        std::vector<std::uint32_t>& cells = result.merged.tree.echelonOf;
        std::ranges::transform(cells, cells.begin(), echelonNumber);
        const std::span numbers(reinterpret_cast<const std::int32_t*>(cells.data()), cells.size());
        run.write("OUTPUT", RasterContent{run.raster().placement(), numbers, 0, "echelon"},
                  echelonRasterStyle(result.merged.tree));
    }

    template <typename Value>
    static RasterEchelons find(Run& run) {
        const RasterSource& raster = run.raster();
        std::vector<Value> values = raster.read<Value>(run.integer("BAND"), limits::echelonRasterCells, run.reading());
        if (const std::optional<double> least = run.optionalNumber("MIN_VALUE"))
            std::ranges::replace_if(
                values, [&](Value value) { return value < static_cast<Value>(*least); }, NAN);

        const RasterPlacement& at = raster.placement();
        const Mesh mesh{static_cast<std::size_t>(at.columns), run.integer("NEIGHBOURS") == 0};
        EchelonTree tree = findEchelons(values, mesh, run.progress().part(0, 0.7));
        if (tree.size() == 0)
            refuse(raster.title(), " has no cell with a value",
                   run.has("MIN_VALUE") ? " as high as " + run.title("MIN_VALUE") + ". Lower that."
                                        : QString(". Check the band."));
        RasterEchelons result{mergeAsAsked(run, std::move(tree), run.progress().part(0.7, 0.8)),
                              {mesh.columns, at.corner, at.cellWidth, at.cellHeight, at.skew}};
        result.summits = summitsOf(result.merged.tree, values);
        if (run.wants("REPORT"))
            result.picture.assign(values.begin(), values.end());
        return result;
    }
};

const Registered<EchelonRaster> echelonRasterEntry;

} // namespace
} // namespace clusterscope
