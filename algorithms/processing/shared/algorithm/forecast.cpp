#include "processing/shared/algorithm/forecast.h"

#include "io/wording/number_text.h"
#include "processing/shared/algorithm/about.h"

namespace clusterscope {

double Forecast::paceOf(std::span<const Mark> marks) {
    Mark longest;
    for (std::size_t end = 1; end < marks.size(); ++end)
        if (const double seconds = marks[end].seconds - marks[end - 1].seconds; seconds > longest.seconds)
            longest = {marks[end].share - marks[end - 1].share, seconds};
    return (marks.back().seconds - marks.front().seconds - longest.seconds) /
           std::max(marks.back().share - marks.front().share - longest.share, 1e-9);
}

std::optional<double> Forecast::note(double share, double seconds) {
    const double start = share <= methodStart ? 0 : share <= methodEnd ? methodStart : methodEnd;
    const double end = share <= methodStart ? methodStart : share <= methodEnd ? methodEnd : 1;
    if (!mMarks.empty() && start > 0 && mMarks.front().share <= start)
        mMarks.clear();
    mMarks.push_back({share, seconds});
    if (std::ssize(mMarks) <= fewestSteps || seconds < mMarks.front().seconds + 5)
        return {};
    // Steps differ in pace, so the slower of the stage's and the present one is not believed.
    const auto recent = std::find_if(mMarks.rbegin() + fewestSteps, mMarks.rend() - 1,
                                     [&](const Mark& mark) { return mark.seconds + 4 <= seconds; });
    const double left = (end - share) * std::min(paceOf(mMarks), paceOf({recent.base() - 1, mMarks.end()}));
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
