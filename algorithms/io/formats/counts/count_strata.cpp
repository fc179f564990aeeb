#include "io/formats/counts/count_strata.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

IdIndex indexOfNames(const QStringList& names) {
    return IdIndex({names.begin(), names.end()});
}

/// "deaths 0-14" and "people 0-19" do; "d1" and "n1" do not.
bool holdOtherNumbers(QString one, QString other) {
    static const QRegularExpression notDigits(QStringLiteral("\\D"));
    return !one.remove(notDigits).isEmpty() && !other.remove(notDigits).isEmpty() && one != other;
}

std::vector<double> ratesInTable(const TextTable& table, const QStringList& strata, const CountRequest& request) {
    const TextColumn* named = table.find(QStringLiteral("rate"));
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
    for (const QString& stratum : strata) {
        const auto row = index.find(stratum);
        if (!row)
            refuse(table.label, " needs exactly one rate for the stratum ", inQuotes(stratum), ". It has ",
                   listInQuotes({names.begin(), names.end()}), ". Name the strata as the population does.");
        rates.push_back(given[*row]);
    }
    return rates;
}

std::vector<double> referenceRates(const QStringList& strata, const CountRequest& request) {
    const ReferenceRates& reference = request.reference;
    std::vector<double> rates = reference.table ? ratesInTable(*reference.table, strata, request) : reference.list;
    if (std::ssize(rates) != strata.size())
        refuse("REFERENCE_RATES has ", rates.size(), " rate(s), but the population has ",
               strata.size() > 1 ? "the strata " + listInQuotes(strata, 30) : "no strata", ". Give ", strata.size(),
               ".");
    for (int stratum = 0; stratum < strata.size(); ++stratum) {
        double& rate = rates[static_cast<std::size_t>(stratum)];
        if (!(rate >= 0 && rate <= reference.per))
            refuse("The reference rate ", strata.size() > 1 ? "of " + inQuotes(strata[stratum]) + " " : QString(),
                   "is missing, negative or above one case a person. Correct it, or set REFERENCE_PER to 100000 for "
                   "rates per 100,000.");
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
            refuse(caseLabel, " has cases in the stratum ", inQuotes(cases.strata[stratum]), ", but ", peopleLabel,
                   " has only ", listInQuotes(population.strata, 30), ". Use the same strata in both.");
        std::ranges::transform(counts[*position], cases.counts[stratum], counts[*position].begin(), std::plus());
    }
    const auto isPositive = [](double count) { return count > 0; };
    for (int stratum = 0; stratum < population.strata.size(); ++stratum)
        if (std::ranges::any_of(counts[stratum], isPositive) &&
            std::ranges::none_of(population.counts[stratum], isPositive))
            refuse(peopleLabel, " has no people in the stratum ", inQuotes(population.strata[stratum]),
                   ", which has cases. Correct it, or merge it with another stratum.");
    return counts;
}

} // namespace

QStringList pairedColumnNames(const CountRequest& request) {
    const QStringList& cases = request.cases.names;
    const QStringList& people = request.population.names;
    if (cases.size() < 2 || people.size() < 2 || request.reference.isGiven() || request.expected.table != nullptr)
        return cases;
    const IdIndex index = indexOfNames(people);
    bool allNamed = true;
    bool someMoved = false;
    bool agesDiffer = false;
    QStringList pairs;
    for (int column = 0; column < cases.size(); ++column) {
        const auto position = index.find(cases[column]);
        allNamed = allNamed && position;
        someMoved = someMoved || (position && static_cast<int>(*position) != column);
        agesDiffer = agesDiffer || holdOtherNumbers(cases[column], people.value(column));
        pairs << cases[column] + QStringLiteral(" with ") + people.value(column);
    }
    if (cases.size() != people.size() || (someMoved && !allNamed))
        refuse(request.cases.table->table.label, " has cases in ", listInQuotes(cases, 30), ", but ",
               request.population.table->table.label, " has the population in ", listInQuotes(people, 30),
               ". Give both the same strata, with the same names or in the same order.");
    if (allNamed)
        return cases;
    const QString note =
        QStringLiteral("Cases and population were paired in order: %1.").arg(pairs.join(QStringLiteral(", ")));
    if (agesDiffer)
        request.notify(note + QStringLiteral(" Their names differ; check that they are the same groups."));
    else
        request.notify(Finding::reading(note));
    return people;
}

StratumRates ratesOfStrata(const CountTally& cases, const CountTally& population, const CountRequest& request) {
    if (request.reference.isGiven())
        return {referenceRates(population.strata, request), population.strata.size() > 1};
    const auto isStratified = [](const CountTally& tally) { return tally.strata != QStringList{QString()}; };
    if (isStratified(cases) && isStratified(population))
        return {internalRates(casesInStrata(cases, population, request), population.counts), true};
    if (isStratified(cases) || isStratified(population))
        request.notify(QStringLiteral("Only the %1 strata, so they were added up and nothing is standardised.")
                           .arg(isStratified(cases) ? "cases have" : "population has"));
    const double rate = internalRates({totalOverStrata(cases.counts)}, {totalOverStrata(population.counts)}).front();
    return {std::vector(population.counts.size(), rate)};
}

} // namespace clusterscope
