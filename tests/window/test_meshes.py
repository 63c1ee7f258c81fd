"""Meshes in and out, and the views that explain them."""
import meshio

from programs import TUTORIALS, cli, contents, copy_case

SQUARE = """Point(1) = {0, 0, 0, 20}; Point(2) = {80, 0, 0, 20};
Point(3) = {80, 40, 0, 20}; Point(4) = {0, 40, 0, 20};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
Physical Curve("hot") = {4}; Physical Curve("rest") = {1:3}; Physical Surface("plate") = {1};
"""


def test_script_runs_only_once_agreed_and_the_unit_is_asked(launch, tmp_path):
    trace = tmp_path / "ran"
    (tmp_path / "plate.geo").write_text(f'{SQUARE}Printf("ran") > "{trace}";\n')
    window = launch(tmp_path / "plate.geo")
    window.expect("Run This Script?")
    assert not trace.exists()
    window.click("Run Gmsh")
    window.expect("80 m × 40 m")
    window.choose("Length unit", "Millimetres")
    window.expect("0.08 m × 0.04 m")
    window.click("Import")
    window.expect("hot |", "solved in")
    window.close()


def test_case_without_a_mesh_offers_one(launch, box):
    cli("mesh", box, "--output", box / "made.msh")
    (box / "system/blockMeshDict").unlink()
    window = launch(box)
    window.expect("has no mesh", "box/made.msh")
    window.click("Use It")
    window.click("Import")
    window.expect("30 cells")
    window.activate("select-cell", 19)
    window.expect("= 0.0059184")
    window.close("Discard")


def test_flow_case_shows_its_mesh_and_the_real_cause(launch, tmp_path):
    case = copy_case(TUTORIALS / "incompressible/icoFoam/cavity/cavity", tmp_path / "cavity")
    before = contents(case)
    window = launch(case)
    window.expect("Only the Mesh Was Opened", "'icoFoam' and has no temperature")
    window.keys("Escape")
    window.expect("400 cells")
    window.close()
    assert contents(case) == before


def test_unapplied_file_is_named_on_opening(launch, box):
    (box / "system/snappyHexMeshDict").touch()
    (box / "system/cellwiseDict").write_text(
        "regions { a { select sphereToCell; centre (9 9 9); radius 1; } }")
    window = launch(box)
    window.expect("holds no cell's centre, so it has no effect (and 1 more", "snappyHexMesh -over")
    window.close()


def test_renumber_connectivity_and_export(launch, box, tmp_path):
    window = launch(box)
    window.click("Renumber")
    window.expect("bandwidth 4, was 10")
    window.keys("ctrl+z")
    window.expect("30 × 30, bandwidth 10")
    window.activate("select-vertex", 56)
    window.expect("Vertex 56", "cells: 0, 1, 10, 11")
    window.choose("Colour", "Aspect ratio")
    window.click("Sparse")
    window.expect("0 | 0 | 1 | −4×10^−7 | −4×10^−7")

    window.keys("Right", "Right")
    window.activate("export", "'vtu'")
    window.name_file("Export", tmp_path / "out.vtu")
    window.wait((tmp_path / "out.vtu").exists)
    window.expect("step 2 / 2000")
    assert max(meshio.read(tmp_path / "out.vtu").cell_data["T"][0]) > 280
    window.close()
