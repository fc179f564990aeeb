#include "ui/charts/chart.h"

#include "io/wording/messages.h"

#include <QBuffer>
#include <QFileInfo>
#include <QPainter>
#include <QPdfWriter>
#include <QProcess>
#include <QRegularExpression>
#include <QSaveFile>
#include <QStandardPaths>
#include <QSvgGenerator>

namespace clusterscope {
namespace {

constexpr int pixelsPerInch = 96;

void paintChart(const Chart& chart, QPaintDevice& device, double scale = 1) {
    QPainter painter(&device);
    painter.setRenderHints(QPainter::Antialiasing | QPainter::TextAntialiasing | QPainter::SmoothPixmapTransform);
    painter.scale(scale, scale);
    painter.fillRect(QRect({0, 0}, chart.size), Qt::white);
    if (chart.draw)
        chart.draw(painter);
}

QByteArray bytesFrom(const std::function<void(QIODevice&)>& write) {
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    write(buffer);
    return buffer.data();
}

QByteArray pngOf(const Chart& chart) {
    // For a PNG this only trades size for time: it loses nothing.
    constexpr int quickCompression = 70;
    return bytesFrom([&](QIODevice& device) { imageOf(chart, printScale).save(&device, "PNG", quickCompression); });
}

QByteArray pdfOf(const Chart& chart) {
    return bytesFrom([&](QIODevice& device) {
        QPdfWriter writer(&device);
        writer.setCreator("ClusterScope");
        writer.setResolution(pixelsPerInch);
        const QSizeF inches = QSizeF(chart.size) / pixelsPerInch;
        writer.setPageSize(QPageSize(inches, QPageSize::Inch, {}, QPageSize::ExactMatch));
        writer.setPageMargins({});
        paintChart(chart, writer);
    });
}

QString pdfConverter() {
    return QStandardPaths::findExecutable("pdftops");
}

QByteArray epsOf(const Chart& chart) {
    QProcess converter;
    converter.start(pdfConverter(), {"-eps", "-level3", "-", "-"});
    converter.write(pdfOf(chart));
    converter.closeWriteChannel();
    if (!converter.waitForFinished() || converter.exitStatus() != QProcess::NormalExit || converter.exitCode() != 0)
        refuse(tr("The program pdftops could not convert the figure to EPS. Save it as PDF or SVG instead."));
    return converter.readAllStandardOutput();
}

using ChartEncoder = QByteArray (*)(const Chart&);

ChartEncoder encoderFor(const QString& path) {
    const QString ending = QFileInfo(path).suffix().toLower();
    if (ending == "svg")
        return svgOf;
    if (ending == "pdf")
        return pdfOf;
    if (ending == "png")
        return pngOf;
    if (ending != "eps")
        refuse(tr("The figure cannot be saved as '%1'. End the name in .svg, .pdf, .png or .eps.", path));
    if (pdfConverter().isEmpty())
        refuse(tr("Saving a figure as EPS needs the program pdftops, from Poppler. Install it, or choose PDF or SVG."));
    return epsOf;
}

} // namespace

void checkChartFormat(const QString& path) {
    encoderFor(path);
}

void saveChart(const Chart& chart, const QString& path) {
    const QByteArray bytes = encoderFor(path)(chart);
    QSaveFile file(path);
    if (!file.open(QIODevice::WriteOnly) || file.write(bytes) != bytes.size() || !file.commit())
        refuse(tr("The figure could not be written to '%1': %2. Choose a folder that exists and that you may write to.",
                  path, file.errorString()));
}

QByteArray svgOf(const Chart& chart) {
    QString svg = QString::fromUtf8(bytesFrom([&](QIODevice& device) {
        QSvgGenerator generator;
        generator.setOutputDevice(&device);
        generator.setResolution(pixelsPerInch);
        generator.setSize(chart.size);
        generator.setViewBox(QRect({0, 0}, chart.size));
        paintChart(chart, generator);
    }));
    // Qt writes a group for every change of pen or brush, and a placeholder title that browsers show as a tooltip.
    svg.remove(QRegularExpression(R"(<g [^>]*>\s*</g>\s*|<title>[^<]*</title>\s*|<desc>[^<]*</desc>\s*)"));
    return svg.mid(svg.indexOf("<svg")).toUtf8();
}

QImage imageOf(const Chart& chart, double scale) {
    QImage image(chart.size * scale, QImage::Format_RGB32);
    // The last row and column may be only partly within the chart.
    image.fill(Qt::white);
    paintChart(chart, image, scale);
    const int dotsPerMetre = qRound(scale * pixelsPerInch / 0.0254);
    image.setDotsPerMeterX(dotsPerMetre);
    image.setDotsPerMeterY(dotsPerMetre);
    return image;
}

} // namespace clusterscope
