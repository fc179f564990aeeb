"""What an installed plugin must bring with it."""

import os
import subprocess
import unittest

from cli import BUILD, CommandTest


class Installed(CommandTest):
    def test_it_has_its_contacts_and_the_licences_of_what_it_holds(self):
        contacts = {"email": "team@example.org", "repository": "https://example.org/code",
                    "tracker": "https://example.org/faults"}
        environment = {**os.environ, **{f"CLUSTERSCOPE_{key.upper()}": value for key, value in contacts.items()}}
        subprocess.run(["cmake", "--install", BUILD, "--prefix", self.folder], env=environment, check=True,
                       stdout=subprocess.DEVNULL)
        plugin = self.folder / "clusterscope"
        for key, value in contacts.items():
            self.assertIn(f"{key}={value}\n", (plugin / "metadata.txt").read_text())
        for holder in ("D. E. Shaw Research", "Marius Muja"):
            self.assertIn(holder, (plugin / "NOTICES").read_text())
        subprocess.run([plugin / "bin" / "clusterscope", "--version"], check=True, stdout=subprocess.DEVNULL)
        for name in ("satscan", "SaTScanBatch", "SaTScanBatch64"):
            self.assertIn(b"ClusterScope", subprocess.check_output([plugin / "satscan" / name, "--version"]))
        self.assertIn("TERMS AND CONDITIONS FOR USE", (plugin / "lib" / "Apache-2.0").read_text())

    def test_the_portable_plugin_has_nothing_compiled(self):
        subprocess.run(["cmake", "--install", BUILD, "--component", "portable", "--prefix", self.folder], check=True,
                       stdout=subprocess.DEVNULL)
        files = [path for path in self.folder.rglob("*") if path.is_file()]
        self.assertIn(self.folder / "clusterscope" / "portable" / "command.py", files)
        self.assertEqual([path for path in files if path.read_bytes().startswith(b"\x7fELF")], [])


if __name__ == "__main__":
    unittest.main()
