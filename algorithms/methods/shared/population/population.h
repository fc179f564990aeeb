#pragma once

#include "methods/shared/geometry/patches.h"
#include "methods/shared/grids/grid_cover.h"
#include "methods/shared/null_models/point_null.h"
#include "methods/shared/null_models/relabelling.h"
#include "methods/shared/simulation/alias_tables.h"

namespace clusterscope {

/// The people at risk in a study area, in pieces. Chance is then that each case is one of them, taken at random.
/// Only pieces with people inside the area are kept. See spread_people.h for those that cover ground.
class Population {
public:
    enum class Kind {
        /// People are spread evenly over each cell or polygon.
        Cells,
        Polygons,
        /// They are at places, which are drawn with replacement.
        Places,
        /// The places of cases and controls together. Nobody is drawn twice: random labelling.
        Labelled,
    };
    static constexpr std::uint32_t noPiece = std::numeric_limits<std::uint32_t>::max();

    /// Coincident places become one piece. These and the like refuse an area without people.
    static Population atPlaces(std::span<const Point> places, std::span<const double> people, const Region& area);
    /// With strata, labels are drawn within each, and only as many as there are cases can be. A person then counts as
    /// much as the share of cases in their stratum is above that in all, so that people() stay in proportion to the
    /// expected cases. The controls of a stratum without cases are left out.
    static Population ofLabelled(std::span<const Point> cases, std::span<const Point> controls, const Region& area,
                                 const CaseStrata& strata = {});

    /// Returns a spread population with only some of its pieces.
    Population keeping(const std::vector<bool>& isKept, const Region& area) const;

    Kind kind() const { return mKind; }
    bool isSpread() const { return !mPatches.empty(); }
    double total() const { return mTotal; }
    /// Those who are not among that many cases; infinite where a case uses up nobody.
    double controlsBeside(std::size_t cases) const;
    /// The same for a likelihood. It is infinite with strata too, where people() need not hold their own cases.
    double controlsInLikelihood(std::size_t cases) const {
        return isStratified() ? std::numeric_limits<double>::infinity() : controlsBeside(cases);
    }
    bool isStratified() const { return !mStrata.empty(); }

    std::size_t size() const { return mPeople.size(); }
    /// For each piece, of the part that is inside the study area.
    std::span<const double> people() const { return mPeople; }
    /// The same, with each person counted once whatever their stratum.
    std::span<const double> heads() const { return isStratified() ? mHeads : mPeople; }
    /// Of that part of a polygon, but of a whole cell.
    std::span<const Point> centres() const { return mCentres; }
    /// People over the piece's whole area. Only where they are spread.
    std::span<const double> densities() const { return mDensities; }
    /// Only a population of polygons has shapes.
    std::span<const MultiPolygon> shapes() const { return mShapes; }
    /// The convex parts of all the pieces, and the density in each. Only where the people are spread.
    std::span<const Patch> patches() const { return mPatches; }
    double densityOfPatch(std::size_t patch) const { return mDensities[mPieceOfDrawn[patch]]; }
    /// The side of a square as large as the piece that the median person lives in; 0 for places.
    double pieceWidth() const { return mPieceWidth; }

    /// The piece of each point: the nearest place, or what holds it. A cell holds its left and lower edges, and any
    /// edge that is the study area's.
    std::vector<std::uint32_t> piecesAt(std::span<const Point> points, const Region& area,
                                        const Progress& progress = {}) const;
    /// The share of some random residents who are in two pieces at once.
    double overlapShare(const Progress& progress = {}) const;

    /// The piece of each of `count` random cases, in random order.
    std::vector<std::uint32_t> drawPieces(std::size_t count, Random& random) const;
    /// That many random cases, where a person who is drawn is kept with the chance that is given for their piece. Not
    /// for a labelled population.
    Replicate drawThinned(std::size_t count, Random& random, const Progress& progress,
                          const std::function<double(std::uint32_t piece)>& chanceToKeep) const;
    /// The population must outlive it.
    PointNull asNull() const;

    /// The people in each cell of a grid that covers the study area, exactly.
    std::vector<double> peopleIn(const CellGrid& grid, const Progress& progress = {}) const;
    /// Calls visit(place, people, piece) for masses that stand for the population in the integral of any function that
    /// is nearly cubic over `step`.
    using VisitMass = std::function<void(Point, double, std::uint32_t)>;
    void forEachMass(double step, const Progress& progress, const VisitMass& visit) const;

private:
    friend class SpreadPeople;

    explicit Population(Kind kind) : mKind(kind) {}
    static Population ofStrata(std::span<const Point> everyone, const CaseStrata& strata, const Region& area);
    /// Once the pieces are in.
    void complete(const Region& area);
    /// Calls visit(point, piece) for each patch that holds one of the points.
    void forEachHolder(std::span<const Point> points, const Progress& progress,
                       const std::function<void(std::uint32_t, std::uint32_t)>& visit) const;
    Replicate draw(std::size_t count, Random& random, const Progress& progress) const;

    Kind mKind;
    double mTotal = 0;
    double mCoveredArea = 0;
    double mPieceWidth = 0;
    std::vector<double> mPeople;
    std::vector<Point> mCentres;
    std::vector<double> mDensities;
    std::vector<MultiPolygon> mShapes;

    std::vector<Patch> mPatches;
    /// The piece of each thing that is drawn: a patch, a place or a person.
    std::vector<std::uint32_t> mPieceOfDrawn;
    /// Only with strata: the end of each among the people who are drawn, and its cases.
    struct Stratum {
        std::uint32_t end;
        std::uint32_t cases;
    };
    std::vector<Stratum> mStrata;
    std::vector<double> mHeads;
    AliasTables mTables;
    AliasTables::Table mTable;
};

} // namespace clusterscope
