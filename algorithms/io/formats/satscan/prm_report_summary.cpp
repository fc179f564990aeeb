#include "io/formats/satscan/prm_report_summary.h"

#include "io/formats/satscan/result_files.h"

namespace clusterscope {

void PrmScannedData::remove(const ScanCluster& cluster) {
    const AreaCounts& counts = mStudy.counts;
    for (const std::uint32_t cell : cluster.cells)
        mIsGone[cell] = true;
    if (mStudy.analysis != PrmAnalysis::Temporal)
        for (const std::uint32_t area : counts.areasOf(cluster.cells))
            for (std::size_t period = 0; period < counts.periods; ++period)
                mIsGone[counts.cell(area, period)] = true;
    mIsWhole = false;
}

double PrmScannedData::totalLeft(std::span<const double> values) const {
    double total = 0;
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        total += mIsGone[cell] ? 0 : values[cell];
    return total;
}

double PrmScannedData::meanPeople(std::size_t set) const {
    // The cells of the first period are the areas.
    const std::vector<double>& people = mStudy.sets[set].people;
    return mStudy.analysis == PrmAnalysis::Temporal ? totalOf(people) : totalLeft(people);
}

double PrmScannedData::annualRate(std::size_t set) const {
    constexpr double daysInYear = 365.2425;
    const double years = (mStudy.calendar.bounds().back() - mStudy.calendar.bounds().front()) / daysInYear;
    return mStudy.sets[set].people.empty() ? nullNumber
                                           : 1e5 * totalLeft(mStudy.countsOfSet(set).cases) / meanPeople(set) / years;
}

std::vector<std::pair<QString, QString>> PrmScannedData::figuresOf(std::size_t set) const {
    const AreaCounts& counts = mStudy.countsOfSet(set);
    const double cases = totalLeft(counts.cases);
    const auto whole = [](double count) { return satscanNumber(count, 0, 1); };
    std::vector<std::pair<QString, QString>> figures{{"Total number of cases", whole(cases)}};
    if (!mStudy.sets[set].people.empty())
        return {{"Population, averaged over time", whole(meanPeople(set))},
                figures.front(),
                {"Annual cases / 100000", satscanNumber(annualRate(set), 1, 1)}};
    if (abilitiesOf(mStudy.settings.model).hasControls)
        return {{"Total population", whole(totalLeft(counts.population))},
                figures.front(),
                {"Percent cases", satscanNumber(100 * cases / totalLeft(counts.population), 1, 1)}};
    if (mStudy.settings.model == ScanModel::Exponential) {
        const auto censored = static_cast<double>(std::ranges::count_if(
            counts.measurements, [&](const Measurement& one) { return one.isCensored && !mIsGone[one.cell]; }));
        return {{"Total individuals", whole(cases)},
                {"Total number of cases", whole(cases - censored)},
                {"Total censored", whole(censored)}};
    }
    if (mStudy.settings.model == ScanModel::Normal)
        addValueFigures(set, figures);
    return figures;
}

void PrmScannedData::addValueFigures(std::size_t set, std::vector<std::pair<QString, QString>>& figures) const {
    const AreaCounts& counts = mStudy.countsOfSet(set);
    const auto sumOf = [&](bool isWeighted, const auto& term) {
        double sum = 0;
        for (const Measurement& one : counts.measurements)
            sum += mIsGone[one.cell] ? 0 : (isWeighted ? one.weight : 1) * term(one.value);
        return sum;
    };
    const auto weightOf = [&](bool isWeighted) { return sumOf(isWeighted, [](double) { return 1.0; }); };
    const auto addMoments = [&](bool isWeighted, const std::array<QString, 3>& labels) {
        const double mean = sumOf(isWeighted, std::identity()) / weightOf(isWeighted);
        const double variance = sumOf(isWeighted, [&](double value) { return std::pow(value - mean, 2); }) /
                                weightOf(isWeighted) * weightOf(false) / (weightOf(false) - 1);
        figures.insert(figures.end(), {{labels[0], satscanNumber(mean)},
                                       {labels[1], satscanNumber(variance)},
                                       {labels[2], satscanNumber(std::sqrt(variance))}});
    };
    const bool hasWeights = mStudy.sets.front().hasWeights;
    if (hasWeights)
        figures.emplace_back("Total weights", satscanNumber(weightOf(true)));
    addMoments(false, {"Mean", "Variance", "Standard deviation"});
    if (hasWeights)
        addMoments(true, {"Weighted Mean", "Weighted Variance", "Weighted Std deviation"});
}

void PrmScannedData::summarise(PrmReportLines& lines) const {
    const bool areSeveral = mStudy.namesSeveralSets;
    const auto add = [&](const QString& label, const QString& value) {
        lines.figure({}, label, areSeveral ? 45 : 35, value);
    };
    if (mIsWhole)
        add("Study period", mStudy.writtenDates.first + " to " + mStudy.writtenDates.second);
    if (mStudy.analysis != PrmAnalysis::Temporal)
        add("Number of locations", QString::number(totalLeft(std::vector<double>(mStudy.counts.areas, 1)), 'f', 0));

    QStringList labels;
    std::map<QString, QStringList> values;
    for (std::size_t set = 0; set < mStudy.sets.size(); ++set) {
        for (const auto& [label, value] : figuresOf(set)) {
            labels << label;
            values[label] << value;
        }
    }
    labels.removeDuplicates();
    for (const QString& label : labels)
        add(areSeveral ? label + " per data set" : label, values[label].join(", "));

    for (std::size_t set = 0; set < mStudy.sets.size() && !mStudy.sets[set].categories.isEmpty(); ++set) {
        const AreaCounts& counts = mStudy.countsOfSet(set);
        QStringList cases;
        QStringList percents;
        for (const AreaCounts& category : counts.parts) {
            cases << satscanNumber(totalLeft(category.cases), 0, 1);
            percents << satscanNumber(100 * totalLeft(category.cases) / totalLeft(counts.cases), 1, 1);
        }
        const QString ofSet = QString(", data set #%1").arg(mStudy.sets[set].number);
        add(areSeveral ? "Category values" + ofSet : QString("Category values"),
            mStudy.sets[set].categories.join(", "));
        add(areSeveral ? "Total category cases" + ofSet + ' ' : QString("Total cases per category"), cases.join(", "));
        add(areSeveral ? "Percent cases" + ofSet + ' ' : QString("Percent cases per category"), percents.join(", "));
    }
}

} // namespace clusterscope
