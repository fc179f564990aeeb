// Joins the features of a Source that are parts of one area.

#include "io/formats/values/vocabulary.h"
#include "io/layers/shapes.h"
#include "io/layers/sources/source.h"

#include <map>

namespace clusterscope {
namespace {

/// The total, which is unknown if any part's number is.
QVariant sumOfParts(const std::vector<Feature>& parts, std::size_t index, const Field& field) {
    double sum = 0;
    for (const Feature& part : parts) {
        if (!part.attributes[index].isValid())
            return {};
        sum += part.attributes[index].toDouble();
    }
    return field.type == OFTReal ? QVariant(sum) : QVariant(qRound64(sum));
}

QVariant sharedByParts(const std::vector<Feature>& parts, std::size_t index) {
    const QVariant& first = parts.front().attributes[index];
    const auto hasIt = [&](const Feature& part) { return part.attributes[index] == first; };
    return std::ranges::all_of(parts, hasIt) ? first : QVariant();
}

Geometry unionOfParts(const std::vector<Feature>& parts) {
    MultiPolygon polygons;
    for (const Feature& part : parts)
        std::ranges::move(repaired(polygonsOf(part.geometry)), std::back_inserter(polygons));
    return geometryOf(dissolved(polygons));
}

} // namespace

void Source::joinParts(const QStringList& keyFields, AreaParts rule, const Progress& progress) {
    if (rule == AreaParts::Ask)
        return;
    if (kindOf(geometryType()) != GeometryKind::Polygons)
        refuse(
            tr("%1 has no polygons, so its features cannot be parts of areas. Leave AREA_PARTS as it was.", title()));
    const TextTable keys = table(keyFields, progress);
    std::vector<Feature> features(rowCount());
    forEach({.fields = std::nullopt, .geometry = true}, progress,
            [&](std::size_t row, const Feature& feature) { features[row] = feature; });

    std::map<QStringList, std::size_t> areaOfKey;
    std::vector<std::vector<Feature>> areas;
    for (std::size_t row = 0; row < features.size(); ++row) {
        QStringList key;
        for (const TextColumn& column : keys.columns)
            key << column.cells[row];
        const std::size_t area =
            key.last().isEmpty() ? areas.size() : areaOfKey.try_emplace(key, areas.size()).first->second;
        (area == areas.size() ? areas.emplace_back() : areas[area]).push_back(std::move(features[row]));
    }

    std::vector<Feature> joined;
    for (const std::vector<Feature>& parts : areas) {
        progress.step(joined.size(), areas.size());
        Feature& area = joined.emplace_back(parts.front());
        if (parts.size() > 1)
            area.geometry = unionOfParts(parts);
        for (std::size_t index = 0; index < mFields.size() && parts.size() > 1; ++index) {
            const Field& field = mFields[index];
            const bool isAdded = rule == AreaParts::HaveOwnNumbers && field.isNumeric() && !keys.find(field.name) &&
                                 !says(wordsOfName(field.name), Term::Code);
            if (!isKey(static_cast<int>(index)))
                area.attributes[index] = isAdded ? sumOfParts(parts, index, field) : sharedByParts(parts, index);
        }
    }
    mNotify(Finding::reading(tr("%1: features with the same %2 are one area, so %3 features make %4 areas.", title(),
                                listInQuotes(keyFields), features.size(), joined.size())));
    mJoined = std::move(joined);
    mRows.reset();
    mIsWhole = false;
}

} // namespace clusterscope
