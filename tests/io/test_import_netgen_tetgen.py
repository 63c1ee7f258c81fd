"""Netgen and TetGen files, against netgenNeutralToFoam and tetgenToFoam."""
from pathlib import Path

import pytest

from imports import assert_same, assert_survives_damage, needs, ours, refusal, theirs, write
from programs import replace, run

# Made by Netgen 6.2: a box of 1 x 2 x 3 in two domains, and a unit square.
SAMPLES = Path(__file__).parent / "netgen"

# A box cut in two at z = 1. Markers are out of order, and the cut has one too.
POINTS = [(x, y, z) for z in (0, 1, 3) for x, y in ((0, 0), (1, 0), (1, 2), (0, 2))]
FACETS = [(5, 6, 7, 8, 4), (1, 2, 3, 4, 9), (9, 10, 11, 12, 2)] + [
    (z + i + 1, z + (i + 1) % 4 + 1, z + (i + 1) % 4 + 5, z + i + 5, 7)
    for z in (0, 4) for i in range(4)]


def sample(folder, name):
    return write(folder / name, (SAMPLES / name).read_text())


def tetgen(folder, options=""):
    lines = ["12 3 0 0", *(f"{i + 1} {x} {y} {z}" for i, (x, y, z) in enumerate(POINTS)),
             f"{len(FACETS)} 1", *("4 " + " ".join(map(str, facet)) for facet in FACETS),
             "0", "2", "1 0.5 1 0.5 10", "2 0.5 1 2 20"]
    run("tetgen", "-pqAa0.3" + options, write(folder / "box.smesh", "\n".join(lines) + "\n"))
    return folder / "box.1"


def test_netgen(tmp_path):
    path = sample(tmp_path, "two-bricks.mesh")
    mesh = ours(path)
    assert mesh.volume() == pytest.approx(6) and list(mesh.zones()) == ["domain1", "domain2"]
    assert "lie between cells" in mesh.notes
    # netgenNeutralToFoam cannot take the faces between the domains.
    lines = path.read_text().splitlines()
    start = int(lines[0]) + mesh.cell_count() + 2
    outer = [line for line in lines[start + 1:] if f"patch{line.split()[0]}" in mesh.patches()]
    write(path, "\n".join([*lines[:start], str(len(outer)), *outer, ""]))
    assert_same(mesh, theirs("netgenNeutralToFoam", path))
    assert_survives_damage(path)


def test_netgen_in_2d(tmp_path):
    mesh = ours(sample(tmp_path, "square.mesh"))
    assert mesh.lies_at("patch1", 1, 0) and mesh.lies_at("patch2", 0, 1)
    assert "2 solution (non-empty)" in mesh.report


@needs("tetgen")
@pytest.mark.parametrize("options", ["", "f", "o2"])
def test_tetgen(tmp_path, options):
    stem = tetgen(tmp_path, options.replace("o2", ""))
    expected = theirs("tetgenToFoam", stem)
    tetgen(tmp_path, options)
    for extension in ("node", "ele", "face") if options == "" else ["ele"]:
        mesh = ours(Path(f"{stem}.{extension}"))
        assert_same(mesh, expected)
        assert sorted(mesh.zones()) == ["region10", "region20"]


@needs("tetgen")
def test_tetgen_with_files_missing_or_damaged(tmp_path):
    tetgen(tmp_path)
    for extension in ("node", "ele", "face"):
        assert_survives_damage(tmp_path / f"box.1.{extension}")
    (tmp_path / "box.1.face").unlink()
    mesh = ours(tmp_path / "box.1.node")
    assert list(mesh.patches()) == ["defaultFaces"] and "box.1.face" in mesh.notes
    (tmp_path / "box.1.node").unlink()
    assert "box.1.node: there is no such file" in refusal(tmp_path / "box.1.ele")


def test_triangle(tmp_path):
    write(tmp_path / "a.node", "# a square\n4 2 0 0\n0 0 0\n1 1 0# corner\n\n2 1 1\n3 0 1\n")
    write(tmp_path / "a.edge", "2 1\n0 0 2 0\n1 3 0 5\n")
    path = write(tmp_path / "a.ele", "2 3 0\n0 0 1 2\n1 0 2 3\n")
    assert ours(path).lies_at("patch0", 0, 0)
    replace(path, "2 3\n", "2 4\n")
    assert "a.ele:3: " in refusal(path)
