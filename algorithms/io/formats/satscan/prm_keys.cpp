#include "io/formats/satscan/prm_keys.h"

#include <QRegularExpression>
#include <QStringList>

namespace clusterscope {

bool isPrmKey(const QString& key) {
    static const QStringList keys =
        QString("AdjustForEarlierAnalyses AdjustForWeeklyTrends AdjustmentsByKnownRelativeRisksFilename "
                "AlternativeHypothesisFilename AnalysisType CalculateOliveira CaseFile "
                "CensusAreasReportedClustersASCII CensusAreasReportedClustersDBase ClusterSignificanceByPvalue "
                "ClusterSignificanceByRecurrence ClusterSignificancePvalueCutoff ClusterSignificanceRecurrenceCutoff "
                "ClusterSignificanceRecurrenceCutoffType CompressKMLtoKMZ ControlFile CoordinatesFile CoordinatesType "
                "CriteriaForReportingSecondaryClusters CriticalValue CriticalValue001 CriticalValue01 CriticalValue05 "
                "CriticalValueType CustomEmail CustomEmailMessageBody CustomEmailSubjectLine CutoffClusterLinelistCSV "
                "DrilldownClusterCutoff DrilldownMinimumClusterCases DrilldownMinimumClusterLocations "
                "EarlySimulationTermination EarlyTerminationThreshold EllipseAngles EllipseShapes "
                "EmailAlwaysRecipients EmailAlwaysSummary EmailAttachResults EmailCutoffRecipients EmailCutoffSummary "
                "EmailCutoffValue EmailIncludeResults EndDate ExecutionType GeographicalCoordinatesCheckType "
                "GiniIndexClusterReportingType GiniIndexClustersPValueCutOff GridFile IncludeClusterLocationsKML "
                "IncludeClusters IncludePurelySpatial IncludePurelyTemporal IncludeRelativeRisksCensusAreasASCII "
                "IncludeRelativeRisksCensusAreasDBase IntervalEndRange IntervalStartRange IsotonicScan IterativeScan "
                "IterativeScanMaxIterations IterativeScanMaxPValue LaunchCartesianGraph LaunchMapViewer "
                "LineListIndividualCache LocationsNetworkFilename LogRunToHistoryFile MaxCirclePopulationFile "
                "MaxGeographicSize MaxReportedGeoClusterSize MaxReportedSpatialSizeInterpretation "
                "MaxSizeInMaxCirclePopulationFile_Reported MaxSpatialSizeInDistanceFromCenter "
                "MaxSpatialSizeInDistanceFromCenter_Reported MaxSpatialSizeInMaxCirclePopulationFile "
                "MaxSpatialSizeInPopulationAtRisk MaxSpatialSizeInPopulationAtRisk_Reported "
                "MaxSpatialSizeInterpretation MaxTemporalSize MaxTemporalSizeInterpretation MetaLocationsFilename "
                "MinimumCasesInHighRateClusters MinimumCasesInLowRateClusters MinimumTemporalClusterSize ModelType "
                "MonteCarloReps MostLikelyClusterCaseInfoEachCentroidASCII MostLikelyClusterCaseInfoEachCentroidDBase "
                "MostLikelyClusterEachCentroidASCII MostLikelyClusterEachCentroidDBase MultipleCoordinatesType "
                "MultipleDataSetsPurposeType MultipleLocationsFile NeighborsFilename NonCompactnessPenalty "
                "NumBootstrapReplications NumberParallelProcesses NumberPowerReplications OliveiraPvalueCutoff "
                "OutputCartesianGraph OutputGoogleEarthKML OutputGoogleMaps OutputShapefiles OutputTemporalGraphHTML "
                "PValueReportType PerformBernoulliDrilldown PerformPowerEvaluation PerformStandardDrilldown Polygons "
                "PopulationFile PowerEstimationType PowerEvaluationTotalCases PowerEvaluationsMethod "
                "PowerEvaluationsSimulationMethod PowerEvaluationsSimulationOutputFilename "
                "PowerEvaluationsSimulationSourceFilename PrecisionCaseTimes PrintAsciiColumnHeaders "
                "PrintSimulatedDataToFile ProspectiveFrequency ProspectiveFrequencyType ProspectiveStartDate "
                "RandomSeed RandomlyGenerateSeed ReportClusterRank ReportGiniClusters ReportGiniIndexCoefficents "
                "ReportGumbel ReportHierarchicalClusters ReportPowerEvaluationSimulationData ResultsFile ResultsTitle "
                "RiskLimitHighClusters RiskLimitLowClusters RiskThresholdHighClusters RiskThresholdLowClusters "
                "SaveSimLLRsASCII SaveSimLLRsDBase ScanAreas SimulatedDataInputFilename SimulatedDataMethodType "
                "SimulatedDataOutputFilename SpatialAdjustmentType SpatialMaxima SpatialWindowShapeType StartDate "
                "StudyPeriodCheckType SuppressWarnings TemporalGraphMostMLC TemporalGraphReportType "
                "TemporalGraphSignificanceCutoff ThresholdLocationsSeparateKML TimeAggregationLength "
                "TimeAggregationUnits TimeStratifiedAdjLength TimeTrendAdjustmentType TimeTrendPercentage "
                "TimeTrendType UseAdjustmentsByRRFile UseDistanceFromCenterOption "
                "UseDistanceFromCenterOption_Reported UseGridFile UseLocationsNetworkFile "
                "UseMaxCirclePopulationFileOption UseMaxCirclePopulationFileOption_Reported UseMetaLocationsFile "
                "UseNeighborsFile UseReportOnlySmallerClusters ValidateParameters Version ")
            .split(' ', Qt::SkipEmptyParts);
    // A further data set has a number after its keys, and an import setting follows the key of its file.
    static const QRegularExpression suffix(R"(\d*(-Source\w+)?$)", QRegularExpression::CaseInsensitiveOption);
    return keys.contains(key, Qt::CaseInsensitive) || keys.contains(QString(key).remove(suffix), Qt::CaseInsensitive);
}

bool namesPrmInput(const QString& key) {
    static const QRegularExpression name(R"(^(?!Results|Use|Print|Log|Max.*Size)\w*(File(name)?\d*|Cache)$)",
                                         QRegularExpression::CaseInsensitiveOption);
    return name.match(key).hasMatch();
}

} // namespace clusterscope
