#include "methods/shared/regression/poisson_regression.h"

#include "methods/shared/control/errors.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace clusterscope {
namespace {

using Cholesky = Eigen::LLT<Eigen::MatrixXd>;

/// A pivot is what is left of a column's sum of squares once the columns before it are allowed for.
bool hasFullRank(const Eigen::MatrixXd& information) {
    const Cholesky factor(information);
    return factor.info() == Eigen::Success &&
           (factor.matrixLLT().diagonal().array().square() > 1e-11 * information.diagonal().array()).all();
}

std::optional<std::size_t> firstCollinearColumn(const Eigen::MatrixXd& information) {
    if (hasFullRank(information))
        return std::nullopt;
    Eigen::Index size = 1;
    while (size < information.rows() && hasFullRank(information.topLeftCorner(size, size)))
        ++size;
    return size - 1;
}

/// Each step solves for the change in the coefficients, so that the next one corrects its rounding errors.
class PoissonScoring {
public:
    PoissonScoring(const Design& design, const PoissonData& data)
        : mDesign(design), mData(data), mSize(static_cast<Eigen::Index>(design.columns())),
          mCoefficients(Eigen::VectorXd::Zero(mSize)), mScore(mSize), mInformation(mSize, mSize), mMeans(design.rows()),
          mWorkingWeights(design.rows()), mPredictors(design.rows()) {}

    PoissonFit fit() && {
        constexpr int mostSteps = 25;
        start();
        if (const auto column = firstCollinearColumn(mInformation))
            return {.status = PoissonFit::Status::Collinear, .column = *column};
        for (int step = 0; step < mostSteps; ++step) {
            if (mFactor.compute(mInformation).info() != Eigen::Success)
                break;
            mFactor.solveInPlace(mScore);
            mCoefficients += mScore;
            const double before = mDeviance;
            const double largestMove = predict();
            if (!std::isfinite(mDeviance))
                break;
            // Near a finite maximum the steps vanish. On the way to zero, each divides a mean by about e.
            if (std::abs(mDeviance - before) < 1e-8 * (std::abs(mDeviance) + 0.1))
                return finish(step > 0 && largestMove > 0.5);
            accumulate([](std::size_t) { return 0.0; });
        }
        return {};
    }

private:
    double weightOf(std::size_t row) const { return mData.weights.empty() ? 1 : mData.weights[row]; }
    double offsetOf(std::size_t row) const { return mData.offsets.empty() ? 0 : mData.offsets[row]; }

    /// Takes the counts themselves for the means, raised a little to keep them above zero.
    void start() {
        for (std::size_t row = 0; row < mMeans.size(); ++row) {
            const double count = mData.counts[row];
            mMeans[row] = count + 0.1;
            mPredictors[row] = std::log(mMeans[row]);
            mLogCounts.push_back(count > 0 ? std::log(count) : 0);
            mDeviance += devianceOf(row);
        }
        accumulate([&](std::size_t row) { return mPredictors[row] - offsetOf(row); });
    }

    double devianceOf(std::size_t row) const {
        const double count = mData.counts[row];
        return 2 * weightOf(row) * (count * (mLogCounts[row] - mPredictors[row]) - (count - mMeans[row]));
    }

    /// Sums the score and the lower half of the information. `unexplained` gives the part of a row's linear predictor
    /// that the coefficients do not yet account for.
    template <typename Unexplained>
    void accumulate(const Unexplained& unexplained) {
        mInformation.setZero();
        mScore.setZero();
        for (std::size_t row = 0; row < mMeans.size(); ++row) {
            const double weight = mWorkingWeights[row] = weightOf(row) * mMeans[row];
            const double residual = weightOf(row) * (mData.counts[row] - mMeans[row]) + weight * unexplained(row);
            const std::span<const Design::Term> terms = mDesign.row(row);
            for (std::size_t i = 0; i < terms.size(); ++i) {
                mScore[terms[i].column] += terms[i].value * residual;
                for (std::size_t j = 0; j <= i; ++j)
                    mInformation(terms[i].column, terms[j].column) += weight * terms[i].value * terms[j].value;
            }
        }
    }

    /// Updates the means and the deviance. Returns the largest change in the log of a mean.
    double predict() {
        double largestMove = 0;
        mDeviance = 0;
        for (std::size_t row = 0; row < mMeans.size(); ++row) {
            double predictor = offsetOf(row);
            for (const Design::Term& term : mDesign.row(row))
                predictor += term.value * mCoefficients[term.column];
            if (weightOf(row) > 0)
                largestMove = std::max(largestMove, std::abs(predictor - mPredictors[row]));
            mPredictors[row] = predictor;
            mMeans[row] = std::max(std::exp(predictor), std::numeric_limits<double>::epsilon());
            mDeviance += devianceOf(row);
        }
        return largestMove;
    }

    /// The covariance, the leverages and the dispersion have the weights of the last step.
    PoissonFit finish(bool isUnbounded) {
        const Eigen::MatrixXd covariance = mFactor.solve(Eigen::MatrixXd::Identity(mSize, mSize));
        PoissonFit fit{.status = isUnbounded ? PoissonFit::Status::Unbounded : PoissonFit::Status::Converged,
                       .coefficients = {mCoefficients.data(), mCoefficients.data() + mSize},
                       .covariance = {covariance.data(), covariance.data() + covariance.size()},
                       .leverages = std::vector<double>(mMeans.size()),
                       .deviance = mDeviance};
        double pearson = 0;
        auto freedom = static_cast<double>(-mSize);
        for (std::size_t row = 0; row < mMeans.size(); ++row) {
            for (const Design::Term& one : mDesign.row(row))
                for (const Design::Term& other : mDesign.row(row))
                    fit.leverages[row] +=
                        mWorkingWeights[row] * one.value * other.value * covariance(one.column, other.column);
            const double residual = mData.counts[row] / mMeans[row] - 1;
            pearson += mWorkingWeights[row] * residual * residual;
            freedom += weightOf(row) > 0 ? 1 : 0;
        }
        fit.dispersion = freedom > 0 ? pearson / freedom : std::numeric_limits<double>::quiet_NaN();
        fit.fitted = std::move(mMeans);
        if (isUnbounded)
            fit.column = columnThatMovedMost();
        return fit;
    }

    /// Of columns that the last step moved alike, it is the last, since the first is usually the intercept.
    std::size_t columnThatMovedMost() const {
        std::vector<double> moves(mDesign.columns());
        for (std::size_t row = 0; row < mDesign.rows(); ++row)
            for (const Design::Term& term : mDesign.row(row))
                moves[term.column] = std::max(moves[term.column], std::abs(term.value * mScore[term.column]));
        const double most = std::ranges::max(moves);
        std::size_t column = moves.size() - 1;
        while (moves[column] < 0.99 * most)
            --column;
        return column;
    }

    const Design& mDesign;
    const PoissonData& mData;
    Eigen::Index mSize;
    Eigen::VectorXd mCoefficients;
    /// Solving turns it into the step.
    Eigen::VectorXd mScore;
    Eigen::MatrixXd mInformation;
    Cholesky mFactor;
    std::vector<double> mMeans;
    std::vector<double> mWorkingWeights;
    std::vector<double> mPredictors;
    std::vector<double> mLogCounts;
    double mDeviance = 0;
};

} // namespace

double PoissonFit::standardError(std::size_t coefficient) const {
    return std::sqrt(covariance[coefficient * (coefficients.size() + 1)]);
}

PoissonFit fitPoisson(const Design& design, const PoissonData& data) {
    return PoissonScoring(design, data).fit();
}

void requireConverged(const PoissonFit& fit, std::span<const std::string> names) {
    if (fit.status == PoissonFit::Status::Collinear)
        refuse(message("%1 is constant, or follows from the other covariates, so its effect cannot be told from "
                       "theirs. Leave it out.",
                       names[fit.column]));
    if (fit.status == PoissonFit::Status::Unbounded)
        refuse(message("%1 has no finite effect, because it sets apart areas without any case. Merge its rare values, "
                       "or leave it out.",
                       names[fit.column]));
    if (fit.status == PoissonFit::Status::NotConverged)
        refuse(
            message("The Poisson regression did not converge. Check the covariates for extreme values, or use fewer."));
}

} // namespace clusterscope
