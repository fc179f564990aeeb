#include "methods/relative_risk/relative_risk.h"

#include "methods/shared/control/errors.h"
#include "methods/shared/control/limits.h"
#include "methods/shared/geometry/geos.h"
#include "methods/shared/smoothing/gaussian_lattice.h"

#include <mutex>

namespace clusterscope {
namespace {

constexpr float noRisk = std::numeric_limits<float>::quiet_NaN();

/// Kernel sums at the centres of a grid's cells.
class CellSums {
public:
    CellSums(const DensityGrid& grid, double sigma)
        : mSigma(sigma), mEmpty(grid.bounds().grown(1e-6 * grid.cellSize), sigma), mReadout(readoutOf(grid)) {}

    std::vector<double> of(std::span<const Point> points, const Progress& progress) const {
        GaussianLattice lattice = mEmpty;
        for (std::size_t point = 0; point < points.size(); ++point) {
            progress.step(point, points.size());
            lattice.add(points[point]);
        }
        return mReadout(lattice, progress);
    }

    /// With factors, the people of each piece count that many times.
    std::vector<double> of(const Population& population, std::span<const double> factors,
                           const Progress& progress) const {
        GaussianLattice lattice = mEmpty;
        population.forEachMass(mSigma / 3, progress, [&](Point place, double people, std::uint32_t piece) {
            if (const double weight = factors.empty() ? people : people * factors[piece]; weight > 0)
                lattice.add(place, weight);
        });
        return mReadout(lattice, progress);
    }

private:
    GaussianLattice::Readout readoutOf(const DensityGrid& grid) const {
        std::vector<double> xs(grid.columns);
        std::vector<double> ys(grid.rows);
        for (int column = 0; column < grid.columns; ++column)
            xs[column] = grid.centreOf(column, 0).x;
        for (int row = 0; row < grid.rows; ++row)
            ys[row] = grid.centreOf(0, row).y;
        return {mEmpty, xs, ys};
    }

    double mSigma;
    GaussianLattice mEmpty;
    GaussianLattice::Readout mReadout;
};

std::vector<std::uint32_t> cellsWithin(const Region& area, const DensityGrid& grid, const Progress& progress) {
    std::vector<std::uint32_t> cells;
    for (int row = 0; row < grid.rows; ++row) {
        progress.check();
        for (int column = 0; column < grid.columns; ++column)
            if (area.isBox() || area.contains(grid.centreOf(column, row)))
                cells.push_back(row * grid.columns + column);
    }
    return cells;
}

/// Turns the kernel sums of one set of cases into log risks.
class LogRisks {
public:
    LogRisks(std::size_t cases, const Population& population, const CellSums& sums, const Progress& progress)
        : mByChance(sums.of(population, {}, progress)),
          mIncludesCases(population.kind() == Population::Kind::Labelled) {
        std::vector<double> headsPerPerson(population.isStratified() ? population.size() : 0);
        for (std::size_t piece = 0; piece < headsPerPerson.size(); ++piece)
            headsPerPerson[piece] = population.heads()[piece] / population.people()[piece];
        mOfEveryone = headsPerPerson.empty() ? mByChance : sums.of(population, headsPerPerson, progress.part(1, 1));
        for (double& sum : mByChance)
            sum *= static_cast<double>(cases) / population.total();
        if (!mIncludesCases)
            mOfEveryone = mByChance;
        mOthersPerCase.assign(mByChance.size(),
                              mIncludesCases ? population.controlsBeside(cases) / static_cast<double>(cases) : 1);
        // With strata, the odds that chance gives depend on who lives there.
        for (std::size_t cell = 0; cell < mByChance.size() && population.isStratified(); ++cell)
            if (mByChance[cell] > 0)
                mOthersPerCase[cell] = std::max(mOfEveryone[cell] / mByChance[cell] - 1, 0.0);
    }

    bool hasData(std::size_t cell, double ofCases) const {
        // A cell centred on a lone point has exactly 1.
        return mOfEveryone[cell] + (mIncludesCases ? 0 : ofCases) >= 1 - 1e-8;
    }

    double at(std::size_t cell, double ofCases) const {
        // Where only strata without controls are near, there is nothing to compare with.
        if (mOthersPerCase[cell] < 1e-9)
            return 0;
        const double ofOthers = std::max(mOfEveryone[cell] - (mIncludesCases ? ofCases : 0), 1e-200);
        return std::clamp(std::log(std::max(ofCases * mOthersPerCase[cell] / ofOthers, 1e-3)),
                          -RiskSurface::greatestLog, RiskSurface::greatestLog);
    }

    /// How far the sum is from that of chance, on the scale of roots, on which it varies about equally everywhere.
    double departure(std::size_t cell, double ofCases) const {
        return std::sqrt(ofCases + 0.25) - std::sqrt(mByChance[cell] + 0.25);
    }

private:
    std::vector<double> mByChance;
    bool mIncludesCases;
    std::vector<double> mOfEveryone;
    std::vector<double> mOthersPerCase;
};

void checkRiskCells(const DensityGrid& grid, const Simulation& simulation) {
    // A cell costs about as much as 20 pairs of points.
    const double most = std::min<double>(limits::smoothingNodes, limits::pairEvaluations / 20 / (simulation.count + 1));
    if (const auto cells = static_cast<double>(grid.cellCount()); cells > most)
        refuse(message("A cell size of %1 makes %2 cells; with these simulations the limit is %3. Use %4 or more.",
                       grid.cellSize, cells, std::floor(most),
                       roundSizeBelow(2.5 * grid.cellSize * std::sqrt(cells / most))));
}

/// How often each cell's replicates were as high, and as low, as the data.
struct Exceedances {
    explicit Exceedances(std::size_t cells) : high(cells), low(cells) {}

    std::vector<std::uint32_t> high;
    std::vector<std::uint32_t> low;
};

} // namespace

double riskBandwidth(std::size_t cases, const Population& population, const Region& area) {
    const Point origin = area.bounds().centre();
    Point sum;
    double squares = 0;
    population.forEachMass(std::sqrt(area.area()) / 20, {}, [&](Point place, double people, std::uint32_t) {
        sum = sum + (place - origin) * people;
        squares += squaredDistance(place, origin) * people;
    });
    const bool isLabelled = population.kind() == Population::Kind::Labelled;
    const double variance =
        (squares - dot(sum, sum) / population.total()) / (population.total() - (isLabelled ? 1 : 0));
    if (!(variance > 1e-12 * area.area()))
        refuse(message("Everyone is at one place, so there is no surface of risk to draw."));
    const auto n = static_cast<double>(cases);
    const double ofScott =
        std::sqrt(variance / 2) * std::pow(isLabelled ? std::sqrt(n * population.controlsBeside(cases)) : n, -1.0 / 6);
    return std::max(ofScott, population.pieceWidth() / 2);
}

DensityGrid riskGrid(const Region& area, double bandwidth, std::optional<double> cellSize) {
    const double side = std::max(area.bounds().width(), area.bounds().height());
    return DensityGrid::covering(area.bounds(),
                                 cellSize.value_or(roundSizeBelow(std::clamp(bandwidth / 4, side / 1000, side / 150))));
}

RiskSurface relativeRisk(std::span<const Point> cases, const Population& population, const Region& area,
                         const RiskSettings& settings, const Progress& progress) {
    if (cases.empty() || !(population.controlsBeside(cases.size()) > 0))
        refuse(message("A relative risk needs both cases and controls in the study area."));
    const Simulation& simulation = settings.simulation;
    const Progress quiet = progress.part(0, 0);
    RiskSurface risk{settings.bandwidth ? *settings.bandwidth : riskBandwidth(cases.size(), population, area)};
    risk.grid = riskGrid(area, risk.bandwidth, settings.cellSize);
    const std::size_t cellCount = risk.grid.cellCount();
    checkRiskCells(risk.grid, simulation);
    const CellSums sums(risk.grid, risk.bandwidth);
    const LogRisks logRisks(cases.size(), population, sums, progress.part(0, 0.05));
    const std::vector<std::uint32_t> cells = cellsWithin(area, risk.grid, quiet);

    // Calls note(cell, hasData, r, departure) for each cell, and returns T.
    const auto survey = [&](std::span<const Point> points, const auto& note) {
        const std::vector<double> ofCases = sums.of(points, quiet);
        double squares = 0;
        for (const std::uint32_t cell : cells) {
            const double r = logRisks.at(cell, ofCases[cell]);
            const bool hasData = logRisks.hasData(cell, ofCases[cell]);
            squares += hasData ? r * r : 0;
            note(cell, hasData, r, hasData ? logRisks.departure(cell, ofCases[cell]) : 0);
        }
        return squares * risk.grid.cellSize * risk.grid.cellSize;
    };
    std::vector<double> observed(cellCount, noRisk);
    std::vector<double> departures(cellCount);
    risk.t = survey(cases, [&](std::uint32_t cell, bool hasData, double r, double departure) {
        observed[cell] = hasData ? r : noRisk;
        departures[cell] = departure;
    });
    risk.logRisk.assign(observed.begin(), observed.end());
    if (std::ranges::all_of(observed, [](double r) { return std::isnan(r); }))
        refuse(message("With a bandwidth of %1 and cells of %2, no cell has enough points near its centre. Give a "
                       "larger bandwidth or smaller cells.",
                       risk.bandwidth, risk.grid.cellSize));

    const PointNull null = nullAmong(population, area, cases, settings.risks, quiet);
    Exceedances all(cellCount);
    std::mutex merging;
    risk.simulated.resize(simulation.count);
    std::vector<double> peaks(risk.simulated.size());
    parallelBlocks(risk.simulated.size(), 8, progress.part(0.05, 1), [&](std::size_t begin, std::size_t end) {
        Exceedances own(cellCount);
        for (std::size_t replicate = begin; replicate < end; ++replicate) {
            Random random = simulation.stream(replicate);
            double peak = 0;
            risk.simulated[replicate] = survey(null.draw(cases.size(), random, quiet).points,
                                               [&](std::uint32_t cell, bool, double r, double departure) {
                                                   peak = std::max(peak, std::abs(departure));
                                                   own.high[cell] += r >= observed[cell] - tieTolerance;
                                                   own.low[cell] += r <= observed[cell] + tieTolerance;
                                               });
            peaks[replicate] = peak;
        }
        const std::scoped_lock lock(merging);
        std::ranges::transform(all.high, own.high, all.high.begin(), std::plus());
        std::ranges::transform(all.low, own.low, all.low.begin(), std::plus());
    });
    risk.pValue = monteCarloP(risk.t, risk.simulated);
    risk.pHigh.assign(cellCount, noRisk);
    risk.pLow = risk.pHighAnywhere = risk.pLowAnywhere = risk.pHigh;
    std::ranges::sort(peaks);
    for (const std::uint32_t cell : cells) {
        if (simulation.count > 0 && !std::isnan(observed[cell])) {
            risk.pHigh[cell] = static_cast<float>((1.0 + all.high[cell]) / (1 + simulation.count));
            risk.pLow[cell] = static_cast<float>((1.0 + all.low[cell]) / (1 + simulation.count));
            const auto beaten =
                peaks.end() - std::ranges::lower_bound(peaks, std::abs(departures[cell]) - tieTolerance);
            const double p = static_cast<double>(1 + beaten) / (1 + simulation.count);
            risk.pHighAnywhere[cell] = departures[cell] > 0 ? static_cast<float>(p) : 1;
            risk.pLowAnywhere[cell] = departures[cell] < 0 ? static_cast<float>(p) : 1;
            risk.pOfPeak = std::min(risk.pOfPeak, p);
        }
    }
    return risk;
}

MultiPolygon outlineSignificant(std::span<const float> pValues, const DensityGrid& grid, double level) {
    const auto isSignificant = [&](float p) { return p <= static_cast<float>(level); };
    const auto corner = [&](std::ptrdiff_t column, int row) {
        return grid.topLeft + Point{static_cast<double>(column), static_cast<double>(-row)} * grid.cellSize;
    };
    MultiPolygon runs;
    for (int row = 0; row < grid.rows; ++row) {
        const auto cells = pValues.subspan(static_cast<std::size_t>(row) * grid.columns, grid.columns);
        for (auto from = std::ranges::find_if(cells, isSignificant); from != cells.end();) {
            const auto to = std::find_if_not(from, cells.end(), isSignificant);
            runs.push_back(polygonOf(
                boundsOf(std::array{corner(from - cells.begin(), row), corner(to - cells.begin(), row + 1)})));
            from = std::find_if(to, cells.end(), isSignificant);
        }
    }
    return geos::polygonsOf(geos::unionOf(runs).get());
}

std::vector<float> steadiedRisk(std::span<const std::uint32_t> pieceOfCase, const Population& population,
                                const Region& area, const DensityGrid& grid, double bandwidth,
                                std::span<const double> counts, const Progress& progress) {
    std::vector<double> rates(population.size());
    double cases = 0;
    for (std::size_t index = 0; index < pieceOfCase.size(); ++index) {
        const double count = counts.empty() ? 1 : counts[index];
        rates[pieceOfCase[index]] += count / population.people()[pieceOfCase[index]];
        cases += count;
    }
    const CellSums sums(grid, bandwidth);
    const std::vector<double> ofCases = sums.of(population, rates, progress.part(0, 0.5));
    const std::vector<double> ofPeople = sums.of(population, {}, progress.part(0.5, 1));
    const double rate = cases / population.total();
    std::vector<float> risk(grid.cellCount(), noRisk);
    for (const std::uint32_t cell : cellsWithin(area, grid, progress))
        if (rate * ofPeople[cell] + ofCases[cell] > 1e-4)
            risk[cell] = static_cast<float>((ofCases[cell] + 1) / (rate * ofPeople[cell] + 1));
    return risk;
}

} // namespace clusterscope
