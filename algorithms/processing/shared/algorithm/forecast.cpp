#include "processing/shared/algorithm/forecast.h"

#include "io/wording/number_text.h"
#include "processing/shared/algorithm/about.h"

namespace clusterscope {

std::optional<double> Forecast::note(double share, double seconds) {
    const double start = share <= methodStart ? 0 : share <= methodEnd ? methodStart : methodEnd;
    const double end = share <= methodStart ? methodStart : share <= methodEnd ? methodEnd : 1;
    if (mStage.share < start)
        mStage = mEarlier = mLater = {start, mLast};
    mLast = seconds;
    if (seconds > mLater.seconds + 2)
        mEarlier = std::exchange(mLater, {share, seconds});
    if (seconds < mStage.seconds + 5 || share <= mEarlier.share)
        return {};
    // Steps differ in pace, so a slow one alone is not believed.
    const auto leftAtPaceSince = [&](Mark mark) {
        return (end - share) * (seconds - mark.seconds) / (share - mark.share);
    };
    const double left = std::min(leftAtPaceSince(mStage), leftAtPaceSince(mEarlier));
    if (seconds + left <= std::max(30.0, 2 * mToldTotal))
        return {};
    mToldTotal = seconds + left;
    return left;
}

QString forecastText(double secondsLeft, const Parameters& parameters) {
    const QString left = secondsLeft < 90     ? countText(5 * std::ceil(secondsLeft / 5), "second")
                         : secondsLeft < 5400 ? countText(std::round(secondsLeft / 60), "minute")
                                              : countText(std::round(secondsLeft / 3600), "hour");
    QStringList ways;
    if (parameters.optionalInteger("SIMULATIONS").value_or(0) > 99)
        ways << tr("lower %1").arg(parameters.title("SIMULATIONS"));
    for (const char* name : {"MAX_AREAS", "MAX_DURATION", "MAX_DISTANCE", "SHIFTS"})
        if (parameters.declares(name))
            ways << tr("limit %1").arg(parameters.title(name));
    for (const char* name : {"CELL_SIZE", "LIXEL_LENGTH"})
        if (parameters.declares(name))
            ways << tr("raise %1").arg(parameters.title(name));
    if (parameters.declares("PARAMETER_FILE"))
        ways << tr("lower MonteCarloReps or the largest cluster in the parameter file");
    if (ways.isEmpty())
        ways << tr("analyse a selection, or ask for fewer outputs");
    return tr("This will take about %1 more. To be quicker, %2.").arg(left, ways.join(tr(", or ")));
}

} // namespace clusterscope
