#pragma once

#include "io/formats/counts/count_table.h"

namespace clusterscope {

/// The names in a table that fit no area or several, and that nobody has reviewed.
class PlaceReview {
public:
    PlaceReview() = default;
    /// Rows that were set aside, such as totals, are passed over.
    PlaceReview(const CountTable& counts, std::span<const double> casesOfRow);

    struct Name {
        QString text;
        double cases = 0;
    };
    /// Those with the most cases come first.
    const std::vector<Name>& names() const { return mNames; }
    /// It is null if there is no table.
    const PlaceIndex* index() const { return mIndex.get(); }

    /// A row for each of the first names: name, cases, an empty area for the user to fill in, and candidates.
    Table table(std::size_t most, const Progress& progress = {}) const;
    /// In the same form, the names that were reviewed before.
    Table reviewedTable() const;
    /// The first few, each with its cases and its likeliest area.
    QString text() const;

private:
    std::shared_ptr<const PlaceIndex> mIndex;
    std::vector<Name> mNames;
};

/// What stands between the candidates in their column.
inline QString candidateSeparator() {
    return QStringLiteral("; ");
}

} // namespace clusterscope
