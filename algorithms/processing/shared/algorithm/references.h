#pragma once

#include <QString>

/// The works that the help and the reports cite.
namespace clusterscope {

class Report;

enum class Work {
    Abrams2010,
    Abramson1982,
    Ang2012,
    Anselin1995,
    Assuncao1999,
    Baddeley2000,
    Benjamini1995,
    Besag1991,
    Campello2013,
    Chin2023,
    Clark1954,
    Clayton1987,
    Diggle1991,
    Donnelly1978,
    Ester1996,
    Fay1997,
    Han2016,
    Huang2007,
    Huang2009,
    Jung2007,
    Jung2010,
    Kajinishi2021,
    Kelsall1995,
    Knox1964,
    Kulldorff1997,
    Kulldorff1998,
    Kulldorff2001,
    Kulldorff2005,
    Kulldorff2006,
    Kulldorff2007,
    Kulldorff2009,
    Kurihara2020,
    Li2015,
    Lotwick1982,
    Mann1945,
    Mantel1967,
    Moran1950,
    Mrkvicka2021,
    Myllymaki2017,
    Noufaily2013,
    Okabe2001,
    Okabe2009,
    Ord1995,
    Ripley1976,
    SaTScanGuide,
    Silverman1986,
    Skelton1996,
    Tango2005,
    Tango2012,
    Wen,
    Wickham2014,
    Yuill1971,
    Zhang2010
};

/// Their full references, a paragraph each.
QString referencesTo(std::initializer_list<Work> works);

/// Lists a work among a report's references, and returns how a sentence cites it: "Kulldorff 1997".
QString cite(Report& report, Work work);

} // namespace clusterscope
