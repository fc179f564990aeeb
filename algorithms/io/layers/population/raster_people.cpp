#include "io/layers/population/raster_people.h"

#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

/// A block has at most one in so many of the people and of the cells: four times the most zones of an analysis.
constexpr double fewestBlocks = 131'072;
/// Rasters with up to this many cells in the study area's box are quick enough without blocks.
constexpr double mostCellsWithoutBlocks = 8 * fewestBlocks;

bool isCountOfPeople(double value) {
    return value >= 0 && !isTooManyForACell(value);
}

} // namespace

/// The rows of a window that one row of the largest blocks spans.
struct RasterPeople::Strip {
    std::span<const double> valuesIn(const QRect& cells, int row) const {
        return std::span(values).subspan(
            static_cast<std::size_t>(row - top) * window.width() + cells.left() - window.left(), cells.width());
    }
    double at(int column, int row) const { return valuesIn({column, row, 1, 1}, row).front(); }

    const QRect& window;
    const CellShapes& shapes;
    int top;
    std::vector<double> values;
};

struct RasterPeople::Tally {
    Tally(const Strip& strip, const QRect& cells) {
        for (int row = cells.top(); row <= cells.bottom(); ++row) {
            for (const double value : strip.valuesIn(cells, row)) {
                const bool isCount = isCountOfPeople(value);
                sum += isCount ? value : 0;
                known += isCount ? 1 : 0;
                inhabited += isCount && value > 0 ? 1 : 0;
            }
        }
    }

    double sum = 0;
    int known = 0;
    int inhabited = 0;
};

RasterPeople::RasterPeople(const RasterSource& raster, int band, std::optional<double> ground,
                           const Reprojection& reprojection, const PopulationSite& site, SpreadPeople& spread)
    : mRaster(raster), mBand(band), mGround(ground), mReprojection(reprojection), mSite(site), mSpread(spread),
      mWindows(windowsOver(raster, site.area.bounds(), reprojection, site.plane)) {}

void RasterPeople::read(const Progress& progress) {
    double cells = 0;
    for (const QRect& window : mWindows)
        cells += 1.0 * window.width() * window.height();
    const bool wantsBlocks = !mSite.casesCountedInZones.empty() && cells > mostCellsWithoutBlocks;
    const bool isSurveyed = wantsBlocks || cells > limits::populationCells;
    if (isSurveyed) {
        while (4.0 * mSide * mSide * fewestBlocks <= cells)
            mSide *= 2;
        survey(progress.part(0, 0.3));
    }
    if (wantsBlocks) {
        std::vector<Point> places(mSite.casesCountedInZones.begin(), mSite.casesCountedInZones.end());
        moveToCells(places, mRaster, mReprojection, mSite.plane);
        const RasterPlacement& grid = mRaster.placement();
        for (const Point place : places)
            if (isFinite(place))
                mCaseCells.emplace_back(cellAlong(place.y, grid.rows), cellAlong(place.x, grid.columns));
        std::ranges::sort(mCaseCells);
    } else {
        mSide = 1;
    }
    forEachBlock(progress.part(isSurveyed ? 0.3 : 0, 1),
                 [&](const Strip& strip, const QRect& block) { addBlock(strip, block, mSide, false); });
}

void RasterPeople::forEachBlock(const Progress& progress, const VisitBlock& visit) const {
    for (std::size_t index = 0; index < mWindows.size(); ++index) {
        const QRect& window = mWindows[index];
        const CellShapes shapes(mRaster, window, mReprojection, mSite.plane, mSide);
        Strip strip{window, shapes, window.top()};
        const auto addRow = [&](int row, std::span<const double> values) {
            strip.values.insert(strip.values.end(), values.begin(), values.end());
            if (row + 1 < strip.top + mSide && row < window.bottom())
                return;
            for (int left = window.left(); left <= window.right(); left += mSide)
                visit(strip, {QPoint(left, strip.top), QPoint(std::min(left + mSide - 1, window.right()), row)});
            strip.values.clear();
            strip.top = row + 1;
        };
        const auto count = static_cast<double>(mWindows.size());
        mRaster.forEachRow(mBand, window, limits::rasterCells, progress.part(index / count, (index + 1) / count),
                           addRow);
    }
}

/// Finds about how many people and inhabited cells the study area has, by the middles of the largest blocks.
void RasterPeople::survey(const Progress& progress) {
    double people = 0;
    std::size_t inhabited = 0;
    forEachBlock(progress, [&](const Strip& strip, const QRect& cells) {
        const std::optional<Patch> shape = strip.shapes.block(cells);
        if (!shape || !mSite.area.contains(shape->centroid()))
            return;
        const Tally tally(strip, cells);
        people += peopleIn(*shape, cells, tally.sum);
        inhabited += tally.inhabited;
        // The estimate may be a little high. Nearer to the limit, the pieces are counted as they come.
        if (mSite.casesCountedInZones.empty())
            checkInhabitedCells(inhabited - inhabited / 100);
    });
    mMostPeople = people / fewestBlocks;
}

double RasterPeople::peopleIn(const Patch& shape, const QRect& cells, double sum) const {
    return mGround ? sum / (cells.width() * cells.height()) * std::abs(shape.area()) / *mGround : sum;
}

/// Such a case is left out of the analysis, so its cell must not become part of an inhabited piece.
bool RasterPeople::hasCaseWhereNobodyLives(const Strip& strip, const QRect& cells) const {
    const auto end = std::ranges::lower_bound(mCaseCells, std::pair(cells.bottom() + 1, 0));
    auto at = mCaseCells.begin();
    for (int row = cells.top(); row <= cells.bottom(); ++row)
        for (at = std::lower_bound(at, end, std::pair(row, cells.left()));
             at != end && *at <= std::pair(row, cells.right()); ++at)
            if (const double value = strip.at(at->second, row); value == 0 || !isCountOfPeople(value))
                return true;
    return false;
}

void RasterPeople::addBlock(const Strip& strip, const QRect& cells, int side, bool isInside) {
    if (side == 1)
        return addCell(strip, cells.left(), cells.top());
    if (const std::optional<Patch> shape = strip.shapes.block(cells)) {
        const Region::Cell place = isInside ? Region::Cell::Inside : mSpread.locate(boundsOf(shape->corners));
        if (place == Region::Cell::Outside)
            return;
        isInside = place == Region::Cell::Inside;
        const Tally tally(strip, cells);
        const int size = cells.width() * cells.height();
        const double people = peopleIn(*shape, cells, tally.sum);
        if (isInside && people <= mMostPeople &&
            (tally.inhabited == 0 || tally.inhabited == size || !hasCaseWhereNobodyLives(strip, cells))) {
            mSpread.addCell(*shape, people);
            mSpread.uncover(std::abs(shape->area()) * (size - tally.known) / size);
            mHasBlocks = true;
            for (int row = cells.top(); row <= cells.bottom(); ++row)
                mWatch.add(strip.valuesIn(cells, row));
            return;
        }
    }
    const int half = side / 2;
    for (int top = cells.top(); top <= cells.bottom(); top += half)
        for (int left = cells.left(); left <= cells.right(); left += half)
            addBlock(strip, QRect(left, top, half, half) & cells, half, isInside);
}

void RasterPeople::addCell(const Strip& strip, int column, int row) {
    const double value = strip.at(column, row);
    const std::optional<Patch> cell = std::isnan(value) ? std::nullopt : strip.shapes.cell(column, row);
    if (!cell)
        return;
    if (isCountOfPeople(value))
        mSpread.addCell(*cell, peopleIn(*cell, {column, row, 1, 1}, value));
    if (isCountOfPeople(value) || mSite.area.contains(cell->centroid()))
        mWatch.add({&value, 1});
}

} // namespace clusterscope
