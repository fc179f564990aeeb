#include "methods/shared/null_models/line_buffer.h"

#include "methods/shared/control/errors.h"

namespace clusterscope {
namespace {

/// Points are drawn from equal squares that cover the buffer and kept by their exact distance, so no arc is
/// approximated. (GEOS takes many seconds to buffer a street grid, and cannot be cancelled.)
class LineBuffer {
public:
    LineBuffer(const SectionNetwork& network, const Region& area, double width, const Progress& progress);

    /// Somewhat more than the buffer's.
    double roughArea() const { return static_cast<double>(mCentres.size()) * mSide * mSide; }
    Replicate draw(std::size_t count, Random& random, const Progress& progress) const;

private:
    void halveSquares(const Progress& progress);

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
        refuse("A buffer of ", width,
               " is too thin to simulate points in; this happens when the points lie on the lines. "
               "Give a buffer of at least ",
               thinnest, ".");
    // Until few draws are wasted, or the squares would take much memory.
    while (mSide > thinnest && mCentres.size() < (mSide > width ? 500'000U : 2000U))
        halveSquares(progress);
    if (mCentres.empty())
        refuse("A buffer of ", width, " does not reach the study area. Give a wider one.");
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

Replicate LineBuffer::draw(std::size_t count, Random& random, const Progress& progress) const {
    Replicate pattern;
    pattern.points.reserve(count);
    pattern.nearestSections.reserve(count);
    for (std::size_t attempts = 1; pattern.points.size() < count; ++attempts) {
        if (attempts % 1024 == 0)
            progress.check();
        if (attempts > 10'000 * (pattern.points.size() + 10))
            refuse("A buffer of ", mWidth, " barely touches the study area. Give a wider one.");
        const Point centre = mCentres[random.below(static_cast<std::uint32_t>(mCentres.size()))];
        const Point point = centre + Point{random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5)} * mSide;
        if (!mArea.contains(point))
            continue;
        const SectionNetwork::Nearest nearest = mNetwork.nearest(point);
        if (isWithinBuffer(nearest.squaredDistance, mWidth)) {
            pattern.points.push_back(point);
            pattern.nearestSections.push_back(nearest.section);
        }
    }
    return pattern;
}

} // namespace

PointNull uniformNearLines(const SectionNetwork& network, const Region& area, double width, const Progress& progress) {
    const auto buffer = std::make_shared<const LineBuffer>(network, area, width, progress);
    return {.draw = std::bind_front(&LineBuffer::draw, buffer),
            .coveredArea = buffer->roughArea(),
            .placesAreDistinct = true};
}

} // namespace clusterscope
