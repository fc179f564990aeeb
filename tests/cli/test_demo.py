import os
import subprocess
import sys
import unittest

from cli import BUILD, ROOT, CommandTest, rows


class Demo(CommandTest):
    def test_it_makes_layers_a_map_and_reports_and_finds_the_planted_cluster(self):
        environment = {**os.environ, "QGIS_PLUGINPATH": str(BUILD / "plugins"), "QT_QPA_PLATFORM": "offscreen",
                       "QGIS_CUSTOM_CONFIG_PATH": str(self.folder / "profile")}
        done = subprocess.run([sys.executable, "-B", ROOT / "scripts" / "lib" / "demo.py", self.folder],
                              env=environment, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertRegex(done.stdout, "(8|9|10) of the 10 districts")
        self.assertNotIn("Cluster 2", done.stdout)
        self.assertEqual(len(rows(self.folder / "clusters.gpkg")), 1)
        for name in ("map.png", "outbreak.qgz", "risk.tif", "report.html", "echelon_scan.html"):
            self.assertGreater((self.folder / name).stat().st_size, 5000, name)


if __name__ == "__main__":
    unittest.main()
