#pragma once

#include "methods/shared/regression/poisson_regression.h"

/// Expected counts that allow for covariates such as deprivation.
///
///     const CovariateFit fit = fitCovariates(cases, expected, {{{"deprivation", scores}}});
///     expected = fit.expected;
namespace clusterscope {

struct Covariate {
    std::string name;
    /// One for each cell: a number, or the index of a category. That of a cell which expects no case is not looked at.
    std::vector<double> values;
    /// The names of the categories; empty for a number.
    std::vector<std::string> categories;
};

/// One term of the log risk.
struct CovariateEffect {
    std::size_t covariate = 0;
    /// The category, and the one that it is compared with, which expects the most cases.
    std::size_t category = 0;
    std::size_t reference = 0;
    /// The standard deviation of a number among the cells; 1 for a category.
    double spread = 1;
    /// The log of the risk ratio for one unit more, or for the category.
    double coefficient = 0;
    /// As a Poisson model has it.
    double standardError = 0;
};

struct CovariateFit {
    /// The fitted cases of each cell. They add up to the cases.
    std::vector<double> expected;
    double intercept = 0;
    std::vector<CovariateEffect> effects;
    /// Pearson's statistic over its degrees of freedom.
    double dispersion = 1;
    /// A row for each cell, and a column for the intercept and then for each effect. Numbers are centred, and divided
    /// by their spread.
    Design design{1};
};

/// Fits a Poisson regression with the log of `expected` as its offset. Refuses covariates that are constant or
/// collinear, more terms than half the cells, and a fit that does not converge.
CovariateFit fitCovariates(std::span<const double> cases, std::span<const double> expected,
                           std::span<const Covariate> covariates);

} // namespace clusterscope
