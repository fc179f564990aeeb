#include "processing/shared/algorithm/references.h"

#include "io/wording/translation.h"
#include "ui/report/report.h"

#include <stdexcept>

namespace clusterscope {
namespace {

struct Citation {
    QString inText;
    QString inFull;
};

Citation citationOf(Work work) {
    switch (work) {
    case Work::Abrams2010:
        return {tr("Abrams et al. 2010"),
                tr("Abrams, A. M., Kleinman, K. and Kulldorff, M. (2010). Gumbel based p-value approximations for "
                   "spatial scan statistics. International Journal of Health Geographics 9, 61.")};
    case Work::Abramson1982:
        return {tr("Abramson 1982"), tr("Abramson, I. S. (1982). On bandwidth variation in kernel estimates: a square "
                                        "root law. Annals of Statistics 10, 1217-1223.")};
    case Work::Ang2012:
        return {tr("Ang et al. 2012"),
                tr("Ang, Q. W., Baddeley, A. and Nair, G. (2012). Geometrically corrected second order analysis of "
                   "events on a linear network. Scandinavian Journal of Statistics 39(4).")};
    case Work::Anselin1995:
        return {
            tr("Anselin 1995"),
            tr("Anselin, L. (1995). Local indicators of spatial association: LISA. Geographical Analysis 27, 93-115.")};
    case Work::Assuncao1999:
        return {tr("Assunção and Reis 1999"),
                tr("Assunção, R. M. and Reis, E. A. (1999). A new proposal to adjust Moran's I for population density. "
                   "Statistics in Medicine 18, 2147-2162.")};
    case Work::Baddeley2000:
        return {tr("Baddeley et al. 2000"),
                tr("Baddeley, A., Møller, J. and Waagepetersen, R. (2000). Non- and semi-parametric estimation of "
                   "interaction in inhomogeneous point patterns. Statistica Neerlandica 54, 329-350.")};
    case Work::Benjamini1995:
        return {tr("Benjamini and Hochberg 1995"),
                tr("Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate: a practical and "
                   "powerful approach to multiple testing. Journal of the Royal Statistical Society B 57, 289-300.")};
    case Work::Besag1991:
        return {tr("Besag and Clifford 1991"),
                tr("Besag, J. and Clifford, P. (1991). Sequential Monte Carlo p-values. Biometrika 78, 301-304.")};
    case Work::Campello2013:
        return {tr("Campello et al. 2013"),
                tr("Campello, R. J. G. B., Moulavi, D. and Sander, J. (2013). Density-based clustering based on "
                   "hierarchical density estimates. Proceedings of PAKDD, 160-172.")};
    case Work::Chin2023:
        return {tr("Chin 2023"), tr("Chin, W. C. B. (2023). A critical scale for analyzing point patterns: an analysis "
                                    "of dengue fever cases in Kaohsiung City. Journal of Population Studies.")};
    case Work::Clark1954:
        return {tr("Clark and Evans 1954"), tr("Clark, P. J. and Evans, F. C. (1954). Distance to nearest neighbor as "
                                               "a measure of spatial relationships in populations. Ecology 35(4).")};
    case Work::Clayton1987:
        return {tr("Clayton and Kaldor 1987"),
                tr("Clayton, D. and Kaldor, J. (1987). Empirical Bayes estimates of age-standardized relative risks "
                   "for use in disease mapping. Biometrics 43(3), 671-681.")};
    case Work::Diggle1991:
        return {tr("Diggle and Chetwynd 1991"),
                tr("Diggle, P. J. and Chetwynd, A. G. (1991). Second-order analysis of spatial clustering for "
                   "inhomogeneous populations. Biometrics 47(3).")};
    case Work::Donnelly1978:
        return {
            tr("Donnelly 1978"),
            tr("Donnelly, K. (1978). Simulations to determine the variance and edge-effect of total nearest neighbour "
               "distance. In Hodder, I. (ed.), Simulation Studies in Archaeology. Cambridge University Press, 91-95.")};
    case Work::Ester1996:
        return {tr("Ester et al. 1996"),
                tr("Ester, M., Kriegel, H.-P., Sander, J. and Xu, X. (1996). A density-based algorithm for discovering "
                   "clusters in large spatial databases with noise. Proceedings of KDD, 226-231.")};
    case Work::Fay1997:
        return {tr("Fay and Feuer 1997"),
                tr("Fay, M. P. and Feuer, E. J. (1997). Confidence intervals for directly standardized rates: a method "
                   "based on the gamma distribution. Statistics in Medicine 16, 791-801.")};
    case Work::Han2016:
        return {tr("Han et al. 2016"),
                tr("Han, J., Zhu, L., Kulldorff, M., Hostovich, S., Stinchcomb, D. G., Tatalovich, Z., Lewis, D. R. "
                   "and Feuer, E. J. (2016). Using Gini coefficient to determining optimal cluster reporting sizes for "
                   "spatial scan statistics. International Journal of Health Geographics 15, 27.")};
    case Work::Huang2007:
        return {tr("Huang et al. 2007"), tr("Huang, L., Kulldorff, M. and Gregorio, D. (2007). A spatial scan "
                                            "statistic for survival data. Biometrics 63, 109-118.")};
    case Work::Huang2009:
        return {tr("Huang et al. 2009"), tr("Huang, L., Tiwari, R. C., Zou, Z., Kulldorff, M. and Feuer, E. J. (2009). "
                                            "Weighted normal spatial scan statistic for heterogeneous population data. "
                                            "Journal of the American Statistical Association 104, 886-898.")};
    case Work::Jung2007:
        return {tr("Jung et al. 2007"), tr("Jung, I., Kulldorff, M. and Klassen, A. C. (2007). A spatial scan "
                                           "statistic for ordinal data. Statistics in Medicine 26, 1594-1607.")};
    case Work::Jung2010:
        return {tr("Jung et al. 2010"), tr("Jung, I., Kulldorff, M. and Richard, O. J. (2010). A spatial scan "
                                           "statistic for multinomial data. Statistics in Medicine 29, 1910-1918.")};
    case Work::Kajinishi2021:
        return {tr("Kajinishi 2021"),
                tr("Kajinishi, S. (2021). Studies on software development to detect hotspot cluster and structural "
                   "analysis of spatial data based on echelon analysis. Thesis, Okayama University.")};
    case Work::Kelsall1995:
        return {tr("Kelsall and Diggle 1995"), tr("Kelsall, J. E. and Diggle, P. J. (1995). Non-parametric estimation "
                                                  "of spatial variation in relative risk. Statistics in Medicine 14.")};
    case Work::Knox1964:
        return {tr("Knox 1964"),
                tr("Knox, E. G. (1964). The detection of space-time interactions. Applied Statistics 13(1).")};
    case Work::Kulldorff1997:
        return {tr("Kulldorff 1997"), tr("Kulldorff, M. (1997). A spatial scan statistic. Communications in "
                                         "Statistics: Theory and Methods 26, 1481-1496.")};
    case Work::Kulldorff1998:
        return {tr("Kulldorff et al. 1998"),
                tr("Kulldorff, M., Athas, W. F., Feuer, E. J., Miller, B. A. and Key, C. R. (1998). Evaluating cluster "
                   "alarms: a space-time scan statistic and brain cancer in Los Alamos, New Mexico. American Journal "
                   "of Public Health 88, 1377-1380.")};
    case Work::Kulldorff2001:
        return {tr("Kulldorff 2001"),
                tr("Kulldorff, M. (2001). Prospective time periodic geographical disease surveillance using a scan "
                   "statistic. Journal of the Royal Statistical Society A 164, 61-72.")};
    case Work::Kulldorff2005:
        return {tr("Kulldorff et al. 2005"),
                tr("Kulldorff, M., Heffernan, R., Hartman, J., Assunção, R. and Mostashari, F. (2005). A space-time "
                   "permutation scan statistic for disease outbreak detection. PLoS Medicine 2, 216-224.")};
    case Work::Kulldorff2006:
        return {tr("Kulldorff et al. 2006"),
                tr("Kulldorff, M., Huang, L., Pickle, L. and Duczmal, L. (2006). An elliptic spatial scan statistic. "
                   "Statistics in Medicine 25, 3929-3943.")};
    case Work::Kulldorff2007:
        return {tr("Kulldorff et al. 2007"),
                tr("Kulldorff, M., Mostashari, F., Duczmal, L., Yih, W. K., Kleinman, K. and Platt, R. (2007). "
                   "Multivariate scan statistics for disease surveillance. Statistics in Medicine 26, 1824-1833.")};
    case Work::Kulldorff2009:
        return {tr("Kulldorff et al. 2009"),
                tr("Kulldorff, M., Huang, L. and Konty, K. (2009). A scan statistic for continuous data based on the "
                   "normal probability model. International Journal of Health Geographics 8, 58.")};
    case Work::Kurihara2020:
        return {tr("Kurihara et al. 2020"),
                tr("Kurihara, K., Ishioka, F. and Kajinishi, S. (2020). Spatial and temporal clustering based on the "
                   "echelon scan technique and software analysis. Japanese Journal of Statistics and Data Science 3, "
                   "313-332.")};
    case Work::Li2015:
        return {tr("Li et al. 2015"), tr("Li, L., Bian, L., Rogerson, P. and Yan, G. (2015). Point pattern analysis "
                                         "for clusters influenced by linear features: an application for mosquito "
                                         "larval sites. Transactions in GIS 19(6). doi:10.1111/tgis.12119")};
    case Work::Lotwick1982:
        return {tr("Lotwick and Silverman 1982"),
                tr("Lotwick, H. W. and Silverman, B. W. (1982). Methods for analysing spatial processes of several "
                   "types of points. Journal of the Royal Statistical Society B 44(3), 406-413.")};
    case Work::Mann1945:
        return {tr("Mann 1945"),
                tr("Mann, H. B. (1945). Nonparametric tests against trend. Econometrica 13, 245-259.")};
    case Work::Mantel1967:
        return {tr("Mantel 1967"), tr("Mantel, N. (1967). The detection of disease clustering and a generalized "
                                      "regression approach. Cancer Research 27(2).")};
    case Work::Moran1950:
        return {tr("Moran 1950"),
                tr("Moran, P. A. P. (1950). Notes on continuous stochastic phenomena. Biometrika 37, 17-23.")};
    case Work::Mrkvicka2021:
        return {tr("Mrkvička et al. 2021"),
                tr("Mrkvička, T., Dvořák, J., González, J. A. and Mateu, J. (2021). Revisiting the random shift "
                   "approach for testing in spatial statistics. Spatial Statistics 42, 100430.")};
    case Work::Myllymaki2017:
        return {tr("Myllymäki et al. 2017"),
                tr("Myllymäki, M., Mrkvička, T., Grabarnik, P., Seijo, H. and Hahn, U. (2017). Global envelope tests "
                   "for spatial processes. Journal of the Royal Statistical Society B 79(2).")};
    case Work::Noufaily2013:
        return {tr("Noufaily et al. 2013"),
                tr("Noufaily, A., Enki, D. G., Farrington, P., Garthwaite, P., Andrews, N. and Charlett, A. (2013). An "
                   "improved algorithm for outbreak detection in multiple surveillance systems. Statistics in Medicine "
                   "32(7), 1206-1222.")};
    case Work::Okabe2001:
        return {tr("Okabe and Yamada 2001"), tr("Okabe, A. and Yamada, I. (2001). The K-function method on a network "
                                                "and its computational implementation. Geographical Analysis 33(3).")};
    case Work::Okabe2009:
        return {tr("Okabe et al. 2009"), tr("Okabe, A., Satoh, T. and Sugihara, K. (2009). A kernel density estimation "
                                            "method for networks, its computational method and a GIS-based tool. "
                                            "International Journal of Geographical Information Science 23(1).")};
    case Work::Ord1995:
        return {tr("Ord and Getis 1995"),
                tr("Ord, J. K. and Getis, A. (1995). Local spatial autocorrelation statistics: distributional issues "
                   "and an application. Geographical Analysis 27, 286-306.")};
    case Work::Ripley1976:
        return {tr("Ripley 1976"), tr("Ripley, B. D. (1976). The second-order analysis of stationary point processes. "
                                      "Journal of Applied Probability 13(2).")};
    case Work::SaTScanGuide:
        return {tr("Kulldorff, SaTScan User Guide"),
                tr("Kulldorff, M. SaTScan User Guide for version 10. SaTScan is a trademark of Martin Kulldorff.")};
    case Work::Silverman1986:
        return {tr("Silverman 1986"),
                tr("Silverman, B. W. (1986). Density Estimation for Statistics and Data Analysis. Chapman and Hall.")};
    case Work::Skelton1996:
        return {tr("Skelton 1996"), tr("Skelton, A. G. (1996). Quadrat analysis software for the detection of spatial "
                                       "or temporal clustering. Statistics in Medicine 15.")};
    case Work::Tango2005:
        return {tr("Tango and Takahashi 2005"),
                tr("Tango, T. and Takahashi, K. (2005). A flexibly shaped spatial scan statistic for detecting "
                   "clusters. International Journal of Health Geographics 4, 11.")};
    case Work::Tango2012:
        return {tr("Tango and Takahashi 2012"),
                tr("Tango, T. and Takahashi, K. (2012). A flexible spatial scan statistic with a restricted likelihood "
                   "ratio for detecting disease clusters. Statistics in Medicine 31, 4207-4218.")};
    case Work::Wen:
        return {tr("Wen, lecture notes"),
                tr("Wen, T.-H. Point Pattern Analysis: Quadrat Analysis. Lecture, National Taiwan University.")};
    case Work::Wickham2014:
        return {tr("Wickham 2014"), tr("Wickham, H. (2014). Tidy data. Journal of Statistical Software 59(10).")};
    case Work::Yuill1971:
        return {tr("Yuill 1971"), tr("Yuill, R. S. (1971). The standard deviational ellipse; an updated tool for "
                                     "spatial description. Geografiska Annaler B 53(1).")};
    case Work::Zhang2010:
        return {tr("Zhang et al. 2010"),
                tr("Zhang, Z., Assunção, R. and Kulldorff, M. (2010). Spatial scan statistics adjusted for multiple "
                   "clusters. Journal of Probability and Statistics 2010, 642379.")};
    }
    throw std::logic_error("No such work.");
}

} // namespace

QString referencesTo(std::initializer_list<Work> works) {
    QStringList references;
    for (const Work work : works)
        references << citationOf(work).inFull;
    return references.join("\n\n");
}

QString cite(Report& report, Work work) {
    const Citation citation = citationOf(work);
    report.reference(citation.inFull);
    return citation.inText;
}

} // namespace clusterscope
