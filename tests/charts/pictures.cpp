#include "tests/charts/pictures.h"

#include "tests/support/folders.h"

#include <QRegularExpression>
#include <QXmlStreamReader>

#include <gtest/gtest.h>

namespace clusterscope::test {

QStringList textsOf(const Chart& chart) {
    const QString svg = QString::fromUtf8(svgOf(chart));
    EXPECT_FALSE(svg.contains(QRegularExpression(R"([", ML-](nan|inf)[", ])")));
    QStringList texts;
    QXmlStreamReader reader(svg);
    while (!reader.atEnd()) {
        if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == QLatin1String("text"))
            texts << reader.readElementText();
    }
    EXPECT_FALSE(reader.hasError()) << reader.errorString().toStdString();
    return texts;
}

QRect extentOfColour(const Chart& chart, const QColor& colour) {
    const QImage image = imageOf(chart, 1);
    QRect extent;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            if (image.pixel(x, y) == colour.rgb())
                extent |= QRect(x, y, 1, 1);
        }
    }
    return extent;
}

void keepPicture(const Chart& chart) {
    const auto folder = buildFolder() / "pictures";
    std::filesystem::create_directories(folder);
    const std::string name = testing::UnitTest::GetInstance()->current_test_info()->name();
    saveChart(chart, QString::fromStdString((folder / (name + ".png")).string()));
}

} // namespace clusterscope::test
