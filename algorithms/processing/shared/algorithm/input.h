#pragma once

#include "processing/shared/algorithm/parameter.h"

#include <algorithm>
#include <optional>

namespace clusterscope {

/// Refers to a parameter in a schema. One that was never declared refers to none: it is never given, and its
/// conditions are those of an empty value. Structs of parameters that several algorithms share leave some members so.
class Handle {
public:
    Handle() = default;
    explicit Handle(Parameter& parameter) : mParameter(&parameter) {}

    /// Whether it was declared.
    explicit operator bool() const { return mParameter != nullptr; }
    /// These three need a declared one.
    const Parameter& parameter() const;
    const QString& name() const { return parameter().name; }
    /// Names the parameter in a message: "Bandwidth" (BANDWIDTH).
    QString title() const { return parameter().title(); }

    Condition isGiven() const { return *this ? Condition::given(name()) : Condition(false); }

protected:
    friend void makeRivals(std::initializer_list<Handle> rivals);
    friend void allOnlyWith(const Condition& condition, std::initializer_list<Handle> handles);

    Parameter* mParameter = nullptr;
};

/// The names of those that are declared.
QStringList namesOf(std::initializer_list<Handle> handles);

/// Whether any of them is given.
Condition anyGiven(std::initializer_list<Handle> handles);

/// Does Input::onlyWith() to each of them.
void allOnlyWith(const Condition& condition, std::initializer_list<Handle> handles);

/// Only one of them may be given: once one is, the panel passes on none of the others.
void makeRivals(std::initializer_list<Handle> rivals);

/// A parameter that a run reads as a `Value`, with run[input]. Its calls say more about it, and can be chained:
///
///     weight = schema.field("VALUE_WEIGHT",
///     tr("Weight")).optional().section(Section::Data).onlyWith(model.is(Normal));
///
/// On a handle that was not declared they do nothing.
template <typename Value>
class Input : public Handle {
public:
    using Handle::Handle;
    /// What an optional one is read as. A text or a list is just empty, and a layer needs Parameters::has().
    using Optional = Input<
        std::conditional_t<std::is_same_v<Value, double> || std::is_same_v<Value, int>, std::optional<Value>, Value>>;
    /// Any number can be read as an optional one.
    template <typename Number>
    requires std::is_same_v<Value, std::optional<Number>> Input(const Input<Number>& number) : Handle(number) {}

    /// An optional output is still made by default.
    Optional optional() const {
        set(&Parameter::isOptional, true);
        return mParameter != nullptr ? Optional(*mParameter) : Optional();
    }
    /// An optional output that is made only on request.
    Optional extra() const { return set(&Parameter::isMadeByDefault, false).optional(); }
    /// Optional for QGIS, but needed unless something else is given. The label says so: "or a table of cases".
    Optional unless(const QString& otherwise) const { return set(&Parameter::unless, otherwise).optional(); }
    /// Bounds of a number, themselves allowed. On a distance, atLeast(0) allows zero.
    Input atLeast(double least) const { return set(&Parameter::least, least).set(&Parameter::mustBePositive, false); }
    Input between(double least, double most) const { return atLeast(least).set(&Parameter::most, most); }
    /// A number that must be more than zero.
    Input positive() const { return atLeast(0).set(&Parameter::mustBePositive, true); }
    /// Puts it under the advanced parameters of its dialog.
    Input advanced() const { return set(&Parameter::isAdvanced, true); }
    Input help(const QString& text) const { return set(&Parameter::help, text); }
    /// Where a dialog starts, for a value that scripts and saved models must give.
    Input inDialogs(const QVariant& value) const { return set(&Parameter::inDialogs, value); }
    /// A layer or file that is read as a table of text, whose first rows the data check shows.
    Input holdsTable() const { return set(&Parameter::holdsTable, true); }
    /// For an SQL condition, and for the name of a sheet: the inputs that it could be for. The first that is given
    /// counts.
    Input filtersRowsOf(std::initializer_list<Handle> tables) const {
        return set(&Parameter::filtersRowsOf, namesOf(tables));
    }
    Input namesSheetOf(std::initializer_list<Handle> tables) const { return set(&Parameter::sheetOf, namesOf(tables)); }
    /// Where the guided panel has it. By default that is Section::Method.
    Input section(Section section) const { return set(&Parameter::section, section); }
    /// It has an effect only while this holds, and any condition that it had. The panel passes it on only then.
    Input onlyWith(const Condition& condition) const {
        return set(&Parameter::condition, *this ? parameter().condition && condition : condition);
    }
    /// It also has an effect while this holds, whatever condition it had.
    Input alsoWith(const Condition& condition) const {
        return set(&Parameter::condition, *this ? parameter().condition || condition : condition);
    }
    /// A shorter label, for under its section's title.
    Input inPanel(const QString& label) const { return set(&Parameter::panelLabel, label); }
    /// It changes how the input is read, though its section is not about the data.
    Input changesData() const { return set(&Parameter::changesData, true); }
    /// Though it is about the data, the panel does not carry its value from one question to the next.
    Input notKept() const { return set(&Parameter::isKept, false); }
    /// A dialog starts on a layer or field whose name means that. Sex stands for any groups, and Rate for any values.
    Input suggests(ColumnMeaning meaning) const { return set(&Parameter::suggestion, meaning); }
    /// Its fields, or its layer's or file's name, go in the title of the result. Of those given, the lowest rank from 1
    /// does.
    Input namesTheRun(int rank) const { return set(&Parameter::subjectRank, rank); }
    /// For a text that names a column, or `several`: the tables that it could be of. The first that is given counts.
    Input namesColumnsOf(std::initializer_list<Handle> tables, bool several = false) const {
        return set(&Parameter::columnsOf, namesOf(tables)).set(&Parameter::takesSeveral, several);
    }
    /// A long run advises this. To lower a number is advised only while it is over `enough`.
    Input quickerIf(Quicker change, double enough = 0) const {
        return set(&Parameter::quicker, change).set(&Parameter::quickEnough, enough);
    }
    /// For a choice whose options are not all of its enumerators in order: the one that each option stands for.
    template <typename Enum>
    Input standsFor(const std::vector<Enum>& enumerators) const {
        std::vector<int> meanings(enumerators.size());
        std::ranges::transform(enumerators, meanings.begin(), [](Value one) { return static_cast<int>(one); });
        return set(&Parameter::meanings, meanings);
    }

    /// For a choice, a flag or a whole number: whether it has that value. An empty one counts as the first, or 0.
    template <typename Same>
    Condition is(Same value) const {
        static_assert(std::is_convertible_v<Same, Value>);
        const auto number = static_cast<int>(value);
        if (!*this)
            return number == 0;
        const std::vector<int>& meanings = parameter().meanings;
        const auto option = std::ranges::find(meanings, number);
        if (meanings.empty())
            return Condition::equals(name(), number);
        return option != meanings.end() ? Condition::equals(name(), static_cast<int>(option - meanings.begin()))
                                        : Condition(false);
    }
    /// Makes the condition that `holds` is true of a choice's value.
    template <typename Test>
    Condition satisfies(const Test& holds) const {
        Condition any = !*this && holds(Value());
        for (int option = 0; *this && option < parameter().options.size(); ++option)
            if (holds(static_cast<Value>(parameter().meaningOf(option))))
                any = any || Condition::equals(name(), option);
        return any;
    }

private:
    template <typename Member>
    Input set(Member Parameter::*member, const std::type_identity_t<Member>& value) const {
        if (mParameter != nullptr)
            mParameter->*member = value;
        return *this;
    }
};

/// A place for a layer, a raster, a file or a folder of results.
struct Destined {};
using Output = Input<Destined>;

} // namespace clusterscope
