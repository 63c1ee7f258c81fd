"""Meshes from a blockMeshDict, against blockMesh's own."""
from pathlib import Path

import numpy as np
import pytest
from programs import TUTORIALS, cli, foam
from survey_blockmesh import (HEADER, Mesh, find_differences, judge, make_case, read_text,
                              run_blockmesh, run_cellwise)

SAMPLE = [
    "incompressible/icoFoam/cavity/cavityClipped",
    "incompressible/simpleFoam/pitzDaily",
    "stressAnalysis/solidDisplacementFoam/plateHole",
    "incompressible/pimpleFoam/laminar/movingCone",
    "incompressible/boundaryFoam/boundaryLaunderSharma",
    "discreteMethods/dsmcFoam/freeSpaceStream",
    "compressible/rhoCentralFoam/forwardStep",
]

CUBE = "(0 0 0) (1 0 0) (1 1 0) (0 1 0) (0 0 1) (1 0 1) (1 1 1) (0 1 1)"
TWO_CUBES = f"vertices ({CUBE} (2 0 0) (2 1 0) (2 0 1) (2 1 1));"
HEX = "hex (0 1 2 3 4 5 6 7)"
WALLS = "defaultPatch { name walls; type wall; }"
QUARTER = f"""vertices ((1 0 0) (2 0 0) (0 2 0) (0 1 0) (1 0 1) (2 0 1) (0 2 1) (0 1 1));
    blocks ({HEX} (3 5 2) simpleGrading (2 1 1)); {WALLS}"""


def cyclic(name: str, partner: str, faces: str, more: str = "") -> str:
    return f"{name} {{ type cyclic; neighbourPatch {partner}; {more} faces ({faces}); }}"


ROTATION = "transform rotational; rotationAxis (0 0 1); rotationCentre (0 0 0);"
MADE = {
    "curves": f"""scale 0.1; vertices ({CUBE}); boundary (); {WALLS}
        blocks ({HEX} (7 10 5) simpleGrading (3 ((1 1 2) (1 1 1) (2 1 0.3) (1 1 1)) -2));
        edges (spline 0 1 ((0.2 -0.1 0) (0.7 0.05 -0.1)) BSpline 2 1 ((1.2 0.6 0) (1.1 0.3 0))
               polyLine 7 3 ((0 1.1 0.7) (-0.1 1.2 0.5)) line 4 5 arc 6 7 (0.3 1.1 1.1));""",
    "edge grading": f"""vertices ({CUBE}); boundary (); {WALLS}
        blocks ({HEX} (4 3 5) edgeGrading (1 2 3 4 0.5 1 2 1 3 1 ((1 2 3) (2 1 1)) 2));""",
    "fewer cells than sections": f"""vertices ({CUBE}); boundary (); {WALLS}
        blocks ({HEX} (2 3 1) simpleGrading (((1 1 2) (3 1 1) (1 1 4)) 1 1));""",
    "turned neighbour, zones": f"""{TWO_CUBES} {WALLS}
        blocks ({HEX} cold (2 3 4) simpleGrading (1 2 1)
                hex (11 9 8 10 6 2 1 5) hot (4 3 5) simpleGrading (1 0.5 1));
        boundary (ends {{ type patch; faces ((0 0) (1 4)); }});""",
    "names": f"""vertices (name low {CUBE}); {WALLS}
        blocks (name box hex (low 1 2 3 4 5 6 7) (2 2 2) simpleGrading (1 1 1));
        boundary (a {{ type wall; faces ((box 1) (low 1 5 4)); }});""",
    "prisms on an axis": f"""vertices ({CUBE}); boundary (); {WALLS}
        blocks (hex (0 1 2 0 4 5 6 4) (3 2 2) simpleGrading (1 1 1)
                hex (0 2 3 0 4 6 7 4) (3 2 2) simpleGrading (1 1 1));""",
    "pyramid": f"""vertices ({CUBE}); boundary (); {WALLS}
        blocks (hex (0 1 2 3 4 4 4 4) (2 3 3) simpleGrading (1 1 1));""",
    "shifted cyclics in another order": f"""{TWO_CUBES} {WALLS}
        blocks ({HEX} (2 3 4) simpleGrading (1 1 2) hex (1 8 9 2 5 10 11 6) (2 3 4)
                simpleGrading (1 1 2));
        boundary ({cyclic("a", "b", "(0 2) (1 2)")} {cyclic("b", "a", "(1 3) (0 3)")});""",
    "turned cyclics": f"""{QUARTER} edges (arc 1 2 (1.2 1.6 0) arc 5 6 (1.2 1.6 1));
        boundary ({cyclic("a", "b", "(0 2)", ROTATION)} {cyclic("b", "a", "(0 3)", ROTATION)});""",
    "old patches": f"""convertToMeters 2; vertices ({CUBE});
        blocks ({HEX} (2 3 4) simpleGrading (1 1 1));
        patches (patch ends ((0 4 7 3) (1 2 6 5)) wall floor ((0 1 5 4)));""",
}


@pytest.mark.parametrize("case", SAMPLE)
def test_tutorial(case: str) -> None:
    assert judge(read_text(next((TUTORIALS / case / "system").glob("blockMeshDict*")))) == "same"


@pytest.mark.parametrize("name", MADE)
def test_feature(name: str) -> None:
    assert judge(MADE[name]) == "same"


def compare(ours: str, theirs: str, skip: tuple[str, ...] = ()) -> Mesh:
    found, expected = run_cellwise(ours), run_blockmesh(theirs)
    assert isinstance(found, Mesh) and expected is not None, found
    assert find_differences(found, expected, skip) == []
    return found


@pytest.mark.parametrize("arc", ["1 2 origin (0 0 0)", "2 1 origin 1 (0 0 0)", "1 2 90 (0 0 3)",
                                 "2 1 -90 (0 0 1)", "1 2 origin (-1e-12 0 0)"])
def test_newer_arcs_equal_the_arc_through_a_point(arc: str) -> None:
    compare(f"{QUARTER} edges (arc {arc});", f"{QUARTER} boundary (); edges (arc 1 2 (1.2 1.6 0));")


def test_old_cyclic_patch_is_split_in_halves() -> None:
    box = f"vertices ({CUBE}); blocks ({HEX} (2 3 4) simpleGrading (1 1 1)); {WALLS}"
    halves = cyclic("a_half0", "a_half1", "(0 0)") + cyclic("a_half1", "a_half0", "(0 1)")
    compare(f"{box} patches (cyclic a ((0 4 7 3) (1 2 6 5)));", f"{box} boundary ({halves});")


def test_scale_by_axis() -> None:
    rest = f"blocks ({HEX} (2 2 2) simpleGrading (1 2 3)); boundary (); {WALLS}"
    stretched = "(0 0 0) (2 0 0) (2 4 0) (0 4 0) (0 0 6) (2 0 6) (2 4 6) (0 4 6)"
    compare(f"prescale (1 2 3); scale 2; vertices ({CUBE}); {rest}",
            f"vertices ({stretched}); {rest}")


def merged_cubes(counts: str) -> str:
    return f"""vertices ({CUBE} (1 0 0) (2 0 0) (2 1 0) (1 1 0) (1 0 1) (2 0 1) (2 1 1) (1 1 1));
        blocks ({HEX} (2 2 2) simpleGrading (1 1 1)
                hex (8 9 10 11 12 13 14 15) ({counts}) simpleGrading (1 1 1)); {WALLS}
        boundary (a {{ type patch; faces ((0 1)); }} b {{ type patch; faces ((1 0)); }});
        mergePatchPairs ((a b));"""


@pytest.mark.parametrize("counts", ["3 2 2", "2 6 4", "2 1 1"])
def test_merged_patches_that_need_no_cutting(counts: str, tmp_path: Path) -> None:
    text = merged_cubes(counts)
    compare(text, text, skip=("points",))
    case = make_case(tmp_path, text)
    cli("mesh", case / "system/blockMeshDict", "--output", case)
    schemes = ("ddt", "grad", "div", "laplacian", "interpolation", "snGrad")
    (case / "system/fvSchemes").write_text(HEADER + "".join(f"{s}Schemes {{}}" for s in schemes))
    (case / "system/fvSolution").write_text(HEADER)
    assert "Mesh OK" in foam(case, "checkMesh", "-allTopology")


def test_merged_patches_that_need_cutting_are_refused() -> None:
    assert judge(merged_cubes("2 3 3")) == "refused: mergePatchPairs"


def test_helix() -> None:
    mesh = run_cellwise(f"{QUARTER.replace('(0 2 0)', '(0 2 0.5)')} edges (arc 1 2 90 (0 0 1));")
    assert isinstance(mesh, Mesh)
    share = np.linspace(0, 1, 6)
    angle = share * np.pi / 2
    assert np.allclose(mesh.points[3:24:4].T, [2 * np.cos(angle), 2 * np.sin(angle), share / 2])
