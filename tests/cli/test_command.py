"""The clusterscope command, which needs no QGIS."""

import html
import json
import os
import pty
import re
import shlex
import signal
import subprocess
import unittest

from cli import COMMAND, SAMPLE, CommandTest, command, description, rows, section_of

COUNTS = [f"--INPUT={SAMPLE / 'districts.shp'}", "--CASES=cases", "--POPULATION=population"]
LONG_RUN = [COMMAND, "ripley", f"--INPUT={SAMPLE / 'cases.gpkg'}", "--SIMULATIONS=99999"]


class Command(CommandTest):
    def answer(self, *arguments):
        return json.loads(command(*arguments, "--json", check=True).stdout)

    def test_it_links_no_library_of_qgis(self):
        linked = subprocess.run(["ldd", COMMAND], capture_output=True, text=True, check=True).stdout
        self.assertIn("libgdal", linked)
        self.assertNotIn("qgis", linked)

    def test_names_may_be_in_any_case_and_choices_by_name_or_number(self):
        plain = self.answer("circularscan", *COUNTS, "--DIRECTION=1", "--MAX_AREAS=5")["results"]
        for options in (["--direction=low", "--max-areas", "5"], ["--", "DIRECTION=Low rates", "Max_Areas=5"]):
            self.assertEqual(self.answer("clusterscope:CircularScan", *COUNTS, *options)["results"], plain)
        self.assertNotEqual(self.answer("circularscan", *COUNTS, "--MAX_AREAS=5")["results"], plain)

    def test_json_is_in_the_form_of_qgis_process(self):
        own = self.answer("circularscan", *COUNTS)
        theirs = json.loads(self.attempt("circularscan", dict(one[2:].split("=") for one in COUNTS)).stdout)
        for part in ("inputs", "log", "results"):
            self.assertEqual(own[part], theirs[part])
        self.assertEqual(own["algorithm_details"]["id"], theirs["algorithm_details"]["id"])

    def test_events_end_with_the_verdict_and_the_results(self):
        *events, last = map(json.loads, command("circularscan", *COUNTS, "--events", check=True).stdout.splitlines())
        self.assertEqual({kind for event in events for kind in event}, {"progress", "info"})
        self.assertIn("significant", last["verdict"][0])
        self.assertEqual(last["results"]["CLUSTER_CASES"], 408)

    def test_the_command_in_a_report_repeats_it(self):
        first = self.folder / "first.html"
        command("circularscan", f"--INPUT={SAMPLE / 'districts.shp'}|subset=name <> 'Oakhurst'", *COUNTS[1:],
                "--direction=both", "--MAX_SHARE=0.15", "--SIMULATIONS=99", "--SEED=1", f"--REPORT={first}", check=True)
        line = html.unescape(re.search("<pre>(.*)</pre>", first.read_text())[1])
        self.assertNotIn("SEED", line)
        path = f"{COMMAND.parent}{os.pathsep}{os.environ['PATH']}"
        subprocess.run(line, shell=True, cwd=self.folder, env={**os.environ, "PATH": path}, check=True,
                       capture_output=True)
        self.assertIn("118 areas", section_of(first, "front"))
        for part in ("front", "verdict", "method", "settings", "source"):
            self.assertEqual(section_of(self.folder / "circularscan_report.html", part), section_of(first, part))

    def test_a_command_has_no_password(self):
        values = {"INPUT": "postgres://dbname='study' user=ann password='se cret' table=cases", "SIMULATIONS": 999.0}
        request = {"ask": "command", "algorithm": "ripley", "program": "qgis_process", "values": values}
        line = json.loads(command("serve", input=json.dumps(request) + "\n").stdout)["answer"]["command"]
        self.assertEqual(shlex.split(line), ["qgis_process", "run", "clusterscope:ripley", "--",
                                             "INPUT=postgres://dbname='study' user=ann password=... table=cases"])

    def test_a_refusal_exits_with_1_and_a_mistake_of_usage_with_2(self):
        for arguments, status, words in [
            (["circularscan", *COUNTS, "--MAX_AREAS=0"], 1, "at least 1"),
            (["circularscan", *COUNTS, "--ROBUST=perhaps"], 1, "Give true or false"),
            (["circularscan", *COUNTS, "--OUTPUT=memory:"], 1, "only from QGIS"),
            (["circularscan", "--INPUT=missing.shp"], 1, "could not be opened"),
            (["rates", f"--INPUT={SAMPLE / 'districts.shp'}|geometrytype=Point", "--OUTPUT=a.gpkg"], 1,
             "Only layername"),
            (["findclusters"], 1, "only in QGIS"),
            (["circularscan", *COUNTS, "--MAX_RADUIS=5"], 2, "--MAX_RADIUS"),
            (["circularscan", *COUNTS, "--SEED=1", "--seed=2"], 2, "more than once"),
            (["circularscan", "--INPUT"], 2, "INPUT"),
            (["circlescan"], 2, "circularscan"),
            ([], 2, "Usage"),
        ]:
            with self.subTest(arguments):
                done = command(*arguments, cwd=self.folder)
                self.assertEqual(done.returncode, status)
                self.assertIn(words, done.stderr)

    def test_every_algorithm_is_listed_and_has_help_for_every_parameter(self):
        listing = command("--help", check=True).stdout
        for algorithm in description()["algorithms"]:
            self.assertIn(f"  {algorithm['id']} ", listing)
            text = command(algorithm["id"], "--help", check=True).stdout
            for parameter in algorithm["parameters"]:
                self.assertIn(f"--{parameter['name']} <", text)

    def test_a_layer_may_be_filtered_and_an_extent_may_be_a_layers(self):
        output = self.folder / "out.gpkg"
        self.answer("dbscan", f"--INPUT={SAMPLE / 'cases.gpkg'}|layername=cases|subset=case_id < 9", "--EPS=50",
                    f"--EXTENT={SAMPLE / 'population.tif'}", f"--OUTPUT={output}")
        self.assertEqual(rows(output, "count(*), max(case_id)"), [(8, 8)])

    def test_a_terminal_gets_a_bar_and_an_interrupt_leaves_nothing(self):
        screen, terminal = pty.openpty()
        arguments = [*LONG_RUN, f"--OUTPUT={self.folder / 'k.gpkg'}"]
        with subprocess.Popen(arguments, stdout=terminal, stderr=terminal) as run:
            os.close(terminal)
            shown = b""
            while b"] 16%" not in shown:
                shown += os.read(screen, 1000)
            run.send_signal(signal.SIGINT)
        os.close(screen)
        self.assertEqual(run.returncode, 1)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_a_served_run_is_thrown_away_unless_it_is_published(self):
        values = {"INPUT": str(SAMPLE / "cases.gpkg"), "OUTPUT": str(self.folder / "centres.gpkg")}
        run = {"ask": "run", "algorithm": "centrography", "values": values}
        for requests, left in (([run], []), ([run, {"ask": "publish"}], ["centres.gpkg"])):
            with subprocess.Popen([COMMAND, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                  text=True) as engine:
                for request in requests:
                    print(json.dumps(request), file=engine.stdin, flush=True)
                    last = next(one for one in map(json.loads, engine.stdout) if "answer" in one)
                    self.assertNotIn("error", last["answer"])
            self.assertEqual([path.name for path in self.folder.iterdir()], left)


if __name__ == "__main__":
    unittest.main()
