"""Imports a mesh file with Cellwise and with one of OpenFOAM's converters, to compare the two."""
import re
import shutil
import tempfile
from pathlib import Path

import pytest

from programs import EXAMPLES, append, cli, foam, run
from versus import body, count_cells, read_labels, read_list


class Imported:
    """The polyMesh of a new case beside a mesh file."""

    def __init__(self, beside):
        self.case = Path(tempfile.mkdtemp(dir=beside.parent))
        self.notes = ""
        self.report = ""

    def add_system(self):
        shutil.copytree(EXAMPLES / "box/system", self.case / "system")
        append(self.case / "system/controlDict", "writeFormat ascii; writePrecision 16;")

    def text(self, name):
        return body(self.case / "constant/polyMesh" / name)

    def cell_count(self):
        return count_cells(self.case)

    def volume(self):
        return float(re.search(r"Total volume = (\S+?)\.\s", self.report)[1])

    def faces(self):
        """Each face as the sorted places of its points."""
        values = [round(value, 7) for value in read_list(self.text("points"))]
        points = list(zip(values[0::3], values[1::3], values[2::3]))
        return [sorted(points[int(label)] for label in labels.split())
                for labels in re.findall(r"\d\s*\(([\d\s]+)\)", self.text("faces"))]

    def patches(self):
        """The faces of each patch that has any."""
        faces = self.faces()
        found = re.findall(r"(\S+)\s*\{[^}]*?nFaces\s+(\d+);\s*startFace\s+(\d+);",
                           self.text("boundary"))
        return {name: faces[int(start):int(start) + int(size)]
                for name, size, start in found if int(size) > 0}

    def zones(self):
        found = re.findall(r"(\S+)\s*\{[^}]*?cellLabels([^;]*);", self.text("cellZones"))
        return {name: [int(cell) for cell in read_list(cells)] for name, cells in found}

    def cells(self):
        """The faces of each cell."""
        cells = [[] for _ in range(self.cell_count())]
        faces = self.faces()
        for name in ("owner", "neighbour"):
            for face, cell in zip(faces, read_labels(self.case, name)):
                cells[cell].append(face)
        return [sorted(cell) for cell in cells]

    def lies_at(self, patch, axis, value):
        return {point[axis] for face in self.patches()[patch] for point in face} == {value}


def ours(path):
    mesh = Imported(path)
    mesh.notes = cli("mesh", path, "--output", mesh.case).stderr
    mesh.add_system()
    mesh.report = foam(mesh.case, "checkMesh")
    assert "Mesh OK" in mesh.report, mesh.report
    return mesh


def theirs(converter, path, *options):
    mesh = Imported(path)
    mesh.add_system()
    foam(mesh.case, converter, path, *options)
    return mesh


def assert_same(mesh, expected):
    assert mesh.cells() == expected.cells()
    assert ([(name, sorted(faces)) for name, faces in mesh.patches().items()]
            == [(name, sorted(faces)) for name, faces in expected.patches().items()])


def needs(program):
    return pytest.mark.skipif(not shutil.which(program), reason=f"{program} is not installed")


def write(path, text):
    path.write_text(text)
    return path


def gmsh(path, script, *options):
    run("gmsh", "-3", write(path.with_suffix(".geo"), script), "-o", path, *options)
    return path


def refusal(path):
    return cli("mesh", path, "--output", path.parent / "refused", status=1).stderr


def assert_survives_damage(path):
    """With the file cut short or a word replaced, there is a mesh or else a message."""
    text = path.read_text()
    words = list(re.finditer(r"\S+", text))
    for i, word in enumerate(words[:2] + words[2::len(words) // 6 + 1]):
        wrong = ["2000000000", "-7", "x", "0"][i % 4] + text[word.end():]
        for rest in ("", wrong):
            path.write_text(text[:word.start()] + rest)
            done = cli("mesh", path, "--output", path.parent / "damaged", status=None)
            assert done.returncode == 0 or (done.returncode == 1 and path.stem in done.stderr)
            assert "CRITICAL" not in done.stderr
    path.write_text(text)
