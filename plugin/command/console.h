#pragma once

#include <QVariantMap>

#include <functional>

/// What the command prints, in UTF-8.
namespace clusterscope {

enum class ExitCode { Done, Refused, Usage };

/// Each of these prints a whole line.
void print(const QString& text);
void printError(const QString& text);
void printJson(const QVariantMap& object, bool isOneLine);

/// From now on the first interrupt or termination signal makes the returned function say yes, so that a run can be
/// cancelled and leave nothing behind. A second one ends the program.
std::function<bool()> cancelOnSignal();

/// A bar on the standard error, if that is a terminal. It is wiped when this goes.
class ProgressBar {
public:
    ProgressBar();
    ~ProgressBar() { wipe(); }
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    void show(double share);
    /// Makes room for a line of text.
    void wipe();

private:
    bool mIsOnTerminal;
    /// -1 while nothing is shown.
    int mPercent = -1;
};

} // namespace clusterscope
