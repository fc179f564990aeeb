#include "io/formats/places/area_columns.h"

#include "io/formats/layout/column_survey.h"
#include "io/formats/tables/stacking.h"

#include <QSet>

namespace clusterscope {
namespace {

/// What a column counts, and where. The measure is empty where the name is only a place.
struct NamedCount {
    QString measure;
    QString place;
};

/// Finds an area in a column's name, alone or beside a measure.
std::optional<NamedCount> areaInName(const QString& name, const PlaceIndex& index) {
    if (index.find(name))
        return NamedCount{{}, name};
    for (int cut = 1; cut + 1 < name.size(); ++cut) {
        const QString before = name.left(cut).trimmed();
        const QString after = name.mid(cut + 1).trimmed();
        if (name[cut].isLetterOrNumber())
            continue;
        // A number after a word is more likely an age or a year.
        if (index.find(after) && !looksLikeNumber(after))
            return NamedCount{before, after};
        if (index.find(before) && !looksLikeNumber(before))
            return NamedCount{after, before};
    }
    return std::nullopt;
}

/// By its name, each column that is some place's.
std::vector<std::pair<QString, NamedCount>> columnsOfPlaces(const TextTable& table, const PlaceIndex& index,
                                                            std::size_t least) {
    QHash<QString, NamedCount> ofAreas;
    QSet<std::size_t> areas;
    QHash<QString, int> uses;
    for (const TextColumn& column : table.columns) {
        if (const std::optional<NamedCount> named = areaInName(column.name, index)) {
            ofAreas[column.name] = *named;
            areas << index.find(named->place).value_or(0);
            ++uses[named->measure];
        }
    }
    if (std::cmp_less_equal(areas.size(), std::max<std::size_t>(least, 1)))
        return {};
    // "Bo North" among the plain names of areas is a place, and not a measure of Bo.
    const bool areBare = uses.value(QString()) * 2 > ofAreas.size();
    const QStringList numbers = surveyColumns({table, std::vector<std::uint32_t>(table.rowCount())}).numbers;
    std::vector<std::pair<QString, NamedCount>> columns;
    for (const QString& name : table.columnNames()) {
        const auto hasMeasure = [&](const QString& measure) {
            return uses[measure] > 1 && name.startsWith(measure) && name.size() > measure.size() + 1;
        };
        const QStringList measures = uses.keys();
        if (areBare && (index.find(name) || numbers.contains(name)))
            columns.emplace_back(name, NamedCount{{}, name});
        else if (!areBare && ofAreas.contains(name))
            columns.emplace_back(name, ofAreas[name]);
        else if (const auto measure = std::ranges::find_if(measures, hasMeasure);
                 !areBare && numbers.contains(name) && measure != measures.end())
            columns.emplace_back(name, NamedCount{*measure, name.mid(measure->size() + 1)});
    }
    return columns;
}

} // namespace

QString areaOfColumnName() {
    return tr("area of the column");
}

std::optional<QStringList> stackAreasOfColumns(TextTable& table, const PlaceIndex& index, std::size_t least,
                                               const Notify& notify) {
    const std::vector<std::pair<QString, NamedCount>> columns = columnsOfPlaces(table, index, least);
    if (columns.empty())
        return std::nullopt;
    QStringList places;
    QStringList measures;
    for (const auto& [name, named] : columns) {
        places << named.place;
        measures << named.measure;
    }
    places.removeDuplicates();
    measures.removeDuplicates();
    std::vector<QStringList> stacked(measures.size(), QStringList(QVector<QString>(places.size()).toList()));
    for (const auto& [name, named] : columns)
        stacked[measures.indexOf(named.measure)][places.indexOf(named.place)] = name;
    const QString range = rangeText(columns.front().first, columns.back().first);
    std::replace(measures.begin(), measures.end(), QString(), range);
    stackColumns(table, stacked, measures, places, areaOfColumnName());
    notify(Finding::reading(tr("%1: the %2 columns %3 are places.", table.label, columns.size(), inQuotes(range))));
    return measures;
}

} // namespace clusterscope
