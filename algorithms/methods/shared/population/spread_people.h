#pragma once

#include "methods/shared/indexes/box_index.h"
#include "methods/shared/population/population.h"

namespace clusterscope {

/// Makes a Population of cells or polygons, cutting each to the study area, which must outlive it.
class SpreadPeople {
public:
    explicit SpreadPeople(const Region& area, const Progress& progress = {});

    /// Add one kind or the other. `people` is for the whole piece, and not negative.
    void addCell(Patch cell, double people);
    /// Returns whether it had to be repaired.
    bool addPolygon(MultiPolygon shape, double people);

    /// Where a box lies against the study area. Boundary means that the box of one of its edges meets it.
    Region::Cell locate(const Box& box);
    /// Takes note that so much of the ground in the pieces has no data.
    void uncover(double area) { mCovered -= area; }

    bool isEmpty() const { return mPeople == 0; }
    /// The share of the study area that the pieces cover, uninhabited ones too.
    double coveredShare() const { return mCovered / mArea.area(); }
    /// The share of the people inside who are in a piece that lies a tenth or more outside.
    double cutShare() const { return mCutPeople / mPeople; }

    Population finish();

private:
    /// Returns whether it became a piece.
    bool addPiece(std::span<const Patch> patches, double people);
    void addInside(const Patch& patch);

    const Region& mArea;
    Progress mProgress;
    std::vector<Patch> mAreaPatches;
    BoxIndex mAreaIndex;
    BoxIndex mEdgeIndex;
    Population mPopulation{Population::Kind::Cells};
    double mCovered = 0;
    double mPeople = 0;
    double mCutPeople = 0;
    std::vector<std::uint32_t> mNear;
};

/// Refuses more inhabited cells than the limit.
void checkInhabitedCells(std::size_t cells);

/// Makes a population of one piece, with as many people as there is ground.
Population evenPopulation(const Region& area, const Progress& progress = {});

/// peopleAt(centres) gives the people in each whole cell of a grid that meets the area.
Population populationOnGrid(const CellGrid& grid, const Region& area,
                            const std::function<std::vector<double>(std::span<const Point>)>& peopleAt,
                            const Progress& progress = {});

/// Where the people would be if each were moved to a random place within that distance, as masked cases are.
Population blurredPopulation(const Population& population, const Region& area, double distance,
                             const Progress& progress = {});

/// Square cells over a box, about that many.
CellGrid gridOfAbout(double cells, const Box& box);

} // namespace clusterscope
