#pragma once

#include "methods/shared/population/population.h"

#include <memory>
#include <optional>

/// How cases came by their places, and what chance must then be for a test of them to be fair.
/// docs/methods/chance.md gives the rules.
namespace clusterscope {

/// Converts between working coordinates and those that the cases were stored in, and so perhaps rounded in.
struct StoredCoordinates {
    std::function<void(std::span<Point>)> fromWorking = [](std::span<Point>) {};
    std::function<void(std::span<Point>)> toWorking = [](std::span<Point>) {};
};

struct Geocoding {
    /// Cases at one place are a household. Or they were rounded to it, or it stands for a district, or the people at
    /// risk have the same places.
    enum class Kind { Addresses, Lattice, Centroids, AsThePeople };

    Kind kind = Kind::Addresses;
    /// Whether chance would seldom put two cases at one place, so that each place should count once.
    bool countsOnce = true;
    /// The spacing of the lattice, in working units.
    Point latticeStep;
    /// Of the people: those who live so far beyond the outermost cases that no case seems to be collected there.
    double shareLeftOut = 0;
    /// The people as the cases would have been recorded; null where that changes nothing.
    std::shared_ptr<const Population> population;

    /// The indices of the cases that count, in ascending order. `times` may be empty: they only keep the choice among
    /// those at one place from hanging on the order of the rows.
    std::vector<std::uint32_t> counted(std::span<const Point> cases, std::span<const double> times = {}) const;
};

/// For a test against people at risk, or without any an even spread. `mayNarrow` allows leaving people out. Each
/// point is one case, unless there are `counts`.
Geocoding geocodingOf(std::span<const Point> cases, const Population* population, const Region& area, bool mayNarrow,
                      const StoredCoordinates& stored = {}, std::span<const double> counts = {},
                      const Progress& progress = {});

/// This form serves a test that shuffles times, and so needs no people.
Geocoding geocodingOf(std::span<const Point> cases, const StoredCoordinates& stored = {},
                      std::span<const double> counts = {});

} // namespace clusterscope
