"""Plot3D grids, against plot3dToFoam and exact volumes."""
import math

import pytest

from imports import assert_survives_damage, gmsh, ours, refusal, theirs, write


def grid(blocks, has_count=True, n_axes=3, iblank=None):
    """Each block is its sizes and a function from (i, j, k) to a point."""
    lines = [[len(blocks)]] * has_count + [sizes[:n_axes] for sizes, _ in blocks]
    for (ni, nj, nk), place in blocks:
        points = [place(i, j, k) for k in range(nk) for j in range(nj) for i in range(ni)]
        lines += [[point[axis] for point in points] for axis in range(n_axes)]
        lines += [[iblank] * len(points)] * (iblank is not None)
    return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def test_from_gmsh(tmp_path):
    path = gmsh(tmp_path / "m.p3d", """SetFactory("OpenCASCADE");
        Box(1) = {0, 0, 0, 1, 2, 3}; Box(2) = {1, 0, 0, 1, 2, 3}; Coherence;
        Transfinite Curve{:} = 3; Transfinite Surface{:}; Recombine Surface{:};
        Transfinite Volume{:}; Physical Volume(1) = {1, 2};""")
    mesh = ours(path)
    assert mesh.cells() == theirs("plot3dToFoam", path, "-noBlank").cells()
    assert [len(faces) for faces in mesh.patches().values()] == [4] * 10
    assert_survives_damage(path)


@pytest.mark.parametrize("has_count", [True, False])
@pytest.mark.parametrize("iblank", [None, 1])
def test_layouts(tmp_path, has_count, iblank):
    options = ["-singleBlock"] * (not has_count) + ["-noBlank"] * (iblank is None)
    block = ((4, 3, 3), lambda i, j, k: (i * i, j, -k))
    path = write(tmp_path / "grid", grid([block], has_count, 3, iblank))
    mesh = ours(path)
    assert mesh.cells() == theirs("plot3dToFoam", path, *options).cells()
    assert mesh.lies_at("iMax", 0, 9) and mesh.lies_at("kMin", 2, 0)

    flat = ours(write(path, grid([((4, 3, 1), block[1])], has_count, 2, iblank)))
    assert ([cell[0][0][:2] for cell in flat.cells()]
            == [cell[0][0][:2] for cell in mesh.cells()[:6]])
    assert flat.lies_at("jMax", 1, 2) and "2 solution (non-empty)" in flat.report


def test_seam_and_axis_are_merged(tmp_path):
    def cylinder(i, j, k):
        return i * math.cos(j * math.pi / 4), i * math.sin(j * math.pi / 4), k

    mesh = ours(write(tmp_path / "m.xyz", grid([((3, 9, 3), cylinder)])))
    assert list(mesh.patches()) == ["iMax", "kMin", "kMax"]
    assert mesh.volume() == pytest.approx(16 * math.sqrt(2))


def test_notes(tmp_path):
    blocks = [((3, 3, 3), lambda i, j, k: (i, j, k)), ((3, 3, 3), lambda i, j, k: (i + 5, j, k))]
    notes = ours(write(tmp_path / "m.xyz", grid(blocks, iblank=0))).notes
    assert "blanked" in notes and "share no face" in notes


def test_fortran_spelling(tmp_path):
    mesh = ours(write(tmp_path / "m.xyz", "3, 2\n0, 1.0D+00, 2, 0, 1, 2\n3*0.0, 3*1.5\n"))
    assert mesh.cell_count() == 2 and mesh.lies_at("jMax", 1, 1.5)


@pytest.mark.parametrize("name, text, message", [
    ("m.xyz", "2 2 2\n0 1 0 1\n", "do not fit the sizes"),
    ("m.xyz", "2 2 2\n2000000000*1\n", "m.xyz:2: a value cannot be repeated"),
    ("m.p3d", "\4\0\0\0\1\0\0\0\4\0\0\0", "binary Plot3D"),
    ("table", "1 300\n2 310\n3 330\n", "nor a mesh"),
    ("map.xyz", "659531 4754892 1028\n659561 4754892 1029\n", "nor a mesh"),
])
def test_refusals(tmp_path, name, text, message):
    assert message in refusal(write(tmp_path / name, text))
