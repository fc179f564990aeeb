#include "io/formats/places/place_join.h"

#include "io/formats/layout/column_survey.h"
#include "io/formats/places/area_columns.h"
#include "io/formats/values/column_names.h"

#include <QRegularExpression>
#include <QSet>

#include <algorithm>

namespace clusterscope {
namespace {

/// The part of a cell that is its ID: all of it, the code before or after a name, or a code that lacks its last digit.
enum class IdPart { Whole, First, Last, WithoutCheckDigit };

QString partOfId(const QString& cell, IdPart part) {
    static const QRegularExpression first(QStringLiteral("^[(\\[]?([A-Za-z]{0,3}\\d[\\dA-Za-z]*)[)\\]]?[ :_-]+\\p{L}"));
    // The US Census writes 0500000US01001.
    static const QRegularExpression last(QStringLiteral("(?:\\p{L}\\.?[ ,:_(\\[-]+|\\dUS)([A-Za-z]{0,3}\\d+)[)\\]]?$"));
    return part == IdPart::Whole || part == IdPart::WithoutCheckDigit
               ? cell
               : (part == IdPart::First ? first : last).match(cell).captured(1);
}

/// One column, taken as the IDs.
struct IdReading {
    QString column;
    IdPart part = IdPart::Whole;
    std::vector<std::uint32_t> areaOfRow;
    std::size_t rows = 0;
    std::size_t areas = 0;
    /// Small numbers match numbered areas by chance.
    bool mayBeChance = true;
};

/// Brazil's municipalities have codes of seven digits, and its health data leave the last one out.
IdIndex withoutCheckDigits(std::vector<QString> ids) {
    static const QRegularExpression code(QStringLiteral("^\\d{6,}$"));
    for (QString& id : ids)
        id = id.contains(code) ? id.chopped(1) : QString();
    return IdIndex(ids);
}

/// The numbers of these columns one after another, each as wide as its longest. It has no cells unless all are numbers.
TextColumn joinedCode(const TextTable& table, const QStringList& names) {
    TextColumn code{names.join(u','), std::vector<QString>(table.rowCount())};
    for (const QString& name : names) {
        const std::vector<QString>& cells = table.column(name).cells;
        const auto isDigits = [](const QString& cell) {
            return std::ranges::all_of(cell, [](QChar sign) { return sign.isDigit(); });
        };
        if (cells.empty() || !std::ranges::all_of(cells, isDigits))
            return {};
        const auto width = std::ranges::max(cells, {}, [](const QString& cell) { return cell.size(); }).size();
        for (std::size_t row = 0; row < cells.size(); ++row)
            code.cells[row] += cells[row].rightJustified(width, u'0');
    }
    return code;
}

class PlaceJoin {
public:
    PlaceJoin(TextTable table, const AreaIds& areas, const Notify& notify, const QString& parameter)
        : mTable(std::move(table)), mIndex(std::make_shared<const PlaceIndex>(areas)),
          mShortened(withoutCheckDigits(areas.ids)), mNotify(notify), mParameter(parameter) {}

    CountTable joinBy(const QString& idColumns) && {
        QStringList names = columnsInList(mTable, idColumns);
        if (names.isEmpty() && !mIndex->areas().withinFields.isEmpty())
            names = likelyKeyColumns();
        IdReading reading = names.isEmpty() ? likelyIds() : readingOf(joinedKey(names));
        const TextColumn& ids = mTable.column(reading.column);
        if (mIndex->find(ids.name) && std::ranges::count(ids.cells, ids.name) == 0 && mTable.columns.size() > 1 &&
            looksLikeNumber(mTable.columns.back().name))
            ask({tr("%1 has no column names: its first row is that of the area %2. Add a row of names, or set "
                    "HEADER_ROW to 0.",
                    mTable.label, inQuotes(ids.name)),
                 {{tr("It has no names"), {{"HEADER_ROW", 0}}, trn("%n row", "%n rows", mTable.rowCount() + 1)}}});
        if (reading.part == IdPart::WithoutCheckDigit)
            mNotify(tr("%1 has the areas' codes without their last digit, and was joined so.", mTable.title(ids)));
        else if (reading.part != IdPart::Whole)
            mNotify(Finding::reading(
                tr("%1 was joined by the code in it, as in %2.", mTable.title(ids), inQuotes(ids.cells.front()))));
        const QStringList unmatched = unmatchedIn(ids, reading);
        return {std::move(mTable), std::move(reading.areaOfRow), reading.column, unmatched, mIndex, mCountsOfAreas};
    }

private:
    /// A part counts only if it gives each area to one value, and most values an area.
    IdReading readingOf(const TextColumn& column) const {
        const Categories cells(column.cells);
        for (const IdPart part : {IdPart::Whole, IdPart::First, IdPart::Last, IdPart::WithoutCheckDigit}) {
            IdReading reading{column.name, part};
            std::vector<std::uint32_t> areaOfValue;
            for (const QString& value : cells.values) {
                const auto area =
                    part == IdPart::WithoutCheckDigit ? mShortened.find(value) : mIndex->find(partOfId(value, part));
                areaOfValue.push_back(static_cast<std::uint32_t>(area.value_or(noIndex)));
                reading.mayBeChance = reading.mayBeChance && (!area || parsePlainNumber(value).value_or(1e3) < 1e3);
            }
            const RowGroups matches(areaOfValue);
            if (part == IdPart::Whole ? matches.rows == 0
                                      : !matches.areSingleRows() || 2 * matches.rows <= cells.values.size())
                continue;
            for (const std::uint32_t value : cells.ofRow)
                reading.areaOfRow.push_back(areaOfValue[value]);
            reading.rows = cells.ofRow.size() - std::ranges::count(reading.areaOfRow, noIndex);
            reading.areas = matches.count;
            return reading;
        }
        return {column.name, IdPart::Whole, std::vector(cells.ofRow.size(), noIndex)};
    }

    /// Several columns become one, which takes their place.
    const TextColumn& joinedKey(const QStringList& names) {
        if (names.size() == 1)
            return mTable.column(names.front());
        TextColumn key{names.join(u','), mTable.column(names.front()).cells};
        for (const QString& name : names.mid(1))
            std::ranges::transform(
                key.cells, mTable.column(name).cells, key.cells.begin(),
                [](const QString& larger, const QString& own) -> QString { return larger + keySeparator() + own; });
        if (TextColumn code = joinedCode(mTable, names); mIndex->areas().withinFields.isEmpty() && !code.cells.empty())
            key.cells = std::move(code.cells);
        std::erase_if(mTable.columns, [&](const TextColumn& column) { return names.contains(column.name); });
        return mTable.columns.emplace_back(std::move(key));
    }

    /// For each part of the areas' keys, its namesake or else the one column that has most of its values.
    QStringList likelyKeyColumns() const {
        const AreaIds& areas = mIndex->areas();
        QStringList names;
        for (const QString& field : areas.withinFields + QStringList{areas.field}) {
            QSet<QString> keys;
            for (const QString& id : areas.ids)
                keys << plainKey(
                    id.section(keySeparator(), static_cast<int>(names.size()), static_cast<int>(names.size())));
            QStringList fitting;
            for (const TextColumn& column : mTable.columns) {
                const std::vector<QString> values = distinctValues(column.cells);
                const auto isKnown = [&](const QString& value) { return keys.contains(plainKey(value)); };
                if (!names.contains(column.name) && 2 * std::ranges::count_if(values, isKnown) > std::ssize(values))
                    fitting << column.name;
            }
            if (mTable.find(field) == nullptr && fitting.size() != 1)
                refuse(tr(
                    "%1 does not show which column holds %2. Set %3 to the columns of the key, the larger area first, "
                    "among %4.",
                    mTable.label, inQuotes(field), mParameter, listInQuotes(mTable.columnNames(), 30)));
            names << (mTable.find(field) != nullptr ? mTable.find(field)->name : fitting.front());
        }
        return names;
    }

    /// The columns whose values are the areas', those that place the most rows first.
    std::vector<IdReading> columnsOfIds() const {
        std::vector<IdReading> found;
        for (const TextColumn& column : mTable.columns) {
            const bool isFirst = &column == &mTable.columns.front();
            // A column in which no row of a sample is an area's would place few.
            TextColumn sample{column.name};
            for (std::size_t row = 0; row < column.cells.size(); row += column.cells.size() / 500 + 1)
                sample.cells.push_back(column.cells[row]);
            if (!isFirst && (namesCounts(column.name) || readingOf(sample).rows == 0))
                continue;
            IdReading one = readingOf(column);
            const bool isWholeMap = one.areas == mIndex->areas().ids.size() && 10 * one.rows > 9 * one.areaOfRow.size();
            if (one.rows > 0 && (isFirst || isWholeMap || !one.mayBeChance))
                found.push_back(std::move(one));
        }
        if (!std::ranges::all_of(found, &IdReading::mayBeChance))
            std::erase_if(found, [](const IdReading& one) { return one.mayBeChance; });
        std::ranges::stable_sort(found, std::greater(),
                                 [](const IdReading& one) { return std::pair(one.rows, one.part == IdPart::Whole); });
        return found;
    }

    IdReading likelyIds() {
        if (const TextColumn* namesake = mTable.find(mIndex->areas().field))
            if (IdReading reading = readingOf(*namesake); reading.rows > 0)
                return reading;
        std::vector<IdReading> found = columnsOfIds();
        if (stackAreaColumns(found.empty() ? 0 : found.front().areas))
            return readingOf(mTable.column(areaOfColumnName()));
        if (found.empty()) {
            std::optional<IdReading> code = codeInTwoColumns();
            return code ? std::move(*code) : readingOf(mTable.columns.front());
        }
        OpenQuestion which{
            tr("%1 has the areas' IDs in several columns, which disagree. Say which is the place of each row.",
               mTable.label)};
        for (const IdReading& one : found) {
            const auto agree = [](std::uint32_t area, std::uint32_t other) {
                return area == other || area == noIndex || other == noIndex;
            };
            if (&one == &found.front() || (2 * one.rows >= found.front().rows &&
                                           !std::ranges::equal(one.areaOfRow, found.front().areaOfRow, agree)))
                which.choices.push_back({one.column,
                                         {{mParameter, one.column}},
                                         trn("%1 of %n row in some area", "%1 of %n rows in some area",
                                             mTable.rowCount(), numberText(static_cast<double>(one.rows)))});
        }
        if (which.choices.size() > 1)
            ask(which);
        if (found.front().column != mTable.columns.front().name)
            mNotify(tr("%1 was taken as the IDs, as it matches the areas best.",
                       mTable.title(mTable.column(found.front().column))));
        return std::move(found.front());
    }

    /// Where the names of the columns are of more areas than the values of any column are, each area becomes a row.
    bool stackAreaColumns(std::size_t areasInRows) {
        const std::optional<QStringList> counts = stackAreasOfColumns(mTable, *mIndex, areasInRows, mNotify);
        mCountsOfAreas = counts && counts->size() == 1 ? counts->front() : QString();
        return counts.has_value();
    }

    /// Two neighbouring columns of numbers that are a code together, as those of a state and a county are.
    std::optional<IdReading> codeInTwoColumns() {
        for (std::size_t first = 0; first + 1 < mTable.columns.size(); ++first) {
            const QStringList names{mTable.columns[first].name, mTable.columns[first + 1].name};
            if (const TextColumn code = joinedCode(mTable, names); !code.cells.empty() &&
                                                                   10 * readingOf(code).rows >= 9 * code.cells.size() &&
                                                                   !readingOf(code).mayBeChance) {
                mNotify(tr("%1: %2 together are the areas' codes.", mTable.label, listInQuotes(names)));
                return readingOf(joinedKey(names));
            }
        }
        return std::nullopt;
    }

    QStringList unmatchedIn(const TextColumn& ids, const IdReading& reading) const {
        const AreaIds& areas = mIndex->areas();
        QStringList unmatched;
        QSet<QString> seen;
        for (std::size_t row = 0; row < ids.cells.size(); ++row) {
            const QString& id = ids.cells[row];
            if (reading.areaOfRow[row] != noIndex || seen.contains(id))
                continue;
            if (!areas.isReviewing && mIndex->isAmbiguous(partOfId(id, reading.part)))
                refuse(tr("%1: the ID %2 fits several areas. Spell it exactly as in %3, or say which is meant in "
                          "PLACE_NAMES.",
                          mTable.places(ids)(row), inQuotes(id), areas.title));
            seen << id;
            unmatched << id;
        }
        if (reading.rows == 0 && !areas.isReviewing)
            refuse(tr("%1 has IDs such as %2, and none is in %3, which has %4. Set ID_FIELD and %5 to columns that "
                      "hold the same IDs.",
                      mTable.title(ids), listInQuotes(unmatched, 3), areas.title,
                      listInQuotes({areas.ids.begin(), areas.ids.end()}, 3), mParameter));
        return unmatched;
    }

    TextTable mTable;
    std::shared_ptr<const PlaceIndex> mIndex;
    IdIndex mShortened;
    const Notify& mNotify;
    const QString& mParameter;
    QString mCountsOfAreas;
};

} // namespace

CountTable joinToAreas(TextTable table, const QString& idColumns, const AreaIds& areas, const Notify& notify,
                       const QString& parameter) {
    return PlaceJoin(std::move(table), areas, notify, parameter).joinBy(idColumns);
}

} // namespace clusterscope
