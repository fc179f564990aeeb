#include "plugin/command/options.h"

#include "processing/shared/algorithm/value_checks.h"

#include <QCommandLineParser>
#include <QRegularExpression>

namespace clusterscope {
namespace {

/// What stands for the value in the help.
QString placeholderOf(const Parameter& parameter) {
    const std::array names{tr("layer"),  tr("raster"),  tr("band"),   tr("field"),  tr("file"),
                           tr("number"), tr("integer"), tr("metres"), tr("choice"), QString("true|false"),
                           tr("text"),   tr("crs"),     tr("extent"), tr("layer"),  tr("raster"),
                           tr("file"),   tr("folder")};
    return names.at(static_cast<std::size_t>(parameter.type));
}

QString helpOf(const Parameter& parameter) {
    QStringList sentences{parameter.label + '.', parameter.help};
    for (int index = 0; index < parameter.options.size(); ++index)
        sentences << QString("%1: %2.").arg(index).arg(parameter.options[index]);
    if (!isUnset(parameter.byDefault))
        sentences << tr("By default %1.", parameter.byDefault.toString());
    else if (!parameter.isOptional)
        sentences << tr("Required.");
    return sentences.join(' ');
}

void addOptions(QCommandLineParser& parser, const Tool& tool) {
    for (const Parameter& parameter : tool.schema.parameters())
        parser.addOption({parameter.name, helpOf(parameter), placeholderOf(parameter)});
    parser.addOptions({{"json", tr("Prints the results and the log as one JSON object, as qgis_process does.")},
                       {"events", tr("Prints progress, findings and results as they come, as lines of JSON.")},
                       {"threads", tr("The most threads to use. By default all."), tr("integer")},
                       {{"h", "help"}, tr("Prints this help.")}});
}

/// Parameters may be in any letter case, with hyphens for underscores, and as qgis_process takes them after "--".
QStringList inOwnSpelling(const QStringList& arguments, const ParameterSchema& schema) {
    static const QRegularExpression option(R"(^(?:--([\w-]+)(=.*)?|([\w-]+)(=.*))$)",
                                           QRegularExpression::DotMatchesEverythingOption);
    QStringList spelt{"clusterscope"};
    bool isValue = false;
    for (const QString& argument : arguments) {
        const QRegularExpressionMatch parts = option.match(argument);
        const QString name = (parts.captured(1) + parts.captured(3)).toUpper().replace('-', '_');
        const QString value = parts.captured(2) + parts.captured(4);
        if (!std::exchange(isValue, false) && schema.find(name) != nullptr) {
            spelt << "--" + name + value;
            isValue = value.isEmpty();
        } else if (argument != "--") {
            spelt << argument;
        }
    }
    return spelt;
}

/// The number of the choice that has that name, or of the only one that begins so. Any other text stays as it is.
QVariant choiceNamed(const QString& text, const QStringList& options) {
    bool isNumber = false;
    text.toInt(&isNumber);
    const QString start = '^' + QRegularExpression::escape(text);
    for (const QString& pattern : {start + '$', start})
        if (const QStringList fitting =
                options.filter(QRegularExpression(pattern, QRegularExpression::CaseInsensitiveOption));
            !isNumber && !text.isEmpty() && fitting.size() == 1)
            return static_cast<int>(options.indexOf(fitting.first()));
    return text;
}

} // namespace

Options::Options(const Tool& tool, const QStringList& arguments) {
    QCommandLineParser parser;
    addOptions(parser, tool);
    QStringList names;
    for (const Parameter& parameter : tool.schema.parameters())
        names << parameter.name;
    const bool isParsed = parser.parse(inOwnSpelling(arguments, tool.schema));
    for (const QString& unknown : parser.unknownOptionNames() + parser.positionalArguments())
        refuse(tr("%1 is not a parameter of %2. The nearest is --%3.", inQuotes(unknown), tool.about.id,
                  nearestName(unknown.section('=', 0, 0), names)));
    if (!isParsed)
        refuse(parser.errorText());
    for (const Parameter& parameter : tool.schema.parameters()) {
        const QStringList given = parser.values(parameter.name);
        if (given.size() > 1 && !parameter.takesSeveral && parameter.type != Parameter::Type::Text)
            refuse(tr("%1 is given more than once.", parameter.title()));
        if (given.size() > 1)
            values[parameter.name] = given;
        else if (!given.isEmpty())
            values[parameter.name] = choiceNamed(given.first(), parameter.options);
    }
    asksForHelp = parser.isSet("help");
    printsJson = parser.isSet("json");
    printsEvents = parser.isSet("events");
    threads = parser.value("threads").toInt();
    if (parser.isSet("threads") && threads < 1)
        refuse(tr("--threads is %1. Give a whole number of at least 1.", inQuotes(parser.value("threads"))));
}

QString helpFor(const Tool& tool) {
    QCommandLineParser parser;
    addOptions(parser, tool);
    QString example = "  clusterscope " + tool.about.id;
    for (const QString& name : tool.about.example.keys())
        for (const QVariant& value : tool.about.example[name].toList().isEmpty()
                                         ? QVariantList{tool.about.example[name]}
                                         : tool.about.example[name].toList())
            example += " --" + name + '=' + value.toString();
    QStringList results;
    for (const ResultValue& result : tool.schema.results())
        results << "  " + result.name.leftJustified(24) + result.label;
    // The parser's own first line would name the program by its path.
    return QStringList{tool.about.name, tool.about.purpose, parser.helpText().section('\n', 1).trimmed(),
                       tr("Results:") + '\n' + results.join('\n'), tr("Example on the sample:") + '\n' + example}
        .join("\n\n");
}

} // namespace clusterscope
