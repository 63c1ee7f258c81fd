"""Formats that OpenFOAM's converters read for Cellwise."""
import gzip

import pytest

from imports import Imported, assert_same, ours, refusal, theirs, write
from programs import BUILD, TUTORIALS, cli, foam, run

CORNERS = "".join(f"{x} {y} {z}\n" for z in (0, 3) for x, y in ((0, 0), (1, 0), (1, 2), (0, 2)))
ADVENTURE = "1\n0 1 2 3 4 5 6 7\n8\n" + CORNERS
CFX4 = """/* blocks, patches, joins, cells, points */
1 1 0 2 12
/* block names and sizes */
BLOCK-NUMBER-1 2 1 1
WALL HOT 1
1 1 1 1 1 1 4 1 1
""" + "".join(f"{x} {y} {z}\n" for z in (0, 1) for y in (0, 1) for x in (0, 1, 2))


@pytest.mark.parametrize("name, text, converter, options", [
    ("a.geo", CFX4, "cfx4ToFoam", []),
    ("a.msh", ADVENTURE, "mshToFoam", ["-hex"]),
    ("a.msh", "1\n0 1 2 3\n4\n0 0 0\n1 0 0\n0 1 0\n0 0 1\n", "mshToFoam", []),
], ids=["cfx4", "hexahedra", "tetrahedra"])
def test_small_files(tmp_path, name, text, converter, options):
    expected = theirs(converter, write(tmp_path / name, text), *options)
    path = write(tmp_path / f"$(x) 'ä' {name}", text.replace("\n", "\r\n"))
    assert_same(ours(path), expected)
    assert f"{converter} stopped" in refusal(write(path, text[:-10]))


def test_star(tmp_path):
    source = ours(write(tmp_path / "a.geo", CFX4))
    foam(source.case, "foamToStarMesh", "-scale", "1")
    for path in source.case.glob("*.[vcb][ren][tld]"):
        path.rename(tmp_path / f"star{path.suffix}")
    expected = theirs("star4ToFoam", tmp_path / "star", "-ascii", "-scale", "1")
    for extension in ("vrt", "cel", "bnd"):
        assert_same(ours(tmp_path / f"star.{extension}"), expected)
    (tmp_path / "star.vrt").unlink()
    assert "star.vrt: there is no such file" in refusal(tmp_path / "star.cel")


def test_kiva(tmp_path):
    packed = TUTORIALS / "combustion/XiEngineFoam/kivaTest/otape17.gz"
    mesh, expected = Imported(tmp_path / "otape17"), Imported(tmp_path / "otape17")
    cli("mesh", packed, "--output", mesh.case)
    expected.add_system()
    (expected.case / "otape17").write_bytes(gzip.decompress(packed.read_bytes()))
    foam(expected.case, "kivaToFoam")
    for name in ("owner", "neighbour", "faces"):
        assert "".join(mesh.text(name).split()) == "".join(expected.text(name).split())
    assert "cylinderHead" in mesh.text("boundary")


def test_wrong_count(tmp_path):
    assert "too short" in refusal(write(tmp_path / "a.msh", "200000000" + ADVENTURE))


def test_missing_converter_is_named_and_nothing_is_left(tmp_path):
    command = [BUILD / "cellwise-cli", "mesh", write(tmp_path / "a.msh", ADVENTURE), "-o", "out"]
    assert "mshToFoam" in run(*command, cwd=tmp_path, env={"PATH": ""}, status=1).stderr
    run(*command, cwd=tmp_path, env={"TMPDIR": str(tmp_path)})
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.msh", "out"]
