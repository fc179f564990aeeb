#pragma once

#include "io/wording/messages.h"

#include <QStringList>

#include <functional>
#include <vector>

namespace clusterscope {

/// What a run tells the user on the way. All but info() are findings, which are kept for the report, each once. Not for
/// use from parallel loops.
class Log {
public:
    /// It hears each line at once, and may be null.
    using Listener = std::function<void(const QString& text, bool isWarning)>;
    explicit Log(Listener listener) : mListener(std::move(listener)) {}

    void info(const QString& text);
    void read(const QString& text) { add(Finding::reading(text)); }
    /// What was analysed in the end: the reading that the data check begins with.
    void summarise(const QString& text);
    void warn(const QString& text) { add(text); }
    void doubt(const QString& text) { add(Finding::doubt(text)); }
    void add(const Finding& given);
    /// Gives a parser a way to add its findings. The log must outlive it.
    Notify notify() { return std::bind_front(&Log::add, this); }

    const std::vector<Finding>& findings() const { return mFindings; }
    /// The texts of the warnings and the doubts.
    QStringList warnings() const;
    QStringList doubts() const;

private:
    Listener mListener;
    std::vector<Finding> mFindings;
};

} // namespace clusterscope
