"""What the engine says of its algorithms: the questions that they answer, and how to present each parameter."""

from typing import Any, Callable, NamedTuple, Optional

from qgis.core import QgsApplication

# Puts a request to the engine, and waits for the answer.
Ask = Callable[[dict[str, Any]], dict[str, Any]]
# Values by the name of their parameter.
Values = dict[str, Any]

PROVIDER = "clusterscope"


class Question(NamedTuple):
    rank: int
    # The Processing id of the algorithm that answers it.
    algorithm: str
    text: str
    # Where one algorithm answers several: the values that this one starts with, and the parameters that it needs.
    settings: Values
    needs: list[str]

    def fits(self, values: Values) -> bool:
        has_settings = all(values.get(name) == value for name, value in self.settings.items())
        return has_settings and all(is_given(values.get(name)) for name in self.needs)


class Schema:
    def __init__(self, ask: Ask) -> None:
        self.ask = ask
        description = ask({"ask": "describe"})
        # A holding is a kind of data that a user may have, such as cases as points.
        self.holdings: list[dict[str, Any]] = description["holdings"]
        self.sections: list[dict[str, Any]] = description["sections"]
        self.sample: list[dict[str, Any]] = description["sample"]
        self.algorithms: list[dict[str, Any]] = description["algorithms"]

    def questions(self, holding: str) -> list[Question]:
        """Most users should start with the first."""
        return sorted(
            Question(one["rank"], processing_id(algorithm["id"]), one["text"], one["settings"], one["needs"])
            for algorithm in self.algorithms
            for one in algorithm["questions"]
            if one["holding"] == holding
        )


def processing_id(name: str) -> str:
    return f"{PROVIDER}:{name}"


def registered_algorithms() -> list[Any]:
    """ClusterScope's algorithms and models in the Processing registry."""
    provider = QgsApplication.processingRegistry().providerById(PROVIDER)
    return list(provider.algorithms()) if provider is not None else []


def traits_of(parameter: Any) -> dict[str, Any]:
    """The section, label, condition and roles of a parameter's definition. Those that are false or empty are absent."""
    return dict(parameter.metadata().get(PROVIDER) or {})


def is_given(value: Any) -> bool:
    return value not in (None, "", [])


def holds(condition: Optional[dict[str, Any]], values: Values) -> bool:
    """Whether a parameter with this condition has any effect. A value that is not given counts as the number 0."""
    if not condition:
        return True
    ((kind, operand),) = condition.items()
    if kind == "given":
        return is_given(values.get(operand))
    if kind == "equals":
        return bool((values.get(operand[0]) or 0) == operand[1])
    if kind == "not":
        return not holds(operand, values)
    return (all if kind == "all" else any)(holds(part, values) for part in operand)


def names_tested(condition: Optional[dict[str, Any]]) -> set[str]:
    """The parameters whose values decide a condition."""
    if not condition:
        return set()
    ((kind, operand),) = condition.items()
    if kind in ("given", "equals"):
        return {operand if kind == "given" else operand[0]}
    return {name for part in ([operand] if kind == "not" else operand) for name in names_tested(part)}


def never_holds(condition: Optional[dict[str, Any]]) -> bool:
    return bool(condition and (condition.get("any") == [] or any(map(never_holds, condition.get("all", [])))))
