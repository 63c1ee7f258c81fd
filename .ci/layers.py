"""Fails if a folder of src/ uses one that comes later in its list, or if files of src/app use each
other in a ring."""
import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LAYERS = [["base"], ["mesh"], ["linalg"], ["fvm"], ["physics"], ["io"], ["case"], ["library"],
          ["draw"], ["app", "cli"]]
# Beyond the order: the solvers know no mesh, and only the window knows GTK.
STRANGERS = {"linalg": {"mesh"}}
WINDOW_ONLY = ("gtk/", "gdk/", "adwaita", "epoxy/")
APP_LAYERS = ["model", "widgets", "setup", "views", "window", "main"]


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


def find_app_uses(app: Path) -> dict[str, set[str]]:
    """For each module (a .c file with its .h), those whose header or functions it uses."""
    texts: dict[str, str] = {}
    for path in sorted(app.rglob("*.[ch]")):
        module = path.relative_to(app).with_suffix("").as_posix()
        code = re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.S)
        texts[module] = texts.get(module, "") + code
    homes = {f"app/{module}.h": module for module in texts}
    for module, text in texts.items():
        for name in re.findall(r"^(?!static)\w[\w *]*\b(cw_\w+)\([^;{]*\)\n\{", text, re.M):
            homes[name] = module
    uses = {}
    for module, text in texts.items():
        rest = re.sub(r"^\w[^{};]*;", "", text, flags=re.M)  # to declare is not to use
        words = re.findall(r"app/[\w/-]+\.h", text) + re.findall(r"\bcw_\w+", rest)
        uses[module] = {homes[word] for word in words if word in homes} - {module}
    return uses


def list_app_faults(app: Path) -> list[str]:
    uses = find_app_uses(app)
    rank = {module: APP_LAYERS.index(module.split("/")[0]) for module in uses}
    faults = [f"{app}: {module} may not use {other}"
              for module in uses for other in sorted(uses[module]) if rank[other] > rank[module]]
    try:
        TopologicalSorter(uses).prepare()
    except CycleError as cycle:
        faults.append(f"{app}: a ring: {' uses '.join(reversed(cycle.args[1]))}")
    return faults


if __name__ == "__main__":
    root = Path(sys.argv[1])
    sys.exit("\n".join(list_faults(root) + list_app_faults(root / "app")) or 0)
