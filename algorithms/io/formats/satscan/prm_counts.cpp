#include "io/formats/satscan/prm_counts.h"

#include "io/formats/satscan/prm_population.h"
#include "io/formats/values/numbers.h"
#include "io/wording/counted_nouns.h"
#include "methods/shared/control/limits.h"

namespace clusterscope {
namespace {

QString keyOfSet(const QString& key, int number) {
    return number == 1 ? key : key + QString::number(number);
}

/// The files of one data set. They are all read before any is added up, because they may bring new locations.
class PrmSetFiles {
public:
    PrmSetFiles(const PrmReading& reading, int number)
        : mReading(reading), mNumber(number), mCases(recordsOf("CaseFile", traitOf(reading.model))) {
        if (!hasCases())
            return;
        if (abilitiesOf(reading.model).hasControls)
            mControls.emplace(recordsOf("ControlFile", {}));
        const QString key = keyOfSet("PopulationFile", number);
        if (abilitiesOf(reading.model).takesExpected && (!reading.isTemporal || reading.prm.has(key)))
            mPopulation.emplace(reading, reading.sources.read(key, PrmPopulation::layout()));
    }

    bool hasCases() const { return !mCases.records.empty(); }

    /// Why there is nothing to scan in it, as a sentence; empty if there is something.
    QString lack() const {
        return !hasCases() ? tr("%1 has no cases in the study's period and locations.", mCases.lines.label())
               : mControls && mControls->records.empty()
                   ? tr("%1 has no controls in the study.", mControls->lines.label())
                   : QString();
    }

    PrmDataSet tally(std::span<const KnownRisk> risks) const {
        PrmDataSet set{.counts = emptyCounts(1), .number = mNumber};
        for (const PrmRecord& record : mCases.records)
            set.counts.cases[cellOf(record)] += record.count;
        set.ledger = Ledger::of(mCases.lines.label(), mCases.records.size());
        set.ledger.counted.cases = totalOf(set.counts.cases);
        const ScanAbilities abilities = abilitiesOf(mReading.model);
        if (abilities.takesExpected)
            addExpected(set, risks);
        else if (abilities.hasControls)
            addControls(set.counts);
        else if (abilities.takesValues)
            addMeasurements(set);
        else
            addParts(set);
        return set;
    }

private:
    PrmRecords recordsOf(const QString& key, const QString& trait) const {
        const bool isTimed = mReading.calendar.precision() != TimePrecision::None;
        return {mReading, mReading.sources.read(keyOfSet(key, mNumber), PrmRecords::layout(isTimed, trait)), isTimed};
    }

    static QString traitOf(ScanModel model) {
        if (comparesCounts(model))
            return {};
        return model == ScanModel::Exponential ? tr("survival time")
               : model == ScanModel::Normal    ? tr("value")
                                               : tr("category");
    }

    /// Counts of zero in every cell. Refuses a study in which `copies` such sets would be over the limit.
    AreaCounts emptyCounts(std::size_t copies) const {
        AreaCounts counts{mReading.locator.locations().areas(), mReading.calendar.periodCount()};
        if (counts.cellCount() * copies > limits::countCells)
            refuse(trn("%1 has %2 locations, %3 and %n group; the limit on their product is %4.",
                       "%1 has %2 locations, %3 and %n groups; the limit on their product is %4.", copies,
                       mCases.lines.label(), counts.areas, periodsText(counts.periods), limits::countCells));
        counts.cases.resize(counts.cellCount());
        counts.missing.resize(counts.cellCount());
        return counts;
    }

    std::size_t cellOf(const PrmRecord& record) const {
        return record.period * mReading.locator.locations().areas() + record.area;
    }

    void addExpected(PrmDataSet& set, std::span<const KnownRisk> risks) const {
        AreaCounts& counts = set.counts;
        const std::span<const double> bounds = mReading.calendar.bounds();
        if (mPopulation) {
            mPopulation->addTo(set, mCases, risks);
        } else {
            for (std::size_t period = 0; period < counts.periods; ++period)
                counts.expected.insert(counts.expected.end(), counts.areas, bounds[period + 1] - bounds[period]);
            applyKnownRisks(counts, risks, bounds);
        }
        for (const PrmRecord& record : mCases.records)
            if (!mReading.isTemporal && !(counts.expected[cellOf(record)] > 0))
                refuse(risks.empty()
                           ? tr("%1: %2 has cases, but no population. Correct it.", mCases.lines.where(record.line),
                                inQuotes(mCases.lines.word(record.line, 0)))
                           : tr("%1: %2 has cases, but no population or a known risk of zero. Correct it.",
                                mCases.lines.where(record.line), inQuotes(mCases.lines.word(record.line, 0))));
    }

    void addControls(AreaCounts& counts) const {
        counts.controls.resize(counts.cellCount());
        for (const PrmRecord& record : mControls.value().records)
            counts.controls[cellOf(record)] += record.count;
        std::ranges::transform(counts.cases, counts.controls, std::back_inserter(counts.population), std::plus());
        counts.expected = counts.population;
        noteColumnsAfter(mCases.firstTrait);
    }

    void noteColumnsAfter(int used) const {
        if (mCases.lines.width(mCases.records.front().line) > used)
            mReading.notify(tr("%1 has further columns, which this model does not use.", mCases.lines.label()));
    }

    void addMeasurements(PrmDataSet& set) const {
        const SaTScanLines& lines = mCases.lines;
        const int column = mCases.firstTrait;
        const bool isSurvival = mReading.model == ScanModel::Exponential;
        if (totalOf(set.counts.cases) > limits::simulatedPoints)
            refuse(tr("%1 has more than %2 observations, which is the limit.", lines.label(), limits::simulatedPoints));
        for (const PrmRecord& record : mCases.records) {
            const int further = lines.width(record.line) - column - 1;
            if (further > 1 && !isSurvival)
                refuse(tr("%1 has covariates, which this model does not support. Adjust the values beforehand.",
                          lines.where(record.line)));
            const double value = lines.number(record.line, column);
            const double second = further > 0 ? lines.number(record.line, column + 1) : isSurvival ? 0 : 1;
            if (isSurvival ? !(value > 0) || (second != 0 && second != 1) : !(second > 0))
                refuse(isSurvival ? tr("%1 needs a time above zero, and 1 if that is censored or else 0.",
                                       lines.where(record.line))
                                  : tr("%1 needs a weight above zero.", lines.where(record.line)));
            set.hasWeights = set.hasWeights || (further > 0 && !isSurvival);
            set.counts.measurements.insert(set.counts.measurements.end(), static_cast<std::size_t>(record.count),
                                           {static_cast<std::uint32_t>(cellOf(record)), value, isSurvival ? 1 : second,
                                            isSurvival && second == 1});
        }
        noteColumnsAfter(column + 2);
    }

    /// Splits the counts into parts, by category or by the permutation model's covariates.
    void addParts(PrmDataSet& set) const {
        const SaTScanLines& lines = mCases.lines;
        const bool areCategories = abilitiesOf(mReading.model).takesCategories;
        const int columns = areCategories ? 1 : lines.width(mCases.records.front().line) - mCases.firstTrait;
        if (columns == 0)
            return;
        // Numbers in their order, and then words.
        std::map<std::pair<double, QString>, std::vector<const PrmRecord*>> groups;
        for (const PrmRecord& record : mCases.records) {
            const QString label = areCategories
                                      ? lines.word(record.line, mCases.firstTrait)
                                      : PrmRecords::covariatesAt(lines, record.line, mCases.firstTrait, columns);
            const std::optional<double> number = mReading.model == ScanModel::Ordinal
                                                     ? lines.number(record.line, mCases.firstTrait)
                                                 : areCategories ? parsePlainNumber(label)
                                                                 : std::nullopt;
            groups[number ? std::pair(*number, QString::number(*number, 'g', 15)) : std::pair(1e300, label)].push_back(
                &record);
        }
        for (const auto& [key, records] : groups) {
            AreaCounts& part = set.counts.parts.emplace_back(emptyCounts(groups.size()));
            for (const PrmRecord* record : records)
                part.cases[cellOf(*record)] += record->count;
            if (areCategories)
                set.categories << key.second;
        }
        set.hasCovariates = !areCategories;
    }

    const PrmReading& mReading;
    int mNumber;
    PrmRecords mCases;
    std::optional<PrmRecords> mControls;
    std::optional<PrmPopulation> mPopulation;
};

} // namespace

std::vector<int> prmSetNumbers(const PrmFile& prm) {
    constexpr int mostSets = 20;
    std::vector<int> numbers{1};
    for (int number = 2; number <= mostSets; ++number)
        if (prm.has(keyOfSet("CaseFile", number)))
            numbers.push_back(number);
    if (const QString key = keyOfSet("CaseFile", mostSets + 1); prm.has(key))
        refuse(tr("%1 is one more than the %2 data sets that a study may have.", prm.where(key), mostSets));
    return numbers;
}

std::vector<PrmDataSet> readPrmDataSets(const PrmReading& reading) {
    std::vector<PrmSetFiles> files;
    QStringList lacks;
    for (const int number : prmSetNumbers(reading.prm)) {
        if (PrmSetFiles ofSet(reading, number); ofSet.lack().isEmpty())
            files.push_back(std::move(ofSet));
        else
            lacks << ofSet.lack();
    }
    if (files.empty())
        refuse(lacks.front());
    for (const QString& lack : lacks)
        reading.notify(lack + ' ' + tr("Its data set is left out."));
    const std::vector<KnownRisk> risks = readPrmRisks(reading);
    std::vector<PrmDataSet> sets;
    sets.reserve(files.size());
    for (const PrmSetFiles& ofSet : files)
        sets.push_back(ofSet.tally(risks));
    return sets;
}

} // namespace clusterscope
