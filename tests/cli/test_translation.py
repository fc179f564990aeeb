"""In a made-up language that writes English in Greek letters, nothing that ClusterScope says keeps a Latin word."""

import html
import json
import os
import re
import sqlite3
import subprocess
import unittest
from contextlib import closing
from xml.etree import ElementTree

from cli import ROOT, SAMPLE, CommandTest, arguments_of, command

GREEK = {letter: 0x391 + (letter - 1) % 32 % 17 for letter in [*range(65, 91), *range(97, 123)]}
WORD = re.compile(r"[A-Za-z]{3,}")


def in_greek(text):
    return "%n".join(part.translate(GREEK) for part in text.split("%n"))


def texts_in(value, keys):
    """Those under any of the keys, at any depth."""
    for key, part in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else []:
        if key in keys and not isinstance(part, dict):
            yield from map(str, part if isinstance(part, list) else [part])
        else:
            yield from texts_in(part, keys)


def words_of_page(page):
    """All but its styles and its command, which are in no language."""
    return html.unescape(re.sub(r"<style.*?</style>|<pre>.*?</pre>|<[^>]*>", " ", page, flags=re.DOTALL))


def legend_of(path):
    with closing(sqlite3.connect(path)) as database:
        has_style = database.execute("SELECT 1 FROM sqlite_master WHERE name = 'layer_styles'").fetchone()
        return labels_of(database.execute("SELECT styleQML FROM layer_styles").fetchone()[0]) if has_style else ""


def labels_of(style):
    return " ".join(element.get("label", "") for element in ElementTree.fromstring(style).iter())


class MadeUpLanguage(CommandTest):
    def setUp(self):
        super().setUp()
        source, catalogue = self.folder / "made_up.ts", self.folder / "made_up.qm"
        subprocess.run([ROOT / "scripts" / "make-messages", source], check=True)
        template = ElementTree.parse(source)
        template.getroot().set("language", "el")
        for message in template.iter("message"):
            english, translation = message.findtext("source"), message.find("translation")
            translation.clear()
            # A format of dates must stay one.
            text = english if re.fullmatch("[dMy ]+", english) else in_greek(english)
            for form in [ElementTree.SubElement(translation, "numerusform") for _ in "12"] if message.get(
                    "numerus") else [translation]:
                form.text = text
        template.write(source, encoding="utf-8")
        subprocess.run(["lconvert", source, "-o", catalogue], check=True)
        self.environment = {**os.environ, "CLUSTERSCOPE_CATALOGUE": str(catalogue)}
        self.described = json.loads(command("describe", check=True, env=self.environment).stdout)
        # What the user's own data say, and the names that programs use.
        data = " ".join(path.name + path.read_bytes().decode("latin-1") for path in SAMPLE.iterdir()
                        if path.suffix in (".csv", ".dbf", ".txt", ".prm"))
        names = " ".join(texts_in(self.described["algorithms"], {"example"}))
        fields = (ROOT / "tests" / "interface.txt").read_text()
        known = [data, names, str(self.folder), *map(str, SAMPLE.iterdir()), "ClusterScope", "EPSG",
                 "Dye works Landfill", *re.findall(r"(?:has field|parameter|output) (\w+)", fields)]
        self.known = set(WORD.findall(" ".join(known)))

    def assert_no_latin_word(self, text, where):
        with self.subTest(where):
            self.assertEqual(sorted(set(WORD.findall(text)) - self.known), [])

    def test_the_dialogs_and_the_panel(self):
        keys = {"description", "help", "label", "options", "unless", "text", "group", "tags", "title", "menu",
                "model_name", "model_group", "component_description", "shortDescription", "ALG_DESC"}
        for part in ("algorithms", "holdings", "sections", "models"):
            texts = [*texts_in(self.described[part], keys)]
            if part in ("algorithms", "holdings"):
                texts += [entry["name"] for entry in self.described[part]]
            self.assert_no_latin_word(words_of_page(" ".join(texts)), part)

    def test_every_log_report_and_legend(self):
        for algorithm in self.described["algorithms"]:
            folder = self.folder / "0" / str(self.described["algorithms"].index(algorithm))
            folder.mkdir(parents=True)
            kinds = {parameter["name"]: parameter["parameter_type"] for parameter in algorithm["parameters"]}
            values = {name: folder / str(index) for index, (name, kind) in enumerate(kinds.items())
                      if kind in ("sink", "rasterDestination") or name == "REPORT"}
            values.update(algorithm["example"], **({"SIMULATIONS": 39} if "SIMULATIONS" in kinds else {}))
            done = command(algorithm["id"], "--json", *arguments_of(values), check=True, env=self.environment)
            texts = [*texts_in(json.loads(done.stdout)["log"], {"info", "warning"}),
                     *(words_of_page(path.read_text()) for path in folder.glob("*.html")),
                     *map(legend_of, folder.glob("*.gpkg")),
                     *(labels_of(path.read_text()) for path in folder.glob("*.qml"))]
            self.assert_no_latin_word(" ".join(texts), algorithm["id"])

    def test_a_refusal_through_either_provider(self):
        for provider in ("compiled", "portable"):
            values = {"INPUT": SAMPLE / "cases.gpkg", "WEIGHT_FIELD": "x", "OUTPUT": self.folder / "a"}
            done = self.attempt("kde", values, env={**self.environment, "CLUSTERSCOPE_PROVIDER": provider})
            self.assertIn(in_greek("has no field"), done.stderr)


if __name__ == "__main__":
    unittest.main()
