#include "plugin/command/serve.h"

#include "plugin/command/console.h"

#include <QJsonDocument>

#include <atomic>
#include <cmath>
#include <csignal>
#include <future>
#include <iostream>

namespace clusterscope {

std::function<void(const QString&, const QVariant&)> eventPrinter() {
    return [shown = -1.0](const QString& kind, const QVariant& value) mutable {
        if (kind == "progress" && std::abs(value.toDouble() - shown) < 0.001)
            return;
        shown = kind == "progress" ? value.toDouble() : shown;
        printJson({{kind, value}}, true);
    };
}

void serve() {
    std::atomic<bool> hasEnded = false;
    const auto readNext = [&] {
        return std::async(std::launch::async, [&] {
            std::string line;
            hasEnded = !std::getline(std::cin, line);
            return QByteArray::fromStdString(line);
        });
    };
    // A terminal interrupts the program that asks as well, and that one decides.
    std::signal(SIGINT, SIG_IGN);
    // The reader must not flush what the other thread is printing.
    std::cin.tie(nullptr);
    Session session;
    for (std::future<QByteArray> next = readNext();;) {
        const QByteArray request = next.get();
        if (hasEnded)
            return;
        next = readNext();
        const Session::Listener listener{eventPrinter(), [&] { return hasEnded.load(); }};
        printJson({{"answer", session.answer(QJsonDocument::fromJson(request).toVariant().toMap(), listener)}}, true);
    }
}

} // namespace clusterscope
