#include "processing/shared/areas/covariate_adjustment.h"

#include "io/formats/values/numbers.h"
#include "io/wording/cluster_label.h"
#include "io/wording/counted_nouns.h"
#include "ui/report/risk_cells.h"

#include <algorithm>

namespace clusterscope {
namespace {

/// Its values are those of the layer's rows. A field is of numbers if most of its values are, so that one mistyped
/// number is refused, and does not turn all of them into categories.
Covariate covariateOfRows(const Source& layer, const QString& field, const Progress& progress) {
    const std::vector<QString> cells = layer.texts(field, progress);
    Covariate covariate{field.toStdString()};
    std::vector<QString> values = distinctValues(cells);
    if (2 * std::ranges::count_if(values, looksLikeNumber) > std::ssize(values)) {
        covariate.values = layer.numbers(field, progress);
        return covariate;
    }
    std::ranges::sort(values);
    for (const QString& value : values)
        covariate.categories.push_back(value.toStdString());
    for (const QString& cell : cells)
        covariate.values.push_back(isMissingValue(cell)
                                       ? nullNumber
                                       : static_cast<double>(std::ranges::lower_bound(values, cell) - values.begin()));
    return covariate;
}

/// A cell has the value of its own rows. Where a long layer has none for it, it has the one value of its area.
std::vector<double> covariateOfCells(const Source& layer, const QString& field, std::span<const double> ofRow,
                                     const CountData& data) {
    const AreaCounts& counts = data.counts;
    std::vector<double> ofCell(counts.cellCount(), nullNumber);
    std::vector<double> ofArea(counts.areas, nullNumber);
    std::vector<bool> changesOverTime(counts.areas);
    const auto differ = [](double kept, double value) { return !std::isnan(kept) && kept != value; };
    for (std::size_t row = 0; row < ofRow.size(); ++row) {
        const std::uint32_t area = data.areaOfRow[row];
        const std::uint32_t period = data.layerIsLong && row < data.periodOfRow.size() ? data.periodOfRow[row] : 0;
        if (area == noIndex || period == noIndex || std::isnan(ofRow[row]))
            continue;
        if (differ(std::exchange(ofCell[counts.cell(area, period)], ofRow[row]), ofRow[row]))
            refuse(tr("%1 differs from another row of the same area and period, but a covariate has one value for "
                      "each. To allow for what differs from case to case, such as age, give it in STRATA_FIELDS.",
                      layer.where(row, field)));
        if (differ(std::exchange(ofArea[area], ofRow[row]), ofRow[row]))
            changesOverTime[area] = true;
    }
    std::vector<std::uint32_t> lacking;
    for (std::uint32_t cell = 0; cell < ofCell.size(); ++cell) {
        if (std::isnan(ofCell[cell]) && !changesOverTime[counts.areaOf(cell)])
            ofCell[cell] = ofArea[counts.areaOf(cell)];
        if (std::isnan(ofCell[cell]) && counts.expected[cell] > 0)
            lacking.push_back(cell);
    }
    QStringList names;
    for (const std::uint32_t area : counts.areasOf(lacking))
        names << data.spokenNames[area];
    if (!names.isEmpty())
        refuse(trn("The covariate %1 is missing in %n area: %2. Fill it in, or leave that area out of the layer.",
                   "The covariate %1 is missing in %n areas: %2. Fill it in, or leave those areas out of the layer.",
                   names.size(), inQuotes(field), listInQuotes(names)));
    return ofCell;
}

/// Real counts vary more than Poisson ones, so the intervals are widened by the root of the dispersion.
void addEffectRows(const CovariateAdjustment& adjustment, const CovariateFit& fit, const QString& part, Table& table) {
    constexpr double scoreOf95Percent = 1.959964;
    const auto add = [&](const QString& name, const QString& ratio, double coefficient, const QString& error) {
        Row row{{tr("Covariate"), name},
                {tr("Risk ratio (95% interval)"), ratio},
                {tr("Coefficient"), numberText(coefficient)},
                {tr("Standard error"), error}};
        if (!part.isEmpty())
            row.insert(row.begin(), {tr("Cases"), part});
        table.addRow(row);
    };
    for (const CovariateEffect& effect : fit.effects) {
        const double logRatio = effect.coefficient * adjustment.stepOf(effect);
        const double margin = scoreOf95Percent * effect.standardError * adjustment.stepOf(effect) *
                              std::sqrt(std::fmax(fit.dispersion, 1));
        add(adjustment.nameOf(effect),
            ratioWithInterval(std::exp(logRatio), {std::exp(logRatio - margin), std::exp(logRatio + margin)}),
            effect.coefficient, numberText(effect.standardError));
    }
    add(tr("Intercept"), "", fit.intercept, "");
}

QString adjustmentWithCovariates(const CountData& data, QStringList fields) {
    for (QString& field : fields)
        field = inQuotes(field);
    const QString names = listText(fields);
    if (!data.strata.isEmpty())
        return tr("The expected cases are standardised for the strata, and adjusted for %1.", names);
    return data.counts.population.empty()
               ? tr("The expected cases were given, and are further adjusted for %1.", names)
               : tr("The expected cases are adjusted for %1, but not standardised for age or sex.", names);
}

} // namespace

double CovariateAdjustment::stepOf(const CovariateEffect& effect) const {
    const Covariate& covariate = covariates[effect.covariate];
    const bool isIndicator = std::ranges::all_of(
        covariate.values, [](double value) { return std::isnan(value) || value == 0 || value == 1; });
    return !covariate.categories.empty() || isIndicator ? 1 : std::pow(10, std::round(std::log10(effect.spread)));
}

QString CovariateAdjustment::nameOf(const CovariateEffect& effect) const {
    const Covariate& covariate = covariates[effect.covariate];
    const QString name = QString::fromStdString(covariate.name);
    return covariate.categories.empty()
               ? tr("%1, %2 more", name, numberText(stepOf(effect)))
               : tr("%1, %2 against %3", name, QString::fromStdString(covariate.categories[effect.category]),
                    QString::fromStdString(covariate.categories[effect.reference]));
}

void adjustForCovariates(Run& run, const Input<QStringList>& fields, bool comparedWithControls, CountData& data) {
    AreaCounts& counts = data.counts;
    if (counts.expected.empty() || comparedWithControls)
        refuse(
            tr("%1 adjusts the expected cases, and this analysis has none. Give a population or expected cases, with "
               "the Poisson model if there is a choice, or leave it empty.",
               fields.title()));
    const Source& layer = run.source();
    CovariateAdjustment adjustment{counts.expected};
    for (const QString& field : run[fields]) {
        Covariate& covariate =
            adjustment.covariates.emplace_back(covariateOfRows(layer, field, run.reading().part(1, 1)));
        covariate.values = covariateOfCells(layer, field, covariate.values, data);
        if (covariate.categories.empty() && covariate.values == counts.cases)
            refuse(tr("The covariate %1 holds the cases themselves. Leave it out of %2.", inQuotes(field),
                      fields.title()));
    }
    adjustment.fit = fitCovariates(counts.cases, counts.expected, adjustment.covariates);
    for (const CovariateEffect& effect : adjustment.fit.effects)
        run.log().info(tr("The risk ratio for %1 is %2 (coefficient %3, standard error %4).", adjustment.nameOf(effect),
                          ratioText(std::exp(effect.coefficient * adjustment.stepOf(effect))),
                          numberText(effect.coefficient, 7), numberText(effect.standardError, 7)));

    Table effects;
    counts.expected = counts.parts.empty() ? adjustment.fit.expected : std::vector<double>(counts.cellCount());
    if (counts.parts.empty())
        addEffectRows(adjustment, adjustment.fit, {}, effects);
    for (std::size_t index = 0; index < counts.parts.size(); ++index) {
        AreaCounts& part = counts.parts[index];
        if (totalOf(part.cases) > 0) {
            const CovariateFit fit = fitCovariates(part.cases, part.expected, adjustment.covariates);
            addEffectRows(adjustment, fit, data.partNames.value(static_cast<int>(index)), effects);
            part.expected = fit.expected;
        }
        std::ranges::transform(counts.expected, part.expected, counts.expected.begin(), std::plus());
    }
    run.log().keep(Log::Exhibit{
        tr("Effects of the covariates"), std::move(effects),
        tr("From a Poisson regression, each with the others held equal. Coefficients are of the log risk, for one "
           "unit. "
           "The counts vary %1 times as much as Poisson ones, and the intervals allow for that. An effect among areas "
           "need not hold for the people in them.",
           numberText(adjustment.fit.dispersion, 2))});
    data.adjustment = adjustmentWithCovariates(data, run[fields]);
    data.covariates = std::make_shared<const CovariateAdjustment>(std::move(adjustment));
}

} // namespace clusterscope
