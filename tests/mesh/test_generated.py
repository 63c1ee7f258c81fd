"""Generated and refined meshes, judged by checkMesh."""
import re

import pytest
from imported import check_mesh, empty_case, load, zones
from programs import BUILD, CASES, foam, run

QUADRILATERALS, TRIANGLES, POLYGONS = range(3)
FLAT = ["rectangle", "rectangle grading=5 skew=30", "lShape", "lShape notchWidth=0.07 cellsY=7",
        "plateWithHole", "plateWithHole width=0.3 cellsAlong=5", "annulus", "cylinder"]
SHAPES = [(sizes, shape) for sizes in FLAT for shape in (QUADRILATERALS, TRIANGLES, POLYGONS)] + [
    (sizes, QUADRILATERALS) for sizes in ("rod grading=3", "box", "box cellsZ=1 skew=-20")]
# Hexahedra, with pyramids and tetrahedra on top.
MIXED = """Point(1) = {0, 0, 0, 0.6};
a[] = Extrude {1, 0, 0} {Point{1}; Layers{2};};
b[] = Extrude {0, 1, 0} {Line{a[1]}; Layers{2}; Recombine;};
c[] = Extrude {0, 0, 1} {Surface{b[1]}; Layers{2}; Recombine;};
d[] = Extrude {0, 0, 1} {Surface{c[0]};};
Physical Volume("base") = {c[1]}; Physical Volume("roof") = {d[1]};
"""


@pytest.fixture(scope="module", name="write")
def mesh_writer():
    """The test program of the generators also writes their meshes."""
    program = "tests/mesh_generate_test_generator"
    run("meson", "compile", "-C", BUILD, program)

    def write(case, levels, name, shape=QUADRILATERALS, *sizes):
        run(BUILD / program, empty_case(case) / "constant/polyMesh", levels, name, shape, *sizes)
        return case
    return write


def count(log, what):
    return int(re.search(rf"{what}:\s+(\d+)", log)[1])


@pytest.mark.parametrize("levels", [0, 1])
@pytest.mark.parametrize("sizes, shape", SHAPES)
def test_every_shape_is_accepted(write, tmp_path, sizes, shape, levels):
    name, *changes = sizes.split()
    log = foam(write(tmp_path, levels, name, shape, *changes), "checkMesh", "-allTopology")
    assert "Mesh OK" in log, log
    # Skew is there to make faces non-orthogonal.
    assert "skew" in sizes or "severely" not in log, log
    assert f"has {dict(rod=1, box=3).get(name, 2)} geometric" in log


@pytest.mark.parametrize("name", ["cyclic", "wedge"])
def test_refined_block_meshes_are_accepted(write, tmp_path, name):
    coarse, _ = load(CASES / name, tmp_path / "coarse")
    before = check_mesh(coarse)
    n_dimensions = int(re.search(r"has (\d) geometric", before)[1])
    after = check_mesh(write(tmp_path / "fine", 2, coarse))
    assert count(after, "cells") == 4 ** n_dimensions * count(before, "cells")


def test_refined_mixed_solid_is_accepted(write, tmp_path):
    (tmp_path / "a.geo").write_text(MIXED)
    run("gmsh", "a.geo", "-3", cwd=tmp_path)
    coarse, _ = load(tmp_path / "a.msh", tmp_path / "coarse")
    before = check_mesh(coarse)
    fine = write(tmp_path / "fine", 1, coarse)
    after = foam(fine, "checkMesh", "-allTopology")
    assert "Mesh OK" in after, after
    assert count(before, "pyramids") > 0
    assert count(after, "tetrahedra") >= 8 * count(before, "tetrahedra") > 0
    assert len(zones(fine)["base"]) == 8 * len(zones(coarse)["base"])
