#include "methods/shared/regression/bym2_laplace.h"

#include "methods/shared/regression/graph_cholesky.h"

#include <Eigen/Cholesky>

#include <algorithm>
#include <cmath>

namespace clusterscope {
namespace {

using Values = Eigen::ArrayXd;

Eigen::Map<const Values> asValues(const std::vector<double>& values) {
    return {values.data(), std::ssize(values)};
}

std::span<double> spanOf(Values& values) {
    return {values.data(), static_cast<std::size_t>(values.size())};
}

} // namespace

/// The areas are in the order that keeps the Cholesky factor sparse.
struct Bym2Model::Data {
    Data(std::span<const double> givenCases, std::span<const double> givenExpected, const Graph& neighbours,
         const Design& design)
        : placeOfArea(sparseOrderOf(neighbours)), cases(neighbours.size()), expected(neighbours.size()),
          covariates(Eigen::MatrixXd::Zero(cases.size(), static_cast<Eigen::Index>(design.columns()))) {
        // A piece of the map without any count says nothing, and its links would leave the matrix singular.
        const GraphComponents given = componentsOf(neighbours);
        std::vector<bool> hasCounts(given.count);
        for (std::size_t area = 0; area < neighbours.size(); ++area) {
            cases[placeOfArea[area]] = givenCases[area];
            expected[placeOfArea[area]] = givenExpected[area];
            for (const Design::Term& term : design.row(area))
                covariates(placeOfArea[area], term.column) = term.value;
            if (givenExpected[area] > 0)
                hasCounts[given.componentOf[area]] = true;
        }
        std::vector<Graph::Link> links;
        for (const auto [from, to] : neighbours.links())
            if (hasCounts[given.componentOf[from]])
                links.push_back({placeOfArea[from], placeOfArea[to]});
        graph = Graph(neighbours.size(), links);
        pieces = componentsOf(graph);
        degrees = Values::NullaryExpr(
            cases.size(), [&](Eigen::Index area) { return static_cast<double>(graph.neighbours(area).size()); });
        isLinked = (degrees > 0).cast<double>();
        scale();
    }

    /// Gives each area the sum of the values in its connected piece.
    Values sumsOverPieces(const Values& values) const {
        std::vector<double> sums(pieces.count);
        for (Eigen::Index area = 0; area < values.size(); ++area)
            sums[pieces.componentOf[area]] += values[area];
        return Values::NullaryExpr(values.size(), [&](Eigen::Index area) { return sums[pieces.componentOf[area]]; });
    }

    /// The product with the precision of the scaled CAR field, which for an island is 1.
    Values precisionTimes(const Values& field) const {
        return scaling * Values::NullaryExpr(field.size(), [&](Eigen::Index area) {
                   double sum = (1 - isLinked[area]) * field[area];
                   for (const std::uint32_t other : graph.neighbours(area))
                       sum += field[area] - field[other];
                   return sum;
               });
    }

    /// A field that is tied down at one area of each piece has a proper precision. Less its mean it is the CAR field.
    void scale() {
        Values diagonal = degrees;
        std::uint32_t piecesTied = 0;
        for (Eigen::Index area = 0; area < diagonal.size(); ++area) {
            if (pieces.componentOf[area] == piecesTied) {
                ++diagonal[area];
                ++piecesTied;
            }
        }
        GraphCholesky factor(graph);
        factor.factorise(spanOf(diagonal), -1);
        pieceSizes = sumsOverPieces(Values::Ones(diagonal.size()));
        Values withMean = isLinked / pieceSizes;
        factor.solve(spanOf(withMean));
        const Values variances =
            asValues(factor.diagonalOfInverse()) - 2 * withMean + sumsOverPieces(withMean) / pieceSizes;
        scaling = (sumsOverPieces(variances.log()) / pieceSizes).exp();
    }

    std::vector<std::uint32_t> placeOfArea;
    Values cases;
    Values expected;
    Eigen::MatrixXd covariates;
    Graph graph;
    GraphComponents pieces;
    Values degrees;
    /// 0 for an island, and otherwise 1.
    Values isLinked;
    /// Those of each area's piece.
    Values pieceSizes;
    Values scaling;
};

namespace {

/// Newton's method for the mode of the terms. The independent terms touch only their own areas, so they are eliminated
/// by hand. That leaves a sparse matrix for the spatial terms, the constraint that they sum to 0 in each piece, and a
/// small dense matrix for the coefficients. The matrices are factorised again only when the steps stop shrinking fast.
class Bym2Newton {
public:
    Bym2Newton(const Bym2Model::Data& data, double sigma, double rho, const Bym2Model::Terms& start)
        : mData(data), mSpatialPrecision(1 / (sigma * sigma * rho)),
          mIndependentPrecision(1 / (sigma * sigma * (1 - rho))), mTerms{asValues(start.coefficients),
                                                                         asValues(start.spatial),
                                                                         asValues(start.independent)},
          mFactor(data.graph) {}

    /// Finds the mode as if the areas expected that many cases. Returns whether it converged.
    bool climb(const Values& expected, double tolerance) {
        constexpr int mostSteps = 200;
        mExpected = expected;
        double height = logPosterior(mTerms, mMeans);
        double lastMove = std::numeric_limits<double>::infinity();
        for (int round = 0; round < mostSteps; ++round) {
            if (!mIsFactorised && !factorise())
                return false;
            const Terms step = newtonStep();
            const double move = logRisksOf(step).abs().maxCoeff();
            if (!std::isfinite(move))
                return false;
            const double share = advance(step, std::min(1.0, 2 / move), height);
            if (move < tolerance)
                return true;
            mIsFactorised = share == 1 && move < 0.4 * lastMove;
            lastMove = mIsFactorised ? move : std::numeric_limits<double>::infinity();
        }
        return false;
    }

    /// Factorises the curvature at the present terms.
    bool factorise() {
        mWeights = mMeans;
        mPooled = mIndependentPrecision / (mWeights + mIndependentPrecision);
        const Values weights = mWeights * mPooled;
        // Each piece is divided by its own precision, so that all links have the same value.
        mUnit = 1 / (mSpatialPrecision * mData.scaling);
        Values diagonal = mData.degrees.max(1) + weights * mUnit;
        if (!mFactor.factorise(spanOf(diagonal), -1))
            return false;
        mWithSum = mUnit;
        mFactor.solve(spanOf(mWithSum));
        mVarianceOfSum = mData.sumsOverPieces(mWithSum);
        const Eigen::MatrixXd weighted = weights.matrix().asDiagonal() * mData.covariates;
        mAbsorbed.resize(weighted.rows(), weighted.cols());
        for (Eigen::Index column = 0; column < weighted.cols(); ++column)
            mAbsorbed.col(column) = solveForSpatial(weighted.col(column));
        mOfCoefficients.compute(weighted.transpose().lazyProduct(mData.covariates - mAbsorbed));
        return mIsFactorised = mOfCoefficients.info() == Eigen::Success;
    }

    /// It holds at the mode, once the curvature there is factorised.
    double logEvidence() const {
        // The normalising constants of the priors cancel against the precisions that the factors were divided by.
        const double logDeterminant =
            mFactor.logDeterminant() - mPooled.log().sum() +
            (mData.isLinked * (mVarianceOfSum * mSpatialPrecision).log() / mData.pieceSizes).sum() +
            2 * mOfCoefficients.matrixLLT().diagonal().array().log().sum();
        Values means;
        return logPosterior(mTerms, means) - logDeterminant / 2;
    }

    Bym2Model::Terms terms() const {
        const auto plain = [](const Values& values) { return std::vector(values.begin(), values.end()); };
        return {plain(mTerms.coefficients), plain(mTerms.spatial), plain(mTerms.independent)};
    }

    /// The variances are those of the curvature at the mode. The means lie below the mode, because a Poisson likelihood
    /// is skewed: they are where the cases match their expectation over those variances. It is empty on failure.
    std::vector<SkewedNormal> marginals() {
        const Eigen::Index size = mData.covariates.cols();
        const Eigen::MatrixXd covariance = mOfCoefficients.solve(Eigen::MatrixXd::Identity(size, size));
        const Eigen::MatrixXd left = mData.covariates - mAbsorbed;
        const Values ofSmooth = asValues(mFactor.diagonalOfInverse()) * mUnit -
                                mData.isLinked * mWithSum.square() / mVarianceOfSum +
                                (left.lazyProduct(covariance).array() * left.array()).rowwise().sum();
        const Values variances = mPooled / mIndependentPrecision + mPooled.square() * ofSmooth.max(0);
        const Values skewness = -mWeights * variances * variances.sqrt();
        if (!climb(mData.expected * (variances / 2).min(20).exp(), 1e-4))
            return {};
        const Values means = logRisksOf(mTerms);
        std::vector<SkewedNormal> marginals;
        for (const std::uint32_t place : mData.placeOfArea)
            marginals.push_back({means[place], std::sqrt(variances[place]), skewness[place]});
        for (Eigen::Index column = 0; column < size; ++column)
            marginals.push_back({mTerms.coefficients[column], std::sqrt(covariance(column, column))});
        return marginals;
    }

private:
    struct Terms {
        Values coefficients;
        Values spatial;
        Values independent;
    };

    Values logRisksOf(const Terms& terms) const {
        return (mData.covariates * terms.coefficients.matrix()).array() + terms.spatial + terms.independent;
    }

    /// Also gives the mean count of each area.
    double logPosterior(const Terms& terms, Values& means) const {
        const Values logRisks = logRisksOf(terms);
        means = mExpected * logRisks.exp();
        return (mData.cases * logRisks - means).sum() - mIndependentPrecision / 2 * terms.independent.square().sum() -
               mSpatialPrecision / 2 * (terms.spatial * mData.precisionTimes(terms.spatial)).sum();
    }

    /// Solves with the matrix of the spatial terms, among the fields that sum to 0 in each piece.
    Values solveForSpatial(const Values& gradient) const {
        Values solved = gradient * mUnit;
        mFactor.solve(spanOf(solved));
        return solved - mData.isLinked * mWithSum * mData.sumsOverPieces(solved) / mVarianceOfSum;
    }

    Terms newtonStep() const {
        const Values residuals = mData.cases - mMeans;
        const Values pull = mPooled * (residuals + mWeights * mTerms.independent);
        const Values ofSpatial = pull - mSpatialPrecision * mData.precisionTimes(mTerms.spatial);
        const Eigen::VectorXd coefficients = mOfCoefficients.solve(mData.covariates.transpose() * pull.matrix() -
                                                                   mAbsorbed.transpose() * ofSpatial.matrix());
        const Values spatial = solveForSpatial(ofSpatial) - (mAbsorbed * coefficients).array();
        const Values smooth = spatial + (mData.covariates * coefficients).array();
        return {coefficients, spatial,
                mPooled * ((residuals - mWeights * smooth) / mIndependentPrecision - mTerms.independent)};
    }

    /// Takes that share of a step, halved until it does not lead downhill. Returns the share that it took.
    double advance(const Terms& step, double share, double& height) {
        for (; share > 1e-6; share /= 2) {
            Terms moved{mTerms.coefficients + share * step.coefficients, mTerms.spatial + share * step.spatial,
                        mTerms.independent + share * step.independent};
            Values means;
            if (const double reached = logPosterior(moved, means); reached >= height - 1e-10 * (1 + std::abs(height))) {
                height = reached;
                mTerms = std::move(moved);
                mMeans = std::move(means);
                return share;
            }
        }
        return 0;
    }

    const Bym2Model::Data& mData;
    double mSpatialPrecision;
    double mIndependentPrecision;
    Terms mTerms;
    Values mExpected;
    Values mMeans;

    // The rest is as it was at the last factorisation.
    bool mIsFactorised = false;
    GraphCholesky mFactor;
    Values mWeights;
    /// The share of a change in the other terms that an area's log risk follows.
    Values mPooled;
    Values mUnit;
    /// Without the constraint: each spatial term's covariance with the sum over its piece, and that sum's variance.
    Values mWithSum;
    Values mVarianceOfSum;
    /// The part of each covariate that the spatial terms can mimic.
    Eigen::MatrixXd mAbsorbed;
    Eigen::LLT<Eigen::MatrixXd> mOfCoefficients;
};

} // namespace

Bym2Model::Bym2Model(std::span<const double> cases, std::span<const double> expected, const Graph& neighbours,
                     const Design& design)
    : mData(std::make_unique<Data>(cases, expected, neighbours, design)) {}

Bym2Model::~Bym2Model() = default;

double Bym2Model::scalingFactor() const {
    Eigen::Index inLargest = 0;
    mData->pieceSizes.maxCoeff(&inLargest);
    return mData->scaling[inLargest];
}

Bym2Model::Terms Bym2Model::flatStart() const {
    const std::vector<double> zeros(mData->graph.size());
    Terms terms{std::vector<double>(mData->covariates.cols()), zeros, zeros};
    terms.coefficients.front() = std::log(mData->cases.sum() / mData->expected.sum());
    return terms;
}

std::optional<Bym2Model::Fit> Bym2Model::fit(double sigma, double rho, const Terms& start, double marginalsFrom) const {
    Bym2Newton newton(*mData, sigma, rho, start);
    if (!newton.climb(mData->expected, 1e-5) || !newton.factorise())
        return std::nullopt;
    Fit fit{newton.logEvidence(), newton.terms()};
    if (fit.logEvidence < marginalsFrom)
        return fit;
    fit.marginals = newton.marginals();
    return fit.marginals.empty() ? std::nullopt : std::optional(std::move(fit));
}

} // namespace clusterscope
