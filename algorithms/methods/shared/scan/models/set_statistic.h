#pragma once

#include "methods/shared/scan/models/term_bound.h"
#include "methods/shared/scan/scan.h"

namespace clusterscope {

/// The terms of each cell: a few numbers that add up over a window, in rows that may hold other data sets' too.
struct TermRows {
    double* first;
    std::size_t width;

    double* operator[](std::size_t cell) const { return first + cell * width; }
};

/// Adds a replicate's terms to rows of zeros. Any thread may call it.
using TermDraw = std::function<void(Random&, TermRows)>;

/// Two numbers whose ratio says how high a cell or window is. The second is zero only where nothing was observed.
struct TermLevel {
    double above = 0;
    double below = 0;
};

/// What restrictions apply to. Without a risk, the expected cases and the map's total are zero.
struct TermCounts {
    double cases = 0;
    double expected = 0;
    double total = 0;
};

/// The likelihood of one data set under one model, from the sums of its terms over a window.
class SetStatistic {
public:
    virtual ~SetStatistic() = default;

    virtual std::size_t width() const = 0;
    /// Adds the data's terms to rows of zeros.
    virtual void observe(TermRows rows) const = 0;
    /// Needs whole counts, and must not outlive the statistic. Refuses more work than the limits allow.
    virtual TermDraw nullDraw(const Simulation& simulation, const Progress& progress) const = 0;

    /// The log likelihood ratio if the window departs to that side, high or low; otherwise zero.
    virtual double ratio(const double* sums, PeriodRun run, ScanDirection side) const = 0;
    /// An upper bound on the log likelihood ratio of either side, which is found without a logarithm.
    virtual double bound(const double* sums, PeriodRun run) const = 0;
    /// Adds its parts to the bound for vector code. Its terms start at `offset`.
    virtual void addParts(TermBound& bound, std::size_t offset) const = 0;
    virtual TermCounts counts(const double* sums, PeriodRun run) const = 0;
    /// Expected cases, or else observations. It is the same in every replicate.
    virtual double size(const double* sums) const = 0;
    virtual TermLevel level(const double* sums) const = 0;
    /// Without a side, categories are not pooled.
    virtual std::vector<WindowPart> describe(const double* sums, PeriodRun run, ScanDirection side) const = 0;
};

/// Each refuses counts that lack what its models need.
std::unique_ptr<SetStatistic> countStatistic(const AreaCounts& counts, const ScanSettings& settings);
std::unique_ptr<SetStatistic> categoryStatistic(const AreaCounts& counts, const ScanSettings& settings);
std::unique_ptr<SetStatistic> survivalStatistic(const AreaCounts& counts, const ScanSettings& settings);
std::unique_ptr<SetStatistic> normalStatistic(const AreaCounts& counts, const ScanSettings& settings);

} // namespace clusterscope
