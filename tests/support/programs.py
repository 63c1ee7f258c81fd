"""Runs cellwise-cli and OpenFOAM on copies of cases."""
import gzip
import json
import os
import shutil
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("CELLWISE_BUILD", ROOT / "build"))
EXAMPLES = ROOT / "cases"
CASES = ROOT / "tests" / "cases"
TUTORIALS = Path("/usr/share/doc/openfoam-examples/examples")
FOAM_ENVIRONMENT = {"WM_PROJECT_DIR": os.environ.get("WM_PROJECT_DIR", "/usr/share/openfoam")}
# A word to OpenFOAM, but markup, a format or two cells to others.
AWKWARD = "a<b>&amp%s%n_#^,~[x]"
# Numbers must not follow a locale with a decimal comma.
COMMA_LOCALE = {"LOCPATH": str(BUILD / "tests"), "LC_ALL": "de_DE.UTF-8", "LANGUAGE": "en"}


def run(*command, cwd=None, env=None, status=0):
    done = subprocess.run([str(word) for word in command], cwd=cwd, text=True, errors="replace",
                          env={**os.environ, **(env or {})}, capture_output=True, timeout=300)
    assert status in (None, done.returncode), f"{command}:\n{done.stdout[-2000:]}{done.stderr}"
    return done


def cli(*arguments, status=0, cwd=None):
    return run(BUILD / "cellwise-cli", *arguments, cwd=cwd, env=COMMA_LOCALE, status=status)


def cli_json(*arguments):
    return json.loads(cli(*arguments, "--json").stdout)


def foam(case, *command, status=0):
    """Runs one of OpenFOAM's programs in a case and returns its log."""
    return run(*command, cwd=case, env={**FOAM_ENVIRONMENT, "PWD": str(case)},
               status=status).stdout


def copy_case(source, target):
    """Debian packs the larger files of its tutorials; the copy has them unpacked."""
    shutil.copytree(source, target, copy_function=shutil.copyfile)
    for path in [target, *target.rglob("*")]:
        path.chmod(0o755)
        if path.suffix == ".gz":
            path.with_suffix("").write_bytes(gzip.decompress(path.read_bytes()))
            path.unlink()
    return target


def append(path, text):
    with open(path, "a") as file:
        file.write(f"\n{text}\n")


def replace(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() if path.is_file() else None
            for path in folder.rglob("*")}
