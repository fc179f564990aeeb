// The programs satscan, SaTScanBatch and SaTScanBatch64, which only start "clusterscope satscan". They are copies of
// this small program because a zip cannot hold links.

#include <QCoreApplication>
#include <QProcess>
#include <QStandardPaths>

#include <iostream>
#include <vector>

#ifndef Q_OS_WIN
#include <unistd.h>
#endif

int main(int count, char** arguments) {
    const QCoreApplication application(count, arguments);
    // The command is in the plugin's folder, or in the prefix of the engine alone. A copy of this uses the path.
    const QString folder = QCoreApplication::applicationDirPath();
    QString command = QStandardPaths::findExecutable("clusterscope", {folder + "/../bin", folder + "/../../../bin"});
    if (command.isEmpty())
        command = QStandardPaths::findExecutable("clusterscope");
#ifdef Q_OS_WIN
    if (const int code = QProcess::execute(command, QStringList("satscan") + QCoreApplication::arguments().mid(1));
        code >= 0)
        return code == 0 ? 0 : 1;
#else
    QByteArray program = command.toLocal8Bit();
    QByteArray mode = "satscan";
    std::vector<char*> words{program.data(), mode.data()};
    words.insert(words.end(), arguments + 1, arguments + count);
    words.push_back(nullptr);
    execv(program.data(), words.data());
#endif
    std::cerr << "Error: This is ClusterScope's stand-in for SaTScan, and it cannot run the clusterscope command. That "
                 "must be in the folder bin beside this one, or on the path.\n";
    return 1;
}
