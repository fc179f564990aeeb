#include "processing/situation_report/case_traits.h"

#include "io/formats/values/categories.h"
#include "io/formats/values/column_names.h"
#include "io/formats/values/ids.h"
#include "io/formats/values/numbers.h"
#include "methods/shared/sorting/items_at.h"

#include <map>
#include <set>

namespace clusterscope {
namespace {

/// The column that was named, or else the one with the shortest name that has this meaning: "age" before "age group".
const TextColumn* columnOfTrait(const Run& run, const TextTable& table, const Input<QString>& name,
                                ColumnMeaning meaning) {
    if (run.has(name))
        return &table.column(run[name].trimmed());
    const TextColumn* found = nullptr;
    for (const TextColumn& column : table.columns)
        if (meaningOfName(column.name) == meaning && !namesTime(wordsBesides(wordsOfName(column.name), {Term::Year})) &&
            (found == nullptr || column.name.size() < found->name.size()))
            found = &column;
    if (found != nullptr)
        run.log().read(tr("%1 was taken for %2.", table.title(*found), name.title()));
    return found;
}

bool isUnknownTrait(const QString& cell) {
    return isMissingValue(cell) || says(wordsOfName(cell), Term::Unknown);
}

/// Ages in years go into the usual bands of an outbreak report. A column of bands keeps its own.
std::vector<std::uint32_t> ageBandsOfRows(const Run& run, const TextTable& table, const TextColumn& column,
                                          QStringList& labels) {
    constexpr double oldest = 120;
    const std::vector<double> years = numbersToInspect(column);
    std::set<std::pair<int, int>> given;
    for (const QString& value : distinctValues(column.cells))
        if (const std::optional<AgeBand> band = looksLikeNumber(value) ? std::nullopt : ageBandIn(value))
            given.emplace(band->from, band->to);
    const auto numbers = std::ranges::count_if(years, [](double age) { return !std::isnan(age); });
    const bool areBands =
        !given.empty() && 2 * numbers < std::ranges::count_if(column.cells, std::not_fn(isUnknownTrait));
    if (!areBands)
        given = {{0, 4}, {5, 14}, {15, 29}, {30, 44}, {45, 59}, {60, AgeBand::endless}};
    for (const auto& [from, to] : given)
        labels << (to == AgeBand::endless ? tr("%1+", from)
                   : from == to           ? QString::number(from)
                                          : tr("%1–%2", from, to));

    std::vector<std::uint32_t> bands(years.size(), noIndex);
    std::size_t unread = 0;
    for (std::size_t row = 0; row < bands.size(); ++row) {
        AgeBand band{-1, -1};
        if (years[row] >= 0 && years[row] <= oldest)
            band = {static_cast<int>(years[row]), static_cast<int>(years[row])};
        else if (areBands)
            band = ageBandIn(column.cells[row]).value_or(band);
        const auto holder = std::ranges::find_if(given, [&](const auto& one) {
            return AgeBand{one.first, one.second}.holds(band);
        });
        if (holder != given.end())
            bands[row] = static_cast<std::uint32_t>(std::distance(given.begin(), holder));
        else if (!isUnknownTrait(column.cells[row]))
            ++unread;
    }
    if (unread > 0)
        run.log().warn(trn("%1 has %n cell that is no age in years, and was taken as unknown.",
                           "%1 has %n cells that are no ages in years, and were taken as unknown.", unread,
                           table.title(column)));
    return bands;
}

/// The two commonest values are the sexes, as the list spells them. Values with the same initial, as F and female have,
/// are one.
std::vector<std::uint32_t> sexesOfRows(const TextColumn& column, QStringList& labels) {
    const auto keyOf = [](const QString& cell) { return namesSex(cell) ? cell.left(1).toLower() : cell.toLower(); };
    const Categories values(column.cells);
    std::map<QString, std::pair<std::size_t, QString>> countAndLabel;
    std::vector<std::size_t> rows(values.values.size());
    for (const std::uint32_t value : values.ofRow)
        ++rows[value];
    for (std::size_t value = 0; value < rows.size(); ++value)
        if (const QString& cell = values.values[value]; !isUnknownTrait(cell))
            countAndLabel.try_emplace(keyOf(cell), 0, cell).first->second.first += rows[value];
    while (countAndLabel.size() > 2)
        countAndLabel.erase(
            std::ranges::min_element(countAndLabel, {}, [](const auto& one) { return one.second.first; }));
    for (const auto& one : countAndLabel)
        labels << one.second.second;
    std::vector<std::uint32_t> ofValue;
    for (const QString& cell : values.values) {
        const auto found = isUnknownTrait(cell) ? countAndLabel.end() : countAndLabel.find(keyOf(cell));
        ofValue.push_back(found == countAndLabel.end() ? noIndex : std::distance(countAndLabel.begin(), found));
    }
    return itemsAt(ofValue, values.ofRow);
}

/// The outcomes that are deaths. Unless they were named, they are those that say so in a word.
QStringList outcomesThatAreDeaths(const Run& run, const TextTable& table, const TextColumn& column,
                                  const Input<QString>& named) {
    const std::vector<QString> distinct = distinctValues(column.cells);
    QStringList given;
    for (const QString& value : run[named].split(',', Qt::SkipEmptyParts))
        given << plainKey(value);
    QStringList deaths;
    for (const QString& value : distinct) {
        const QString words = wordsOfName(value);
        if (given.isEmpty() ? !words.isEmpty() && wordsBesides(words, {Term::Died, Term::Deaths}).isEmpty()
                            : given.contains(plainKey(value)))
            deaths << value;
    }
    const QString values = listInQuotes({distinct.begin(), distinct.end()});
    if (deaths.isEmpty() && given.isEmpty() && !distinct.empty())
        refuse(tr("%1 has %2. Set %3 to the value that means a death, even if nobody has died yet.",
                  table.title(column), values, named.title()));
    if (deaths.isEmpty())
        run.log().doubt(
            tr("No outcome is %1, so no death was counted. The outcomes are %2.", inQuotes(run[named]), values));
    else
        run.log().read(tr("Of the outcomes %1, deaths are %2.", values, listInQuotes(deaths)));
    return deaths;
}

} // namespace

void TraitInputs::declare(ParameterSchema& schema, std::initializer_list<Handle> lists) {
    const auto column = [&](const QString& name, const QString& label, const QString& help) {
        return schema.text(name, label).optional().section(Section::MoreData).namesColumnsOf(lists).help(help);
    };
    outcome = column("OUTCOME_FIELD", tr("Outcome column"), tr("For counting deaths."));
    deathValues = schema.text("DEATH_VALUE", tr("Outcome that means a death"))
                      .optional()
                      .advanced()
                      .section(Section::MoreData)
                      .onlyWith(outcome.isGiven())
                      .help(tr("Several are separated by commas. If empty, a word such as died or décédé."));
    age = column("AGE_FIELD", tr("Age column"), tr("Years, or bands such as 5-14. If empty, it is recognised."))
              .advanced();
    sex = column("SEX_FIELD", tr("Sex column"), tr("If empty, it is recognised.")).advanced();
}

CaseTraits TraitInputs::read(const Run& run, const CaseRows& rows) const {
    const TextTable& table = rows.table;
    CaseTraits traits;
    const std::vector<std::uint32_t> unknown(table.rowCount(), noIndex);
    const TextColumn* const ageColumn = columnOfTrait(run, table, age, ColumnMeaning::Age);
    const TextColumn* const sexColumn = columnOfTrait(run, table, sex, ColumnMeaning::Sex);
    const std::vector<std::uint32_t> bands =
        ageColumn != nullptr ? ageBandsOfRows(run, table, *ageColumn, traits.ageBands) : unknown;
    const std::vector<std::uint32_t> sexes = sexColumn != nullptr ? sexesOfRows(*sexColumn, traits.sexes) : unknown;
    const TextColumn* const outcomes = run.has(outcome) ? &table.column(run[outcome].trimmed()) : nullptr;
    const QStringList deaths =
        outcomes != nullptr ? outcomesThatAreDeaths(run, table, *outcomes, deathValues) : QStringList();
    double known = 0;
    for (std::size_t row = 0; row < table.rowCount(); ++row) {
        if (rows.periods[row] == noIndex)
            continue;
        traits.cases.push_back({rows.areas[row], rows.periods[row], bands[row], sexes[row],
                                outcomes != nullptr && deaths.contains(outcomes->cells[row])});
        known += outcomes != nullptr && !isUnknownTrait(outcomes->cells[row]) ? 1 : 0;
    }
    if (outcomes != nullptr)
        traits.knownOutcomes = known;
    return traits;
}

} // namespace clusterscope
