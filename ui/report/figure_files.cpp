#include "ui/report/figure_files.h"

#include "io/wording/messages.h"

#include <QDir>
#include <QSaveFile>

namespace clusterscope {

void saveFigures(const Report& report, const QDir& folder, const QString& name,
                 const std::function<void()>& afterFigure) {
    QByteArray captions;
    for (int number = 0; const Report::Figure& figure : report.charts()) {
        const QString path = folder.filePath(name + "_figure_" + QString::number(++number));
        saveChart(figure.chart, path + ".svg");
        saveChart(figure.chart, path + ".png");
        captions += figure.numberedCaption(number).toUtf8() + '\n';
        afterFigure();
    }
    QSaveFile file(folder.filePath(name + "_captions.txt"));
    if (!file.open(QIODevice::WriteOnly) || file.write(captions) != captions.size() || !file.commit())
        refuse(tr("The captions of the figures could not be written: %1. Check that the folder has room.",
                  file.errorString()));
}

} // namespace clusterscope
