#include "io/areas/neighbour_matching.h"

#include "io/formats/neighbours/echescan.h"
#include "io/formats/neighbours/gal.h"
#include "io/formats/text/text_file.h"
#include "io/formats/values/area_names.h"

#include <numeric>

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
        refuse(ids.title, " repeats ", listInQuotes(index.repeated()), ", so ", label,
               " cannot tell those areas apart. Choose a field of distinct IDs as ID_FIELD.");
    AreaOfEntry areas = lookUpEntries(list.ids, ids.ids);
    std::vector<bool> isListed(ids.ids.size(), false);
    QStringList unknown;
    for (std::size_t entry = 0; entry < areas.size(); ++entry) {
        if (areas[entry] == noIndex)
            unknown << list.ids[entry];
        else if (isListed[areas[entry]])
            refuse(label, " lists the area ", inQuotes(ids.ids[areas[entry]]), " twice. Give each area one entry.");
        else
            isListed[areas[entry]] = true;
    }
    QStringList unlisted;
    for (std::size_t area = 0; area < isListed.size(); ++area)
        if (!isListed[area])
            unlisted << ids.ids[area];

    if (std::ranges::count(isListed, true) == 0)
        refuse(label, " has IDs such as ", listInQuotes(unknown.mid(0, 3)), ", but ", ids.title, " has ",
               listInQuotes(unlisted.mid(0, 3)), ". Choose the field that holds the file's IDs as ID_FIELD.");
    if (!unknown.isEmpty())
        log.warn(label, ": left out ", countText(unknown.size(), "area"), " not in the layer: ", listInQuotes(unknown),
                 ".");
    if (!unlisted.isEmpty())
        log.doubt(label, " gives no neighbours for ", countText(unlisted.size(), "area"),
                  " of the layer: ", listInQuotes(unlisted), ". Unless they are islands, check their IDs.");
    return areas;
}

/// For a GAL file of row numbers, from 1 or from 0.
AreaOfEntry matchByNumber(const NeighbourList& list, const NamedAreas& areas, const QString& label, Log& log) {
    std::vector<QString> numbers = areas.idsBy({}).ids;
    if (std::ranges::count(list.ids, QStringLiteral("0")) > 0) {
        numbers.insert(numbers.begin(), QStringLiteral("0"));
        numbers.pop_back();
    }
    AreaOfEntry matched = lookUpEntries(list.ids, numbers);
    if (!matchesEachOnce(matched))
        refuse(label, " refers to areas by IDs that are not the row numbers of ", inQuotes(areas.source.name()),
               ". Choose the field that holds them as ID_FIELD.");
    if (matched.size() < numbers.size())
        log.doubt(label, " lists ", matched.size(), " of the layer's ", countText(numbers.size(), "area"),
                  ", and the others have no neighbours. Check that it was made for this layer.");
    log.doubt(label, ": its IDs were taken as the layer's row numbers. If they are those of a field, set ID_FIELD.");
    return matched;
}

AreaOfEntry matchGal(const NeighbourList& list, const NamedAreas& areas, const QString& label, Log& log) {
    if (!areas.idField.isEmpty())
        return matchByField(list, areas.idsBy(areas.idField), label, log);
    if (list.idField.isEmpty() || !areas.source.fields().contains(list.idField))
        return matchByNumber(list, areas, label, log);
    log.info(label, " is joined by the field that it names, ", inQuotes(list.idField), ".");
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
        refuse(label, " lists ", countText(list.ids.size(), "area"), ", but ", areas.source.title(), " has ",
               areas.rows.size(), ". Give one line for each, or choose the field with the file's names as ID_FIELD.");
    log.doubt(label, ": its lines were taken in the order of the layer's rows. To join them by name, set ID_FIELD to a "
                     "field that holds the same names.");
    AreaOfEntry inOrder(list.ids.size());
    std::iota(inOrder.begin(), inOrder.end(), 0U);
    return inOrder;
}

Graph graphOfMatched(std::vector<Graph::Link> links, std::size_t areaCount) {
    std::erase_if(links, [](Graph::Link link) { return link.from == noIndex || link.to == noIndex; });
    return {areaCount, links};
}

} // namespace

AreaIds NamedAreas::idsBy(const QString& field) const {
    const std::vector<QString> texts = field.isEmpty() ? std::vector<QString>() : source.texts(field);
    AreaIds ids{source.title() + (field.isEmpty() ? ", by row number" : ", field " + inQuotes(field)), field};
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
            labels[area] = "row " + QString::number(rows[area] + 1);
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
    if (!found.isEmpty())
        log.read("The areas are named by the field ", inQuotes(found), ".");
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
        log.warn(label, " has ", countText(list.oneWayLinks, "link"),
                 " in one direction only, as lists of the nearest neighbours do. They were made to go both ways.");
    const AreaOfEntry areaOf = isGal ? matchGal(list, areas, label, log) : matchEcheScan(list, areas, label, log);

    std::vector<Graph::Link> links = list.graph.links();
    for (Graph::Link& link : links)
        link = {areaOf[link.from], areaOf[link.to]};
    return graphOfMatched(std::move(links), areas.rows.size());
}

Graph neighboursFromLinks(const TextTable& links, const NamedAreas& areas, Log& log) {
    if (links.columns.size() < 2)
        refuse(links.label, " has one column. A table of links needs two, with the IDs of the areas at either end.");
    const bool hasIds = links.find("from_id") && links.find("to_id");
    const bool byRow = links.find("from_row") && links.find("to_row") && (!hasIds || areas.idField.isEmpty());
    const QStringList ends = byRow    ? QStringList{"from_row", "to_row"}
                             : hasIds ? QStringList{"from_id", "to_id"}
                                      : links.columnNames().mid(0, 2);
    const AreaIds ids = areas.idsBy(byRow ? QString() : areas.idField);
    if (ids.field.isEmpty() && !byRow)
        log.doubt(links.label, ": ", listInQuotes(ends), " were taken as row numbers. If they are IDs, set ID_FIELD.");
    else
        log.info(links.label, ": ", listInQuotes(ends), " are joined to ", ids.title, ".");

    const auto areasAt = [&](const QString& end) {
        TextTable column{links.label, links.origin, links.rowNumbers, {links.column(end)}};
        CountTable joined = joinToAreas(std::move(column), end, ids, log.notify());
        if (!joined.unmatched.isEmpty())
            log.doubt(links.label, ": ", std::ranges::count(joined.areas, noIndex),
                      " row(s) were left out because their IDs match no area: ", listInQuotes(joined.unmatched, 20),
                      ". Correct them, or choose another ID_FIELD.");
        return std::move(joined.areas);
    };
    std::vector<Graph::Link> pairs(links.rowCount());
    std::ranges::transform(areasAt(ends[0]), areasAt(ends[1]), pairs.begin(), [](std::uint32_t from, std::uint32_t to) {
        return Graph::Link{from, to};
    });
    return graphOfMatched(std::move(pairs), areas.rows.size());
}

} // namespace clusterscope
