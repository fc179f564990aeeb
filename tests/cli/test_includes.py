"""The linter's rule on whose headers a file may include."""

import sys
import unittest

from cli import ROOT

sys.path.append(str(ROOT / "scripts" / "lib"))
from includes import faults_in  # noqa: E402


class Includes(unittest.TestCase):
    def test_only_a_methods_public_header_is_open_to_others(self):
        for path, header, allowed in [
            ("algorithms/methods/kde/kde.cpp", "methods/kde/bands.h", True),
            ("tests/methods/kde/kde_test.cpp", "methods/kde/bands.h", True),
            ("algorithms/methods/dbscan/dbscan.cpp", "methods/kde/kde.h", True),
            ("algorithms/methods/dbscan/dbscan.cpp", "methods/shared/sorting/radix_sort.h", True),
            ("algorithms/methods/dbscan/dbscan.cpp", "methods/kde/bands.h", False),
            ("algorithms/processing/kde/kde.cpp", "methods/kde/bands.h", False),
            ("algorithms/processing/dbscan/dbscan.cpp", "processing/kde/kde_report.h", False),
            ("algorithms/methods/shared/scan/baseline.cpp", "methods/kde/kde.h", False),
        ]:
            with self.subTest(path=path, header=header):
                self.assertEqual(not list(faults_in(path, f'#include "{header}"\n')), allowed)


if __name__ == "__main__":
    unittest.main()
