#include "io/output/staging/staged_output.h"

#include <QFile>
#include <QRegularExpression>

namespace clusterscope {

void writeTextFile(const QString& path, const QString& text, const QString& title) {
    QFile file(path);
    const QByteArray bytes = text.toUtf8();
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.flush())
        refuseWrite(title, file.errorString());
}

void refuseWrite(const QString& title, const QString& reason) {
    static const QRegularExpression aboutTheDisk("disk|space|large|permission|denied|read-?only|I/O|write|arrived|^$",
                                                 QRegularExpression::CaseInsensitiveOption);
    refuse(reason.contains(aboutTheDisk)
               ? tr("%1 could not be written: %2. Any earlier result there is unchanged. Check that the disk has room "
                    "and that you may write there, or choose another place or format.",
                    title, reason.simplified().left(600))
               : tr("%1 could not be written: %2. Any earlier result there is unchanged. Remove that cause, or choose "
                    "another place or format.",
                    title, reason.simplified().left(600)));
}

} // namespace clusterscope
