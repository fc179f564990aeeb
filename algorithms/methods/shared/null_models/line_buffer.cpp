#include "methods/shared/null_models/line_buffer.h"

#include "methods/shared/control/errors.h"

#include <boost/math/tools/roots.hpp>

namespace clusterscope {
namespace {

/// Points are drawn from equal squares that cover the buffer and kept by their exact distance, so no arc is
/// approximated. (GEOS takes many seconds to buffer a street grid, and cannot be cancelled.)
class LineBuffer {
public:
    LineBuffer(const SectionNetwork& network, const Region& area, double width, const Progress& progress);

    /// Returns somewhat more than the buffer's area.
    double roughArea() const { return static_cast<double>(mCentres.size()) * mSide * mSide; }
    /// Draws points in the buffer. With an infinite decay, their density does not fall with the distance from the
    /// lines.
    Replicate draw(double decay, std::optional<double> mean, std::size_t count, Random& random,
                   const Progress& progress) const;
    /// The distances from the lines of about a million evenly spread places.
    std::vector<double> evenDistances(const Progress& progress) const;

private:
    void halveSquares(const Progress& progress);
    /// With the distance of each point, where there is a decay.
    Replicate drawFreely(double decay, std::size_t count, Random& random, std::vector<double>& distances,
                         const Progress& progress) const;

    const SectionNetwork& mNetwork;
    const Region& mArea;
    double mWidth;
    double mSide;
    std::vector<Point> mCentres;
};

LineBuffer::LineBuffer(const SectionNetwork& network, const Region& area, double width, const Progress& progress)
    : mNetwork(network), mArea(area), mWidth(width),
      mSide(std::max(area.bounds().width(), area.bounds().height())), mCentres{{area.bounds().xMin + mSide / 2,
                                                                                area.bounds().yMin + mSide / 2}} {
    const double thinnest = 1e-5 * mSide;
    if (width < thinnest)
        refuse(message("A buffer of %1 is too thin to simulate points in; this happens when the points lie on the "
                       "lines. Give a buffer of at least %2.",
                       width, thinnest));
    // Until few draws are wasted, or the squares would take much memory.
    while (mSide > thinnest && mCentres.size() < (mSide > width ? 500'000U : 2000U))
        halveSquares(progress);
    if (mCentres.empty())
        refuse(message("A buffer of %1 does not reach the study area. Give a wider one.", width));
}

void LineBuffer::halveSquares(const Progress& progress) {
    mSide /= 2;
    // No point of a square is as far as this from its centre.
    const double radius = 0.71 * mSide;
    const BoundaryIndex boundary(mArea, radius);
    BoundaryView view;
    std::vector<Point> kept;
    for (const Point parent : mCentres) {
        progress.check();
        for (const Point corner : {Point{-1, -1}, Point{1, -1}, Point{-1, 1}, Point{1, 1}}) {
            const Point centre = parent + corner * (mSide / 2);
            if (!isWithinBuffer(mNetwork.nearest(centre).squaredDistance, mWidth + radius))
                continue;
            boundary.look(centre, view);
            if (!view.edges.empty() || mArea.contains(centre))
                kept.push_back(centre);
        }
    }
    mCentres = std::move(kept);
}

Replicate LineBuffer::draw(double decay, std::optional<double> mean, std::size_t count, Random& random,
                           const Progress& progress) const {
    constexpr int mostAttempts = 50;
    for (int attempt = 1;; ++attempt) {
        std::vector<double> distances;
        Replicate pattern = drawFreely(decay, count, random, distances, progress);
        if (!mean || attempt == mostAttempts)
            return pattern;
        double sum = 0;
        double squares = 0;
        for (const double apart : distances) {
            sum += apart - *mean;
            squares += (apart - *mean) * (apart - *mean);
        }
        // Within 0.4 standard errors: a third of the attempts, with a twentieth of their variance.
        if (sum * sum <= 0.16 * squares)
            return pattern;
    }
}

Replicate LineBuffer::drawFreely(double decay, std::size_t count, Random& random, std::vector<double>& distances,
                                 const Progress& progress) const {
    Replicate pattern;
    pattern.points.reserve(count);
    pattern.nearestSections.reserve(count);
    for (std::size_t attempts = 1; pattern.points.size() < count; ++attempts) {
        if (attempts % 1024 == 0)
            progress.check();
        if (attempts > 10'000 * (pattern.points.size() + 10))
            refuse(message("A buffer of %1 barely touches the study area. Give a wider one.", mWidth));
        const Point centre = mCentres[random.below(static_cast<std::uint32_t>(mCentres.size()))];
        const Point point = centre + Point{random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5)} * mSide;
        if (!mArea.contains(point))
            continue;
        const SectionNetwork::Nearest nearest = mNetwork.nearest(point);
        if (isWithinBuffer(nearest.squaredDistance, mWidth) &&
            (std::isinf(decay) || random.uniform() < std::exp(-std::sqrt(nearest.squaredDistance) / decay))) {
            pattern.points.push_back(point);
            pattern.nearestSections.push_back(nearest.section);
            if (std::isfinite(decay))
                distances.push_back(std::sqrt(nearest.squaredDistance));
        }
    }
    return pattern;
}

std::vector<double> LineBuffer::evenDistances(const Progress& progress) const {
    // The steps of the plastic number leave no gaps and follow no straight line.
    constexpr Point step{0.7548776662466927, 0.5698402909980532};
    const std::size_t inEach = 1'000'000 / mCentres.size() + 1;
    std::vector<double> distances;
    for (std::size_t i = 0; i < inEach * mCentres.size(); ++i) {
        progress.step(i, inEach * mCentres.size());
        const Point along = step * static_cast<double>(i);
        const Point point = mCentres[i / inEach] +
                            Point{along.x - std::floor(along.x) - 0.5, along.y - std::floor(along.y) - 0.5} * mSide;
        if (!mArea.contains(point))
            continue;
        if (const double squared = mNetwork.nearest(point).squaredDistance; isWithinBuffer(squared, mWidth))
            distances.push_back(std::sqrt(squared));
    }
    return distances;
}

} // namespace

PointNull uniformNearLines(const SectionNetwork& network, const Region& area, double width, const Progress& progress) {
    return decayingFromLines(network, area, width, std::numeric_limits<double>::infinity(), {}, progress);
}

PointNull decayingFromLines(const SectionNetwork& network, const Region& area, double width, double decay,
                            std::optional<double> fittedMean, const Progress& progress) {
    if (decay < 1e-5 * std::max(area.bounds().width(), area.bounds().height()))
        refuse(message("A decay of %1 leaves no room beside the lines to simulate points in; this happens when the "
                       "points lie on them. Give a longer decay, or choose the uniform null model.",
                       decay));
    // Only one point in 10^11 would fall farther out.
    const auto buffer = std::make_shared<const LineBuffer>(network, area, std::min(width, 25 * decay), progress);
    return {.draw = std::bind_front(&LineBuffer::draw, buffer, decay, fittedMean),
            .coveredArea = buffer->roughArea(),
            .placesAreDistinct = true};
}

double fitDecay(const SectionNetwork& network, const Region& area, double width, double meanDistance,
                const Progress& progress) {
    if (meanDistance <= 1e-6 * width)
        return meanDistance;
    // The decay is about the mean distance, or else much of the width: what lies far beyond it weighs nothing.
    const double reach = std::min(width, 50 * meanDistance);
    constexpr std::size_t classes = 4096;
    std::vector<std::pair<double, double>> countsAndSums(classes + 1);
    for (const double apart : LineBuffer(network, area, reach, progress).evenDistances(progress)) {
        auto& [count, sum] = countsAndSums[static_cast<std::size_t>(apart / reach * classes)];
        count += 1;
        sum += apart;
    }
    std::erase_if(countsAndSums, [](const auto& each) { return each.first == 0; });
    const auto excessAt = [&](double rate) {
        double excess = 0;
        for (const auto& [count, sum] : countsAndSums)
            excess += (sum - count * meanDistance) * std::exp(rate * (meanDistance - sum / count));
        return excess;
    };
    const double steepest = 500 / meanDistance;
    if (excessAt(0) <= 0)
        return std::numeric_limits<double>::infinity();
    if (excessAt(steepest) >= 0)
        return 1 / steepest;
    return 1 /
           boost::math::tools::bisect(excessAt, 0.0, steepest, boost::math::tools::eps_tolerance<double>(30)).second;
}

} // namespace clusterscope
