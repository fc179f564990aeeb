#include "methods/shared/regression/covariates.h"

#include "methods/shared/control/errors.h"

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

/// The columns of the design, which are made from the cells that expect cases.
class CovariateTerms {
public:
    CovariateTerms(std::span<const double> expected, std::span<const Covariate> covariates)
        : mExpected(expected), mCovariates(covariates), mMeans(covariates.size()), mColumns(covariates.size()) {
        for (std::size_t cell = 0; cell < expected.size(); ++cell)
            if (expected[cell] > 0)
                mCells.push_back(cell);
        for (std::size_t covariate = 0; covariate < covariates.size(); ++covariate) {
            const Covariate& one = covariates[covariate];
            if (std::ranges::all_of(mCells,
                                    [&](std::size_t cell) { return one.values[cell] == one.values[mCells[0]]; }))
                refuse(message("%1 is the same in every area, so it can explain nothing. Leave it out.", one.name));
            if (one.categories.empty())
                addNumber(covariate);
            else
                addCategories(covariate);
            if (2 * mNames.size() > mCells.size() || mNames.size() > mostTerms)
                refuse(message("With %1 there are %2 effects to estimate from %3 counts, which is too many. Merge its "
                               "categories, or use fewer covariates.",
                               one.name, mNames.size(), mCells.size()));
        }
    }

    const std::vector<CovariateEffect>& effects() const { return mEffects; }
    const std::vector<std::string>& names() const { return mNames; }
    double meanOf(std::size_t covariate) const { return mMeans[covariate]; }

    Design design() const {
        Design design(mNames.size());
        std::vector<Design::Term> terms;
        for (std::size_t cell = 0; cell < mExpected.size(); ++cell) {
            terms.assign({{0, 1}});
            for (std::size_t covariate = 0; covariate < mCovariates.size() && mExpected[cell] > 0; ++covariate) {
                const double value = mCovariates[covariate].values[cell];
                const bool isNumber = mCovariates[covariate].categories.empty();
                if (const std::uint32_t column = mColumns[covariate][isNumber ? 0 : static_cast<std::size_t>(value)])
                    terms.push_back({column, isNumber ? (value - mMeans[covariate]) / mEffects[column - 1].spread : 1});
            }
            design.addRow(terms);
        }
        return design;
    }

private:
    static constexpr std::size_t mostTerms = 200;

    std::uint32_t addColumn(const CovariateEffect& effect, const std::string& name) {
        mEffects.push_back(effect);
        mNames.push_back(name);
        return static_cast<std::uint32_t>(mEffects.size());
    }

    void addNumber(std::size_t covariate) {
        const std::vector<double>& values = mCovariates[covariate].values;
        const auto count = static_cast<double>(mCells.size());
        double& mean = mMeans[covariate];
        for (const std::size_t cell : mCells)
            mean += values[cell] / count;
        double variance = 0;
        for (const std::size_t cell : mCells)
            variance += (values[cell] - mean) * (values[cell] - mean) / count;
        mColumns[covariate] = {
            addColumn({.covariate = covariate, .spread = std::sqrt(variance)}, mCovariates[covariate].name)};
    }

    void addCategories(std::size_t covariate) {
        const Covariate& one = mCovariates[covariate];
        std::vector<double> sizes(one.categories.size());
        for (const std::size_t cell : mCells)
            sizes[static_cast<std::size_t>(one.values[cell])] += mExpected[cell];
        const auto reference = static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin());
        mColumns[covariate].resize(sizes.size());
        for (std::size_t category = 0; category < sizes.size(); ++category)
            if (category != reference && sizes[category] > 0)
                mColumns[covariate][category] =
                    addColumn({covariate, category, reference}, one.name + " = " + one.categories[category]);
    }

    std::span<const double> mExpected;
    std::span<const Covariate> mCovariates;
    std::vector<std::size_t> mCells;
    std::vector<double> mMeans;
    /// For each covariate, the column of each category, or of the number. 0 stands for none.
    std::vector<std::vector<std::uint32_t>> mColumns;
    std::vector<CovariateEffect> mEffects;
    std::vector<std::string> mNames{"intercept"};
};

} // namespace

CovariateFit fitCovariates(std::span<const double> cases, std::span<const double> expected,
                           std::span<const Covariate> covariates) {
    if (std::ranges::none_of(cases, [](double count) { return count > 0; }))
        refuse(message("There are no cases, so the effects of the covariates cannot be estimated."));
    const CovariateTerms terms(expected, covariates);
    std::vector<double> offsets;
    std::vector<double> weights;
    for (const double former : expected) {
        offsets.push_back(former > 0 ? std::log(former) : 0);
        weights.push_back(former > 0 ? 1 : 0);
    }
    CovariateFit result{.effects = terms.effects(), .design = terms.design()};
    const PoissonFit fit = fitPoisson(result.design, {cases, offsets, weights});
    requireConverged(fit, terms.names());

    for (std::size_t cell = 0; cell < expected.size(); ++cell)
        result.expected.push_back(weights[cell] * fit.fitted[cell]);
    result.dispersion = fit.dispersion;
    result.intercept = fit.coefficients.front();
    for (std::size_t column = 1; column < fit.coefficients.size(); ++column) {
        CovariateEffect& effect = result.effects[column - 1];
        effect.coefficient = fit.coefficients[column] / effect.spread;
        effect.standardError = fit.standardError(column) / effect.spread;
        result.intercept -= effect.coefficient * terms.meanOf(effect.covariate);
    }
    return result;
}

} // namespace clusterscope
