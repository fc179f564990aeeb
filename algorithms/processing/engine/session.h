#pragma once

#include "processing/shared/algorithm/version.h"

#include <QVariantMap>

#include <functional>
#include <memory>

/// The one way into the engine, for both providers and the command. docs/engine.md defines the requests.
///
///     Session session;
///     const QVariantMap outcome = session.answer({{"ask", "run"}, {"algorithm", "kde"}, {"values", values}});
///     if (!outcome.contains("error"))
///         session.answer({{"ask", "publish"}});
namespace clusterscope {

/// One run, or all the steps of one shipped model. What they write is held until it is published, and goes with the
/// session otherwise.
class Session {
public:
    struct Listener {
        /// Hears each event on the thread that asked: an "info", a "warning", the "progress" or a "forecast".
        std::function<void(const QString& kind, const QVariant& value)> hear = [](const QString&, const QVariant&) {};
        /// Any thread may call it.
        std::function<bool()> isCancelled = [] { return false; };
    };

    Session();
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;

    /// It throws nothing: a refusal, a cancel or a fault is the answer's "error".
    QVariantMap answer(const QVariantMap& request, const Listener& listener);
    QVariantMap answer(const QVariantMap& request) { return answer(request, {}); }

private:
    class State;
    std::unique_ptr<State> mState;
};

} // namespace clusterscope
