#pragma once

#include "io/formats/counts/count_tally.h"
#include "io/layers/geometry_reader.h"

namespace clusterscope {

/// Which rows of a layer make which areas. Each row is an area, unless the layer is itself a long table.
struct AreaRows {
    /// The area of each row; noIndex for a row of a long layer that has no place.
    std::vector<std::uint32_t> areaOfRow;
    /// The first row of each area, whose geometry stands for it.
    std::vector<std::uint32_t> firstRows;
    /// Whether some area's rows lie at different places. Then its first row is a case's place, and not the area's.
    bool areScattered = false;
    /// It is empty unless the areas are zones of addresses. Then it is the address of each row, and a zone's first row
    /// is that of the address in its middle.
    std::vector<std::uint32_t> addressOfRow;
};

AreaRows eachRowAnArea(std::size_t rows);
/// Rows with the same ID are one area. Without an ID field, those with the same centre are.
AreaRows rowsGroupedIntoAreas(const Source& source, const AreaSet& places, const QString& idField, Log& log);

/// Takes the areas for addresses, and gathers them into that many zones.
AreaRows rowsGatheredIntoZones(AreaRows addresses, const AreaSet& places, std::size_t zones);

/// The areas that these rows stand for, in the order of their places, and without places in that of their names. A
/// simulation deals its draws out in this order, so its p-values do not depend on the order of the layer's rows.
std::vector<std::uint32_t> orderOfAreas(const AreaSet& places, std::span<const std::uint32_t> rows,
                                        std::span<const QString> names);

struct CovariateAdjustment;

/// Counts, and where in the layer they belong.
struct CountData : TalliedCounts, AreaRows {
    /// For each area: its name, else its ID, else as below.
    std::vector<QString> names;
    /// For a verdict: the same, but by a field that looks like names if the user chose none; else "row 12".
    std::vector<QString> spokenNames;
    /// Whether those are more than rows' numbers.
    bool areNamed = true;
    /// Whether the layer has a row for each case, or for each area and period. Then periodOfRow is of its rows.
    bool layerIsLong = false;

    /// Whether the areas are points that may be people's homes, and are not to be shown in a report.
    bool hidesPlaces = false;
    /// It is null unless the expected cases allow for covariates.
    std::shared_ptr<const CovariateAdjustment> covariates;

    /// Whether points with these counts can only stand for areas: most have 20 people or 10 cases, or they have names
    /// or expected counts and average 5 cases.
    bool areTooLargeForHomes() const;
    /// For each cell, the row of the layer that stands for it in a result: one of that area, and if possible period.
    std::vector<std::uint32_t> rowsOfCells() const;
};

} // namespace clusterscope
