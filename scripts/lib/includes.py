"""Refuses an include of another method's insides: includes.py FILE...

Outside a method's folder and its own tests, only the header that has the folder's name may be included. What is shared
among methods may include no method at all.
"""

import re
import sys
from pathlib import Path
from typing import Iterator

INCLUDE = re.compile(r'^#include "((?:tests/)?(methods|processing)/(\w+)/([^"]+))"', re.MULTILINE)
OPEN_FOLDERS = ("shared", "engine", "harness")


def faults_in(path: str, text: str) -> Iterator[str]:
    """`path` is relative to the project's root."""
    for header, layer, method, name in INCLUDE.findall(text):
        if method in OPEN_FOLDERS or path.startswith((f"algorithms/{layer}/{method}/", f"tests/{layer}/{method}/")):
            continue
        if path.startswith(f"algorithms/{layer}/shared/"):
            yield f"{path}: shared code includes {header}. Move what it needs into {layer}/shared."
        elif name != f"{method}.h":
            yield f"{path}: {header} is private to {method}. Include {layer}/{method}/{method}.h instead."


def main() -> int:
    faults = [fault for name in sys.argv[1:] for fault in faults_in(name, Path(name).read_text())]
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
