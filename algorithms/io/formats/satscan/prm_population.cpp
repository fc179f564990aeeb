#include "io/formats/satscan/prm_population.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/counts/censuses.h"

namespace clusterscope {

PrmPopulation::PrmPopulation(const SaTScanReading& reading, const SaTScanLines& lines)
    : mCalendar(reading.calendar), mLabel(lines.label()) {
    for (std::size_t line = 0; line < lines.size(); ++line) {
        reading.progress.step(line, lines.size());
        const std::optional<std::uint32_t> area = reading.locator.areaAt(lines, line);
        if (!area)
            continue;
        const double people = lines.count(line, 2);
        const auto [from, to] = mCalendar.censusOf(lines.word(line, 1), [&] { return lines.where(line); });
        mTimes.emplace_back(from, to);
        mCovariates = mCounts.empty() ? lines.width(line) - 3 : mCovariates;
        const QString covariates = PrmRecords::covariatesAt(lines, line, 3, mCovariates);
        mCounts.push_back(
            {line, mStrata.try_emplace(covariates, mStrata.size()).first->second, *area, mTimes.back(), people});
    }
    if (mCounts.empty())
        refuse(tr("%1 has no population at any of the study's locations.", mLabel));
    if (mCounts.size() < lines.size())
        reading.notify(trn("%1: left out %n line of an unknown location, as GeographicalCoordinatesCheckType asks.",
                           "%1: left out %n lines of unknown locations, as GeographicalCoordinatesCheckType asks.",
                           lines.size() - mCounts.size(), mLabel));
    std::ranges::sort(mTimes);
    mTimes.erase(std::unique(mTimes.begin(), mTimes.end()), mTimes.end());
    const PrmLocations& locations = reading.locator.locations();
    if (std::max(locations.areas(), mStrata.size()) * mTimes.size() > limits::countCells)
        refuse(tr("%1 has %2 different dates, which is too many for %3 locations.", mLabel, mTimes.size(),
                  locations.areas()));

    QStringList lacking;
    for (const auto& [area, has] : censusesOfAreas())
        if (std::ranges::count(has, false) > 0)
            lacking << locations.nameOf(area);
    if (!lacking.isEmpty())
        reading.notify(Finding::doubt(
            trn("%1: %n location lacks a census that others have: %2. As in SaTScan, it has nobody at that date, which "
                "lowers its expected cases. Give every location a line for every date.",
                "%1: %n locations lack a census that others have: %2. As in SaTScan, they have nobody at that date, "
                "which lowers their expected cases. Give every location a line for every date.",
                lacking.size(), mLabel, listInQuotes(lacking, 5))));
}

std::size_t PrmPopulation::dateOf(const Count& count) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(mTimes, count.time) - mTimes.begin());
}

std::map<std::uint32_t, std::vector<bool>> PrmPopulation::censusesOfAreas() const {
    std::map<std::uint32_t, std::vector<bool>> censuses;
    for (const Count& count : mCounts)
        censuses.try_emplace(count.area, mTimes.size()).first->second[dateOf(count)] = true;
    return censuses;
}

std::vector<PrmPopulation::Gap> PrmPopulation::gaps() const {
    std::vector<std::size_t> lineOfDate(mTimes.size());
    std::map<std::pair<std::uint32_t, std::size_t>, std::size_t> lineOfGroup;
    for (const Count& count : mCounts)
        lineOfDate[dateOf(count)] = lineOfGroup[{count.area, count.stratum}] = count.line;
    if (lineOfGroup.size() * mTimes.size() > limits::countCells / 10)
        refuse(tr("%1 has %2 different dates, which is too many for %3 groups of people.", mLabel, mTimes.size(),
                  lineOfGroup.size()));
    const std::map<std::uint32_t, std::vector<bool>> censuses = censusesOfAreas();
    std::vector<Gap> gaps;
    for (const auto& [group, line] : lineOfGroup)
        for (std::size_t date = 0; date < mTimes.size(); ++date)
            if (!censuses.at(group.first)[date])
                gaps.push_back({line, lineOfDate[date]});
    return gaps;
}

void PrmPopulation::addTo(PrmDataSet& set, const PrmRecords& cases, std::span<const KnownRisk> risks) const {
    AreaCounts& counts = set.counts;
    const std::size_t dates = mTimes.size();
    const Censuses censuses(mTimes);
    const std::span<const double> bounds = mCalendar.bounds();
    const auto integral = [&](const std::vector<double>& values, std::size_t row, double from, double to) {
        return censuses.integral(std::span(values).subspan(row * dates, dates), from, to);
    };

    std::vector<double> ofStratum(mStrata.size() * dates);
    for (const Count& count : mCounts)
        ofStratum[count.stratum * dates + dateOf(count)] += count.people;
    std::vector<double> rates(mStrata.size());
    for (const PrmRecord& record : cases.records) {
        const QString covariates = PrmRecords::covariatesAt(cases.lines, record.line, cases.firstTrait, mCovariates);
        const auto stratum = mStrata.find(covariates);
        const double exposure =
            stratum == mStrata.end() ? 0 : integral(ofStratum, stratum->second, bounds.front(), bounds.back());
        if (!(exposure > 0))
            refuse(
                mCovariates > 0
                    ? tr("%1: the population file has nobody with the covariates %2. Spell them alike in both files.",
                         cases.lines.where(record.line), inQuotes(covariates))
                    : tr("%1: the population file has nobody.", cases.lines.where(record.line)));
        rates[stratum->second] += record.count / exposure;
    }

    std::vector<double> people(counts.areas * dates);
    std::vector<double> intensity(people.size());
    for (const Count& count : mCounts) {
        people[count.area * dates + dateOf(count)] += count.people;
        intensity[count.area * dates + dateOf(count)] += count.people * rates[count.stratum];
    }
    const double daysOfPeriod =
        counts.periods > 1 ? mCalendar.unitsOfPeriod() * mCalendar.daysOfUnit() : bounds.back() - bounds.front();
    for (std::size_t cell = 0; cell < counts.cellCount(); ++cell) {
        const std::size_t period = counts.periodOf(cell);
        counts.population.push_back(integral(people, counts.areaOf(cell), bounds[period], bounds[period + 1]) /
                                    daysOfPeriod);
        counts.expected.push_back(integral(intensity, counts.areaOf(cell), bounds[period], bounds[period + 1]));
    }
    for (std::size_t area = 0; area < counts.areas; ++area)
        set.people.push_back(integral(people, area, bounds.front(), bounds.back()) / (bounds.back() - bounds.front()));
    set.hasCovariates = mCovariates > 0;
    if (!risks.empty())
        applyKnownRisks(counts, risks, bounds,
                        [&](std::size_t area, double from, double to) { return integral(intensity, area, from, to); });
}

std::vector<KnownRisk> readPrmRisks(const PrmReading& reading) {
    if (!abilitiesOf(reading.model).hasAdjustments || !reading.prm.flag("UseAdjustmentsByRRFile"))
        return {};
    const SaTScanLines lines =
        reading.sources.read("AdjustmentsByKnownRelativeRisksFilename", {tr("ID or All"), tr("relative risk")});
    std::vector<KnownRisk> risks;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        const bool isEverywhere = lines.word(line, 0).compare(QStringLiteral("All"), Qt::CaseInsensitive) == 0;
        KnownRisk known;
        known.area = isEverywhere ? std::nullopt : reading.locator.areaAt(lines, line);
        if (!isEverywhere && !known.area)
            continue;
        known.risk = lines.count(line, 1);
        if (lines.width(line) == 3)
            refuse(tr("%1 has a start but no end. Give both or neither.", lines.where(line)));
        if (lines.width(line) > 3) {
            const auto where = [&] { return lines.where(line); };
            known.from = reading.calendar.timeOf(lines.word(line, 2), TimePrecision::Year, where).from;
            known.to = reading.calendar.timeOf(lines.word(line, 3), TimePrecision::Year, where).to;
        }
        if (known.to <= known.from)
            refuse(tr("%1 ends before it starts.", lines.where(line)));
        risks.push_back(known);
    }
    return risks;
}

} // namespace clusterscope
