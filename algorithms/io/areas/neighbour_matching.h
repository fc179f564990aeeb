#pragma once

#include "io/formats/counts/count_table.h"
#include "io/layers/log.h"
#include "io/layers/sources/source.h"
#include "methods/shared/graphs/graph.h"

// Neighbours that the user has listed, tied to the areas of a layer.
namespace clusterscope {

/// The areas of a layer, as files refer to them and messages name them.
struct NamedAreas {
    const Source& source;
    /// The row that stands for each area.
    std::span<const std::uint32_t> rows;
    /// Either may be empty.
    QString idField;
    QString nameField;

    /// A name that several areas share, as tracts do that of their town. It goes before their IDs.
    QString sharedNameField;

    /// The values of a field; the numbers from 1 for no field.
    AreaIds idsBy(const QString& field) const;
    bool areNamed() const { return !idField.isEmpty() || !nameField.isEmpty(); }
    /// For each area: its name, else its ID, else "row 12".
    std::vector<QString> labels() const;
    /// The same areas, with a name field that it finds itself if there is none, or else any field that tells them
    /// apart.
    NamedAreas spoken(Log& log) const;
};

/// Reads a GAL or EcheScan file. Its IDs are looked for in the ID field, else in the field that the file names or the
/// name field. Failing that, the lines of an EcheScan file and the IDs 1 to n of a GAL file follow the layer's rows.
/// Areas that only one side has are listed in a warning.
Graph neighboursFromFile(const QString& path, const QString& encoding, const NamedAreas& areas, Log& log);

/// Reads a table with a row for each link, in either direction: the columns from_id and to_id, or from_row and to_row,
/// or else the first two. Without an ID field they hold row numbers.
Graph neighboursFromLinks(const TextTable& links, const NamedAreas& areas, Log& log);

} // namespace clusterscope
