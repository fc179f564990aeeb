#pragma once

#include <functional>
#include <memory>

namespace clusterscope {

/// How long work tells how far it is and learns of a cancel. Cheap to copy, and safe to call from any thread.
/// A default one is silent and never cancels.
class Progress {
public:
    Progress() = default;
    /// `show` gets the share done, from 0 to 1, and only ever on the thread that calls this constructor.
    Progress(std::function<void(double)> show, std::function<bool()> isCancelled);

    /// Throws Cancelled once the user has cancelled. Long work calls this, or report(), many times a second.
    void check() const;
    /// The same between two long steps of an initialiser list.
    template <typename Value>
    Value checked(Value value) const {
        check();
        return value;
    }
    /// Shows that `share` of this part is done, then checks.
    void report(double share) const;
    /// The same, for the top of a tight loop: it acts once in 1,024 steps.
    void step(std::size_t done, std::size_t total) const {
        if (done % 1024 == 0)
            report(total > 0 ? static_cast<double>(done) / static_cast<double>(total) : 0);
    }
    /// The stretch of this part between two shares.
    Progress part(double from, double to) const;

private:
    struct Listener;
    std::shared_ptr<Listener> mListener;
    double mStart = 0;
    double mLength = 1;
};

} // namespace clusterscope
