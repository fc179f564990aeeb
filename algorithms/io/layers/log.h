#pragma once

#include "io/wording/messages.h"

#include <QStringList>

#include <functional>
#include <vector>

namespace clusterscope {

/// What a run tells the user on the way. Like refuse(), the calls take the parts of a sentence. All but info() are
/// findings, which are kept for the report, each once. Not for use from parallel loops.
class Log {
public:
    /// It hears each line at once, and may be null.
    using Listener = std::function<void(const QString& text, bool isWarning)>;
    explicit Log(Listener listener) : mListener(std::move(listener)) {}

    template <typename... Parts>
    void info(const Parts&... parts) {
        pushInfo(phrase(parts...));
    }
    template <typename... Parts>
    void read(const Parts&... parts) {
        add(Finding::reading(phrase(parts...)));
    }
    /// What was analysed in the end: the reading that the data check begins with.
    template <typename... Parts>
    void summarise(const Parts&... parts) {
        pushInfo(phrase(parts...));
        mFindings.insert(mFindings.begin(), Finding::reading(phrase(parts...)));
    }
    template <typename... Parts>
    void warn(const Parts&... parts) {
        add(phrase(parts...));
    }
    template <typename... Parts>
    void doubt(const Parts&... parts) {
        add(Finding::doubt(phrase(parts...)));
    }
    void add(const Finding& given);
    /// For the parsers. The log must outlive it.
    Notify notify() { return std::bind_front(&Log::add, this); }

    const std::vector<Finding>& findings() const { return mFindings; }
    /// The texts of the warnings and the doubts.
    QStringList warnings() const;
    QStringList doubts() const;

private:
    void pushInfo(const QString& text);

    Listener mListener;
    std::vector<Finding> mFindings;
};

} // namespace clusterscope
