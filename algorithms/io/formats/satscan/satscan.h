#pragma once

#include "io/table/table.h"
#include "io/wording/messages.h"
#include "methods/shared/control/progress.h"
#include "methods/shared/geometry/geometry.h"

// SaTScan's text files for the Poisson, Bernoulli and permutation models, whose columns are set off by white space.
namespace clusterscope {

struct SaTScanFile {
    /// The file's content, which is empty if the file is not given.
    QString text;
    /// Messages about the file begin with this.
    QString label = tr("The file");
};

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
    /// A row for each line: id, time, population, covariate1 and so on.
    Table population;
};

/// Times are years, generic whole numbers, or dates as year/month/day or month/day/year, with or without the day.
/// Years of two digits take their century from the other file.
/// Refuses, naming the line, a short line, a bad number or time, and an ID that has no coordinates or two.
SaTScanData parseSaTScan(const SaTScanFiles& files, const Notify& warn = ignoreNote, const Progress& progress = {});

} // namespace clusterscope
