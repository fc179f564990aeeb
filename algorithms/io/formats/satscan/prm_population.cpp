#include "io/formats/satscan/prm_population.h"

#include "methods/shared/control/limits.h"
#include "methods/shared/counts/censuses.h"

namespace clusterscope {

PrmPopulation::PrmPopulation(const PrmReading& reading, const QString& key) : mCalendar(reading.calendar) {
    const SaTScanLines lines = reading.sources.read(key, {tr("ID"), tr("time"), tr("population")});
    mLabel = lines.label();
    mCovariates = lines.size() > 0 ? lines.width(0) - 3 : 0;
    for (std::size_t line = 0; line < lines.size(); ++line) {
        reading.progress.step(line, lines.size());
        const double people = lines.count(line, 2);
        const auto [from, to] = mCalendar.censusOf(lines.word(line, 1), [&] { return lines.where(line); });
        mTimes.emplace_back(from, to);
        if (const std::optional<std::uint32_t> area = reading.locator.areaAt(lines, line))
            mCounts.push_back(
                {mStrata.try_emplace(PrmRecords::covariatesAt(lines, line, 3, mCovariates), mStrata.size())
                     .first->second,
                 *area, mTimes.back(), people});
    }
    if (mCounts.empty())
        refuse(tr("%1 has no population at any of the study's locations.", mLabel));
    std::ranges::sort(mTimes);
    mTimes.erase(std::unique(mTimes.begin(), mTimes.end()), mTimes.end());
}

void PrmPopulation::addTo(PrmDataSet& set, const PrmRecords& cases, std::span<const KnownRisk> risks) const {
    AreaCounts& counts = set.counts;
    const std::size_t dates = mTimes.size();
    if (std::max(counts.areas, mStrata.size()) * dates > limits::countCells)
        refuse(tr("%1 has %2 different dates, which is too many for %3 locations.", mLabel, dates, counts.areas));
    const Censuses censuses(mTimes);
    const std::span<const double> bounds = mCalendar.bounds();
    const auto dateOf = [&](const Count& count) {
        return std::ranges::lower_bound(mTimes, count.time) - mTimes.begin();
    };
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
        KnownRisk known{.risk = lines.count(line, 1)};
        if (lines.width(line) == 3)
            refuse(tr("%1 has a start but no end. Give both or neither.", lines.where(line)));
        if (lines.width(line) > 3) {
            const auto where = [&] { return lines.where(line); };
            known.from = reading.calendar.timeOf(lines.word(line, 2), TimePrecision::Year, where).from;
            known.to = reading.calendar.timeOf(lines.word(line, 3), TimePrecision::Year, where).to;
        }
        if (known.to <= known.from)
            refuse(tr("%1 ends before it starts.", lines.where(line)));
        const bool isEverywhere = lines.word(line, 0).compare(QStringLiteral("All"), Qt::CaseInsensitive) == 0;
        known.area = isEverywhere ? std::nullopt : reading.locator.areaAt(lines, line);
        if (isEverywhere || known.area)
            risks.push_back(known);
    }
    return risks;
}

} // namespace clusterscope
