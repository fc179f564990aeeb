#include "methods/kde/bands.h"

#include "methods/kde/discs.h"
#include "methods/shared/control/parallel.h"
#include "methods/shared/sorting/radix_sort.h"

#include <numeric>

namespace clusterscope {
namespace {

constexpr int tileSide = RasterBand::height;

/// The samples sorted into square tiles of the raster; those beyond it are in the nearest tile.
class TiledSamples {
public:
    TiledSamples(const KernelSum& sum, const Progress& progress)
        : mColumns((sum.grid.columns - 1) / tileSide + 1), mRows((sum.grid.rows - 1) / tileSide + 1),
          mStarts(static_cast<std::size_t>(mColumns) * mRows + 1), mSamples(sum.points.size()) {
        const SortedKeys sorted = sortItems(mSamples.size(), mStarts.size(), progress.part(0, 0.7), [&](std::size_t i) {
            const KernelSample sample = sum.sample(i);
            return indexOf(tileAt(sample.x, mColumns), tileAt(sample.y, mRows));
        });
        parallelBlocks(mSamples.size(), lightBlock, progress.part(0.7, 1), [&](std::size_t begin, std::size_t end) {
            for (std::size_t i = begin; i < end; ++i)
                mSamples[i] = sum.sample(sorted.order[i]);
        });
        // Successive samples at one place become one.
        std::size_t kept = 0;
        for (std::size_t i = 0; i < mSamples.size(); ++i) {
            if (kept > 0 && mSamples[kept - 1].x == mSamples[i].x && mSamples[kept - 1].y == mSamples[i].y) {
                mSamples[kept - 1].weight += mSamples[i].weight;
            } else {
                mSamples[kept++] = mSamples[i];
                ++mStarts[sorted.keys[i] + 1];
            }
        }
        std::partial_sum(mStarts.begin(), mStarts.end(), mStarts.begin());
    }

    int columns() const { return mColumns; }

    /// Calls visit(samples) for those in some columns of tiles that may reach a band, a few at a time.
    template <typename Visit>
    void forEachNear(const RasterBand& band, double reach, CellRange columns, const Progress& progress,
                     const Visit& visit) const {
        constexpr std::size_t atOnce = 2048;
        const int last = tileAt(band.rows.end - 1 + reach, mRows);
        for (int row = tileAt(band.rows.begin - reach, mRows); row <= last; ++row) {
            const std::size_t end = mStarts[indexOf(columns.end, row)];
            for (std::size_t first = mStarts[indexOf(columns.begin, row)]; first < end; first += atOnce) {
                progress.check();
                visit(std::span(&mSamples[first], std::min(atOnce, end - first)));
            }
        }
    }

private:
    static int tileAt(double cell, int tiles) {
        return static_cast<int>(std::clamp(cell / tileSide, 0.0, tiles - 1.0));
    }
    std::size_t indexOf(int column, int row) const { return static_cast<std::size_t>(row) * mColumns + column; }

    int mColumns;
    int mRows;
    std::vector<std::uint32_t> mStarts;
    UnsetVector<KernelSample> mSamples;
};

/// Adds the running sums of a strip's changes to the band, and leaves the changes zero.
void sweepStrip(const SweepStrip& strip, double radius, RasterBand& band) {
    SweepStrip::Change* change = strip.changes.data();
    const double perCell = 1 / radius;
    for (int row = strip.rows.begin; row < strip.rows.end; ++row) {
        double* sums = band.row(row);
        std::array<double, 8> running{};
        for (int column = strip.columns.begin; column < strip.columns.end; ++column) {
            for (std::size_t term = 0; term < running.size(); ++term)
                running[term] += change->terms[term];
            *change++ = {};
            // Where no disc is left, what remains in the coefficients is rounding.
            if (running.back() == 0)
                continue;
            const double t = (column - strip.origin) * perCell;
            double value = running[6];
            for (int power = 5; power >= 0; --power)
                value = value * t + running[power];
            sums[column] += value;
        }
        *change++ = {};
    }
}

/// Points are taken in strips about four radii wide, each with an origin of its own.
void sweepDiscs(const TiledSamples& tiles, const RadialDisc& disc, RasterBand& band, const Progress& progress) {
    const int stripTiles = static_cast<int>(std::min<double>(std::ceil(4 * disc.radius / tileSide), tiles.columns()));
    const int widest = band.columns.between(0, stripTiles * tileSide + 2 * disc.radius + 1).size();
    std::vector<SweepStrip::Change> changes;
    for (int tile = 0; tile < tiles.columns(); tile += stripTiles) {
        const CellRange stripColumns{tile, std::min(tile + stripTiles, tiles.columns())};
        const double left = stripColumns.begin * tileSide;
        const double right = stripColumns.end * tileSide;
        SweepStrip strip{band.rows, band.columns.between(left - disc.radius, right + disc.radius), (left + right) / 2};
        tiles.forEachNear(band, disc.radius, stripColumns, progress, [&](std::span<const KernelSample> samples) {
            changes.resize(static_cast<std::size_t>(band.rows.size()) * (widest + 1));
            strip.changes = changes;
            markDiscEnds(samples, disc, strip);
        });
        if (!strip.changes.empty())
            sweepStrip(strip, disc.radius, band);
    }
}

void sumBand(const TiledSamples& tiles, const SmoothingKernel& kernel, RasterBand& band, const Progress& progress) {
    const CellRange all{0, tiles.columns()};
    if (kernel.shape == KernelShape::Gaussian) {
        tiles.forEachNear(band, kernel.reach(), all, progress, [&](auto near) { stampGaussians(near, kernel, band); });
        return;
    }
    constexpr double smallestSwept = 4;
    for (const RadialDisc& disc : discsOf(kernel)) {
        if (disc.root == 0 && disc.radius >= smallestSwept)
            sweepDiscs(tiles, disc, band, progress);
        else
            tiles.forEachNear(band, disc.radius, all, progress, [&](auto near) { stampDiscs(near, disc, band); });
    }
}

} // namespace

void sumInBands(const KernelSum& sum, std::span<float> cells, const Progress& progress) {
    const TiledSamples tiles(sum, progress.part(0, 0.15));
    fillByBands(sum.grid, cells, progress.part(0.15, 1),
                [&](RasterBand& band) { sumBand(tiles, sum.kernel, band, progress); });
}

void fillByBands(const DensityGrid& grid, std::span<float> cells, const Progress& progress,
                 const std::function<void(RasterBand&)>& fill) {
    const int columns = grid.columns;
    parallelBlocks(grid.rows, RasterBand::height, progress, [&](std::size_t begin, std::size_t end) {
        RasterBand band{{static_cast<int>(begin), static_cast<int>(end)}, {0, columns}};
        fill(band);
        for (std::size_t row = begin; row < end; ++row) {
            const double* sums = band.row(static_cast<int>(row));
            std::transform(sums, sums + columns, &cells[row * columns],
                           [](double value) { return static_cast<float>(std::max(0.0, value)); });
        }
    });
}

} // namespace clusterscope
