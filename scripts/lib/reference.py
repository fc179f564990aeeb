"""The reference pages, from the provider. No text comes from QGIS itself, so every version writes the same pages."""

import argparse
import difflib
import html
import importlib
import itertools
import re
import shlex
import sys
from pathlib import Path
from typing import Any, Iterable

from qgis.analysis import QgsNativeAlgorithms
from qgis.core import QgsApplication, QgsProcessingModelAlgorithm, QgsProcessingParameterDefinition

NOTE = "<!-- Written by scripts/make-reference from the provider. Change the algorithm's help, not this page. -->"
EXAMPLE = "Example on the sample"
FLAG = QgsProcessingParameterDefinition.Flag
TYPES = {
    "source": "layer",
    "vector": "layer",
    "sink": "layer",
    "vectorDestination": "layer",
    "rasterDestination": "raster",
    "fileDestination": "file",
    "distance": "metres",
    "enum": "choice",
    "boolean": "true or false",
    "string": "text",
    "crs": "CRS",
    "outputNumber": "number",
    "outputString": "text",
}


def escaped(text: str) -> str:
    """Plain text as Markdown, leaving alone the underscores inside names."""
    return re.sub(r"([*|`\[]|<(?=[A-Za-z/])|(?<!\w)_)", r"\\\1", text.strip())


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = ["| " + " | ".join(row) + " |" for row in [header, ["---"] * len(header), *rows]]
    return "\n".join(lines) if len(lines) > 2 else ""


def section(title: str, body: str) -> list[str]:
    return [f"## {title}", body] if body else []


def help_sections(algorithm: Any) -> dict[str, str]:
    """The help's plain text by heading; the purpose has an empty one."""
    if isinstance(algorithm, QgsProcessingModelAlgorithm):
        text = algorithm.helpContent().get("ALG_DESC", "")
    else:
        text = algorithm.shortHelpString()
    text = re.sub(f"(<\\w+>)*{EXAMPLE}:?(</\\w+>)*", f"<h3>{EXAMPLE}</h3>", text)
    parts = ["", *re.split("<h3>(.*?)</h3>", text)]
    plain = [re.sub("</?[a-z]+>", "", re.sub("<br/?>", "\n", part.replace("</p>", "\n\n"))) for part in parts]
    return {heading: html.unescape(body).strip() for heading, body in zip(plain[::2], plain[1::2])}


def type_of(parameter: Any) -> str:
    kind: str = parameter.type()
    if kind == "number":
        return "whole number" if parameter.dataType() == parameter.Type.Integer else kind
    if kind == "field":
        return ("fields" if parameter.allowMultiple() else kind) + f" of `{parameter.parentLayerParameterName()}`"
    return TYPES.get(kind, kind)


def default_of(parameter: Any) -> str:
    value = parameter.defaultValue()
    if parameter.isDestination() or not isinstance(value, (str, int, float)) or value == "":
        return "optional" if parameter.flags() & FLAG.FlagOptional else "required"
    if parameter.type() == "boolean":
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else escaped(str(value))


def meaning_of(parameter: Any) -> str:
    meaning = f"**{escaped(parameter.description())}.** {escaped(parameter.help())}".strip().replace("\n", " ")
    if parameter.type() == "enum":
        meaning += "".join(f"<br>{index}: {escaped(option)}" for index, option in enumerate(parameter.options()))
    return meaning


def parameter_table(parameters: Iterable[Any]) -> str:
    rows = [[f"`{one.name()}`", type_of(one), default_of(one), meaning_of(one)] for one in parameters]
    return table(["Name", "Type", "Default", "Meaning"], rows)


def example_command(algorithm: Any, example: str) -> str:
    arguments = []
    for name, value in re.findall(r"^(\w+) = (.*)$", example, re.MULTILINE):
        parameter = algorithm.parameterDefinition(name)
        several = parameter.type() == "field" and parameter.allowMultiple()
        arguments += [f"--{name}={shlex.quote(one)}" for one in (value.split(", ") if several else [value])]
    for output in ordered(algorithm, algorithm.destinationParameterDefinitions()):
        if ":" in output.name() or output.createByDefault():
            ending = {"raster": "tif", "layer": "gpkg"}.get(type_of(output)) or output.defaultFileExtension()
            file = re.sub(r"\W+", "_", output.name().split(":")[-1].lower())
            arguments.append(f'--{shlex.quote(output.name())}="$HOME/{algorithm.name()}_{file}.{ending}"')
    command = " \\\n    ".join([f"qgis_process run {algorithm.id()}", *arguments])
    return f"In the [sample's folder](../scripting.md#the-sample):\n\n```sh\n{command}\n```"


def ordered(algorithm: Any, items: Iterable[Any]) -> list[Any]:
    """QGIS versions order a model's parameters differently."""
    is_model = isinstance(algorithm, QgsProcessingModelAlgorithm)
    return sorted(items, key=lambda one: one.name() if is_model else "")


def page_of(algorithm: Any) -> str:
    sections = help_sections(algorithm)
    parameters = ordered(algorithm, algorithm.parameterDefinitions())
    inputs = [one for one in parameters if not one.isDestination()]
    advanced = [one for one in inputs if one.flags() & FLAG.FlagAdvanced]
    values = [
        [f"`{one.name()}`", TYPES.get(one.type(), one.type()), escaped(one.description())]
        for one in ordered(algorithm, algorithm.outputDefinitions())
        if not algorithm.parameterDefinition(one.name())
    ]
    parts = [
        f"# {algorithm.displayName()}",
        NOTE,
        f"`{algorithm.id()}`, in the Toolbox under {algorithm.group()}.",
        escaped(sections[""]),
        *section("Definition", escaped(sections.get("Definition", ""))),
        *section("Inputs", parameter_table(one for one in inputs if one not in advanced)),
        *section("Advanced inputs", parameter_table(advanced)),
        *section("Outputs", parameter_table(one for one in parameters if one.isDestination())),
        *section("Values for models and scripts", table(["Name", "Type", "Meaning"], values)),
        *section("Example", example_command(algorithm, sections[EXAMPLE]) if EXAMPLE in sections else ""),
        *section("Reference", escaped(sections.get("Reference", ""))),
    ]
    return "\n\n".join(parts) + "\n"


def index_of(algorithms: list[Any]) -> str:
    def row_of(algorithm: Any) -> list[str]:
        first_sentence = re.split(r"(?<=[.?])\s", help_sections(algorithm)[""])[0]
        return [f"[{algorithm.displayName()}]({algorithm.name()}.md)", f"`{algorithm.name()}`", escaped(first_sentence)]

    parts = ["# Reference", NOTE, "A page for each algorithm and shipped model. Ids begin with `clusterscope:`."]
    in_order = sorted(algorithms, key=lambda one: (one.group(), one.name()))
    for group, members in itertools.groupby(in_order, lambda one: str(one.group())):
        parts += section(group, table(["Name", "Id", "Purpose"], map(row_of, members)))
    return "\n\n".join(parts) + "\n"


def all_pages() -> dict[str, str]:
    registry = QgsApplication.processingRegistry()
    registry.addProvider(QgsNativeAlgorithms())
    plugin = importlib.import_module("clusterscope").classFactory(None)
    plugin.initProcessing()
    if plugin.provider is None:
        sys.exit(1)
    algorithms = registry.providerById("clusterscope").algorithms()
    return {"README.md": index_of(algorithms), **{f"{one.name()}.md": page_of(one) for one in algorithms}}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--check", action="store_true")
    arguments = parser.parse_args()

    application = QgsApplication([], False)
    application.initQgis()
    pages = all_pages()
    application.exitQgis()

    stored = {file.name: file.read_text(encoding="utf-8") for file in arguments.folder.glob("*.md")}
    for name in sorted(pages.keys() | stored.keys()):
        if arguments.check:
            old, new = stored.get(name, ""), pages.get(name, "")
            sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True), name, "provider"))
        elif name in pages:
            arguments.folder.mkdir(exist_ok=True)
            (arguments.folder / name).write_text(pages[name], encoding="utf-8")
        else:
            (arguments.folder / name).unlink()
    if arguments.check and pages != stored:
        sys.exit("docs/reference differs from the provider. Run scripts/make-reference.")


if __name__ == "__main__":
    main()
