#include "io/output/geopackage/packed_rtree.h"

#include "methods/shared/control/parallel.h"

#include <QtEndian>
#include <sqlite3.h>

namespace clusterscope {
namespace {

// A node is a blob: the tree's depth (in the root only) and the number of cells, 2 bytes each, then the cells, each an
// id of 8 bytes and four floats. All are big-endian.
constexpr std::size_t nodeHeaderBytes = 4;
constexpr std::size_t cellBytes = 24;
constexpr std::int64_t rootNode = 1;

using RtreeEntry = PackedRtree::Entry;
/// From an entry's position to the id of its feature or, higher in the tree, of its node.
using IdOf = std::function<std::int64_t(std::uint32_t)>;

/// Orders the entries along an axis just enough that each run of `run` entries lies before the next.
void partitionIntoRuns(std::span<RtreeEntry> entries, std::size_t run, int axis, const Progress& progress) {
    if (entries.size() <= run)
        return;
    progress.check();
    const std::size_t half = (entries.size() + run - 1) / run / 2 * run;
    std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(half), {},
                             [axis](const RtreeEntry& entry) { return entry.bounds[2 * axis]; });
    partitionIntoRuns(entries.first(half), run, axis, progress);
    partitionIntoRuns(entries.subspan(half), run, axis, progress);
}

void tile(std::span<RtreeEntry> entries, std::size_t capacity, const Progress& progress) {
    const double nodes = static_cast<double>(entries.size()) / static_cast<double>(capacity);
    const std::size_t strip = static_cast<std::size_t>(std::ceil(std::sqrt(nodes))) * capacity;
    partitionIntoRuns(entries, strip, 0, progress);
    parallelBlocks(entries.size(), strip, progress, [&](std::size_t begin, std::size_t end) {
        partitionIntoRuns(entries.subspan(begin, end - begin), capacity, 1, {});
    });
}

class RtreeWriter {
public:
    RtreeWriter(const sqlite::Database& database, const QString& table)
        : mNodes(database.prepare("REPLACE INTO " + sqlite::identifier(table + "_node") + " VALUES (?, ?)")) {
        sqlite::Statement size = database.prepare("SELECT length(data) FROM " + sqlite::identifier(table + "_node"));
        size.step();
        mNode.resize(sqlite3_column_int(size.get(), 0));
    }

    std::size_t capacity() const { return (mNode.size() - nodeHeaderBytes) / cellBytes; }

    /// Writes a node, and returns its bounds.
    std::array<float, 4> write(std::int64_t number, int depth, std::span<const RtreeEntry> cells, const IdOf& idOf) {
        std::ranges::fill(mNode, 0);
        qToBigEndian<quint16>(number == rootNode ? depth : 0, mNode.data());
        qToBigEndian<quint16>(cells.size(), &mNode[2]);
        std::array<float, 4> all = cells.front().bounds;
        uchar* at = &mNode[nodeHeaderBytes];
        for (const RtreeEntry& cell : cells) {
            qToBigEndian<qint64>(idOf(cell.position), at);
            for (std::size_t side = 0; side < 4; ++side) {
                qToBigEndian<float>(cell.bounds[side], at + 8 + 4 * side);
                all[side] =
                    side % 2 == 0 ? std::min(all[side], cell.bounds[side]) : std::max(all[side], cell.bounds[side]);
            }
            at += cellBytes;
        }
        sqlite3_bind_int64(mNodes.get(), 1, number);
        sqlite3_bind_blob(mNodes.get(), 2, mNode.data(), static_cast<int>(mNode.size()), SQLITE_STATIC);
        mNodes.step();
        return all;
    }

private:
    sqlite::Statement mNodes;
    std::vector<uchar> mNode;
};

/// Records which node holds each entry, in the order the entries were given, which is that of their ids.
template <typename NodeAt>
void writeOwners(sqlite::Statement insert, std::span<const RtreeEntry> entries, const IdOf& idOf, const NodeAt& nodeAt,
                 const Progress& progress) {
    std::vector<std::uint32_t> placeOf(entries.size());
    for (std::uint32_t place = 0; place < entries.size(); ++place)
        placeOf[entries[place].position] = place;
    for (std::uint32_t i = 0; i < entries.size(); ++i) {
        progress.step(i, entries.size());
        sqlite3_bind_int64(insert.get(), 1, idOf(i));
        sqlite3_bind_int64(insert.get(), 2, nodeAt(placeOf[i]));
        insert.step();
    }
}

} // namespace

void PackedRtree::add(std::int64_t id, const Box& box) {
    const auto outwards = [](double value, float direction) {
        const auto rounded = static_cast<float>(value);
        return (rounded - value) * direction < 0 ? std::nextafter(rounded, direction * HUGE_VALF) : rounded;
    };
    const auto position = static_cast<std::uint32_t>(mEntries.size());
    if (mIdRuns.empty() || idAt(position) != id)
        mIdRuns.emplace_back(position, id);
    mEntries.push_back(
        {{outwards(box.xMin, -1), outwards(box.xMax, 1), outwards(box.yMin, -1), outwards(box.yMax, 1)}, position});
}

std::int64_t PackedRtree::idAt(std::uint32_t position) const {
    const auto [start, id] = *--std::ranges::upper_bound(mIdRuns, position, {}, [](auto run) { return run.first; });
    return id + (position - start);
}

void PackedRtree::write(const sqlite::Database& database, const QString& table, const Progress& progress) {
    RtreeWriter writer(database, table);
    const std::size_t capacity = writer.capacity();
    std::vector<Entry> entries = std::move(mEntries);
    IdOf idOf = [this](std::uint32_t position) { return idAt(position); };
    std::int64_t nextNode = rootNode + 1;
    for (int depth = 0; !entries.empty(); ++depth) {
        const bool isRoot = entries.size() <= capacity;
        const std::int64_t firstNode = isRoot ? rootNode : nextNode;
        tile(entries, capacity, progress.part(0, 0.4));

        std::vector<Entry> parents;
        for (std::size_t start = 0; start < entries.size(); start += capacity) {
            progress.check();
            const auto position = static_cast<std::uint32_t>(parents.size());
            const auto cells = std::span(entries).subspan(start, std::min(capacity, entries.size() - start));
            parents.push_back({writer.write(firstNode + position, depth, cells, idOf), position});
        }
        const QString owners = sqlite::identifier(table + (depth == 0 ? "_rowid" : "_parent"));
        writeOwners(
            database.prepare("INSERT INTO " + owners + " VALUES (?, ?)"), entries, idOf,
            [=](std::size_t place) { return firstNode + static_cast<std::int64_t>(place / capacity); },
            progress.part(0.4, 1));
        nextNode += std::ssize(parents);
        entries = isRoot ? std::vector<Entry>() : std::move(parents);
        idOf = [firstNode](std::uint32_t position) { return firstNode + position; };
    }
}

} // namespace clusterscope
