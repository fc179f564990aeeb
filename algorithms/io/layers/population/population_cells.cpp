#include "io/layers/population/population_cells.h"

#include "io/layers/crs/reprojection.h"
#include "io/layers/shapes.h"
#include "methods/shared/control/limits.h"

#include <QRegularExpression>

namespace clusterscope {
namespace {

Ring ringAroundColumns(const RasterPlacement& grid, double first, double end) {
    return {grid.at(first, 0), grid.at(first, grid.rows), grid.at(end, grid.rows), grid.at(end, 0), grid.at(first, 0)};
}

/// The columns from the first to the last in which anyone lives, going the shorter way round. The last may lie beyond
/// the raster's edge.
Box inhabitedColumns(const RasterSource& raster, int band, double columnsRound, const Progress& progress) {
    const RasterPlacement& grid = raster.placement();
    if (std::cmp_greater(grid.cellCount(), limits::rasterCells))
        refuseWholeGlobe(raster.title(), true);
    std::vector<bool> isInhabited(grid.columns);
    raster.forEachRow(band, {0, 0, grid.columns, grid.rows}, limits::rasterCells, progress,
                      [&](int, std::span<const double> values) {
                          for (std::size_t column = 0; column < values.size(); ++column)
                              if (values[column] > 0 && !isTooManyForACell(values[column]))
                                  isInhabited[column] = true;
                      });
    std::vector<Box> columns;
    for (int column = 0; column < grid.columns; ++column)
        if (isInhabited[column])
            columns.push_back({column + 0.0, 0, column + 1.0, 0});
    if (columns.empty())
        refuse(tr("%1 has no people. Choose another raster or band.", raster.title()));
    const LongitudeFrame frame = LongitudeFrame::around(columns, columnsRound);
    Box all;
    for (const Box& column : columns)
        all.include(frame.placed(column.centre()));
    return all.grown(0.5);
}

} // namespace

GivenArea outlineOf(const RasterSource& raster, int band, const Progress& progress) {
    const RasterPlacement& grid = raster.placement();
    Ring ring = ringAroundColumns(grid, 0, grid.columns);
    if (const double period = periodOfLongitudes(raster.crs()); period > 0 && boundsOf(ring).width() > period * 5 / 6) {
        const Box columns = inhabitedColumns(raster, band, period / std::abs(grid.cellWidth), progress);
        ring = ringAroundColumns(grid, columns.xMin, columns.xMax);
    } else if (period == 0 && raster.crs().isOnEarth()) {
        // The corners of a round map of the world are off the globe.
        Ring corners = ring;
        Log unheard(nullptr);
        Reprojection(raster.crs(), Crs::wgs84(), raster.title(), unheard).move(corners);
        if (!std::ranges::all_of(corners, isFinite))
            refuseWholeGlobe(raster.title(), true);
    }
    return {raster.title(), {{ring}}, raster.crs(), true};
}

std::optional<double> groundOfDensityUnit(const QString& unit) {
    static const QRegularExpression density(
        R"((?:/|\bper)[\s_]*(?:sq(?:uare|\.)?[\s_]*)?(km|kilomet|ha\b|hectare|mi|m(?![a-z])|met)|\b(km|ha|mi|m)\^?[-⁻][12¹²])",
        QRegularExpression::CaseInsensitiveOption);
    const QRegularExpressionMatch match = density.match(unit);
    if (!match.hasMatch())
        return {};
    const QString ground = (match.captured(1) + match.captured(2)).toLower();
    return ground.startsWith('k') ? 1e6 : ground.startsWith('h') ? 1e4 : ground == "mi" ? 1609.344 * 1609.344 : 1;
}

void NoDataWatch::add(std::span<const double> values) {
    for (const double value : values) {
        if (isTooManyForACell(value)) {
            ++mTooMany;
        } else if (value < 0) {
            ++mNegatives;
            mLeast = std::min(mLeast, value);
        } else if (value > mLargest) {
            mNextLargest = std::exchange(mLargest, value);
            mAsLarge = 1;
        } else if (value == mLargest) {
            ++mAsLarge;
        } else if (value > mNextLargest) {
            mNextLargest = value;
        }
    }
}

void NoDataWatch::report(const RasterSource& raster, Log& log) const {
    const QString remedy = tr("If that value means no data, declare it so in the layer's properties.");
    constexpr std::array usualMarks{255.0, 9999.0, 32767.0, 65535.0, 99999.0, 999999.0, 9999999.0};
    if (mNegatives > 0)
        refuse(trn("%1 has %n negative cell in the study area, down to %2. People cannot be negative. %3",
                   "%1 has %n negative cells in the study area, down to %2. People cannot be negative. %3", mNegatives,
                   raster.title(), mLeast, remedy));
    if (std::ranges::count(usualMarks, mLargest) > 0 && mAsLarge > 1 && mNextLargest > 0 && mNextLargest < mLargest / 2)
        refuse(trn("%1 has %n cell of exactly %2 in the study area, and no other above %3. %4",
                   "%1 has %n cells of exactly %2 in the study area, and no other above %3. %4", mAsLarge,
                   raster.title(), numberText(mLargest), numberText(mNextLargest), remedy));
    if (mTooMany > 0)
        log.warn(trn("%1 has %n cell with a value of over two billion, which can only mean no data, and was taken so.",
                     "%1 has %n cells with a value of over two billion, which can only mean no data, and was taken so.",
                     mTooMany, raster.title()));
}

} // namespace clusterscope
