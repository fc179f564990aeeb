#pragma once

#include "io/formats/satscan/satscan_lines.h"
#include "io/table/table.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

// SaTScan's data files without their parameter file. What that would say is worked out from the files: whether they
// have times, of which kind, and the study period. The classes that read a parameter file's data then read them.
namespace clusterscope {

/// What a case file's third column is, where the population file's covariates do not account for it.
enum class ThirdColumn { Automatic, Time, Category };

struct SaTScanFiles {
    /// ID, then x and y, or latitude and longitude.
    SaTScanFile coordinates;
    /// ID, count, an optional time, and the covariates of the population file.
    SaTScanFile cases;
    /// ID, count and an optional time.
    SaTScanFile controls;
    /// ID, time, population, and any covariates.
    SaTScanFile population;
    ThirdColumn third = ThirdColumn::Automatic;
};

struct SaTScanData {
    /// The two numbers of each location, in the file's order.
    std::vector<Point> coordinates;
    /// A row for each location: id and cases, and where given controls, population and expected. The population is the
    /// mean over the time of the cases, interpolated between censuses; expected cases allow for the covariates.
    Table locations;
    /// A row for each line of cases or controls: id, time if any, cases, controls if any, covariate1 and so on.
    Table counts;
    /// A row for each line: id, time, population, covariate1 and so on. A census that a location lacks has rows of
    /// zero.
    Table population;
};

/// The study period is that of the cases, or else of the censuses. Years of two digits take their century from the
/// other times.
/// Refuses, naming the line, a short line, a bad number or time, and an ID that has no coordinates or two.
SaTScanData parseSaTScan(const SaTScanFiles& files, const Notify& warn = ignoreNote, const Progress& progress = {});

} // namespace clusterscope
