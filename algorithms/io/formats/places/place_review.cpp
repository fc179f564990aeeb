#include "io/formats/places/place_review.h"

#include "io/wording/counted_nouns.h"

namespace clusterscope {
namespace {

Table tableOfNames(std::span<const PlaceReview::Name> names, const std::vector<QString>& areas,
                   const std::vector<QString>& candidates) {
    Table table;
    table.add("name", names, &PlaceReview::Name::text).add("cases", names, &PlaceReview::Name::cases);
    return table.add("area", areas).add("candidates", candidates);
}

} // namespace

PlaceReview::PlaceReview(const CountTable& counts, std::span<const double> casesOfRow) : mIndex(counts.places) {
    if (counts.unmatched.isEmpty())
        return;
    const Categories ids(counts.table.column(counts.idColumn).cells);
    std::vector<std::optional<double>> cases(ids.values.size());
    for (std::size_t row = 0; row < ids.ofRow.size(); ++row)
        if (counts.areas[row] == noIndex && !counts.reasonFor(row))
            cases[ids.ofRow[row]] = cases[ids.ofRow[row]].value_or(0) + casesOfRow[row];
    // Spellings that would match alike need one answer.
    QHash<QString, std::size_t> positions;
    for (std::size_t value = 0; value < cases.size(); ++value) {
        if (!cases[value] || mIndex->meansNoArea(ids.values[value]))
            continue;
        const QString key = plainKey(ids.values[value]);
        if (!positions.contains(key)) {
            positions[key] = mNames.size();
            mNames.push_back({ids.values[value]});
        }
        mNames[positions[key]].cases += cases[value].value_or(0);
    }
    std::ranges::stable_sort(mNames, std::greater(), &Name::cases);
}

Table PlaceReview::table(std::size_t most, const Progress& progress) const {
    const std::span names = std::span(mNames).first(std::min(most, mNames.size()));
    std::vector<QString> candidates;
    for (const Name& name : names) {
        progress.report(static_cast<double>(candidates.size()) / static_cast<double>(names.size()));
        candidates.push_back(mIndex->candidatesFor(name.text).join(candidateSeparator()));
    }
    return tableOfNames(names, std::vector<QString>(names.size()), candidates);
}

Table PlaceReview::reviewedTable() const {
    std::vector<Name> names;
    std::vector<QString> areas;
    if (const TextTable* earlier =
            mIndex && mIndex->areas().placeNames ? &mIndex->areas().placeNames.value() : nullptr) {
        const std::vector<QString>& chosen = earlier->column("area").cells;
        for (std::size_t row = 0; row < chosen.size(); ++row) {
            if (!chosen[row].isEmpty()) {
                names.push_back({earlier->column("name").cells[row], nullNumber});
                areas.push_back(chosen[row]);
            }
        }
    }
    return tableOfNames(names, areas, std::vector<QString>(names.size()));
}

QString PlaceReview::text() const {
    constexpr std::size_t mostShown = 5;
    QStringList items;
    for (const Name& name : mNames) {
        const QString likeliest =
            std::cmp_less(items.size(), mostShown) ? mIndex->candidatesFor(name.text).value(0) : QString();
        items << (likeliest.isEmpty()
                      ? tr("%1 (%2)", inQuotes(name.text), casesText(name.cases))
                      : tr("%1 (%2; perhaps %3)", inQuotes(name.text), casesText(name.cases), inQuotes(likeliest)));
    }
    return commaListText(items, mostShown);
}

} // namespace clusterscope
