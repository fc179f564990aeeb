#include "io/formats/values/column_names.h"

#include <QRegularExpression>

#include <algorithm>
#include <vector>

namespace clusterscope {
namespace {

/// Matches any of `words` as a whole word, and any of `signs`, from scripts without spaces, anywhere.
QRegularExpression anyWordOf(const char* words, const char* signs) {
    return QRegularExpression(
        QStringLiteral("(?<!\\p{L})(%1)(?!\\p{L})|%2").arg(QString::fromUtf8(words), QString::fromUtf8(signs)));
}

constexpr const char* sexWords =
    "m|f|w|h|v|k|(fe)?males?|(wo)?m[ae]n|boys|girls|hombres?|mujer(es)?|homens|mulheres|masc(ulin[oe]?)?|fem(inino?|"
    "enino)?|hommes?|femmes?|mann(er|lich|en)?|frauen|weiblich|vrouwen|maschi|femmine|муж\\p{L}*|жен\\p{L}*";
constexpr const char* sexSigns = "[男女]性?|[남여][자성]?";

} // namespace

QString wordsOfName(const QString& name) {
    static const QRegularExpression joints(
        QStringLiteral("(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})|[^\\p{L}\\p{M}\\d%<>+≤≥]+"));
    static const QRegularExpression accents(QStringLiteral("(?<=[a-z])\\p{M}+"));
    return name.normalized(QString::NormalizationForm_KC)
        .replace(joints, QStringLiteral(" "))
        .toLower()
        .normalized(QString::NormalizationForm_D)
        .remove(accents)
        .normalized(QString::NormalizationForm_C)
        .simplified();
}

ColumnMeaning meaningOfName(const QString& name) {
    using enum ColumnMeaning;
    // The first that fits: "case_id" is a code, "death rate" a rate and "age at death" an age.
    static const std::vector<std::pair<ColumnMeaning, QRegularExpression>> meanings{
        {Code, anyWordOf("u?id|fid|objectid|geoid|code|cod|codigo|codice|fips|zip|iso|key|kod|код",
                         "代碼|代码|編號|编号|コード|코드")},
        {Rate, anyWordOf("rates?|ratio|percent(age)?|pct|share|density|mean|average|avg|incidence|prevalence|smr|sir|"
                         "taxa|tasa|taux|tasso|inzidenz|(per|por|pro|pour|je) 10*",
                         "%|率|율|密度")},
        {Expected,
         anyWordOf("expected|exp|esperad[oa]s|attendus|attesi|erwartete?|verwacht", "期待|期望|預期|预期|기대")},
        {Population, anyWordOf("pop|popn|popul\\p{L}*|people|inhabitants|residents|person ?years|pyears|denominator|at "
                               "risk|poblacion|habitantes|habitants|popolazione|abitanti|bevolkerung|einwohner(zahl)?|"
                               "bevolking|inwoners|befolkning|ludnosc|penduduk|nufus|население",
                               "人口|인구")},
        {Controls, anyWordOf("control(e?s|li)?|kontrollen|temoins", "對照|对照|対照")},
        {Age,
         anyWordOf("age|ages|agegroup|agegrp|edad|idade|faixa etaria|eta|alter|altersgruppe|leeftijd|wiek|umur|возраст",
                   "年齡|年龄|年齢|연령|나이")},
        {Cases, anyWordOf("cases?|observed|obs|events|confirmed|casos|cas|casi|falle|faelle|fallzahl|gevallen|"
                          "przypadki|kasus|vaka|случа[еи]в?",
                          "病例|個案|个案|患者|感染者|確診|确诊|発生数|확진|환자")},
        {Deaths,
         anyWordOf("deaths?|obitos|muertes|defunciones|deces|decessi|morti|todesfalle|sterbefalle|sterfgevallen|zgony",
                   "死亡|死者|사망")},
        {Sex, anyWordOf("sex|gender|sexo|sexe|sesso|geschlecht|geslacht|plec|пол", "性別|性别|성별")},
        {Time, anyWordOf("year|yr|month|(epi|iso)?week|wk|day|date|time|period|quarter|onset|ano|anio|annee|anno|jahr|"
                         "jaar|rok|mes|mois|mese|monat|maand|semana|semaine|settimana|woche|kw|dia|jour|tag|data|fecha|"
                         "datum|periodo|periode|год|месяц|неделя|дата",
                         "^年$|年[度份次月]|^月份?$|[週周]|日期|日付|연도|^년$")},
        {Name, anyWordOf("name|nome|nombre|nom|naam|nazwa|nama|название", "名稱|名称|名$|이름")},
        {Coordinate, anyWordOf("lat|lon|long|lng|latitude|longitude|easting|northing", "[經经経緯纬]度")},
        {Count, anyWordOf("n|d|count|counts|number|num|freq|frequency|value|anzahl|aantal|numero|valor", "[數数]")},
    };
    const QString words = wordsOfName(name);
    for (const auto& [meaning, pattern] : meanings)
        // "age 0-4" holds the counts of an age group, not ages.
        if (words.contains(pattern) &&
            !((meaning == Age || meaning == Sex || meaning == Time) && !numbersInName(name).isEmpty()))
            return meaning;
    return Unknown;
}

QString measureInName(const QString& name) {
    static const QRegularExpression sexes = anyWordOf(sexWords, sexSigns);
    static const QRegularExpression strata =
        anyWordOf("ages?|aged|y|yrs?|years?|months?|to|and|or|under|over|plus|more|less|than|lt|ge|up|young(er)?|old("
                  "er)?|middle|child(ren)?|adults?|elderly|unknown|other|a|de|e|o|anos?|ans|anni|mais|mas|menor(es)?|"
                  "menos|moins|ignorad[oa]|bis|unter|und|jahren?|mehr|jung|alt",
                  "[\\d<>+≤≥]|[歲岁歳세]|以[上下]|未[滿满満]|이상|미만|[幼少青壯壮中老]年|不[詳详明]");
    return wordsOfName(name).remove(sexes).remove(strata).simplified();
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
    static const QRegularExpression above =
        anyWordOf("plus|over|more|older|ge|up|mais|mas|mehr|piu", "[+>≥]|以上|이상");
    static const QRegularExpression below =
        anyWordOf("under|less|lt|menor(es)?|menos|moins|unter", "<|未[滿满満]|미만");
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
    if (words.contains(above))
        return AgeBand{band.from, AgeBand::endless};
    return words.contains(below) ? std::optional(AgeBand{0, band.to - 1}) : std::nullopt;
}

bool namesSex(const QString& label) {
    static const QRegularExpression sexes = anyWordOf(sexWords, sexSigns);
    return wordsOfName(label).contains(sexes);
}

} // namespace clusterscope
