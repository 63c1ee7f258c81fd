"""Fluent meshes, against fluentMeshToFoam."""
import gzip
import math
import re
import struct

import pytest
from imported import (assert_same_numbering, assert_survives_damage, check_mesh, convert,
                      faces, load, patches, refusal, zones)
from programs import CASES, TUTORIALS, copy_case, foam
from test_import_gmsh import GROUPS, SOLID, gmsh, volume
from versus import count_cells, read_labels

ELBOW = TUTORIALS / "incompressible/icoFoam/elbow/elbow.msh.gz"
SQUARES = """(0 "two squares :-)") (2 2) (10 (0 1 6 0)) (13 (0 1 7 0)) (12 (0 1 2 0))
(10 (1 1 6 1 2)(0 0  1 0  2 0  2 1  1 1  0 1))
(13 (2 1 1 2 2)(2 5 1 2))
(13 (a 2 7 3 0)(2 1 2 1 0  2 2 3 2 0  2 3 4 2 0  2 4 5 2 0  2 5 6 1 0  2 6 1 1 0))
(12 (3 1 1 1 3)) (12 (b 2 2 1 3))
(45 (2 interior inside)()) (45 (10 wall rim)()) (39 (3 solid steel 1)()) (39 (11 fluid air 1)())
"""


def against_converter(source, folder):
    ours, _ = load(source, folder / "ours")
    theirs = convert(source, folder / "theirs", "fluentMeshToFoam")
    assert_same_numbering(ours, theirs)
    assert patches(ours) == patches(theirs)
    return ours


def exported(case):
    foam(case, "foamMeshToFluent")
    return next((case / "fluentInterface").glob("*.msh"))


def test_elbow_equals_the_converter(tmp_path):
    (tmp_path / "elbow.msh").write_bytes(gzip.decompress(ELBOW.read_bytes()))
    against_converter(tmp_path / "elbow.msh", tmp_path)


def test_elbow_has_the_textbook_figures(tmp_path):
    """Moukalled, Mangani and Darwish, chapter 7."""
    case, _ = load(ELBOW, tmp_path)
    log = check_mesh(case)
    counts = [int(re.search(name + r":\s+(\d+)", log)[1])
              for name in ("points", "faces", "internal faces", "cells", "boundary patches")]
    assert counts == [1074, 3290, 1300, 918, 6]
    assert float(re.search(r"orthogonality Max: (\S+)", log)[1]) == pytest.approx(36.302, abs=5e-4)
    assert float(re.search(r"skewness = (\S+)", log)[1]) == pytest.approx(0.500248, abs=5e-7)

    corners = faces(case)
    owner, neighbour = read_labels(case, "owner"), read_labels(case, "neighbour")
    assert (owner[2], neighbour[2]) == (2, 29)
    thickness = 2 * abs(corners[0][0][2])

    def triangle(cell):
        return list({tuple(point[:2]) for face in range(1300, 3290) if owner[face] == cell
                     for point in corners[face]})

    def centre(cell):
        return [sum(axis) / 3 for axis in zip(*triangle(cell))]

    def edge(face):
        return list({tuple(point[:2]) for point in corners[face]})

    def area(a, b, c):
        return abs((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2

    def distance(face, cell):
        return 2 * area(*edge(face), centre(cell)) / math.dist(*edge(face))

    size = [math.dist(*edge(face)) * thickness for face in (2, 1300)]
    assert [size[0], size[0] / math.dist(centre(2), centre(29)),
            distance(2, 2) / (distance(2, 2) + distance(2, 29)),
            size[1], distance(1300, owner[1300]),
            area(*triangle(19)) * thickness, area(*triangle(299)) * thickness] == pytest.approx(
                [5.3046, 4.5940, 0.4226, 3.7510, 0.6667, 3.2484, 1.9083], abs=5e-5)


def test_mixed_solid_equals_the_converter(tmp_path):
    case = convert(gmsh(tmp_path, SOLID + GROUPS, "-format", "msh22"), tmp_path / "a", "gmshToFoam")
    check_mesh(against_converter(exported(case), tmp_path))


def test_polyhedra(tmp_path):
    case = copy_case(CASES / "cube", tmp_path / "cube")
    foam(case, "blockMesh")
    foam(case, "polyDualMesh", "-overwrite", "100")
    assert max(map(len, faces(case))) > 4
    ours, _ = load(exported(case), tmp_path / "ours")
    assert count_cells(ours) == count_cells(case)
    assert read_labels(ours, "neighbour") == read_labels(case, "neighbour")
    assert volume(foam(ours, "checkMesh")) == pytest.approx(volume(foam(case, "checkMesh")), 1e-5)


def test_zone_ids_are_decimal_only_in_names(tmp_path):
    # OpenFOAM needs each section, point and face on a line of its own.
    text = re.sub(r"\)\(([\d ]+)\)", r")(\n\1\n)", SQUARES.replace(":-)", ""))
    (tmp_path / "a.msh").write_text(text.replace(") (", ")\n(").replace("  ", "\n"))
    ours = against_converter(tmp_path / "a.msh", tmp_path)
    assert patches(ours) == [("rim", "wall", 6), ("frontAndBackPlanes", "empty", 4)]
    assert zones(ours) == {"steel": [0], "air": [1]}


@pytest.mark.parametrize("offset, real", [(2000, "f"), (3000, "d")])
def test_binary_sections(tmp_path, offset, real):
    def pack(found):
        index, words = int(found[1]), found[3].split()
        code = real if index == 10 else "i"
        data = struct.pack(f"<{len(words)}{code}", *map(int, words))
        return b"(%d %s\n(%s)\nEnd of Binary Section %d)" % (index + offset, found[2], data,
                                                             index + offset)

    (tmp_path / "text").write_text(SQUARES)
    (tmp_path / "binary").write_bytes(
        re.sub(rb"\((1[03]) (\([^)]*\))\((.*?)\)\)", pack, SQUARES.encode()))
    assert_same_numbering(load(tmp_path / "binary", tmp_path / "a")[0],
                          load(tmp_path / "text", tmp_path / "b")[0])


@pytest.mark.parametrize("old, new, message", [
    ("(1 1 6 1 2)", "(1 1 7ffffff0 1 2)", ":2: expected a coordinate"),
    ("2 5 1 2", "2 5 1 g", ":3: expected a hexadecimal"), ("2 5 1 2", "2 9 1 2", ": an element"),
    ("2 5 1 2", "2 5 1 7ffffff0", ": the faces"), ("(b 2 2", "(b 2 7ffffff0", ":5: the zone 'air'"),
    ("(12 (3", "(59 (1 1 2 2)()) (12 (3", ":5: section 59")])
def test_faults(tmp_path, old, new, message):
    assert "a.msh" + message in refusal(tmp_path / "a.msh", SQUARES.replace(old, new))


def test_damaged_files(tmp_path):
    assert_survives_damage(tmp_path / "elbow.msh", gzip.decompress(ELBOW.read_bytes()))


def load_text(folder, text):
    (folder / "a.cas").write_text(text)
    return load(folder / "a.cas", folder / "ours")


@pytest.mark.parametrize("setting, is_noted", [
    ("(rp-axi? #t)", True), ("(case-config ((rp-3d? . #f) (rp-axi? . #t)))", True),
    ("(rp-axi? . #f) (rp-seg? . #t)", False)])
def test_axisymmetric_without_an_axis(tmp_path, setting, is_noted):
    assert ("not revolved" in load_text(tmp_path, f"{SQUARES}(37 ({setting}))")[1]) == is_noted


@pytest.mark.parametrize("old, new, dead, live, left", [
    ("(b 2 2 1", "(b 2 2 0", "air", "steel", 0), ("(3 1 1 1", "(3 1 1 0", "steel", "air", 1),
    ("3 solid", "3 dead", "steel", "air", 1)])
def test_dead_zone_is_left_out(tmp_path, old, new, dead, live, left):
    case, notes = load_text(tmp_path, SQUARES.replace(old, new))
    assert f"a.cas:5: the zone '{dead}' is marked as dead" in notes and notes.count("note:") == 1
    assert zones(case) == {live: [0]}
    assert patches(case)[:2] == [("inside", "patch", 1), ("rim", "wall", 3)]
    assert {point[0] for face in faces(case) for point in face} == {left, left + 1}
    check_mesh(case)


def test_only_dead_zones_are_kept(tmp_path):
    case, notes = load_text(tmp_path, SQUARES.replace(" 1 3))", " 0 3))"))
    assert count_cells(case) == 2 and "so they are kept" in notes


@pytest.mark.parametrize("condition", ["3f0", "3f4"])
def test_faces_of_an_interface(tmp_path, condition):
    text = f"{SQUARES}(13 (9 8 8 {condition} 0)(0 1 0)) (61 (8 8)(2 3))"
    assert "non-conformal interface" in refusal(tmp_path / "a.cas", text)


def test_data_file(tmp_path):
    assert "open the .cas" in refusal(tmp_path / "a.dat", '(0 "data") (37 ((flow-time 0)))')
