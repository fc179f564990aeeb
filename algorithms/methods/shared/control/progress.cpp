#include "methods/shared/control/progress.h"

#include "methods/shared/control/errors.h"

#include <algorithm>
#include <thread>

namespace clusterscope {

struct Progress::Listener {
    std::function<void(double)> show;
    std::function<bool()> isCancelled;
    std::thread::id owner = std::this_thread::get_id();
    double shown = 0;
};

Progress::Progress(std::function<void(double)> show, std::function<bool()> isCancelled)
    : mListener(std::make_shared<Listener>(Listener{std::move(show), std::move(isCancelled)})) {}

void Progress::check() const {
    if (mListener && mListener->isCancelled())
        throw Cancelled();
}

void Progress::report(double share) const {
    if (mListener && std::this_thread::get_id() == mListener->owner) {
        const double overall = mStart + mLength * std::clamp(share, 0.0, 1.0);
        if (overall >= mListener->shown + 0.001) {
            mListener->shown = overall;
            mListener->show(overall);
        }
    }
    check();
}

Progress Progress::part(double from, double to) const {
    Progress stretch = *this;
    stretch.mStart = mStart + mLength * from;
    stretch.mLength = mLength * (to - from);
    return stretch;
}

} // namespace clusterscope
