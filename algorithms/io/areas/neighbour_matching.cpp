#include "io/areas/neighbour_matching.h"

#include "io/formats/neighbours/echescan.h"
#include "io/formats/neighbours/gal.h"
#include "io/formats/places/place_join.h"
#include "io/formats/text/text_file.h"
#include "io/formats/values/area_names.h"
#include "io/formats/values/column_names.h"

#include <numeric>

#include <QSet>

namespace clusterscope {
namespace {

/// The layer's area for each listed ID, or noIndex.
using AreaOfEntry = std::vector<std::uint32_t>;

AreaOfEntry lookUpEntries(const std::vector<QString>& entries, const std::vector<QString>& ids) {
    const IdIndex index(ids);
    AreaOfEntry areas(entries.size());
    std::ranges::transform(entries, areas.begin(), [&](const QString& id) {
        return static_cast<std::uint32_t>(index.find(id).value_or(noIndex));
    });
    return areas;
}

bool matchesEachOnce(AreaOfEntry areas) {
    std::ranges::sort(areas);
    return !areas.empty() && areas.back() != noIndex && std::ranges::adjacent_find(areas) == areas.end();
}

AreaOfEntry matchByField(const NeighbourList& list, const AreaIds& ids, const QString& label, Log& log) {
    if (const IdIndex index(ids.ids); !index.repeated().isEmpty())
        refuse(tr("%1 repeats %2, so %3 cannot tell those areas apart. Choose a field of distinct IDs as ID_FIELD.",
                  ids.title, listInQuotes(index.repeated()), label));
    AreaOfEntry areas = lookUpEntries(list.ids, ids.ids);
    std::vector<bool> isListed(ids.ids.size(), false);
    QStringList unknown;
    for (std::size_t entry = 0; entry < areas.size(); ++entry) {
        if (areas[entry] == noIndex)
            unknown << list.ids[entry];
        else if (isListed[areas[entry]])
            refuse(tr("%1 lists the area %2 twice. Give each area one entry.", label, inQuotes(ids.ids[areas[entry]])));
        else
            isListed[areas[entry]] = true;
    }
    QStringList unlisted;
    for (std::size_t area = 0; area < isListed.size(); ++area)
        if (!isListed[area])
            unlisted << ids.ids[area];

    if (std::ranges::count(isListed, true) == 0)
        refuse(tr("%1 has IDs such as %2, but %3 has %4. Choose the field that holds the file's IDs as ID_FIELD.",
                  label, listInQuotes(unknown.mid(0, 3)), ids.title, listInQuotes(unlisted.mid(0, 3))));
    if (!unknown.isEmpty())
        log.warn(trn("%1: left out %n area not in the layer: %2.", "%1: left out %n areas not in the layer: %2.",
                     unknown.size(), label, listInQuotes(unknown)));
    if (!unlisted.isEmpty())
        log.doubt(trn("%1 gives no neighbours for %n area of the layer: %2. Unless they are islands, check their IDs.",
                      "%1 gives no neighbours for %n areas of the layer: %2. Unless they are islands, check their IDs.",
                      unlisted.size(), label, listInQuotes(unlisted)));
    return areas;
}

/// Matches a GAL file that lists row numbers, whether they start at 1 or at 0.
AreaOfEntry matchByNumber(const NeighbourList& list, const NamedAreas& areas, const QString& label, Log& log) {
    std::vector<QString> numbers = areas.idsBy({}).ids;
    if (std::ranges::count(list.ids, QStringLiteral("0")) > 0) {
        numbers.insert(numbers.begin(), QStringLiteral("0"));
        numbers.pop_back();
    }
    AreaOfEntry matched = lookUpEntries(list.ids, numbers);
    if (!matchesEachOnce(matched))
        refuse(tr("%1 refers to areas by IDs that are not the row numbers of %2. Choose the field that holds them as "
                  "ID_FIELD.",
                  label, inQuotes(areas.source.name())));
    if (matched.size() < numbers.size())
        log.doubt(trn("%1 lists %2 of the layer's %n area, and the others have no neighbours. Check that it was made "
                      "for this layer.",
                      "%1 lists %2 of the layer's %n areas, and the others have no neighbours. Check that it was made "
                      "for this layer.",
                      numbers.size(), label, matched.size()));
    log.doubt(
        tr("%1: its IDs were taken as the layer's row numbers. If they are those of a field, set ID_FIELD.", label));
    return matched;
}

AreaOfEntry matchGal(const NeighbourList& list, const NamedAreas& areas, const QString& label, Log& log) {
    if (!areas.idField.isEmpty())
        return matchByField(list, areas.idsBy(areas.idField), label, log);
    if (list.idField.isEmpty() || !areas.source.fields().contains(list.idField))
        return matchByNumber(list, areas, label, log);
    log.info(tr("%1 is joined by the field that it names, %2.", label, inQuotes(list.idField)));
    return matchByField(list, areas.idsBy(list.idField), label, log);
}

AreaOfEntry matchEcheScan(const NeighbourList& list, const NamedAreas& areas, const QString& label, Log& log) {
    for (const QString& field : {areas.idField, areas.nameField}) {
        if (field.isEmpty())
            continue;
        const AreaIds ids = areas.idsBy(field);
        const auto found = list.ids.size() - std::ranges::count(lookUpEntries(list.ids, ids.ids), noIndex);
        if (2 * found > std::min(list.ids.size(), ids.ids.size()) && IdIndex(ids.ids).repeated().isEmpty())
            return matchByField(list, ids, label, log);
    }
    if (list.ids.size() != areas.rows.size())
        refuse(trn("%1 lists %n area, but %2 has %3. Give one line for each, or choose the field with the file's names "
                   "as ID_FIELD.",
                   "%1 lists %n areas, but %2 has %3. Give one line for each, or choose the field with the file's "
                   "names as ID_FIELD.",
                   list.ids.size(), label, areas.source.title(), areas.rows.size()));
    log.doubt(tr("%1: its lines were taken in the order of the layer's rows. To join them by name, set ID_FIELD to a "
                 "field that holds the same names.",
                 label));
    AreaOfEntry inOrder(list.ids.size());
    std::iota(inOrder.begin(), inOrder.end(), 0U);
    return inOrder;
}

Graph graphOfMatched(std::vector<Graph::Link> links, std::size_t areaCount) {
    std::erase_if(links, [](Graph::Link link) { return link.from == noIndex || link.to == noIndex; });
    return {areaCount, links};
}

/// Takes for IDs the first field of short texts or of codes that differs in every area.
NamedAreas withAnyDistinctField(NamedAreas areas, Log& log) {
    QString shared;
    for (const Field& field : areas.source.fields()) {
        const bool isCode = meaningOfName(field.name) == ColumnMeaning::Code &&
                            !areas.source.isKey(areas.source.fieldIndex(field.name));
        if (!field.isText() && !isCode)
            continue;
        const std::vector<QString> ids = areas.idsBy(field.name).ids;
        const bool isDistinct =
            std::ssize(ids) == QSet<QString>(ids.begin(), ids.end()).size() &&
            std::ranges::none_of(ids, [](const QString& id) { return id.isEmpty() || id.size() > 40; });
        if (isDistinct && areas.idField.isEmpty())
            areas.idField = field.name;
        else if (shared.isEmpty() && field.isText() && wordsOfName(field.name).endsWith("name"))
            shared = field.name;
    }
    if (areas.idField.isEmpty())
        return areas;
    areas.sharedNameField = shared;
    log.read(shared.isEmpty()
                 ? tr("The areas are named by the field %1.", inQuotes(areas.idField))
                 : tr("The areas are named by the fields %1 and %2.", inQuotes(shared), inQuotes(areas.idField)));
    return areas;
}

} // namespace

AreaIds NamedAreas::idsBy(const QString& field) const {
    const std::vector<QString> texts = field.isEmpty() ? std::vector<QString>() : source.texts(field);
    AreaIds ids{field.isEmpty() ? tr("%1, by row number", source.title())
                                : tr("%1, field %2", source.title(), inQuotes(field)),
                field};
    for (const std::uint32_t row : rows)
        ids.ids.push_back(field.isEmpty() ? QString::number(ids.ids.size() + 1) : texts[row]);
    return ids;
}

std::vector<QString> NamedAreas::labels() const {
    std::vector<QString> labels(rows.size());
    for (const QString& field : {idField, nameField}) {
        const std::vector<QString> texts = field.isEmpty() ? std::vector<QString>() : idsBy(field).ids;
        for (std::size_t area = 0; area < texts.size(); ++area)
            labels[area] = texts[area].isEmpty() ? labels[area] : texts[area];
    }
    for (std::size_t area = 0; area < rows.size(); ++area)
        if (labels[area].isEmpty())
            labels[area] = tr("row %1", rows[area] + 1);
    const std::vector<QString> shared = sharedNameField.isEmpty() ? std::vector<QString>() : idsBy(sharedNameField).ids;
    for (std::size_t area = 0; area < shared.size(); ++area)
        if (!shared[area].isEmpty() && shared[area] != "NA")
            labels[area].prepend(shared[area] + ' ');
    return labels;
}

NamedAreas NamedAreas::spoken(Log& log) const {
    if (!nameField.isEmpty())
        return *this;
    QStringList texts;
    for (const Field& field : source.fields())
        if (field.isText())
            texts << field.name;
    const QString found = likeliestNameColumn(
        texts, [&](const QString& field) { return idsBy(field).ids; }, idField.isEmpty());
    if (found.isEmpty() && idField.isEmpty())
        return withAnyDistinctField(*this, log);
    if (!found.isEmpty())
        log.read(tr("The areas are named by the field %1.", inQuotes(found)));
    return {source, rows, idField, found};
}

Graph neighboursFromFile(const QString& path, const QString& encoding, const NamedAreas& areas, Log& log) {
    const QString text = readTextFile(path, encoding, log.notify());
    const QString label = fileLabel(path);
    const bool isGwt = path.endsWith(".gwt", Qt::CaseInsensitive) ||
                       (!path.endsWith(".gal", Qt::CaseInsensitive) && looksLikeGwt(text));
    const bool isGal = isGwt || path.endsWith(".gal", Qt::CaseInsensitive) || looksLikeGal(text);
    const NeighbourList list = isGwt   ? parseGwt(text, label)
                               : isGal ? parseGal(text, label)
                                       : parseEcheScanNeighbours(text, label);
    if (list.oneWayLinks > 0)
        log.warn(trn("%1 has %n link in one direction only, as lists of the nearest neighbours do. They were made to "
                     "go both ways.",
                     "%1 has %n links in one direction only, as lists of the nearest neighbours do. They were made to "
                     "go both ways.",
                     list.oneWayLinks, label));
    const AreaOfEntry areaOf = isGal ? matchGal(list, areas, label, log) : matchEcheScan(list, areas, label, log);

    std::vector<Graph::Link> links = list.graph.links();
    for (Graph::Link& link : links)
        link = {areaOf[link.from], areaOf[link.to]};
    return graphOfMatched(std::move(links), areas.rows.size());
}

Graph neighboursFromLinks(const TextTable& links, const NamedAreas& areas, Log& log) {
    if (links.columns.size() < 2)
        refuse(
            tr("%1 has one column. A table of links needs two, with the IDs of the areas at either end.", links.label));
    const bool hasIds = links.find("from_id") && links.find("to_id");
    const bool byRow = links.find("from_row") && links.find("to_row") && (!hasIds || areas.idField.isEmpty());
    const QStringList ends = byRow    ? QStringList{"from_row", "to_row"}
                             : hasIds ? QStringList{"from_id", "to_id"}
                                      : links.columnNames().mid(0, 2);
    const AreaIds ids = areas.idsBy(byRow ? QString() : areas.idField);
    if (ids.field.isEmpty() && !byRow)
        log.doubt(
            tr("%1: %2 were taken as row numbers. If they are IDs, set ID_FIELD.", links.label, listInQuotes(ends)));
    else
        log.info(tr("%1: %2 are joined to %3.", links.label, listInQuotes(ends), ids.title));

    const auto areasAt = [&](const QString& end) {
        TextTable column{links.label, links.origin, links.rowNumbers, {links.column(end)}};
        CountTable joined = joinToAreas(std::move(column), end, ids, log.notify());
        if (!joined.unmatched.isEmpty())
            log.doubt(tr("%1: %2 row(s) were left out because their IDs match no area: %3. Correct them, or choose "
                         "another ID_FIELD.",
                         links.label, std::ranges::count(joined.areas, noIndex), listInQuotes(joined.unmatched, 20)));
        return std::move(joined.areas);
    };
    std::vector<Graph::Link> pairs(links.rowCount());
    std::ranges::transform(areasAt(ends[0]), areasAt(ends[1]), pairs.begin(), [](std::uint32_t from, std::uint32_t to) {
        return Graph::Link{from, to};
    });
    return graphOfMatched(std::move(pairs), areas.rows.size());
}

} // namespace clusterscope
