"""Universal and Gambit files, against ideasUnvToFoam and gambitToFoam."""
import re

import pytest

from imports import assert_same, assert_survives_damage, gmsh, ours, refusal, theirs, write
from programs import append, replace

PLATE = """
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {2, 0, 0};
Point(4) = {2, 1, 0}; Point(5) = {1, 1, 0}; Point(6) = {0, 1, 0};
For i In {1:6}
  Line(i) = {i, i % 6 + 1};
EndFor
Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6}; Plane Surface(1) = {1};
Curve Loop(2) = {2, 3, 4, -7}; Plane Surface(2) = {2};
Transfinite Curve{:} = 3; Transfinite Surface{:};
Mesh.SecondOrderIncomplete = 1;
"""
FLAT = PLATE + """Recombine Surface{1};
Physical Curve("left") = {6}; Physical Surface("a") = {1}; Physical Surface("b") = {2};
"""
SOLID = """
Physical Surface("bottom") = {1, 2};
Physical Surface("front") = Surface In BoundingBox{-1, -0.1, -1, 3, 0.1, 4};
Physical Surface("left") = Surface In BoundingBox{-0.1, -1, -1, 0.1, 2, 4};
Physical Volume("a") = {1}; Physical Volume("b") = {2};
"""
SHAPES = {
    "tetrahedra": PLATE + "Extrude{0, 0, 3}{Surface{1, 2}; Layers{2};}" + SOLID,
    "mixed": PLATE + "Recombine Surface{1}; Extrude{0, 0, 3}{Surface{1, 2}; Layers{2}; Recombine;}"
    + SOLID,
}


def gambit(points, elements, boundaries):
    """A file as Gambit's manual describes it, with gaps between the labels."""
    lines = ["        CONTROL INFO 2.4.6", "** GAMBIT NEUTRAL FILE", "sample",
             "PROGRAM:                Gambit     VERSION:  2.4.6", " 1 Jan 2001    00:00:00",
             "     NUMNP     NELEM     NGRPS    NBSETS     NDFCD     NDFVL",
             f" {len(points)} {len(elements)} 0 {len(boundaries)} {len(points[0])} 3",
             "ENDOFSECTION", "   NODAL COORDINATES 2.4.6"]
    lines += [f" {2 * i + 1} " + " ".join(f"{x:e}" for x in at) for i, at in enumerate(points)]
    lines += ["ENDOFSECTION", "      ELEMENTS/CELLS 2.4.6"]
    for i, (code, nodes) in enumerate(elements):
        lines.append(f" {i + 1} {code} {len(nodes)} " + "".join(
            ("\n   " if k % 7 == 0 and k else "") + f" {2 * n + 1}" for k, n in enumerate(nodes)))
    lines.append("ENDOFSECTION")
    for name, kind, members in boundaries:
        lines += [" BOUNDARY CONDITIONS 2.4.6", f"{name:>32}{kind:8}{len(members):8}{0:8}{6:8}",
                  *(f" {member}" for member in members), "ENDOFSECTION"]
    return "\n".join(lines) + "\n"


@pytest.mark.parametrize("shape", SHAPES)
def test_unv(tmp_path, shape):
    path = gmsh(tmp_path / "m.unv", SHAPES[shape])
    mesh = ours(path)
    replace(path, "  2477", "  2467")  # the same, under the number that ideasUnvToFoam knows
    expected = theirs("ideasUnvToFoam", path)
    assert_same(mesh, expected)
    assert mesh.zones() == expected.zones() != {}
    curved = ours(gmsh(tmp_path / "curved.unv", SHAPES[shape], "-order", "2"))
    assert_same(curved, expected)
    assert "only the corners" in curved.notes


def test_unv_units_and_constraints(tmp_path):
    path = gmsh(tmp_path / "m.unv", SHAPES["mixed"])
    text = path.read_text()
    top = re.findall(r"(\d+) +1 +1 +11\n.* 3\.0+D\+00\n", text)
    units = f"{5:10}{'mm':20}{2:10}\n" + f"{'1.0D+03':>25}" * 3 + f"\n{'2.7315D+02':>25}"
    path.write_text(f"    -1\n   164\n{units}\n    -1\n" + text[:text.index("  2477")]
                    + "   757\n 1\ntop\n" + "".join(f" {n} 7 1 1 1\n" for n in top) + "    -1\n")
    mesh = ours(path)
    assert_same(mesh, theirs("ideasUnvToFoam", path))
    assert mesh.lies_at("top", 2, 0.003) and "0.001 m" in mesh.notes
    append(path, "    -1\n  2414\n        -1\n    -1")
    assert "dataset 2414 is not read" in ours(path).notes


@pytest.mark.parametrize("order", "12")
def test_unv_in_2d(tmp_path, order):
    mesh = ours(gmsh(tmp_path / "m.unv", FLAT, "-order", order))
    assert {name: len(cells) for name, cells in mesh.zones().items()} == {"a": 4, "b": 8}
    assert mesh.lies_at("left", 0, 0) and "2 solution (non-empty)" in mesh.report


def test_gambit_from_gmsh(tmp_path):
    path = gmsh(tmp_path / "m.neu", SHAPES["tetrahedra"])
    assert_same(ours(path), theirs("gambitToFoam", path))
    # gambitToFoam twists Gmsh's hexahedra, so the same mesh goes through gmshToFoam.
    expected = theirs("gmshToFoam", gmsh(tmp_path / "m.msh", SHAPES["mixed"], "-format", "msh2"))
    for order in "12":
        mesh = ours(gmsh(path, SHAPES["mixed"], "-order", order))
        assert_same(mesh, expected)
        assert mesh.zones() == expected.zones()


@pytest.mark.parametrize("code, nodes, n_faces", [
    (4, range(8), 6), (5, [0, 1, 2, 4, 5, 6], 5), (6, [0, 1, 2, 4], 4), (7, [0, 1, 2, 3, 4], 5)])
def test_gambit_face_numbers(tmp_path, code, nodes, n_faces):
    cube = [(x, y, z) for z in (0, 1) for y in (0, 1) for x in (0, 1)]
    faces = [(f"face{n}", 1, [f"1 {code} {n}"]) for n in range(1, n_faces + 1)]
    path = write(tmp_path / "m.neu", gambit(cube, [(code, nodes)], faces))
    assert_same(ours(path), theirs("gambitToFoam", path))


def test_gambit_in_2d(tmp_path):
    points = [(0, 0), (1, 0), (1, 1), (0, 1), (2, 0)]
    text = gambit(points, [(2, [0, 1, 2, 3]), (3, [1, 4, 2])],
                  [("wall 1", 1, ["1 2 4"]), ("floor", 0, [1, 3, 9])])
    mesh = ours(write(tmp_path / "m.neu", text))
    assert mesh.lies_at("wall_1", 0, 0) and mesh.lies_at("floor", 1, 0)
    assert len(mesh.patches()["floor"]) == 2
    path = write(tmp_path / "m.neu", text.replace("1 2 4\n", "1 2 5\n"))
    assert "m.neu:22: this element is no cell with a face 5" in refusal(path)


@pytest.mark.parametrize("name", ["mesh.unv", "mesh.neu"])
def test_line_ends_and_damage(tmp_path, name):
    path = gmsh(tmp_path / name, SHAPES["mixed"])
    assert_same(ours(write(tmp_path / "saved", path.read_text().replace("\n", "\r\n"))), ours(path))
    assert_survives_damage(path)
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:20]))
    assert re.search(rf"{name}:2[01]: expected .* but the file ends", refusal(path))


def unv_square(kind=44, before="", groups=()):
    """One cell and its lower edge; a group is a name and pairs of a member's type and number."""
    nodes = "".join(f"{i + 1} 1 1 11\n{x} {y} 0\n"
                    for i, (x, y) in enumerate([(1, 0), (2, 0), (2, 1), (1, 1)]))
    listed = "".join(f"1 0 0 0 0 0 0 {len(members)}\n{name}\n"
                     + "".join(f"{a} {b} 0 0\n" for a, b in members) for name, members in groups)
    datasets = [before, f"2411\n{nodes}",
                f"2412\n1 {kind} 2 1 7 4\n1 2 3 4\n2 11 2 1 7 2\n0 0 0\n1 2\n", f"2467\n{listed}"]
    return "".join(f"    -1\n  {dataset}    -1\n" for dataset in datasets if dataset)


@pytest.mark.parametrize("kind, is_noted", [(84, True), (44, False), (94, False)])
def test_unv_axisymmetric(tmp_path, kind, is_noted):
    assert ("not revolved" in ours(write(tmp_path / "m.unv", unv_square(kind))).notes) == is_noted


def test_unv_remark_after_the_first_number(tmp_path):
    mesh = ours(write(tmp_path / "fort.19", unv_square(before=" 151   %TITRE\nmodel\n")))
    assert mesh.cell_count() == 1 and mesh.notes == ""


def test_unv_node_groups(tmp_path):
    nodes, edge = ("hot", [(7, 1), (7, 2)]), ("hot", [(8, 2)])
    for groups in ([nodes, edge], [edge, nodes]):
        mesh = ours(write(tmp_path / "m.unv", unv_square(groups=groups)))
        assert mesh.lies_at("hot", 1, 0) and mesh.notes == ""
    mesh = ours(write(tmp_path / "m.unv", unv_square(groups=[nodes])))
    assert "the node group 'hot' is left out" in mesh.notes


TRIANGLES = gambit([(0, 0), (2, 0), (2, 1), (0, 1)], [(3, [0, 1, 2]), (3, [0, 2, 3])],
                   [("hot", 1, ["2 3 3"])])
HOT = f"{'hot':>32}{1:8}{1:8}{0:8}{6:8}"


@pytest.mark.parametrize("size, n_flags, rows, cells, is_noted", [
    (2, 0, "0\n1 2", [0, 1], False), (2, 0, "1 2", [0, 1], False), (2, 1, "0\n1 2", [0, 1], False),
    (1, 0, "1\n2", [1], False), (2, 1, "1 2", [0, 1], False), (2, 0, "1\n2", [0, 1], False),
    (1, 2, "1 1\n2", [1], False), (1, 0, "0\n1 2", [0, 1], True), (2, 1, "0\n2", [1], True)])
def test_gambit_flags(tmp_path, size, n_flags, rows, cells, is_noted):
    group = (f"ELEMENT GROUP 1.3.0\nGROUP: 1 ELEMENTS: {size} MATERIAL: 2.000 NFLAGS: {n_flags}\n"
             f"  plate\n{rows}\nENDOFSECTION\n")
    mesh = ours(write(tmp_path / "m.neu", TRIANGLES + group))
    assert mesh.zones() == {"plate": cells} and mesh.lies_at("hot", 0, 0)
    assert ("announces" in mesh.notes) == is_noted


@pytest.mark.parametrize("old, new", [
    ("        CONTROL INFO 2.4.6\n** GAMBIT NEUTRAL FILE", "untitled"), (HOT, "hot 0.5 1 0 0"),
    (HOT, "hot 1 1"), (HOT, "hot 0 1 0 0"), (" 2 3 3\n", " 2 3 3\n/ a comment\n"),
    (" 0 1 2 3\n", " 0 1 3 3\n"), ("3 3\nENDOFSECTION\n", "3 3\nEENDOFSECTION\nENDOFSECTION\n"),
    (" BOUNDARY", " BOUNDARY CONDITIONS 1.3.0\nENDOFSECTION\n BOUNDARY"),
    ("3 3\nENDOFSECTION\n", "3 3\nENDOFSECTION\n BOUNDARY CONDITIONS 1.3.0\n")])
def test_gambit_as_other_programs_write_it(tmp_path, old, new):
    path = write(tmp_path / "saved", TRIANGLES)
    replace(path, old, new)
    mesh = ours(path)
    assert mesh.cell_count() == 2 and mesh.lies_at("hot", 0, 0) and mesh.notes == ""


@pytest.mark.parametrize("code, note", [(1, "not revolved"), (28, "joined to no other")])
def test_gambit_boundary_types(tmp_path, code, note):
    text = TRIANGLES.replace(HOT, HOT[:-8] + f"{code:8}")
    assert note in ours(write(tmp_path / "m.neu", text)).notes
    assert ours(write(tmp_path / "m.neu", text.replace(" Gambit ", " MeshPy "))).notes == ""
