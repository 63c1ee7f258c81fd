"""Where rounding breaks a tie, it must fall as in the installed OpenFOAM."""
from pathlib import Path
from random import Random

import pytest

from drawn_meshes import BLOCKS, write
from programs import CASES, append, cli, cli_json, copy_case, foam, replace
from versus import Pair, body, read_field, read_list, tighten


@pytest.mark.parametrize("digits", [6, 16, 17])
@pytest.mark.parametrize("kind", ["even", "graded", "twisted"])
def test_same_bits_in_points_and_centres(kind: str, digits: int, tmp_path: Path) -> None:
    ours = copy_case(CASES / "cube", tmp_path / "ours")
    write(ours, "system/blockMeshDict", "scale 0.013;" + BLOCKS[kind](Random(digits)))
    write(ours, "0/T", """dimensions [0 0 0 1 0 0 0]; internalField uniform 1; boundaryField {
        ".*" { type zeroGradient; } empty { type empty; } symmetry { type symmetry; }
        symmetryPlane { type symmetryPlane; } }""", "volScalarField")
    append(ours / "system/controlDict", f"writePrecision {digits}; endTime $deltaT;")
    theirs = copy_case(ours, tmp_path / "theirs")
    foam(theirs, "blockMesh")
    append(theirs / "system/controlDict", "writePrecision 17;")
    foam(theirs, "postProcess", "-func", "writeCellCentres", "-time", "0")
    centres = read_field(theirs / "0/C", 0)
    for cell in range(0, len(centres) // 3, 5):
        assert cli_json("cell", ours, cell)["centre"] == centres[3 * cell:3 * cell + 3]
    cli("run", ours)
    points = [read_list(body(case / "constant/polyMesh/points")) for case in (ours, theirs)]
    # The text is the same, but OpenFOAM reads a few numbers one bit off, and so does Cellwise.
    assert points[0] == pytest.approx(points[1], rel=2.3e-16, abs=0)


@pytest.mark.parametrize("scheme", ["limitedLinear 1", "Minmod", "QUICK"])
def test_limiter_in_a_uniform_field(scheme: str, tmp_path: Path) -> None:
    def prepare(case: Path) -> None:
        tighten(case)
        append(case / "0/T", "internalField uniform 0.3;")
        append(case / "system/fvSchemes", f"divSchemes {{ div(phi,T) Gauss {scheme}; }}")

    assert Pair(CASES / "flow-van-leer", tmp_path, prepare).difference() < 1e-8


def square(tmp_path: Path, name: str, text: str) -> Pair:
    """Ten by ten cells of 0.01 m, with one more file."""
    def prepare(case: Path) -> None:
        tighten(case)
        replace(case / "system/blockMeshDict", "(12 12 1)", "(10 10 1)")
        append(case / "system/fvSchemes", "divSchemes { div(phi,T) Gauss upwind; }")
        append(case / "system/controlDict", "endTime 0.25; writeInterval 1;")
        write(case, name, text)

    return Pair(CASES / "flow-van-leer", tmp_path, prepare)


@pytest.mark.parametrize("selector, entries", [
    ("boxToCell", "box (0.015 0.035 0) (0.065 0.085 0.005);"),
    ("sphereToCell", "centre (0.045 0.045 0.005); radius 0.02;"),
    ("sphereToCell", "centre (0.055 0.035 0.005); radius 0.03; innerRadius 0.01;"),
    ("sphereToCell", "centre (0.005 0.005 0.005); radius 0.05;"),
    ("cylinderToCell", "p1 (0.045 0.045 -1); p2 (0.045 0.045 1); radius 0.03;"),
    ("cylinderToCell", "p1 (0.015 0.055 0.005); p2 (0.075 0.055 0.005); radius 0.02;"),
    ("cylinderAnnulusToCell",
     "p1 (0.035 0.045 0); p2 (0.035 0.045 0.01); innerRadius 0.01; outerRadius 0.03;"),
    ("nearestToCell", "points ((0.05 0.05 0.005) (0.02 0.075 0) (0.08 0.03 0));")])
def test_centres_on_the_edge_of_a_selection(selector: str, entries: str, tmp_path: Path) -> None:
    text = f"regions ({selector} {{ {entries} fieldValues (volScalarFieldValue T 1); }});"
    assert square(tmp_path, "system/setFieldsDict", text).difference() < 1e-8


@pytest.mark.parametrize("point", ["0.05 0.05 0.005", "0.02 0.075 0.005", "0.08 0.03 0.005",
                                   "0.035 0.035 0", "0.04 0.06 0.005"])
def test_source_at_a_point_between_cells(point: str, tmp_path: Path) -> None:
    text = f"""heater {{ type scalarSemiImplicitSource; selectionMode points; points (({point}));
                        volumeMode specific; injectionRateSuSp {{ T (10 0); }} }}"""
    assert square(tmp_path, "constant/fvOptions", text).difference() < 1e-8
