#pragma once

#include "methods/focused_test/focused_test.h"
#include "processing/shared/areas/count_parameters.h"
#include "processing/shared/points/case_study.h"
#include "processing/shared/privacy/place_privacy.h"

namespace clusterscope {

/// The parameters of a focused test. The cases are points if people at risk are given for them, and otherwise counts
/// by area. It must stay where it is once it is declared.
struct EnquiryInputs {
    void declare(ParameterSchema& schema);

    Input<Source> sites;
    Input<QString> siteName;
    Input<QString> bands;
    CountInputs counts;
    CaseInputs cases;
};

/// What a focused test is given: the cases, what they are compared with, the sites and the distances.
struct Enquiry {
    /// Reads them. Sites that are far from the map are left out, with a doubt.
    Enquiry(Run& run, const EnquiryInputs& inputs);

    const Plane& plane() const { return study ? study->points().plane() : areas.plane; }
    /// The counts for the robust test, if it was asked for.
    std::optional<FocusedMap> robustMap(const Progress& progress) const;

    /// Either this is set, or the next two are.
    std::unique_ptr<CaseStudy> study;
    AreaSet areas;
    CountData data;

    std::unique_ptr<const Sites> sites;
    /// One for each of the sites, and so for the nearest of any too.
    QStringList siteNames;
    FocusedMap map;
    std::vector<double> bands;
    bool areBandsChosen = false;
    bool isRobust = false;
    PlacePrivacy privacy;

private:
    void readCasePoints(Run& run, const EnquiryInputs& inputs);
    void readAreaCounts(Run& run, const EnquiryInputs& inputs);
    /// `outline` has the places whose hull is the map. It is called only if a site is not among the people.
    void readSites(Run& run, const EnquiryInputs& inputs, std::span<const Point> people,
                   const std::function<std::vector<Point>()>& outline);
    void readBands(Run& run, const EnquiryInputs& inputs, std::span<const double> people, double enough);
};

} // namespace clusterscope
