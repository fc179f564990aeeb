#include "io/formats/neighbours/gal.h"

#include "io/formats/text/text_file.h"
#include "io/formats/values/ids.h"
#include "io/formats/values/numbers.h"

namespace clusterscope {
namespace {

std::optional<std::uint32_t> galCountOf(const QString& word) {
    bool isCount = false;
    const std::uint32_t count = word.toUInt(&isCount);
    return isCount ? std::optional(count) : std::nullopt;
}

std::optional<std::uint32_t> announcedAreas(const QStringList& header) {
    if (header.size() == 1)
        return galCountOf(header[0]);
    return header[0] == u'0' ? galCountOf(header[1]) : std::nullopt;
}

struct GalRecord {
    const TextLine* area;
    /// An island has no line of neighbours, so this is null.
    const TextLine* neighbours;
};

std::vector<GalRecord> galRecordsOf(std::span<const TextLine> lines, const QString& label) {
    std::vector<GalRecord> records;
    for (auto line = lines.begin(); line != lines.end(); ++line) {
        const std::optional<std::uint32_t> count = line->words.size() == 2 ? galCountOf(line->words[1]) : std::nullopt;
        if (!count || line->words[0].trimmed().isEmpty())
            refuse(tr("%1, line %2: expected an area's ID and its number of neighbours, but found %3. Check this line "
                      "and the count on the one before.",
                      label, line->number, inQuotes(line->words.join(u' '))));
        GalRecord& record = records.emplace_back(GalRecord{&*line, nullptr});
        if (*count == 0)
            continue;
        const std::int64_t listed = ++line == lines.end() ? 0 : line->words.size();
        if (listed != *count)
            refuse(
                line == lines.end()
                    ? tr("%1, line %2: %3 is said to have %4 neighbours, but 0 follow. Correct the count or the list.",
                         label, record.area->number, inQuotes(record.area->words[0]), *count)
                    : tr("%1, line %2: %3 is said to have %4 neighbours, but %5 follow on line %6. Correct the count "
                         "or the list.",
                         label, record.area->number, inQuotes(record.area->words[0]), *count, listed, line->number));
        record.neighbours = &*line;
    }
    return records;
}

ListedArea resolveGalRecord(const GalRecord& record, const IdIndex& index, const QString& label) {
    ListedArea area{record.area->words[0], record.area->number};
    if (index.isAmbiguous(area.id))
        refuse(tr("%1, line %2: the ID %3 is listed again further down. Give each area one entry.", label, area.line,
                  inQuotes(area.id)));
    if (!record.neighbours)
        return area;
    area.line = record.neighbours->number;
    for (const QString& id : record.neighbours->words) {
        const std::optional<std::size_t> other = index.find(id);
        if (!other)
            refuse(index.isAmbiguous(id)
                       ? tr("%1, line %2: the neighbour %3 has several entries of its own. Give each area one entry.",
                            label, area.line, inQuotes(id))
                       : tr("%1, line %2: the neighbour %3 has no entry of its own. Give each area one entry.", label,
                            area.line, inQuotes(id)));
        area.neighbours.push_back(static_cast<std::uint32_t>(*other));
    }
    return area;
}

QString asGalWord(const QString& text) {
    return text.simplified().remove(u' ').remove(u'"');
}

} // namespace

bool looksLikeGal(const QString& text) {
    const std::vector<TextLine> lines = splitIntoWords(text.left(2000));
    return lines.size() >= 2 && announcedAreas(lines[0].words) && lines[1].words.size() == 2 &&
           (lines[0].words.size() < 3 || !galCountOf(lines[0].words[2]));
}

NeighbourList parseGal(const QString& text, const QString& label) {
    const std::vector<TextLine> lines = splitIntoWords(text);
    if (lines.empty())
        refuse(tr("%1 is empty. Choose a GAL file that lists the neighbours of each area.", label));
    const TextLine& header = lines.front();
    const std::optional<std::uint32_t> announced = announcedAreas(header.words);
    if (!announced)
        refuse(tr("%1, line %2: a GAL file begins with the number of areas, or with \"0\", that number, the layer and "
                  "the ID field. This one begins with %3.",
                  label, header.number, inQuotes(header.words.join(u' '))));

    const std::vector<GalRecord> records = galRecordsOf(std::span(lines).subspan(1), label);
    if (records.size() != *announced)
        refuse(tr("%1, line %2: %3 areas are announced, but %4 follow. Correct the count, or check that the file is "
                  "complete.",
                  label, header.number, *announced, records.size()));

    std::vector<QString> ids(records.size());
    std::ranges::transform(records, ids.begin(), [](const GalRecord& record) { return record.area->words[0]; });
    const IdIndex index(ids);
    std::vector<ListedArea> areas;
    areas.reserve(records.size());
    for (const GalRecord& record : records)
        areas.push_back(resolveGalRecord(record, index, label));
    NeighbourList list = symmetricNeighbours(std::move(areas));
    list.idField = header.words.size() >= 4 ? header.words.back() : QString();
    return list;
}

bool looksLikeGwt(const QString& text) {
    const std::vector<TextLine> lines = splitIntoWords(text.left(2000));
    return lines.size() >= 2 && announcedAreas(lines[0].words) && lines[1].words.size() == 3 &&
           (lines[0].words.size() == 1 || (lines[0].words.size() >= 3 && !galCountOf(lines[0].words[2])));
}

NeighbourList parseGwt(const QString& text, const QString& label) {
    const std::vector<TextLine> lines = splitIntoWords(text);
    const std::optional<std::uint32_t> announced = lines.empty() ? std::nullopt : announcedAreas(lines[0].words);
    if (!announced || lines.size() < 2)
        refuse(tr("%1 is not a GWT file, which begins with \"0\", the number of areas, the layer and the ID field, and "
                  "then has a line for each link.",
                  label));
    std::vector<ListedArea> areas;
    QHash<QString, std::uint32_t> known;
    const auto areaCalled = [&](const QString& id) {
        if (!known.contains(id)) {
            known.insert(id, static_cast<std::uint32_t>(areas.size()));
            areas.push_back({id});
        }
        return known[id];
    };
    for (const TextLine& line : std::span(lines).subspan(1)) {
        if (line.words.size() != 3 || !parsePlainNumber(line.words[2]))
            refuse(tr("%1, line %2: expected two IDs and a weight, but found %3. Correct the line.", label, line.number,
                      inQuotes(line.words.join(u' '))));
        const std::uint32_t from = areaCalled(line.words[0]);
        const std::uint32_t to = areaCalled(line.words[1]);
        areas[from].neighbours.push_back(to);
    }
    if (areas.size() > *announced)
        refuse(tr(
            "%1, line %2: %3 areas are announced, but the links name %4. Correct the count, or look for a misspelt ID.",
            label, lines[0].number, *announced, areas.size()));
    NeighbourList list = symmetricNeighbours(std::move(areas));
    list.idField = lines[0].words.size() >= 4 ? lines[0].words.back() : QString();
    return list;
}

QByteArray galOf(const NeighbourList& list, const QString& layerName) {
    std::vector<QString> words(list.ids.size());
    std::ranges::transform(list.ids, words.begin(), asGalWord);
    if (const auto blank = std::ranges::find(words, QString()); blank != words.end())
        refuse(tr("A GAL file needs an ID for each area, but row %1 has none. Fill it in, or choose another ID field.",
                  blank - words.begin() + 1));
    if (const IdIndex index(words); !index.repeated().isEmpty())
        refuse(tr("A GAL file needs a different ID for each area, but these are repeated: %1. Choose another ID field.",
                  listInQuotes(index.repeated())));

    QByteArray text = QByteArray::number(static_cast<qulonglong>(words.size()));
    if (const QString layer = asGalWord(layerName); !list.idField.isEmpty())
        text =
            "0 " + text + ' ' + (layer.isEmpty() ? "layer" : layer.toUtf8()) + ' ' + asGalWord(list.idField).toUtf8();
    text += '\n';
    for (std::size_t area = 0; area < words.size(); ++area) {
        QStringList neighbours;
        for (const std::uint32_t other : list.graph.neighbours(area))
            neighbours << words[other];
        text +=
            (words[area] + u' ' + QString::number(neighbours.size()) + u'\n' + neighbours.join(u' ') + u'\n').toUtf8();
    }
    return text;
}

} // namespace clusterscope
