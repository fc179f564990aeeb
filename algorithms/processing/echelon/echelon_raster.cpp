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
            .reference = referencesTo({Work::Kajinishi2021}),
            .example = {{"INPUT", "surface.tif"}},
        };
    }

private:
    enum class Adjacency { SidesAndCorners, Sides };

    void declare(ParameterSchema& schema) override {
        mRaster =
            schema.raster(mainInputName, tr("Raster")).help(tr("Any surface, such as the result of Kernel density."));
        mBand = schema.band("BAND", tr("Band"))
                    .section(Section::Data)
                    .help(tr("The band that holds the values. If empty, the first."));
        mAdjacency =
            schema
                .choice<Adjacency>("NEIGHBOURS", tr("Neighbours"), {tr("8 (sides and corners)"), tr("4 (sides only)")})
                .section(Section::Neighbours)
                .help(tr("With 4, a diagonal ridge can break into a row of tiny peaks."));
        mMinValue =
            schema.number("MIN_VALUE", tr("Leave out cells below"))
                .optional()
                .help(tr("Drops the faint peaks that single cases make in a density. If empty, all cells count."));
        mMerging.declare(schema);
        mDendrogram.declareOptions(schema, false);
        mOutput =
            schema.rasterOutput("OUTPUT", tr("Echelon raster"))
                .help(tr("The number of each cell's echelon: peaks first, then foundations, each from the highest."));
        mPeaks =
            schema.layerOutput("PEAKS", tr("Peaks"), LayerKind::Polygons)
                .optional()
                .help(tr("The outline of each peak, with its row of the table of echelons, its highest cell (top_x, "
                         "top_y), its prominence, and minor: 1 if that is under a tenth of the range of values."));
        mTree.declare(schema, mDendrogram, true);
    }

    void analyse(Run& run) const override {
        const DendrogramOptions drawing = mDendrogram.read(run);
        RasterEchelons result = run[mRaster].fitsFloat(run[mBand]) ? find<float>(run) : find<double>(run);
        presentRasterEchelons(run, run[mRaster], mPeaks, mDendrogram.file, result, drawing);
        mTree.write(run, result.merged);

        // The indices become numbers where they are: a copy would be a third of the memory in use.
        std::vector<std::uint32_t>& cells = result.merged.tree.echelonOf;
        std::ranges::transform(cells, cells.begin(), echelonNumber);
        const std::span numbers(reinterpret_cast<const std::int32_t*>(cells.data()), cells.size());
        run.write(mOutput, RasterContent{run[mRaster].placement(), numbers, 0, "echelon"},
                  echelonRasterStyle(result.merged.tree));
    }

    template <typename Value>
    RasterEchelons find(Run& run) const {
        const RasterSource& raster = run[mRaster];
        std::vector<Value> values = raster.read<Value>(run[mBand], limits::echelonRasterCells, run.reading());
        if (const std::optional<double> least = run[mMinValue])
            std::ranges::replace_if(
                values, [&](Value value) { return value < static_cast<Value>(*least); }, NAN);

        const RasterPlacement& at = raster.placement();
        const Mesh mesh{static_cast<std::size_t>(at.columns), run[mAdjacency] == Adjacency::SidesAndCorners};
        EchelonTree tree = findEchelons(values, mesh, run.progress().part(0, 0.7));
        if (tree.size() == 0)
            refuse(run.has(mMinValue)
                       ? tr("%1 has no cell with a value as high as %2. Lower that.", raster.title(), mMinValue.title())
                       : tr("%1 has no cell with a value. Check the band.", raster.title()));
        RasterEchelons result{mMerging.merged(run, std::move(tree), run.progress().part(0.7, 0.8)),
                              {mesh.columns, at.corner, at.cellWidth, at.cellHeight, at.skew}};
        result.summits = summitsOf(result.merged.tree, values);
        result.method = run[mAdjacency] == Adjacency::Sides
                            ? tr("Cells were neighbours if they had a side in common.")
                            : tr("Cells were neighbours if they had a side or a corner in common.");
        if (const std::optional<double> least = run[mMinValue])
            result.method += ' ' + tr("Cells below %1 were left out.", numberText(*least));
        if (run.wantsReport())
            result.picture.assign(values.begin(), values.end());
        return result;
    }

    Input<RasterSource> mRaster;
    Input<int> mBand;
    Input<Adjacency> mAdjacency;
    Input<std::optional<double>> mMinValue;
    MergingInputs mMerging;
    DendrogramInputs mDendrogram;
    Output mOutput;
    Output mPeaks;
    TreeOutputs mTree;
};

const Registered<EchelonRaster> echelonRasterEntry;

} // namespace
} // namespace clusterscope
