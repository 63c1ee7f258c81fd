"""Compares an imported mesh with the one from OpenFOAM's converter."""
import re

import pytest
from programs import CASES, cli, copy_case, foam
from versus import body, numbers, read_labels


def empty_case(folder):
    copy_case(CASES / "cube" / "system", folder / "system")
    with open(folder / "system/controlDict", "a") as file:
        file.write("\nwriteFormat ascii; writePrecision 16;\n")
    return folder


def patches(case):
    """The name, type and size of each patch that has faces."""
    found = re.findall(r"(\S+)\s*\{[^}]*?\btype\s+(\w+);[^}]*?nFaces\s+(\d+);",
                       body(case / "constant/polyMesh/boundary"))
    return [(name, kind, int(size)) for name, kind, size in found if int(size) > 0]


def zones(case):
    found = re.findall(r"(\S+)\s*\{[^}]*?cellLabels[^(]*\(([^)]*)\)",
                       body(case / "constant/polyMesh/cellZones"))
    return {name: [int(cell) for cell in cells.split()] for name, cells in found}


def faces(case):
    """The coordinates of each face's points."""
    values = numbers(body(case / "constant/polyMesh/points"))[1:]
    lists = re.findall(r"\d+\s*\(([\d\s]+)\)", body(case / "constant/polyMesh/faces"))
    return [[values[3 * int(point):3 * int(point) + 3] for point in face.split()] for face in lists]


def middles(case):
    return [sum(axis) / len(face) for face in faces(case) for axis in zip(*face)]


def load(source, folder, *options):
    """Returns the case that holds the imported mesh, and the notes."""
    done = cli("mesh", source, "--output", empty_case(folder), *options)
    return folder, done.stdout + done.stderr


def convert(source, folder, *converter):
    foam(empty_case(folder), *converter, source)
    return folder


def check_mesh(case):
    log = foam(case, "checkMesh")
    assert "Mesh OK" in log, log
    return log


def assert_same_numbering(ours, theirs):
    assert [(name, size) for name, _, size in patches(ours)] == [
        (name, size) for name, _, size in patches(theirs)]
    for name in ("owner", "neighbour"):
        assert read_labels(ours, name) == read_labels(theirs, name)
    wrong = [i // 3 for i, (a, b) in enumerate(zip(middles(ours), middles(theirs)))
             if a != pytest.approx(b, rel=1e-8, abs=1e-8)]
    assert wrong == []


def refusal(path, content, *options):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return cli("mesh", path, "--output", path.parent / "refused", *options, status=1).stderr


def assert_survives_damage(path, content):
    """A cut file is refused by name. With wrong bytes it may still be a mesh, but never a crash."""
    for part in range(1, 8):
        at = len(content) * part // 9
        assert path.name in refusal(path, content[:at])
        path.write_bytes(content[:at] + b"7fffffff"[:part] + content[at + part:])
        done = cli("mesh", path, "--output", path.parent / "damaged", status=None)
        assert done.returncode == 0 or (done.returncode == 1 and path.name in done.stderr)
