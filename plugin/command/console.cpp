#include "plugin/command/console.h"

#include <QJsonDocument>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <iostream>
#include <utility>

#ifdef Q_OS_WIN
#include <io.h>
#else
#include <unistd.h>
#endif

namespace clusterscope {
namespace {

constexpr int barWidth = 40;

std::atomic<bool> isInterrupted = false;

void interrupt(int signal) {
    isInterrupted = true;
    std::signal(signal, SIG_DFL);
}

} // namespace

void print(const QString& text) {
    std::cout << text.toStdString() << std::endl;
}

void printError(const QString& text) {
    std::cerr << text.toStdString() << std::endl;
}

void printJson(const QVariantMap& object, bool isOneLine) {
    std::cout << QJsonDocument::fromVariant(object)
                     .toJson(isOneLine ? QJsonDocument::Compact : QJsonDocument::Indented)
                     .trimmed()
                     .toStdString()
              << std::endl;
}

std::function<bool()> cancelOnSignal() {
    std::signal(SIGINT, interrupt);
    std::signal(SIGTERM, interrupt);
    return [] { return isInterrupted.load(); };
}

ProgressBar::ProgressBar() : mIsOnTerminal(isatty(fileno(stderr)) != 0) {}

void ProgressBar::show(double share) {
    const int percent = static_cast<int>(100 * share);
    if (mIsOnTerminal && std::exchange(mPercent, percent) != percent)
        std::cerr << "\r[" << QString(barWidth * percent / 100, '#').leftJustified(barWidth).toStdString() << "] "
                  << percent << '%';
}

void ProgressBar::wipe() {
    if (std::exchange(mPercent, -1) >= 0)
        std::cerr << '\r' << std::string(barWidth + 7, ' ') << '\r';
}

} // namespace clusterscope
