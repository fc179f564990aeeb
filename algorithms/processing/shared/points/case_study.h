#pragma once

#include "methods/shared/population/uneven_zones.h"
#include "processing/shared/points/population_parameters.h"
#include "processing/shared/points/robust_points.h"

namespace clusterscope {

/// The parameters from which a CaseStudy is read.
struct CaseInputs {
    PointInputs points;
    PopulationInputs people;
    SimulationInputs simulation;
};

/// How an analysis uses its cases.
struct CaseStudyOptions {
    /// Whether it sees only which piece of the population holds a case, and not the exact place. It must then
    /// allow for points with weights, which are numbers of cases, and for the cells of a raster joined into blocks.
    bool countsWholePieces = false;
    /// Whether its test shuffles the times among the cases, and so needs no people.
    bool shufflesTimes = false;
};

/// The cases of a run, and the people at risk that its parameters name.
class CaseStudy {
public:
    /// Reads the points as PointInputs does. Controls, and cases where nobody lives, are not among them.
    CaseStudy(const Run& run, const CaseInputs& inputs, std::size_t atLeast, const CaseStudyOptions& options = {});

    const CaseInputs& inputs() const { return mInputs; }
    const PointSet& points() const { return mPoints; }
    std::size_t caseCount() const;
    RiskSource source() const { return mSource; }
    bool hasPopulation() const { return mSource != RiskSource::None; }
    std::span<const Point> controls() const { return mControls; }
    /// The people at risk, or null. With controls it is made of them and all the cases.
    const Population* population() const { return mPopulation.get(); }
    /// The people at risk for only some of the cases.
    std::shared_ptr<const Population> populationFor(std::span<const Point> cases) const;

    /// The strata of the cases and the controls, if the run has any.
    const CaseStrata& strata() const { return mStrata; }
    /// The same with only some of the cases: a group's, or those that count.
    CaseStrata strataFor(std::span<const Point> cases) const;

    /// The row of each control, in the layer of controls if that is given and otherwise in the main layer.
    std::span<const std::uint32_t> controlRows() const { return mControlRows; }

    /// How the places were recorded. It is empty unless the run has a robust test.
    const std::optional<Geocoding>& geocoding() const { return mGeocoding; }
    /// The indices of those among some of the cases that count in the robust test, and the people that they are
    /// compared with.
    std::vector<std::uint32_t> counted(std::span<const Point> cases, std::span<const double> times = {}) const;
    std::shared_ptr<const Population> robustPopulationFor(std::span<const Point> counted) const;
    /// What the robust test allows for among those people.
    DistrictRisks robustRisks() const {
        return mGeocoding && hasPopulation() && mSource != RiskSource::Controls ? DistrictRisks::Uneven
                                                                                : DistrictRisks::Equal;
    }
    /// Whether the robust test differs from the classical one of `all` cases.
    bool differsRobustly(std::size_t counted, std::size_t all) const {
        return counted < all || (mGeocoding && mGeocoding->population) || robustRisks() == DistrictRisks::Uneven;
    }
    /// What a verdict says of the addresses that have several cases. It is empty without any.
    QString addressesText() const;

    /// What follows "Compared with": "an even spread", "the population" or "the controls".
    QString chanceName() const;
    /// What a verdict says that chance meant.
    QString chanceText() const;
    /// The same, and for a test that looks at exact places, what the population's pieces cannot show.
    QString chanceCaveat() const;
    /// What a verdict says that chance meant, where it shuffles who is a case among so many people.
    QString shuffledLabelsText(double cases, double everyone) const;

private:
    PointSet read(std::size_t atLeast, const CaseStudyOptions& options);
    void select(PointSet& points);
    void admitControls(PointSet& points);
    void admitStrata(PointSet& points);
    void admitAtPlaces(PointSet& points);
    void admitAmongSpread(PointSet& points, const CaseStudyOptions& options);
    bool hasTooManyToList(const RepeatRule& repeats) const;
    void dropUninhabited(PointSet& points, std::span<const std::size_t> isInhabited) const;

    const Run& mRun;
    CaseInputs mInputs;
    RiskSource mSource;
    std::vector<Point> mControls;
    std::vector<std::uint32_t> mControlRows;
    CaseStrata mStrata;
    std::shared_ptr<const Population> mPopulation;
    PointSet mPoints;
    std::optional<Geocoding> mGeocoding;
};

/// Adds to the caption of a front table that an even spread is a weak null hypothesis, if that is the study's.
QString withChanceNote(const QString& caption, const CaseStudy& study);

} // namespace clusterscope
