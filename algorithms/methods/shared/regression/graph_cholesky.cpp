#include "methods/shared/regression/graph_cholesky.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"

#include <Eigen/SparseCholesky>

namespace clusterscope {
namespace {

using SparseMatrix = Eigen::SparseMatrix<double>;

/// The upper triangle. The last entry of each column is that of the diagonal.
SparseMatrix patternOf(const Graph& graph) {
    const auto size = static_cast<Eigen::Index>(graph.size());
    SparseMatrix matrix(size, size);
    matrix.reserve(size + static_cast<Eigen::Index>(graph.linkCount() / 2));
    for (std::uint32_t area = 0; area < size; ++area) {
        matrix.startVec(area);
        for (const std::uint32_t other : graph.neighbours(area))
            if (other < area)
                matrix.insertBack(other, area) = 1;
        matrix.insertBack(area, area) = 1;
    }
    matrix.finalize();
    return matrix;
}

} // namespace

/// It derives from Eigen's solver to see the size of the factor before that is computed.
struct GraphCholesky::Factor : Eigen::SimplicialLDLT<SparseMatrix, Eigen::Upper, Eigen::NaturalOrdering<int>> {
    /// Without its diagonal of ones.
    const SparseMatrix& lower() const { return m_matrix; }
    const Eigen::VectorXd& pivots() const { return m_diag; }
    void analyse() { analyzePattern_preordered(matrix, true); }
    void compute() { factorize_preordered<true>(matrix); }

    SparseMatrix matrix;
};

std::vector<std::uint32_t> sparseOrderOf(const Graph& graph) {
    Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> areaAtPlace;
    Eigen::AMDOrdering<int>()(patternOf(graph), areaAtPlace);
    std::vector<std::uint32_t> places(graph.size());
    for (std::uint32_t place = 0; place < places.size(); ++place)
        places[areaAtPlace.indices()[place]] = place;
    return places;
}

GraphCholesky::GraphCholesky(const Graph& graph) : mFactor(std::make_unique<Factor>()) {
    mFactor->matrix = patternOf(graph);
    mFactor->analyse();
    if (mFactor->lower().nonZeros() > limits::choleskyEntries)
        refuse(message("The spatial model is too large for %1 areas with %2 pairs of neighbours. Use larger areas, or "
                       "fewer neighbours.",
                       graph.size(), graph.linkCount() / 2));
}

GraphCholesky::~GraphCholesky() = default;

bool GraphCholesky::factorise(std::span<const double> diagonal, double ofNeighbours) {
    SparseMatrix& matrix = mFactor->matrix;
    matrix.coeffs().setConstant(ofNeighbours);
    for (std::size_t area = 0; area < diagonal.size(); ++area)
        matrix.valuePtr()[matrix.outerIndexPtr()[area + 1] - 1] = diagonal[area];
    mFactor->compute();
    return mFactor->info() == Eigen::Success && (mFactor->pivots().array() > 0).all();
}

void GraphCholesky::solve(std::span<double> values) const {
    Eigen::Map<Eigen::VectorXd> vector(values.data(), std::ssize(values));
    vector = mFactor->solve(vector);
}

double GraphCholesky::logDeterminant() const {
    return mFactor->pivots().array().log().sum();
}

// With the matrix as L D L', its inverse Z has Z(i, j) = -sum over k of Z(i, k) L(k, j) for i > j, where k runs over
// the entries of column j of L. Those rows all have entries in one another's columns, so the columns can be done from
// the last to the first.
std::vector<double> GraphCholesky::diagonalOfInverse() const {
    const SparseMatrix& lower = mFactor->lower();
    const int* starts = lower.outerIndexPtr();
    const int* rows = lower.innerIndexPtr();
    const double* factor = lower.valuePtr();
    std::vector<double> diagonal(lower.cols());
    std::vector<double> inverse(lower.nonZeros());
    // Column j of L, with zeros where it has no entry, and the sums for column j of Z.
    std::vector<double> column(lower.cols());
    std::vector<double> sums(lower.cols());
    for (auto j = lower.cols(); j-- > 0;) {
        for (int at = starts[j]; at < starts[j + 1]; ++at) {
            column[rows[at]] = factor[at];
            sums[rows[at]] = diagonal[rows[at]] * factor[at];
        }
        for (int at = starts[j]; at < starts[j + 1]; ++at) {
            const int k = rows[at];
            const int lastRow = rows[starts[j + 1] - 1];
            double sum = 0;
            for (int entry = starts[k]; entry < starts[k + 1] && rows[entry] <= lastRow; ++entry) {
                sums[rows[entry]] += inverse[entry] * factor[at];
                sum += inverse[entry] * column[rows[entry]];
            }
            sums[k] += sum;
        }
        diagonal[j] = 1 / mFactor->pivots()[j];
        for (int at = starts[j]; at < starts[j + 1]; ++at) {
            inverse[at] = -sums[rows[at]];
            diagonal[j] -= inverse[at] * factor[at];
            column[rows[at]] = 0;
        }
    }
    return diagonal;
}

} // namespace clusterscope
