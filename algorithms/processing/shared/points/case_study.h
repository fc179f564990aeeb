#pragma once

#include "methods/shared/population/uneven_zones.h"
#include "processing/shared/points/population_parameters.h"
#include "processing/shared/points/robust_points.h"

namespace clusterscope {

/// The cases of a run, and the people at risk that its parameters name: see population_parameters.h.
class CaseStudy {
public:
    /// What the analysis sees of a case: its exact place, or only which piece of the population holds it.
    enum class Detail { Places, Pieces };

    /// As Run::points(). Controls, and cases where nobody lives, are not among the points.
    CaseStudy(const Run& run, std::size_t atLeast, Detail detail = Detail::Places);

    const PointSet& points() const { return mPoints; }
    RiskSource source() const { return mSource; }
    bool hasPopulation() const { return mSource != RiskSource::None; }
    std::span<const Point> controls() const { return mControls; }
    /// Null without one. With controls it is made of them and all the cases.
    const Population* population() const { return mPopulation.get(); }
    /// The same for some of the cases.
    std::shared_ptr<const Population> populationFor(std::span<const Point> cases) const;

    /// The row of each control, in CONTROL_POINTS if that is given and otherwise in INPUT.
    std::span<const std::uint32_t> controlRows() const { return mControlRows; }

    /// Nothing unless the run has a robust test.
    const std::optional<Geocoding>& geocoding() const { return mGeocoding; }
    /// The indices of those among some of the cases that count in it, and the people that they are compared with.
    std::vector<std::uint32_t> counted(std::span<const Point> cases, std::span<const double> times = {}) const;
    std::shared_ptr<const Population> robustPopulationFor(std::span<const Point> counted) const;
    /// What it allows for among those people.
    DistrictRisks robustRisks() const {
        return mGeocoding && hasPopulation() && mSource != RiskSource::Controls ? DistrictRisks::Uneven
                                                                                : DistrictRisks::Equal;
    }
    /// Whether that makes it another test than the classical one of `all` cases.
    bool differsRobustly(std::size_t counted, std::size_t all) const {
        return counted < all || (mGeocoding && mGeocoding->population) || robustRisks() == DistrictRisks::Uneven;
    }
    /// For a verdict; empty without any address that has several cases.
    QString addressesText() const;

    /// "an even spread", "the population" or "the controls".
    QString chanceName() const;
    /// For the verdict: what chance meant.
    QString chanceText() const;
    /// The same, and for a test that looks at exact places, what the population's pieces cannot show.
    QString chanceCaveat() const;

private:
    PointSet read(std::size_t atLeast, Detail detail);
    void select(PointSet& points);
    void admitControls(PointSet& points);
    void admitAtPlaces(PointSet& points);
    void admitAmongSpread(PointSet& points);
    void dropUninhabited(PointSet& points, std::span<const std::size_t> isInhabited) const;

    const Run& mRun;
    RiskSource mSource;
    std::vector<Point> mControls;
    std::vector<std::uint32_t> mControlRows;
    std::shared_ptr<const Population> mPopulation;
    PointSet mPoints;
    std::optional<Geocoding> mGeocoding;
};

} // namespace clusterscope
