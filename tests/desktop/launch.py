"""Usage: launch.py TEST...

Runs unittest modules, classes or methods inside QGIS, under Xvfb and in a new profile. QGIS is then closed as a user
closes it, and must end normally. Screenshots are left in the build's `pictures` folder.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("CLUSTERSCOPE_BUILD", HERE.parents[1] / "build")).resolve()

SECONDS = os.environ.get("CLUSTERSCOPE_DESKTOP_SECONDS", "800")

SETTINGS = """
[PythonPlugins]
clusterscope=true
processing=true
db_manager=false
MetaSearch=false
grassprovider=false
otbprovider=false
sagaprovider=false

[qgis]
checkVersion=false
askToSaveProjectChanges=false
projOpenAtLaunch=3

[app]
askToSaveMemoryLayers=false
plugin_installer\\checkOnStart=false

[plugin-manager]
automatically-check-for-updates=false

[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true

[app-news-feed]
items\\httpsfeedqgisorg\\disabled=true
"""


def main(tests):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        settings = folder / "profiles" / "default" / "QGIS"
        settings.mkdir(parents=True)
        for file in ("QGIS3.ini", "QGIS4.ini"):
            (settings / file).write_text(SETTINGS)
        environment = {
            **os.environ,
            "PATH": os.pathsep.join([str(Path(shutil.which("qgis")).parent), os.environ["PATH"]]),
            "PYTHONDONTWRITEBYTECODE": "1",
            "PYTHONPATH": os.pathsep.join(filter(None, [str(HERE), os.environ.get("PYTHONPATH")])),
            "QGIS_PLUGINPATH": str(BUILD / "plugins"),
            "QT_QPA_PLATFORM": "xcb",
            "XDG_RUNTIME_DIR": name,
            "TMPDIR": name,
            "CLUSTERSCOPE_BUILD": str(BUILD),
            "CLUSTERSCOPE_TESTS": " ".join(tests),
        }
        qgis = ["qgis", "--nologo", "--noversioncheck", "--profiles-path", name, "--code", HERE / "inside.py"]
        command = ["xvfb-run", "-a", "-s", "-screen 0 1400x1000x24", "timeout", "-k", "5", SECONDS, *qgis]
        status = subprocess.run(command, env=environment, cwd=name, stdin=subprocess.DEVNULL, check=False).returncode
        if status != 0:
            sys.exit(f"QGIS ended with status {status}.")
        if not (folder / "passed").exists():
            sys.exit("The tests did not pass.")


if __name__ == "__main__":
    main(sys.argv[1:])
