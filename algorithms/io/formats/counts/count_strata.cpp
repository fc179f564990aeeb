#include "io/formats/counts/count_strata.h"

#include "io/formats/values/column_names.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace clusterscope {
namespace {

IdIndex indexOfNames(const QStringList& names) {
    return IdIndex({names.begin(), names.end()});
}

/// For each column of cases, the population's column with the same key; empty unless that pairs them all.
template <typename Key>
QStringList pairedBy(const QStringList& people, const std::vector<Key>& ofCases, const std::vector<Key>& ofPeople) {
    QStringList paired;
    for (const Key& key : ofCases) {
        if (std::ranges::count(ofPeople, key) != 1 || std::ranges::count(ofCases, key) != 1)
            return {};
        paired << people[static_cast<int>(std::ranges::find(ofPeople, key) - ofPeople.begin())];
    }
    return paired;
}

/// By the whole names, by what tells them apart, or by their numbers.
QStringList pairedByName(const QStringList& cases, const QStringList& people) {
    const auto keys = [](const QStringList& names, const auto& keyOf) {
        std::vector<decltype(keyOf(QString()))> all;
        std::ranges::transform(names, std::back_inserter(all), keyOf);
        return all;
    };
    for (const QStringList& paired :
         {pairedBy(people, keys(cases, looseKey), keys(people, looseKey)),
          pairedBy(people, keys(distinguishingParts(cases), looseKey), keys(distinguishingParts(people), looseKey)),
          pairedBy(people, keys(cases, numbersInName), keys(people, numbersInName))})
        if (!paired.isEmpty())
            return paired;
    return {};
}

/// Sums each column within each area.
StratifiedCounts sumsByArea(const CountColumns& columns, std::size_t areas) {
    StratifiedCounts sums(columns.names.size(), std::vector<double>(areas));
    for (int column = 0; column < columns.names.size(); ++column) {
        const std::vector<double> values = numbersToInspect(columns.table->table.column(columns.names[column]));
        for (std::size_t row = 0; row < values.size(); ++row)
            if (const std::uint32_t area = columns.table->areas[row]; area != noIndex)
                sums[column][area] += std::fmax(values[row], 0);
    }
    return sums;
}

/// Two columns of cases that follow each other's population far better than their own, by the log likelihood.
std::optional<std::pair<int, int>> crossedColumns(const CountRequest& request) {
    const StratifiedCounts cases = sumsByArea(request.cases, request.areaNames.size());
    const StratifiedCounts people = sumsByArea(request.population, request.areaNames.size());
    const auto fit = [&](int ofCases, int ofPeople) {
        const double everyone = totalOf(people[ofPeople]) + 1;
        double sum = 0;
        for (std::size_t area = 0; area < request.areaNames.size(); ++area)
            sum += cases[ofCases][area] * std::log((people[ofPeople][area] + 0.5) / everyone);
        return sum;
    };
    constexpr double convincing = 10;
    for (int one = 0; one < std::ssize(cases); ++one)
        for (int other = 0; other < one; ++other)
            if (fit(one, other) + fit(other, one) > fit(one, one) + fit(other, other) + convincing)
                return std::pair(other, one);
    return std::nullopt;
}

bool isStratified(const CountTally& tally) {
    return tally.strata != QStringList{QString()};
}

/// Each stratum's value in the column of that name, or else in the last. `lacking` refuses a stratum without one, given
/// the table, the stratum and the table's strata.
std::vector<double> valuesOfStrata(const TextTable& table, const QString& columnName, MessageText<3> lacking,
                                   const QStringList& strata, const CountRequest& request) {
    const TextColumn* named = table.find(columnName);
    const TextColumn& column = named != nullptr ? *named : table.columns.back();
    std::vector<const TextColumn*> keys;
    for (const QString& name : request.strataColumns)
        if (const TextColumn* key = table.find(name))
            keys.push_back(key);
    if (keys.empty())
        keys.push_back(&table.columns.front());
    std::vector<QString> names(table.rowCount());
    for (std::size_t row = 0; row < names.size(); ++row)
        names[row] = stratumName(keys, row);

    std::vector<double> given = parseNumberColumn(column.cells, table.places(column), column.hints);
    if (strata.size() == 1 && given.size() == 1)
        return given;
    const IdIndex index(names);
    std::vector<double> rates;
    // Columns such as pop_65 may go by what tells them apart.
    const QStringList parts = distinguishingParts(strata);
    for (const QString& stratum : strata) {
        const auto row = index.find(index.find(stratum) ? stratum : parts[static_cast<int>(rates.size())]);
        if (!row)
            refuse(tr(lacking, table.label, inQuotes(stratum), listInQuotes({names.begin(), names.end()})));
        rates.push_back(given[*row]);
    }
    return rates;
}

std::vector<double> referenceRates(const QStringList& strata, const CountRequest& request) {
    const ReferenceRates& reference = request.reference;
    std::vector<double> rates = reference.table
                                    ? valuesOfStrata(*reference.table, QStringLiteral("rate"),
                                                     translatable("%1 needs exactly one rate for the stratum %2. It "
                                                                  "has %3. Name the strata as the population does."),
                                                     strata, request)
                                    : reference.list;
    if (std::ssize(rates) != strata.size())
        refuse(strata.size() > 1 ? tr("REFERENCE_RATES has %1 rate(s), but the population has the strata %2. Give %3.",
                                      rates.size(), listInQuotes(strata, 30), strata.size())
                                 : tr("REFERENCE_RATES has %1 rate(s), but the population has no strata. Give %2.",
                                      rates.size(), strata.size()));
    for (int stratum = 0; stratum < strata.size(); ++stratum) {
        double& rate = rates[static_cast<std::size_t>(stratum)];
        if (!(rate >= 0 && rate <= reference.per))
            refuse(strata.size() > 1 ? tr("The reference rate of %1 is missing, negative or above one case a person. "
                                          "Correct it, or set REFERENCE_PER to 100000 for rates per 100,000.",
                                          inQuotes(strata[stratum]))
                                     : tr("The reference rate is missing, negative or above one case a person. Correct "
                                          "it, or set REFERENCE_PER to 100000 for rates per 100,000."));
        rate /= reference.per;
    }
    return rates;
}

/// The cases in the population's strata. A long table need not have rows for a stratum without cases.
StratifiedCounts casesInStrata(const CountTally& cases, const CountTally& population, const CountRequest& request) {
    const QString& caseLabel = request.cases.table->table.label;
    const QString& peopleLabel = request.population.table->table.label;
    const IdIndex index = indexOfNames(population.strata);
    StratifiedCounts counts(population.counts.size(), std::vector<double>(cases.rows.size()));
    for (int stratum = 0; stratum < cases.strata.size(); ++stratum) {
        const auto position = index.find(cases.strata[stratum]);
        if (!position)
            refuse(tr("%1 has cases in the stratum %2, but %3 has only %4. Use the same strata in both.", caseLabel,
                      inQuotes(cases.strata[stratum]), peopleLabel, listInQuotes(population.strata, 30)));
        std::ranges::transform(counts[*position], cases.counts[stratum], counts[*position].begin(), std::plus());
    }
    const auto isPositive = [](double count) { return count > 0; };
    for (int stratum = 0; stratum < population.strata.size(); ++stratum)
        if (std::ranges::any_of(counts[stratum], isPositive) &&
            std::ranges::none_of(population.counts[stratum], isPositive))
            refuse(
                tr("%1 has no people in the stratum %2, which has cases. Correct it, or merge it with another stratum.",
                   peopleLabel, inQuotes(population.strata[stratum])));
    return counts;
}

} // namespace

QStringList pairedColumnNames(const CountRequest& request) {
    const QStringList& cases = request.cases.names;
    const QStringList& people = request.population.names;
    if (cases.size() < 2 || people.size() < 2 || request.reference.isGiven() || request.expected.table != nullptr)
        return cases;
    const QString& label = request.cases.table->table.label;
    QStringList paired = cases.size() == people.size() ? pairedByName(cases, people) : QStringList();
    const bool isByName = !paired.isEmpty();
    const QStringList caseParts = distinguishingParts(cases);
    const QStringList peopleParts = distinguishingParts(people);
    bool someMoved = false;
    bool agesDiffer = false;
    QStringList pairs;
    for (int column = 0; column < cases.size(); ++column) {
        const auto position = peopleParts.indexOf(caseParts[column]);
        someMoved = someMoved || (position >= 0 && position != column);
        const QStringList numbers = numbersInName(people.value(column));
        agesDiffer = agesDiffer || (!numbers.isEmpty() && !numbersInName(cases[column]).isEmpty() &&
                                    numbers != numbersInName(cases[column]));
        pairs << tr("%1 with %2", cases[column], (isByName ? paired : people).value(column));
    }
    if (cases.size() != people.size() || (someMoved && !isByName))
        refuse(tr("%1 has cases in %2, but %3 has the population in %4. Give both the same strata, with the same names "
                  "or in the same order.",
                  label, listInQuotes(cases, 30), request.population.table->table.label, listInQuotes(people, 30)));
    if (isByName) {
        request.notify(Finding::reading(tr("Cases and population were paired by name: %1.", commaListText(pairs, 4))));
        return paired;
    }
    const QString note = tr("Cases and population were paired in order: %1.", commaListText(pairs, 20));
    if (const auto crossed = crossedColumns(request)) {
        const QString doubt = tr("%1 But the cases in %2 and %3 follow each other's population far better than their "
                                 "own. Name the columns alike, or list them in matching order.",
                                 note, inQuotes(cases[crossed->first]), inQuotes(cases[crossed->second]));
        if (request.pairingIsGuessed)
            refuse(tr("%1: %2 TABLE_CASES and TABLE_POPULATION take such lists.", label, doubt));
        request.notify(Finding::doubt(doubt));
    } else if (agesDiffer) {
        request.notify(Finding::doubt(tr("%1 Their names differ; check that they are the same groups.", note)));
    } else {
        request.notify(Finding::reading(note));
    }
    return people;
}

QString strataInWords(const CountRequest& request) {
    QStringList words;
    const auto addWords = [&](const std::vector<QString>& labels, ColumnMeaning meaning, const QString& otherwise) {
        const auto most = [&](const auto& test) {
            return 2 * std::ranges::count_if(labels, test) > std::ssize(labels);
        };
        const bool isAge = meaning == ColumnMeaning::Age || most([](const QString& label) {
                               return ageBandIn(label) || (namesSex(label) && numbersInName(label).size() == 1 &&
                                                           numbersInName(label).front().size() < 3);
                           });
        const bool isSex = meaning == ColumnMeaning::Sex || most(namesSex);
        words << (isAge ? tr("age") : QString()) << (isSex ? tr("sex") : QString())
              << (isAge || isSex ? QString() : otherwise);
    };
    const CountColumns& people = request.population;
    for (const QString& name : request.strataColumns)
        if (const TextColumn* column = people.table->table.find(name))
            addWords(distinctValues(column->cells), meaningOfName(name), inQuotes(column->name));
    if (people.names.size() > 1)
        addWords({people.names.begin(), people.names.end()}, ColumnMeaning::Unknown,
                 tr("the groups %1", listInQuotes(people.names, 4)));
    words.removeAll(QString());
    words.removeDuplicates();
    return listText(words);
}

StratumRates ratesOfStrata(const CountTally& cases, const CountTally& population, const CountRequest& request) {
    if (request.reference.isGiven())
        return {referenceRates(population.strata, request), population.strata.size() > 1};

    if (isStratified(cases) && isStratified(population))
        return {internalRates(casesInStrata(cases, population, request), population.counts), true};
    if (isStratified(cases) || isStratified(population))
        request.notify(isStratified(cases)
                           ? tr("Only the cases have strata, so they were added up and nothing is standardised.")
                           : tr("Only the population has strata, so they were added up and nothing is standardised."));
    const double rate = internalRates({totalOverStrata(cases.counts)}, {totalOverStrata(population.counts)}).front();
    return {std::vector(population.counts.size(), rate)};
}

std::optional<DirectStrata> directStrataOf(const CountTally& cases, const CountTally& population,
                                           const CountRequest& request) {
    const StandardPopulation standard = request.standard.value_or(StandardPopulation());
    if (!isStratified(cases) || !isStratified(population))
        return std::nullopt;
    DirectStrata direct{casesInStrata(cases, population, request), population.counts,
                        standard.table
                            ? valuesOfStrata(*standard.table, QStringLiteral("population"),
                                             translatable("%1 needs exactly one population for the stratum %2. It has "
                                                          "%3. Name the strata as the population does."),
                                             population.strata, request)
                            : standard.list};
    if (!standard.isGiven())
        for (const std::vector<double>& people : population.counts)
            direct.standard.push_back(std::accumulate(
                people.begin(), people.end(), 0.0, [](double sum, double more) { return sum + std::fmax(more, 0); }));
    if (std::ssize(direct.standard) != population.strata.size())
        refuse(trn("STANDARD_POPULATION has %n number, but the population has the strata %1. Give %2.",
                   "STANDARD_POPULATION has %n numbers, but the population has the strata %1. Give %2.",
                   direct.standard.size(), listInQuotes(population.strata, 30), population.strata.size()));
    if (!std::ranges::all_of(direct.standard, [](double people) { return people >= 0; }) ||
        totalOf(direct.standard) == 0)
        refuse(tr("The standard population has a missing or negative number, or nobody at all. Give the people of each "
                  "stratum."));
    if (!standard.list.empty())
        request.notify(Finding::reading(
            tr("The standard population was taken in the order %1.", listInQuotes(population.strata, 30))));
    return direct;
}

} // namespace clusterscope
