#include "io/output/staged_output.h"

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
    refuse(title, " could not be written: ", reason.simplified().left(600), ". Any earlier result there is unchanged. ",
           reason.contains(aboutTheDisk)
               ? "Check that the disk has room and that you may write there, or choose another place or format."
               : "Remove that cause, or choose another place or format.");
}

} // namespace clusterscope
