"""Telling formats apart: those that are only named, files with an odd start, and --output."""
import gzip
import struct

import pytest
from imported import load, patches, refusal
from imports import gmsh
from programs import cli, run
from test_import_fluent import SQUARES
from test_import_unv_gambit import FLAT, SHAPES

HDF5 = b"\x89HDF\r\n\x1a\n" + bytes(40)
STL = "solid p\nfacet normal 0 0 1\nouter loop\n"


@pytest.mark.parametrize("name, content, title, way_out", [
    ("a.cas.h5", HDF5, "Fluent CFF", "legacy format"), ("a.cas", HDF5, "Fluent CFF", "legacy"),
    ("a.MED", HDF5, "Salome MED", "as UNV"), ("a", HDF5, "HDF5", "meshio"),
    ("a.step", "ISO-10303-21;\nHEADER;\n", "STEP", "Gmsh"), ("a.txt", STL, "STL", "Gmsh"),
    ("a.stl", bytes(84), "STL", "Gmsh"), ("a.vol", "mesh3d\ndimension\n3\n", "Netgen", "Neutral"),
    ("a.vol.gz", gzip.compress(b"# by Netgen\n\nmesh3d\n", mtime=0), "Netgen", "Neutral"),
    ("a.vtk", "# vtk DataFile Version 2.0\nt\nASCII\n", "VTK", "Gmsh"),
    ("a.vtu", '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid">', "VTK XML", "meshio"),
    ("a.neu", "   -1\n   100\n<NULL>\n10.3,\n   -1\n", "Femap", "Nastran"),
    ("a.zip", "PK\3\4", "ZIP", "unpack")], ids=lambda value: str(value)[:10])
def test_unread_format_is_named(tmp_path, name, content, title, way_out):
    message = refusal(tmp_path / name, content)
    assert f"{name}: this file's format is {title}" in message and way_out in message
    assert "Plot3D" not in message
    assert cli("check", tmp_path / name, status=1).stderr == message


@pytest.mark.parametrize("extension, title", [
    ("vtk", "VTK"), ("mesh", "Medit"), ("bdf", "Nastran"), ("inp", "Abaqus"), ("su2", "SU2")])
def test_the_way_out_leads_to_a_mesh(tmp_path, extension, title):
    source = gmsh(tmp_path / f"a.{extension}", SHAPES["tetrahedra"])
    message = refusal(source, source.read_bytes())
    assert f"format is {title}," in message
    if "meshio" in message:
        run("/usr/bin/python3", "-c", "from meshio._cli import main; main()", "convert",
            "--output-format", "gmsh22", source, tmp_path / "b.msh")
    else:
        run("gmsh", source, "-save", "-o", tmp_path / "b.msh")
    assert "96 cells, 2 × 1 × 3 m" in load(tmp_path / "b.msh", tmp_path / "case")[1]


def test_unread_file_in_a_case_is_not_taken_for_the_case(box):
    assert "format is STL" in refusal(box / "part.stl", STL)
    assert "format is STL" in cli("check", box / "part.stl", status=1).stderr


def test_unknown_file_gets_the_list(tmp_path):
    assert "those are: Adventure" in refusal(tmp_path / "notes.txt", "solid walls\n")
    assert "a.unv: the file is empty" in refusal(tmp_path / "a.unv", "")


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("first", [1, 321])
def test_binary_plot3d_under_any_of_its_names(tmp_path, order, first):
    content = struct.pack(f"{order}4i12d", first, 2, 2, 1, *[0] * 12)
    assert "binary Plot3D" in refusal(tmp_path / "grid.xyz", content)


@pytest.mark.parametrize("name, start", [
    ("a.msh", f'(0 "{"long " * 4000}")'), ("a.cas", "(33 (2 7 6))"), ("a", "(18 (1 0 1 1)())")],
    ids=["comment", "sizes", "periodic"])
def test_fluent_sections_in_any_order(tmp_path, name, start):
    (tmp_path / name).write_text(start + SQUARES)
    assert patches(load(tmp_path / name, tmp_path / "case")[0])[0] == ("rim", "wall", 6)


def test_gmsh_with_another_section_first(tmp_path):
    source = gmsh(tmp_path / "a.msh", FLAT)
    source.write_text("$Author\nme\n$EndAuthor\n" + source.read_text())
    assert patches(load(source, tmp_path / "case")[0])[0] == ("left", "patch", 2)


def test_netgen_with_a_first_point_like_sizes(tmp_path):
    (tmp_path / "a.mesh").write_text("3\n1 1\n3 1\n1 2\n1\n1 1 2 3\n1\n4 1 2\n")
    assert patches(load(tmp_path / "a.mesh", tmp_path / "case")[0])[0] == ("patch4", "patch", 1)


def test_damaged_start_names_its_line(tmp_path):
    assert "a.unv:2: expected a dataset's number" in refusal(tmp_path / "a.unv", "    -1\n 24x1\n")


def test_numbers_that_touch(tmp_path):
    (tmp_path / "a.xyz").write_text("2 2\n-1.0E+00-3.0E+00-1.0E+00-3.0E+00\n0.0 0.0-5.000-5.000\n")
    assert "1 cells, 2 × 5 ×" in load(tmp_path / "a.xyz", tmp_path / "case")[1]


@pytest.mark.parametrize("name", ["pipe.fine", "run.2", "v1.0b", "a.msh.d", "a.vtk/", "a.msh/"])
def test_output_folder_with_a_dot(box, tmp_path, name):
    cli("mesh", box, "--output", f"{tmp_path}/{name}")
    assert (tmp_path / name / "constant/polyMesh/points").exists()


def test_output_in_a_format_that_is_not_written(box, tmp_path):
    message = cli("mesh", box, "--output", tmp_path / "a.vtk", status=2).stderr
    assert ".vtu" in message and "or in / for a case folder" in message
    assert not (tmp_path / "a.vtk").exists()
