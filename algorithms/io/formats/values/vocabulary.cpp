#include "io/formats/values/vocabulary.h"

#include <QRegularExpression>

#include <algorithm>
#include <map>
#include <vector>

namespace clusterscope {
namespace {

struct TermWords {
    Term term;
    /// They match whole words.
    const char* words;
    /// They are from scripts without spaces, and match anywhere.
    const char* signs = nullptr;
};

std::vector<TermWords> wholeVocabulary() {
    using enum Term;
    return {
        {Code, "u?id|fid|objectid|geoid|code|cod|codigo|codice|kode|fips|zip|postcode|postal|cep|plz|iso|key|kod|код",
         "代碼|代码|編號|编号|コード|코드"},
        {Rate,
         "rates?|ratio|percent(age)?|pct|share|density|mean|average|avg|incidence|prevalence|smr|sir|taxa|tasa|taux|"
         "tasso|"
         "inzidenz|(per|por|pro|pour|je) 10*",
         "%|率|율|密度"},
        {Expected, "expected|exp|esperad[oa]s|attendus|attesi|erwartete?|verwacht", "期待|期望|預期|预期|기대"},
        {Population,
         "pop|popn|popul\\p{L}*|people|inhabitants|residents|person ?years|pyears|denominator|at "
         "risk|poblacion|habitantes|"
         "habitants|popolazione|abitanti|bevolkerung|einwohner(zahl)?|bevolking|inwoners|befolkning|ludnosc|penduduk|"
         "nufus|"
         "население",
         "人口|인구"},
        {Controls, "control(e?s|li)?|kontrollen|temoins", "對照|对照|対照"},
        {Age, "age|ages|agegroup|agegrp|edad|idade|faixa etaria|eta|alter|altersgruppe|leeftijd|wiek|umur|возраст",
         "年齡|年龄|年齢|연령|나이"},
        {Cases,
         "cases?|observed|obs|events|casos|cas|casi|fall|falle|faelle|fallzahl|gevallen|przypadki|kasus|vaka|случа[еи]"
         "в?",
         "病例|個案|个案|患者|感染者|発生数|환자"},
        {Confirmed, "confirmed|confirmad[oa]s|confirmes", "確診|确诊|確定|확진"},
        {Deaths,
         "deaths?|obitos|muertes|defunciones|deces|decessi|morti|todesfall|todesfalle|sterbefalle|sterfgevallen|zgony",
         "死亡|死者|사망"},
        {Sex, "sex|sexes|gender|sexo|sexos|sexe|sesso|geschlecht|geslacht|plec|пол", "性別|性别|성별"},
        {Name, "name|nome|nombre|nom|naam|nazwa|nama|название", "名稱|名称|名$|이름"},
        {Coordinate, "lat|lon|long|lng|latitude|longitude|easting|northing", "[經经経緯纬]度"},
        {Count, "n|nb|count|counts|freq|frequency|anzahl|aantal|cantidad|quantidade|qtde?", "[數数]"},
        {Number, "d|number|num|value|numero|valor"},
        {Cumulative, "cum|cumul\\p{L}*|ac+umul\\p{L}*|acum|kumul\\p{L}*|ytd|to date|running", "累[計计積积]|누적"},
        {Classification, "classif\\p{L}*|classi|clasif\\p{L}*|klassif\\p{L}*|case ?(def\\p{L}*|status|type|category)",
         "判定"},
        {Status,
         "status|statut|estado "
         "final|definition|diagnos\\p{L}*|disease|condition|pathogen|evento|enfermedad|doenca|agravo|maladie|krankheit",
         "病名"},
        {TestResult, "results?|resultados?|resultats?|ergebnis|esito|pcr|lab", "結果|结果|결과"},
        {Filler,
         "of|de|do|di|der|no|new|neue?|nuev[oa]s|nov[oa]s|nuovi|nouveaux|reported|notified|final|current|daily|weekly|"
         "monthly|annual",
         "新[規增]|報告|人"},

        {Village,
         "neighbou?rhood|quartier|barrio|bairro|suburb|village|ward|locality|localidad|settlement|camp|parish"},
        {Town, "town|city|commune|comuna|municipality|municipio|gemeinde|chiefdom|township|borough|subdistrict"},
        {District, "district|distrito|county|kreis|department|departement|zone|province|provincia|region|state"},
        {Home, "home|res|residence|name|nom|of"},
        {Date, "date|dates|dt|data(?! value)|fecha|datum|onset|дата|\\p{L}*[^p]date|\\p{L}+datum",
         "日期|日付|.日$|일자"},
        {Day, "day|dia|jour|tag|giorno|день", "^日$|^일$"},
        {Week, "(epi|iso|year)?(week|wk)|semanas?|semaine|settimana|\\p{L}*woche|kw|minggu|неделя", "[週周]|^주차?$"},
        {Month, "month|mes|mois|mese|monat|maand|bulan|месяц", "^月份?$|年月|月份|^월$"},
        {Quarter, "quarter|qtr|quartal|trim\\p{L}*", "季|四半期"},
        {Year, "(epi|iso)?year|yr|ano|anio|annee|anno|\\p{L}*jahr|jaar|rok|tahun|год", "^年$|年[度份次]|연도|^년$"},
        {Period, "time|period|periodo|periode"},
        {WeekSign, "w|s|se|sem|ew|epi|mmwr", "주"},
        {MonthSign, "m", "[月월]"},
        {QuarterSign, "q|t"},
        {Ending, "end|ending|ended|ende|fin|fim|until|bis"},
        {Epidemiological, "epi\\p{L}*|mmwr\\p{L}*|cdc|ew|se"},
        {Birth, "birth|birthdate|born|dob|nasc\\p{L}*|nacimiento|naissance|geburt\\p{L}*", "出生|生年"},

        {Total,
         "(grand|sub)? "
         "?totals?|sum|all|allages|both|bothsexes|overall|gesamt|insgesamt|summe|alle|totale|totaal|tod[oa]s|"
         "ambos|tous|toutes|ensemble|tutti|итого|всего",
         "合[計计]|[總总総][計计數数]|^計$|합계|총계"},
        {OneSex,
         "m|f|w|h|v|k|(fe)?males?|(wo)?m[ae]n|boys|girls|hombres?|mujer(es)?|homens|mulheres|masc(ulin[oe]?)?|fem("
         "inino?|"
         "enino)?|hommes?|femmes?|mann(er|lich|en)?|frauen|weiblich|vrouwen|maschi|femmine|муж\\p{L}*|жен\\p{L}*",
         "[男女]性?|[남여][자성]?"},
        {AgeWord,
         "ages?|aged|y|yrs?|years?|months?|to|and|or|than|young(er)?|old(er)?|middle|child(ren)?|adults?|elderly|a|de|"
         "e|o|"
         "anos?|ans|anni|bis|und|jahren?|jung|alt",
         "[歲岁歳세]|以下|[幼少青壯壮中老]年"},
        {AndOver, "plus|over|more|older|ge|up|mais|mas|mehr|piu", "[+>≥]|以上|이상"},
        {Under, "under|less|lt|menor(es)?|menos|moins|unter", "[<≤]|未[滿满満]|미만"},
        {Unknown,
         "unk(nown)?|unassigned|unspecified|other|not "
         "(stated|known|reported)|ignorad[oa]|desconocid[oa]|inconnue?|unbekannt",
         "不[詳详明]"},
        {Died,
         "died|dead|deceased|fatal|decedee?|morte?|fallecid[oa]|muert[oa]|obito|falecid[oa]|morto|decedut[oa]|"
         "verstorben|"
         "gestorben|overleden|умер(ла)?",
         "死亡|사망"},
        {NotACase,
         "no[tn]? (a |an )?(case|cas|caso)|noncase|discard(ed)?|descartad[oa]s?|ruled out|excluded|duplicate|rejected|"
         "revoked|ecarte|infirme|verworfen",
         "排除|除外"},
        {Negative, "neg|negativ[eoa]?|negatif|not detected", "[陰阴]性|음성"},
    };
}

const QRegularExpression& patternOf(Term term) {
    static const std::map<Term, QRegularExpression> patterns = [] {
        std::map<Term, QRegularExpression> all;
        for (const TermWords& entry : wholeVocabulary())
            all[entry.term].setPattern(QStringLiteral("(?<!\\p{L})(%1)(?!\\p{L})").arg(QString::fromUtf8(entry.words)) +
                                       (entry.signs != nullptr ? u'|' + QString::fromUtf8(entry.signs) : QString()));
        return all;
    }();
    return patterns.at(term);
}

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

bool says(const QString& words, std::initializer_list<Term> terms) {
    return std::ranges::any_of(terms, [&](Term term) { return words.contains(patternOf(term)); });
}

QString wordsBesides(QString words, std::initializer_list<Term> terms) {
    for (const Term term : terms)
        words.remove(patternOf(term));
    return words.simplified();
}

bool meansTotal(const QString& cell) {
    if (cell.isEmpty() || cell.size() > 24 || !cell.front().isLetter() || cell.back().isDigit())
        return false;
    const QString words = wordsOfName(cell);
    return says(words, Term::Total) && wordsBesides(words, {Term::Total, Term::Age, Term::Sex}).isEmpty();
}

} // namespace clusterscope
