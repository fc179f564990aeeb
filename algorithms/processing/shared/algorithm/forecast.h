#pragma once

#include "processing/shared/algorithm/parameters.h"

namespace clusterscope {

/// The stretch of the progress bar that belongs to the method.
inline constexpr double methodStart = 0.15;
inline constexpr double methodEnd = 0.85;

/// Works out from the progress bar when a run will take over half a minute.
class Forecast {
public:
    /// Takes the share done after so many seconds. Returns the seconds left when that is news: the first time that
    /// the run is seen to be long, and again if it proves twice as long.
    std::optional<double> note(double share, double seconds);

private:
    struct Mark {
        double share = 0;
        double seconds = 0;
    };

    /// The seconds for a share, from marks in their order. The longest step is left out, as it may be the wait for some
    /// work that does not move the bar.
    static double paceOf(std::span<const Mark> marks);

    static constexpr std::ptrdiff_t fewestSteps = 3;
    /// Those of the present stage: reading, the method or writing.
    std::vector<Mark> mMarks;
    double mToldTotal = 0;
};

/// "This will take about 4 minutes more. To be quicker, ...", from the parameters that the algorithm has.
QString forecastText(double secondsLeft, const Parameters& parameters);

} // namespace clusterscope
