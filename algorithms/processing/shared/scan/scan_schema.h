#pragma once

#include "methods/shared/scan/settings.h"
#include "processing/shared/algorithm/simulation_inputs.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/points/network_parameters.h"

/// The parameters that the scans share.
namespace clusterscope {

struct ScanDialog {
    /// Whether dates are put in equal periods.
    bool binnedTime = false;
    /// Whether periods are kept apart, so that there is a permutation model, and adjustments for time.
    bool overTime = false;
    /// Offers only the models for counts, with the defaults of a daily run. The input may be a list without geometry.
    bool forSurveillance = false;
    /// The default for the most areas in a cluster. Without one there is no limit unless one is given.
    QVariant maxAreas;
    QString maxAreasHelp;
    QString maxRadiusHelp;
};

/// What a scan writes, and the parameters that say which clusters and places it shows.
struct ScanOutputs {
    /// Declares the two layers, the report and the numbers. `clustersHelp` says which clusters have a feature.
    void declare(ParameterSchema& schema, const QString& clustersHelp);
    /// Adds the start, the end and the recurrence interval of the most likely cluster to the numbers.
    void declareTimes(ParameterSchema& schema);

    /// Where it is not declared, every cluster that is listed is mapped.
    Input<bool> mapsInsignificant;
    Output areas;
    Output clusters;
    PrivacyInputs privacy;
    /// A sentence on how to look for smaller clusters.
    QString narrowingAdvice;
    bool hasIntervals = false;
    bool hasRobustNumbers = false;
    bool hasTimes = false;
};

/// A scan declares those that it has, in the order of its dialog, and readScanStudy() reads them.
struct ScanInputs {
    enum class StrataRole { Standardised, AnySet, AllSets, Covariates };
    enum class ShareOf { People, ExpectedCases };
    enum class Ties { Together, OneAtATime };

    /// Declares the main layer, the counts, the model and what it needs, the limits on a cluster and the adjustments.
    void declare(ParameterSchema& schema, const ScanDialog& asked);
    /// Declares the fields that replace the centroids, or for surveillance those that place a list without geometry.
    void declareOwnCoordinates(ParameterSchema& schema);
    /// Declares how circles grow, and which are listed.
    void declareCircleOptions(ParameterSchema& schema);
    /// Declares the most iterations of a scan that `isIterative`, and then the circles' options.
    void declareIterativeCircles(ParameterSchema& schema, const Condition& isIterative);
    /// Declares the simulations, both tests and all the results.
    void declareTestAndOutputs(ParameterSchema& schema);
    /// A scan that declares its simulations itself calls this after them.
    void declareOutputs(ParameterSchema& schema, const QString& clustersHelp);

    /// Whether the model that is chosen has an ability.
    Condition modelHas(bool ScanAbilities::*ability) const {
        return model.satisfies([=](ScanModel one) { return abilitiesOf(one).*ability; });
    }
    /// Whether the main layer is a list that its columns of coordinates place.
    bool placesListByColumns(const Run& run) const { return options.forSurveillance && !run.source().hasGeometry(); }

    ScanDialog options;
    CountInputs counts;

    Input<ScanModel> model;
    Input<StrataRole> strataRole;
    Input<QString> categories;
    Input<QString> value;
    Input<QString> weight;
    Input<QString> censored;

    Input<ScanDirection> direction;
    Input<double> maxShare;
    Input<ShareOf> shareOf;
    Input<std::optional<int>> maxAreas;
    Input<std::optional<double>> maxRadius;
    Input<std::optional<int>> minCases;
    Input<std::optional<int>> minLowCases;
    Input<std::optional<double>> minRisk;
    Input<std::optional<double>> maxRisk;

    Input<QString> riskField;
    Input<Source> risksTable;
    Input<TimeTrend> trend;
    Input<std::optional<double>> trendPercent;
    Input<bool> adjustsPlace;
    Input<bool> weekdays;

    Input<QString> xField;
    Input<QString> yField;
    Input<Crs> crs;
    Input<Source> centres;
    NetworkInputs network;
    Input<Ties> ties;

    Input<int> iterations;
    Input<Overlap> overlap;
    Input<std::optional<double>> reportedShare;
    Input<std::optional<double>> reportedRadius;

    Input<PValues> pValues;
    SimulationInputs simulation;
    ScanOutputs outputs;

private:
    void declareModel(ParameterSchema& schema);
    void declareRestrictions(ParameterSchema& schema);
    void declareAdjustments(ParameterSchema& schema);
};

/// Whether a cluster under this model has one risk, which can be limited.
constexpr bool hasOneRisk(ScanModel model) {
    return abilitiesOf(model).hasExpectedCases && !abilitiesOf(model).takesCategories;
}

} // namespace clusterscope
