#include "io/formats/values/column_names.h"

#include <QRegularExpression>

#include <algorithm>
#include <vector>

namespace clusterscope {

ColumnMeaning meaningOfName(const QString& name) {
    using enum ColumnMeaning;
    const QString words = wordsOfName(name);
    // "age 0-4" holds the counts of an age group, and "week total" those of a week.
    const bool namesPart = !numbersInName(name).isEmpty() || says(words, Term::Total);
    // The first that fits: "case_id" is a code, "death rate" a rate and "age at death" an age.
    for (const auto& [meaning, fits] : std::initializer_list<std::pair<ColumnMeaning, bool>>{
             {Code, says(words, Term::Code)},
             {Rate, says(words, Term::Rate)},
             {Expected, says(words, Term::Expected)},
             {Population, says(words, Term::Population)},
             {Controls, says(words, Term::Controls)},
             {Age, !namesPart && says(words, Term::Age)},
             {Cases, says(words, {Term::Cases, Term::Confirmed})},
             {Deaths, says(words, Term::Deaths)},
             {Sex, !namesPart && says(words, Term::Sex)},
             {Time, !namesPart && namesTime(words)},
             {Name, says(words, Term::Name)},
             {Coordinate, says(words, Term::Coordinate)},
             {Count, says(words, {Term::Count, Term::Number, Term::Total})}})
        if (fits)
            return meaning;
    return Unknown;
}

bool namesTime(const QString& words) {
    using enum Term;
    return says(words, {Date, Day, Week, Month, Quarter, Year, Period});
}

bool namesPlainCount(const QString& name, std::initializer_list<Term> measures) {
    const QString words = wordsOfName(name);
    return says(words, measures) &&
           wordsBesides(wordsBesides(words, measures), {Term::Count, Term::Number, Term::Total, Term::Filler})
               .isEmpty();
}

QString measureInName(const QString& name) {
    using enum Term;
    static const QRegularExpression digits(QStringLiteral("\\d"));
    return wordsBesides(wordsOfName(name).remove(digits), {OneSex, AndOver, Under, Unknown, AgeWord});
}

QStringList distinguishingParts(const QStringList& names) {
    // In scripts without spaces each sign is a word.
    static const QRegularExpression word(QStringLiteral("[\\p{Han}\\p{Hangul}]|[^ \\p{Han}\\p{Hangul}]+"));
    std::vector<QStringList> split(names.size());
    for (int index = 0; index < names.size(); ++index)
        for (auto found = word.globalMatch(wordsOfName(names[index])); found.hasNext();)
            split[index] << found.next().captured();
    QStringList parts;
    for (QStringList words : split) {
        const auto isInAll = [&](const QString& one) {
            return !one.front().isDigit() &&
                   std::ranges::all_of(split, [&](const QStringList& other) { return other.contains(one); });
        };
        words.erase(std::remove_if(words.begin(), words.end(), isInAll), words.end());
        parts << words.join(u' ');
    }
    return parts;
}

QStringList numbersInName(const QString& name) {
    static const QRegularExpression number(QStringLiteral("0*(\\d+)"));
    QStringList numbers;
    for (auto found = number.globalMatch(name.normalized(QString::NormalizationForm_KC)); found.hasNext();)
        numbers << found.next().captured(1);
    return numbers;
}

std::optional<AgeBand> ageBandIn(const QString& label) {
    constexpr int oldest = 130;
    const QStringList numbers = numbersInName(label);
    if (numbers.isEmpty() || numbers.size() > 2 || numbers.back().size() > 3 || numbers.front().size() > 3)
        return std::nullopt;
    const AgeBand band{numbers.front().toInt(), numbers.back().toInt()};
    const QString words = wordsOfName(label);
    if (band.to > oldest || band.from > band.to)
        return std::nullopt;
    if (numbers.size() == 2)
        return band.from < band.to ? std::optional(band) : std::nullopt;
    if (says(words, Term::AndOver))
        return AgeBand{band.from, AgeBand::endless};
    return says(words, Term::Under) ? std::optional(AgeBand{0, band.to - (words.contains(u'≤') ? 0 : 1)})
                                    : std::nullopt;
}

bool areSeparateGroups(const QStringList& labels) {
    using enum Term;
    struct Group {
        /// Its words for a sex.
        QString sex;
        std::optional<AgeBand> band;
        bool hasAge;
    };
    std::vector<Group> groups;
    for (const QString& label : labels) {
        const QString words = wordsOfName(label);
        const QStringList numbers = numbersInName(label);
        if (says(words, Total))
            return false;
        if (words.isEmpty() || says(words, Unknown))
            continue;
        QStringList sex = words.split(u' ');
        sex.erase(std::remove_if(sex.begin(), sex.end(), [](const QString& word) { return !says(word, OneSex); }),
                  sex.end());
        // A lone number is an age only beside a word for age or sex, or nothing else.
        const bool hasAge = ageBandIn(label) ||
                            (numbers.isEmpty() ? wordsBesides(words, {OneSex}) != measureInName(label)
                                               : says(words, Age) || !sex.isEmpty() || measureInName(label).isEmpty());
        groups.push_back({sex.join(u' '), ageBandIn(label), hasAge});
    }
    const auto overlap = [](const Group& one, const Group& other) {
        return one.sex == other.sex && one.band && other.band && one.band->from < other.band->to &&
               other.band->from < one.band->to;
    };
    for (auto one = groups.begin(); one != groups.end(); ++one)
        if ((one->sex.isEmpty() && !one->hasAge) || one->sex.isEmpty() != groups.front().sex.isEmpty() ||
            one->hasAge != groups.front().hasAge ||
            std::any_of(groups.begin(), one, [&](const Group& other) { return overlap(*one, other); }))
            return false;
    return true;
}

bool namesSex(const QString& label) {
    return says(wordsOfName(label), Term::OneSex);
}

} // namespace clusterscope
