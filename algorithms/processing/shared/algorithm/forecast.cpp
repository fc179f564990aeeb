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
    const QString left = secondsLeft < 90     ? trn("%n second", "%n seconds", 5 * std::ceil(secondsLeft / 5))
                         : secondsLeft < 5400 ? trn("%n minute", "%n minutes", std::round(secondsLeft / 60))
                                              : trn("%n hour", "%n hours", std::round(secondsLeft / 3600));
    QStringList ways;
    for (const Quicker change : {Quicker::Lower, Quicker::Limit, Quicker::Raise})
        for (const Parameter& parameter : parameters.schema().parameters())
            if (parameter.quicker == change &&
                (change != Quicker::Lower || parameters.valueOf(parameter).toDouble() > parameter.quickEnough))
                ways << (change == Quicker::Lower   ? tr("lower %1", parameter.title())
                         : change == Quicker::Limit ? tr("limit %1", parameter.title())
                                                    : tr("raise %1", parameter.title()));
    if (!parameters.schema().quickerAdvice().isEmpty())
        ways << parameters.schema().quickerAdvice();
    if (ways.isEmpty())
        ways << tr("analyse a selection, or ask for fewer outputs");
    return tr("This will take about %1 more. To be quicker, %2.", left, ways.join(tr(", or ")));
}

} // namespace clusterscope
