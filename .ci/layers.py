"""Fails if a folder of src/ includes from one that comes later in this list."""
import re
import sys
from pathlib import Path

LAYERS = [["base"], ["mesh"], ["linalg"], ["fvm"], ["io"], ["case"], ["library"], ["draw"],
          ["app", "cli"]]
# Beyond the order: the solvers know no mesh, and only the window knows GTK.
STRANGERS = {"linalg": {"mesh"}}
WINDOW_ONLY = ("gtk/", "gdk/", "adwaita", "epoxy/")


def may_include(folder: str, header: str) -> bool:
    if header.startswith(WINDOW_ONLY):
        return folder == "app"
    rank = {name: index for index, names in enumerate(LAYERS) for name in names}
    other = header.split("/")[0]
    if other in STRANGERS.get(folder, ()) or other == "..":
        return False
    return other not in rank or other == folder or rank[other] < rank[folder]


def list_faults(source: Path) -> list[str]:
    faults = []
    for path in sorted(source.rglob("*.[ch]")):
        folder = path.relative_to(source).parts[0]
        for number, line in enumerate(path.read_text().splitlines(), 1):
            included = re.match(r'\s*#\s*include\s*[<"](.*?)[>"]', line)
            if included and not may_include(folder, included[1]):
                faults.append(f"{path}:{number}: {folder} may not include {included[1]}")
    return faults


if __name__ == "__main__":
    sys.exit("\n".join(list_faults(Path(sys.argv[1]))) or 0)
