#include "methods/shared/simulation/random.h"
#include "tests/processing/shared/reading/answers.h"

namespace clusterscope::test {
namespace {

using TextRows = std::vector<QStringList>;

/// The true cases by place, week and sex, and the many ways in which a table could say so.
class TrueTable {
public:
    explicit TrueTable(std::uint64_t seed) : mRandom(seed), mWeeks(6 + mRandom.below(8)) {
        for (std::size_t cell = 0; cell < places().size() * mWeeks * 2; ++cell)
            mCases.push_back(static_cast<int>(mRandom.below(7)));
    }

    static std::vector<QString> places() { return {"São Brás", "Saint-Éloi", "Kakua", "Upper Bann", "Ødum", "Lwówek"}; }

    std::vector<double> ofPlaces() const {
        std::vector<double> sums(places().size());
        for (std::size_t cell = 0; cell < mCases.size(); ++cell)
            sums[cell / (2 * mWeeks)] += mCases[cell];
        return sums;
    }

    QByteArray file(int layout) {
        TextRows rows = layout == 0   ? list()
                        : layout == 1 ? weeksAsColumns()
                        : layout == 2 ? placesAsColumns()
                                      : longTable();
        const QString separator = pick({",", ";", "\t"});
        QString text = flip(4) ? "Weekly report\n\n" : "";
        if (layout == 0 || (layout > 2 && flip()))
            for (std::size_t row = rows.size() - 1; row > 1; --row)
                std::swap(rows[row], rows[1 + mRandom.below(static_cast<std::uint32_t>(row))]);
        for (const QStringList& row : rows)
            text += row.join(separator) + '\n';
        return text.toUtf8();
    }

private:
    bool flip(std::uint32_t oneIn = 2) { return mRandom.below(oneIn) == 0; }
    QString pick(const QStringList& texts) { return texts[static_cast<int>(mRandom.below(texts.size()))]; }
    QString any(std::uint32_t below) { return QString::number(mRandom.below(below)); }
    static QDate monday(std::size_t week) { return QDate(2023, 12, 4).addDays(7 * static_cast<qint64>(week)); }

    /// The place may be past the last, for the whole map, and the sex 2, for both.
    int cases(std::size_t place, std::size_t week, std::size_t sex, bool isRunning = false) const {
        int sum = 0;
        for (std::size_t cell = 0; cell < mCases.size(); ++cell)
            if (const std::size_t when = cell / 2 % mWeeks;
                (place == places().size() || cell / (2 * mWeeks) == place) &&
                (isRunning ? when <= week : when == week) && (sex == 2 || cell % 2 == sex))
                sum += mCases[cell];
        return sum;
    }

    QStringList spelt() {
        QStringList names;
        const std::vector<QString> plain{"SAO BRAS", "Saint Eloi", "kakua", "Upper-Bann", "Odum", "Lwowek"};
        for (const QString& name : flip() ? places() : plain)
            names << name;
        return names << pick({"Total", "Whole country"});
    }

    TextRows list() {
        const QStringList names = spelt();
        const QString status = pick({"status", "Final classification", "remark"});
        const QString noCase = pick({"Not a case", "discarded"});
        const bool hasStatus = flip();
        const QString decoy = pick({"days_in_hospital", "contacts", "age", "case_no", "n_doses"});
        TextRows rows{{"case_id", pick({"district", "place"}), "onset", decoy, status}};
        for (std::size_t cell = 0; cell < mCases.size(); ++cell) {
            const int discarded = hasStatus && flip(5) ? 1 : 0;
            for (int one = -discarded; one < mCases[cell]; ++one)
                rows.push_back({QString("C%1").arg(rows.size()), names[static_cast<int>(cell / (2 * mWeeks))],
                                monday(cell / 2 % mWeeks).addDays(mRandom.below(7)).toString(Qt::ISODate),
                                decoy == "case_no" ? QString::number(3 * rows.size()) : any(9),
                                !hasStatus ? ""
                                : one < 0  ? noCase
                                           : pick({"Confirmed", "Probable", ""})});
        }
        return rows;
    }

    TextRows weeksAsColumns() {
        const QStringList names = spelt();
        const bool isRunning = flip(3);
        const bool hasTotal = !isRunning && flip();
        const QString form = pick({"date", "Week %1", "Semana %1"});
        TextRows rows{{"place"}};
        for (std::size_t week = 0; week < mWeeks; ++week)
            rows[0] << (form == "date" ? monday(week).toString(Qt::ISODate) : form.arg(week + 1));
        rows[0] << (hasTotal ? "Total" : "population");
        for (std::size_t place = 0, end = places().size() + (flip() ? 1 : 0); place < end; ++place) {
            QStringList& row = rows.emplace_back(names[static_cast<int>(place)]);
            for (std::size_t week = 0; week < mWeeks; ++week)
                row << QString::number(cases(place, week, 2, isRunning));
            row << QString::number(hasTotal ? cases(place, mWeeks, 2, true) : 5000);
        }
        return rows;
    }

    TextRows placesAsColumns() {
        const QStringList names = spelt().mid(0, static_cast<int>(places().size()) + (flip() ? 1 : 0));
        const bool isRunning = flip(3);
        const bool isApart = flip();
        TextRows rows{(isApart ? QStringList{"year", "week"} : QStringList{"date"}) + names};
        for (std::size_t week = 0; week < mWeeks; ++week) {
            int year = 0;
            const int number = monday(week).weekNumber(&year);
            QStringList& row = rows.emplace_back(isApart ? QStringList{QString::number(year), QString::number(number)}
                                                         : QStringList{monday(week).toString("dd/MM/yyyy")});
            for (int place = 0; place < names.size(); ++place)
                row << QString::number(cases(place, week, 2, isRunning));
        }
        return rows;
    }

    TextRows longTable() {
        const QStringList names = spelt();
        const bool isRunning = flip(4);
        const bool isApart = flip(3);
        const QStringList sexes = QStringList{"F", "M", pick({"Both", "Persons", "9", "All"})}.mid(0, flip() ? 3 : 2);
        // The first label is the one wanted. The others are parts of it, or something else.
        const QStringList kinds =
            pick({"", "All cancers|Lung|Breast", "Cases|Deaths", "measles|mumps", "positive|negative|tested"})
                .split('|');
        const QStringList decoys =
            pick({"", "deaths", "tested|negative", "rate", "new_cases_7d", "cumulative_cases", "beds"})
                .split('|', Qt::SkipEmptyParts);
        TextRows rows{QStringList{"place", "sex", "kind"} +
                      (isApart ? QStringList{"year", "month", "day"} : QStringList{"date"}) + decoys +
                      QStringList{pick({"cases", "new_cases", "positive", "n", "value", "tapaukset"})}};
        for (std::size_t place = 0, end = places().size() + (flip() ? 1 : 0); place < end; ++place)
            for (std::size_t week = 0; week < mWeeks; ++week)
                for (int sex = 0; sex < sexes.size(); ++sex)
                    for (int kind = 0; kind < kinds.size(); ++kind) {
                        QStringList& row =
                            rows.emplace_back(QStringList{names[static_cast<int>(place)], sexes[sex], kinds[kind]});
                        row << monday(week).toString(isApart ? "yyyy|M|d" : "yyyy-MM-dd").split('|');
                        for (int decoy = 0; decoy < decoys.size(); ++decoy)
                            row << any(40);
                        row << QString::number(cases(place, week, sex, isRunning) / (1 + 2 * kind));
                    }
        return rows;
    }

    Random mRandom;
    std::size_t mWeeks;
    std::vector<int> mCases;
};

QString mapOfPlaces() {
    QString features;
    for (std::size_t place = 0; place < TrueTable::places().size(); ++place)
        features +=
            QString(
                R"(%1{"type": "Feature", "properties": {"name": "%2"}, "geometry": {"type": "Point", "coordinates": [%3, 45]}})")
                .arg(place > 0 ? "," : "", TrueTable::places()[place])
                .arg(10 + 0.1 * static_cast<double>(place));
    return scratchFile("places.geojson", (R"({"type": "FeatureCollection", "features": [)" + features + "]}").toUtf8());
}

/// Whether one choice for each of the questions from `next` on gives these counts, with no further question.
bool someAnswersGive(const std::vector<double>& truth, const QVariantMap& values, const QVariantList& questions,
                     int next = 0) {
    if (next == questions.size()) {
        const Outcome run = runAlgorithm("preparecounts", values);
        return run.error().empty() && run.numbers("cases") == truth;
    }
    QVariantList choices = questions[next].toMap()["choices"].toList();
    // The true counts are in the last column, and trying that first saves time.
    if (choices.first().toMap()["settings"].toMap().contains("TABLE_CASES"))
        std::reverse(choices.begin(), choices.end());
    return std::ranges::any_of(choices, [&](const QVariant& choice) {
        return someAnswersGive(truth, withChoice(values, choice), questions, next + 1);
    });
}

TEST(Layouts, OneTrueTableGivesItsCountsOrQuestionsThatLeadToThem) {
    const QString map = mapOfPlaces();
    int unasked = 0;
    const int tables =
        qEnvironmentVariableIsSet("CLUSTERSCOPE_LAYOUTS") ? qEnvironmentVariableIntValue("CLUSTERSCOPE_LAYOUTS") : 90;
    for (int seed = 0; seed < tables; ++seed) {
        TrueTable table(seed);
        const QByteArray text = table.file(seed % 6);
        const QVariantMap values{
            {"INPUT", map}, {"ID_FIELD", "name"}, {"CASES_TABLE", scratchFile(QString("%1.csv").arg(seed), text)}};
        const QVariantList questions = questionsOf("preparecounts", values);
        unasked += questions.isEmpty() ? 1 : 0;
        EXPECT_TRUE(someAnswersGive(table.ofPlaces(), values, questions))
            << "seed " << seed << '\n'
            << text.left(300).toStdString() << '\n'
            << runAlgorithm("preparecounts", values).error();
    }
    // A reader that always asked would pass too.
    EXPECT_GT(unasked, tables / 5);
}

} // namespace
} // namespace clusterscope::test
