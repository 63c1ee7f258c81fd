"""Meshes made by gmsh, against gmshToFoam and against the geometry."""
import re

import pytest
from imported import (assert_same_numbering, assert_survives_damage, check_mesh, convert, load,
                      patches, refusal, zones)
from programs import BUILD, cli, run

LINE = "Point(1) = {0, 0, 0, 0.5}; Extrude {2, 0, 0} {Point{1}; Layers{4};}\n"
PLATE = """
Point(1) = {0, 0, 0, 0.4}; Point(2) = {1, 0, 0, 0.4}; Point(3) = {1, 1, 0, 0.4};
Point(4) = {0, 1, 0, 0.4}; Point(5) = {2, 0, 0, 0.4}; Point(6) = {2, 1, 0, 0.4};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Line(5) = {2, 5}; Line(6) = {5, 6}; Line(7) = {6, 3};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Curve Loop(2) = {5, 6, 7, -2}; Plane Surface(2) = {2};
Transfinite Curve{2, 5:7} = 4; Transfinite Surface{2}; Recombine Surface{2};
"""
FLAT = PLATE + """Physical Curve("hot side") = {4}; Physical Curve(7) = {-6};
Physical Surface("all") = {1, 2}; Physical Surface("right") = {2};"""
# Prisms beside hexahedra, with tetrahedra and pyramids on top.
SOLID = PLATE + """
a[] = Extrude {0, 0, 1} {Surface{1}; Layers{2}; Recombine;};
b[] = Extrude {0, 0, 1} {Surface{2}; Layers{2}; Recombine;};
c[] = Extrude {0, 0, 1} {Surface{b[0]};};
"""
GROUPS = """Physical Surface("walls", 9) = {a[2], a[4], a[5], b[2], b[3], c[0], c[2], c[3]};
Physical Surface(3) = {1, 2}; Physical Volume("base") = {a[1], b[1]}; Physical Volume(5) = {c[1]};
"""


def gmsh(folder, script, *options):
    (folder / "model.geo").write_text(script + "\n")
    run("gmsh", "model.geo", "-3", *options, "-o", "model.msh", cwd=folder)
    return folder / "model.msh"


def volume(log):
    return float(re.search(r"Total volume = (\S+)\.\s", log)[1])


@pytest.mark.parametrize("version, groups", [("msh22", GROUPS), ("msh41", GROUPS), ("msh22", "")],
                         ids=["2.2", "4.1", "no-groups"])
def test_mixed_solid_equals_gmsh_to_foam(tmp_path, version, groups):
    source = gmsh(tmp_path, SOLID + groups, "-format", version)
    ours, notes = load(source, tmp_path / "ours")
    theirs = convert(source, tmp_path / "theirs", "gmshToFoam")
    assert_same_numbering(ours, theirs)
    assert zones(ours) == zones(theirs)
    assert ("no physical groups" in notes) == (groups == "")
    log = check_mesh(ours)
    for shape in ("hexahedra", "prisms", "pyramids", "tetrahedra"):
        assert re.search(shape + r":\s+[1-9]", log)


@pytest.mark.parametrize("options", [
    "-format msh22 -bin", "-format msh41 -bin", "-format msh40", "-format msh22 -order 2",
    "-format msh41 -order 3 -bin", "-format msh22 -save_parametric", "-save_parametric -bin",
    "-order 2 -setnumber Mesh.SecondOrderIncomplete 1", "-part 3",
    "-setnumber Mesh.FirstNodeTag 2000000000"])
def test_other_spellings_of_the_solid(tmp_path, options):
    ours, notes = load(gmsh(tmp_path, SOLID + GROUPS, *options.split()), tmp_path / "ours")
    assert volume(check_mesh(ours)) == pytest.approx(3)
    assert {name for name, _, _ in patches(ours)} >= {"walls", "defaultFaces"}
    assert ("by their corners" in notes) == ("-order" in options)


@pytest.mark.parametrize("version", ["msh22", "msh41"])
def test_plane_with_cells_in_two_groups(tmp_path, version):
    ours, _ = load(gmsh(tmp_path, FLAT, "-format", version), tmp_path / "ours")
    cells = zones(ours)
    assert patches(ours) == [("hot_side", "patch", 3), ("patch1", "patch", 3),
                             ("frontAndBack", "empty", 2 * len(cells["all"])),
                             ("defaultFaces", "patch", 12)]
    assert cells["right"] == cells["all"][-9:]
    assert "2 geometric (non-empty/wedge) directions" in check_mesh(ours)


def test_one_layer_is_2d(tmp_path):
    script = PLATE + """a[] = Extrude {0, 0, 0.1} {Surface{1}; Layers{1}; Recombine;};
        Physical Surface("lids") = {1, a[0]}; Physical Volume("v") = {a[1]};"""
    source = gmsh(tmp_path, script, "-format", "msh22")
    ours, _ = load(source, tmp_path / "ours")
    assert_same_numbering(ours, convert(source, tmp_path / "theirs", "gmshToFoam"))
    assert patches(ours)[0][:2] == ("lids", "empty")
    check_mesh(ours)


def test_sparse_node_tags(tmp_path):
    (tmp_path / "rod").write_text(
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n90000000000 0 0 0\n7 1 0 0\n500000 3 0 0"
        "\n$EndNodes\n$Elements\n2\n1 1 0 90000000000 7\n2 1 0 7 500000\n$EndElements\n")
    assert "2 cells, 3 ×" in load(tmp_path / "rod", tmp_path / "ours")[1]


@pytest.mark.parametrize("script, directions", [(LINE, 1), (FLAT, 2), (SOLID + GROUPS, 3)],
                         ids=["1D", "2D", "3D"])
def test_script_is_meshed_in_its_dimension(tmp_path, script, directions):
    source = tmp_path / "-Wärme 1.geo"
    source.write_text(script + "\n")
    ours, _ = load(source, tmp_path / "ours", "--run-script")
    assert f"{directions} geometric (non-empty/wedge) directions" in check_mesh(ours)
    assert set(tmp_path.iterdir()) == {source, ours}


def test_script_faults(tmp_path):
    source = tmp_path / "a.geo"
    assert "--run-script" in refusal(source, LINE + 'Printf("ran") > "ran.txt";\n')
    assert not (tmp_path / "ran.txt").exists()
    assert re.search("gmsh reports.*line 2", refusal(source, LINE + "Lime(1);\n", "--run-script"))
    assert "Exit" in refusal(source, LINE + "Exit;\n", "--run-script")
    assert "Gmsh saves only those" in refusal(source, PLATE + "Physical Curve(1) = {1:4};\n",
                                              "--run-script")
    assert "install it" in run(BUILD / "cellwise-cli", "mesh", source, "--run-script", "-o",
                               tmp_path / "out", env={"PATH": str(tmp_path)}, status=1).stderr


@pytest.mark.parametrize("options", ["msh22", "msh41", "msh22 -bin", "msh41 -bin"])
def test_damaged_files(tmp_path, options):
    source = gmsh(tmp_path, FLAT, "-format", *options.split())
    cli("mesh", source, "--output", tmp_path / "whole")
    assert_survives_damage(source, source.read_bytes())


@pytest.mark.parametrize("old, new, message", [
    ("2.2", "3.0", ":2: version 3"), ("\n2\n", "\n2000000000\n", ":5: the number of nodes"),
    ("2 1 0 0", "1 1 0 0", ":7: point 1 is defined twice"),
    ("2 1 0 0", "2 1,5 0 0", ":7: expected a coordinate"),
    ("0 1 2", "0 1 3", ":11: point 3 is used"),
    ("1 1 0 1", "1 34 0 1", ":11: elements of type 34")])
def test_faults_name_their_line(tmp_path, old, new, message):
    text = ("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2\n1 0 0 0\n2 1 0 0\n$EndNodes\n"
            "$Elements\n1\n1 1 0 1 2\n$EndElements\n")
    assert "a.msh" + message in refusal(tmp_path / "a.msh", text.replace(old, new))


@pytest.mark.parametrize("version", ["msh22", "msh41"])
def test_numbered_groups_get_a_legend(tmp_path, version):
    script = PLATE + """Physical Curve(7) = {1}; Physical Curve(3) = {2};
        Physical Curve("patch0", 9) = {3}; Physical Surface(5) = {1}; Physical Point("probe") = {1};
        """
    source = gmsh(tmp_path, script, "-format", version)
    ours, notes = load(source, tmp_path / "ours")
    assert "became patches: 7 → patch0_, 3 → patch1\n" in notes
    assert [name for name, _, _ in patches(ours)][:3] == ["patch0_", "patch1", "patch0"]
    assert "'probe' holds neither" in notes and "became zones" not in notes
    source = gmsh(tmp_path, script + "Physical Surface(6) = {1};", "-format", version)
    assert "zones: 5 → cellZone_0, 6 → cellZone_1" in load(source, tmp_path / "two")[1]


def test_names_that_make_one_word_stay_apart(tmp_path):
    script = PLATE + """Physical Curve("x<0") = {1}; Physical Curve("x>0") = {2};
        Physical Surface("plate") = {1};"""
    ours, notes = load(gmsh(tmp_path, script), tmp_path / "ours")
    assert [name for name, _, _ in patches(ours)][:2] == ["x_0", "x_0_2"]
    assert "'x>0' → x_0_2" in notes


@pytest.mark.parametrize("version, is_lost", [("msh22", True), ("msh41", False)])
def test_save_all(tmp_path, version, is_lost):
    ours, notes = load(gmsh(tmp_path, FLAT, "-save_all", "-format", version), tmp_path / "ours")
    assert ("Save all elements" in notes and "version 4.1" in notes) == is_lost
    assert ("hot_side" in [name for name, _, _ in patches(ours)]) != is_lost
    assert "name each with" not in notes
