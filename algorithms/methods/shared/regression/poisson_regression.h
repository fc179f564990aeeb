#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

/// Poisson and quasi-Poisson regression with a log link: log mean = offset + design * coefficients.
///
///     Design design(2);
///     for (const double share : shares)
///         design.addRow({{0, 1}, {1, share}});
///     const PoissonFit fit = fitPoisson(design, {.counts = cases, .offsets = logExpected});
///     requireConverged(fit, names);
namespace clusterscope {

/// A design matrix. It holds only the terms that are given, so a factor costs the same however many levels it has.
class Design {
public:
    struct Term {
        std::uint32_t column;
        double value;
    };

    explicit Design(std::size_t columns) : mColumns(columns) {}

    /// The terms are in ascending order of their columns. The others are zero.
    void addRow(std::span<const Term> terms) {
        mTerms.insert(mTerms.end(), terms.begin(), terms.end());
        mStarts.push_back(mTerms.size());
    }
    void addRow(std::initializer_list<Term> terms) { addRow(std::span(terms.begin(), terms.size())); }

    std::size_t rows() const { return mStarts.size() - 1; }
    std::size_t columns() const { return mColumns; }
    std::span<const Term> row(std::size_t index) const {
        return {mTerms.data() + mStarts[index], mStarts[index + 1] - mStarts[index]};
    }

private:
    std::size_t mColumns;
    std::vector<Term> mTerms;
    std::vector<std::size_t> mStarts{0};
};

/// Each has a finite value for each row of the design.
struct PoissonData {
    /// None is negative. They need not be whole.
    std::span<const double> counts;
    /// Added to the log of the mean. If empty, they are 0.
    std::span<const double> offsets;
    /// If empty, they are 1. A row of weight 0 gets a fitted value, but has no say in the fit.
    std::span<const double> weights;
};

struct PoissonFit {
    enum class Status {
        Converged,
        /// The fitted values have converged, but some go to 0 and the coefficient of `column` has no finite value. A
        /// category without cases does this.
        Unbounded,
        /// `column` is a combination of those before it. Nothing else is set.
        Collinear,
        /// Nothing else is set.
        NotConverged,
    };

    bool hasFittedValues() const { return status == Status::Converged || status == Status::Unbounded; }
    /// As a Poisson model has it. For quasi-Poisson, multiply by the root of the dispersion.
    double standardError(std::size_t coefficient) const;

    Status status = Status::NotConverged;
    std::size_t column = 0;
    std::vector<double> coefficients;
    /// The inverse of the information, row by row.
    std::vector<double> covariance;
    /// The mean and the leverage of each row.
    std::vector<double> fitted;
    std::vector<double> leverages;
    double deviance = 0;
    /// Pearson's statistic over its degrees of freedom; NaN if there are none.
    double dispersion = 0;
};

/// Fits by iteratively reweighted least squares (McCullagh and Nelder 1989, section 2.5), until a step changes the
/// deviance by less than a relative 1e-8. That is also the rule of R's glm, so the two agree to rounding.
PoissonFit fitPoisson(const Design& design, const PoissonData& data);

/// Refuses a fit whose coefficients cannot be reported, and says why. There is a name for each column.
void requireConverged(const PoissonFit& fit, std::span<const std::string> names);

} // namespace clusterscope
