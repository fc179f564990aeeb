#pragma once

#include "io/layers/population/population_cells.h"
#include "io/layers/population/population_reader.h"
#include "io/layers/population/raster_cells.h"
#include "methods/shared/population/spread_people.h"

namespace clusterscope {

/// Makes pieces of a population from the cells of a raster. The arguments must outlive it.
///
/// An analysis that counts cases in zones has no use for millions of cells. For it, a square block of cells is one
/// piece if it lies wholly in the study area and has so small a share of the people and of the ground that a zone holds
/// several such. A block with more is quartered, so towns keep their single cells. No person is moved out of a block.
class RasterPeople {
public:
    /// Where the values are densities, `ground` is the square metres in which they count people.
    RasterPeople(const RasterSource& raster, int band, std::optional<double> ground, const Reprojection& reprojection,
                 const PopulationSite& site, SpreadPeople& spread);

    /// Adds all the pieces. Refuses too many inhabited cells before it adds any.
    void read(const Progress& progress);

    const NoDataWatch& watch() const { return mWatch; }
    /// Whether any piece is more than one cell.
    bool hasBlocks() const { return mHasBlocks; }

private:
    struct Strip;
    struct Tally;
    using VisitBlock = std::function<void(const Strip&, const QRect& cells)>;

    void forEachBlock(const Progress& progress, const VisitBlock& visit) const;
    void survey(const Progress& progress);
    void addBlock(const Strip& strip, const QRect& cells, int side, bool isInside);
    void addCell(const Strip& strip, int column, int row);
    double peopleIn(const Patch& shape, const QRect& cells, double sum) const;
    bool hasCaseWhereNobodyLives(const Strip& strip, const QRect& cells) const;

    const RasterSource& mRaster;
    int mBand;
    std::optional<double> mGround;
    const Reprojection& mReprojection;
    const PopulationSite& mSite;
    SpreadPeople& mSpread;
    std::vector<QRect> mWindows;
    /// The side of the largest blocks, a power of two, and the most people that a block may have.
    int mSide = 1;
    double mMostPeople = 0;
    /// The row and column of each case, in ascending order.
    std::vector<std::pair<int, int>> mCaseCells;
    NoDataWatch mWatch;
    bool mHasBlocks = false;
};

} // namespace clusterscope
