"""The manual that comes with the plugin."""

import subprocess
import unittest

from cli import ROOT, CommandTest


class Manual(CommandTest):
    def test_has_no_broken_link(self):
        command = ["mkdocs", "build", "--strict", "-f", ROOT / "plugin" / "manual" / "mkdocs.yml", "-d", self.folder]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)


if __name__ == "__main__":
    unittest.main()
