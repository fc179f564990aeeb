#pragma once

#include "io/wording/messages.h"

#include <QByteArray>

#include <vector>

namespace clusterscope {

/// How messages name a file: File "cases.csv".
QString fileLabel(const QString& path);

/// Refuses a file that is absent, unreadable, empty or above the size limit.
void checkTableFile(const QString& path);

/// The text in `bytes`, with "\n" for every kind of line end. A byte-order mark decides the encoding; then `encoding`,
/// any name that iconv knows; then UTF-8 if the bytes are that. Otherwise it is guessed and `notify` told, or refused
/// where a guess is unsafe. Messages begin with `label`.
QString decodeText(const QByteArray& bytes, const QString& encoding = {}, const Notify& notify = ignoreNote,
                   const QString& label = tr("The file"));

/// The first few letters that show a wrong decoding; empty if there are none.
QString garbledWordIn(const QString& text);

/// Checks, reads and decodes a file.
QString readTextFile(const QString& path, const QString& encoding = {}, const Notify& notify = ignoreNote);

/// The code page of a Shapefile's or dBase file's table, if it is not UTF-8 and can be told; otherwise empty.
QString undeclaredDbaseEncoding(const QString& path);

struct TextLine {
    /// Lines are numbered from 1.
    int number = 0;
    QStringList words;
};

/// The lines that are not blank, split at runs of white space and `alsoSeparators`. Double quotes hold a word together.
std::vector<TextLine> splitIntoWords(const QString& text, const QString& alsoSeparators = {});

} // namespace clusterscope
