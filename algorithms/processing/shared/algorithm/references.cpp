#include "processing/shared/algorithm/references.h"

#include "processing/shared/algorithm/about.h"

namespace clusterscope {

QString echelonReference() {
    return tr("Kajinishi, S. (2021). Studies on software development to detect hotspot cluster and structural analysis "
              "of spatial data based on echelon analysis. Thesis, Okayama University.");
}

QString criticalScaleReference() {
    return tr("Chin, W. C. B. (2023). A critical scale for analyzing point patterns: an analysis of dengue fever cases "
              "in Kaohsiung City. Journal of Population Studies.");
}

QString linearFeaturesReference() {
    return tr(
        "Li, L., Bian, L., Rogerson, P. and Yan, G. (2015). Point pattern analysis for clusters influenced by "
        "linear features: an application for mosquito larval sites. Transactions in GIS 19(6). doi:10.1111/tgis.12119");
}

QString echelonScanReference() {
    return tr(
        "Kurihara, K., Ishioka, F. and Kajinishi, S. (2020). Spatial and temporal clustering based on the echelon scan "
        "technique and software analysis. Japanese Journal of Statistics and Data Science 3, 313-332.");
}

} // namespace clusterscope
