#include "methods/echelon/echelon.h"

#include "methods/echelon/numbering.h"
#include "methods/shared/graphs/union_find.h"
#include "methods/shared/sorting/sample_sort.h"

#include <hwy/cache_control.h>

#include <algorithm>
#include <utility>

// The sweep takes one cell at a time, as if no two values were equal, and what that makes of ties is undone afterwards.
// So nothing but its arc is stored for a cell, and a plateau costs no more than a slope.
namespace clusterscope {
namespace {

struct GraphLattice {
    const Graph& graph;

    template <typename Visit>
    void forNeighbours(std::uint32_t cell, Visit visit) const {
        std::ranges::for_each(graph.neighbours(cell), visit);
    }
    void prefetch(std::uint32_t cell, const std::uint32_t* /*labels*/) const {
        hwy::Prefetch(graph.neighbours(cell).data());
    }
};

struct MeshLattice {
    std::uint32_t columns;
    std::uint32_t size;
    bool diagonals;

    template <typename Visit>
    void forNeighbours(std::uint32_t cell, Visit visit) const {
        const std::uint32_t column = cell % columns;
        const auto visitBeside = [&](std::uint32_t middle) {
            if (column > 0)
                visit(middle - 1);
            if (column + 1 < columns)
                visit(middle + 1);
        };
        visitBeside(cell);
        for (const std::uint32_t other : {cell - columns, cell + columns})
            if (other < size) { // Above the first row the index wraps round to a huge one.
                visit(other);
                if (diagonals)
                    visitBeside(other);
            }
    }
    void prefetch(std::uint32_t cell, const std::uint32_t* labels) const {
        for (const std::uint32_t other : {cell - columns, cell, cell + columns})
            hwy::Prefetch(labels + std::min(other, size - 1));
    }
};

/// The merge tree of the cells taken one at a time. Arcs are listed as they start, so from the highest.
struct Sweep {
    std::vector<std::uint32_t> arcOf;
    std::vector<std::uint32_t> firstCell;
    std::vector<std::uint32_t> parent;
};

/// The connected pieces above the level, as sets of arcs.
class Pieces {
public:
    explicit Pieces(Sweep& sweep) : mSweep(sweep) {}

    template <typename Lattice>
    void add(std::uint32_t cell, const Lattice& lattice) {
        std::uint32_t piece = noEchelon;
        std::uint32_t foundation = noEchelon;
        lattice.forNeighbours(cell, [&](std::uint32_t other) {
            if (mSweep.arcOf[other] == noEchelon)
                return;
            const std::uint32_t touched = mSets.find(mSweep.arcOf[other]);
            if (piece == noEchelon)
                piece = touched;
            if (touched == piece)
                return;
            if (foundation == noEchelon)
                piece = standOn(foundation = startArc(cell), piece);
            piece = standOn(foundation, touched);
        });
        mSweep.arcOf[cell] = piece == noEchelon ? startArc(cell) : mGrowing[piece];
    }

private:
    std::uint32_t startArc(std::uint32_t cell) {
        mSweep.parent.push_back(noEchelon);
        mSweep.firstCell.push_back(cell);
        return mGrowing.emplace_back(mSets.add());
    }
    /// Ends a piece's growing arc on a foundation. Returns the piece that they make.
    std::uint32_t standOn(std::uint32_t foundation, std::uint32_t piece) {
        mSweep.parent[mGrowing[piece]] = foundation;
        piece = mSets.unite(piece, foundation);
        mGrowing[piece] = foundation;
        return piece;
    }

    Sweep& mSweep;
    UnionFind mSets{0};
    /// For each piece, the arc that is still growing.
    std::vector<std::uint32_t> mGrowing;
};

template <typename Value, typename Lattice>
Sweep sweepDown(std::span<const Value> values, const Lattice& lattice, const Progress& progress) {
    const std::vector<std::uint32_t> order = descendingOrder(values, progress.part(0, 0.5));
    Sweep sweep{std::vector<std::uint32_t>(values.size(), noEchelon)};
    Pieces pieces(sweep);
    const Progress sweeping = progress.part(0.5, 1);
    constexpr std::size_t lookAhead = 12;
    for (std::size_t step = 0; step < order.size(); ++step) {
        sweeping.step(step, order.size());
        lattice.prefetch(order[std::min(step + lookAhead, order.size() - 1)], sweep.arcOf.data());
        pieces.add(order[step], lattice);
    }
    return sweep;
}

/// Where the cells of one of the sweep's arcs belong once equal values are taken together.
struct Destination {
    std::uint32_t echelon = noEchelon;
    /// For those of its cells that are level with the top of its parent, and so enter together with that.
    std::uint32_t lastEchelon = noEchelon;
};

/// Makes the echelons, children first, and says where each arc's cells go. An arc that starts level with its parent is
/// part of the parent's start. A start that then has a single child is no foundation, but more of that child.
template <typename Value>
std::vector<Destination> joinTies(const Sweep& sweep, std::span<const Value> tops, std::vector<Echelon>& echelons) {
    const auto count = static_cast<std::uint32_t>(tops.size());
    std::vector<std::uint32_t> startOf(count);
    std::vector<std::uint8_t> children(count, 0);
    for (std::uint32_t arc = count; arc-- > 0;) {
        const std::uint32_t parent = sweep.parent[arc];
        startOf[arc] = parent != noEchelon && tops[arc] == tops[parent] ? startOf[parent] : arc;
        if (parent != noEchelon && startOf[arc] == arc && children[startOf[parent]] < 2)
            ++children[startOf[parent]];
    }

    std::vector<Destination> destinations(count);
    echelons.reserve(count);
    for (std::uint32_t arc = 0; arc < count; ++arc) {
        if (startOf[arc] != arc)
            continue;
        if (children[arc] != 1) {
            destinations[arc].echelon = static_cast<std::uint32_t>(echelons.size());
            echelons.push_back({tops[arc], tops[arc]});
        }
        if (const std::uint32_t parent = sweep.parent[arc]; parent != noEchelon && children[startOf[parent]] == 1)
            destinations[startOf[parent]].echelon = destinations[arc].echelon;
    }

    for (std::uint32_t arc = count; arc-- > 0;) {
        const std::uint32_t own = destinations[startOf[arc]].echelon;
        const std::uint32_t last = sweep.parent[arc] == noEchelon ? own : destinations[sweep.parent[arc]].echelon;
        destinations[arc] = {own, last};
        if (last != own)
            echelons[own].parent = last;
    }
    return destinations;
}

/// Turns the sweep's arcs into echelons, and its cells' arcs into theirs.
template <typename Value>
std::vector<Echelon> settle(Sweep& sweep, std::span<const Value> values, const Progress& progress) {
    std::vector<Value> tops(sweep.firstCell.size());
    std::ranges::transform(sweep.firstCell, tops.begin(), [&](std::uint32_t cell) { return values[cell]; });
    std::vector<Echelon> echelons;
    const std::vector<Destination> destinations = joinTies<Value>(sweep, tops, echelons);
    for (std::size_t cell = 0; cell < values.size(); ++cell) {
        progress.step(cell, values.size());
        std::uint32_t& arc = sweep.arcOf[cell];
        if (arc == noEchelon)
            continue;
        const bool isLast = sweep.parent[arc] != noEchelon && values[cell] == tops[sweep.parent[arc]];
        arc = isLast ? destinations[arc].lastEchelon : destinations[arc].echelon;
        ++echelons[arc].cells;
        echelons[arc].bottom = std::min<double>(echelons[arc].bottom, values[cell]);
    }
    return echelons;
}

template <typename Value, typename Lattice>
EchelonTree analyse(std::span<const Value> values, const Lattice& lattice, const Progress& progress) {
    Sweep sweep = sweepDown(values, lattice, progress.part(0, 0.8));
    std::vector<Echelon> echelons = settle(sweep, values, progress.part(0.8, 0.95));
    std::vector<std::uint32_t> echelonOf = std::exchange(sweep, {}).arcOf;
    return numberEchelons(std::move(echelons), std::move(echelonOf), progress.part(0.95, 1));
}

MeshLattice latticeOf(const Mesh& mesh, std::size_t size) {
    return {static_cast<std::uint32_t>(mesh.columns), static_cast<std::uint32_t>(size), mesh.diagonals};
}

} // namespace

EchelonTree findEchelons(std::span<const double> values, const Graph& neighbours, const Progress& progress) {
    return analyse(values, GraphLattice{neighbours}, progress);
}

EchelonTree findEchelons(std::span<const float> values, const Mesh& mesh, const Progress& progress) {
    return analyse(values, latticeOf(mesh, values.size()), progress);
}

EchelonTree findEchelons(std::span<const double> values, const Mesh& mesh, const Progress& progress) {
    return analyse(values, latticeOf(mesh, values.size()), progress);
}

} // namespace clusterscope
