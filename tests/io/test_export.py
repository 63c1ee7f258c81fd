"""Each export is read back by another program, and compared with OpenFOAM's mesh and results."""
import base64
import csv
import re
import shutil
from xml.etree import ElementTree

import meshio
import numpy
import pytest
from programs import CASES, EXAMPLES, ROOT, append, cli, contents, copy_case, foam, replace, run
from versus import body, count_cells, read_field, read_labels

SAMPLES = ROOT / "tests/io/fvlib"
# Hexahedra, prisms, and tetrahedra with pyramids between them, in a box of 3 x 1 x 1.
MIXED = """
Point(1) = {0, 0, 0};
Extrude {0, 1, 0} { Point{1}; Layers{2}; }
Extrude {1, 0, 0} { Line{1}; Layers{2}; Recombine; }
Extrude {1, 0, 0} { Line{2}; Layers{2}; }
Extrude {0, 0, 1} { Surface{5, 9}; Layers{2}; Recombine; }
Extrude {1, 0, 0} { Surface{48}; }
Physical Volume("core") = {2};
Physical Volume("shell") = {1, 3};
Physical Surface("hot") = {5};
Mesh.MeshSizeMin = 0.5;
"""
# The faces of VTK's cells, anticlockwise from outside.
VTK_FACES = {10: "021 013 123 203", 14: "0321 014 124 234 304", 13: "012 354 0341 1452 2530",
             12: "0321 4567 0154 1265 2376 3047"}


def make_mesh(case, kind):
    if kind == "hexahedral":
        foam(case, "blockMesh")
        return
    (case / "system/blockMeshDict").unlink()
    (case / "mixed.geo").write_text(MIXED)
    run("gmsh", "-3", "-format", "msh22", case / "mixed.geo")
    foam(case, "gmshToFoam", "mixed.msh")
    shutil.move(case / "0", case / "start")
    if kind == "polyhedral":
        foam(case, "polyDualMesh", "60", "-overwrite")
        (case / "constant/polyMesh/cellZones").unlink()
    shutil.rmtree(case / "0", ignore_errors=True)
    shutil.move(case / "start", case / "0")
    append(case / "0/T", "#remove boundaryField\nboundaryField {"
           "hot { type fixedValue; value uniform 500; } defaultFaces { type zeroGradient; } }")


def measure(case):
    """The cells' volumes and the patches' sizes, by OpenFOAM."""
    foam(case, "postProcess", "-func", "writeCellVolumes", "-time", "0")
    return numpy.array(read_field(case / "0/V", count_cells(case))), patch_sizes(case)


def patch_sizes(case):
    text = body(case / "constant/polyMesh/boundary")
    return {name: int(size) for name, size in re.findall(r"(\S+)\s*\{[^}]*nFaces\s+(\d+)", text)}


class Solved:
    def __init__(self, folder, kind):
        self.kind = kind
        self.case = copy_case(CASES / "cube", folder / "case")
        append(self.case / "system/controlDict", "writeFormat ascii; writePrecision 16; deltaT 50;"
               "endTime 100; writeControl timeStep; writeInterval 1;")
        make_mesh(self.case, kind)
        foam(self.case, "laplacianFoam")
        self.volumes, self.patches = measure(self.case)
        self.T = {time: read_field(self.case / str(time) / "T", len(self.volumes))
                  for time in (0, 50, 100)}


@pytest.fixture(scope="module", params=["hexahedral", "mixed", "polyhedral"])
def solved(request, tmp_path_factory):
    return Solved(tmp_path_factory.mktemp("export"), request.param)


def empty_case(folder):
    shutil.copytree(EXAMPLES / "box/system", folder / "system")
    (folder / "system/blockMeshDict").unlink()
    append(folder / "system/controlDict", "writePrecision 16;")
    (folder / "0").mkdir()
    return folder


def enclosed(faces):
    """The volume within polygons, each cut into triangles about its middle."""
    return sum(numpy.cross(face, numpy.roll(face, -1, 0)).sum(0) @ face.mean(0)
               for face in faces) / 6


def read_vtu(path):
    """meshio cannot read polyhedra among other cells."""
    arrays = {item.get("Name"): numpy.frombuffer(base64.b64decode(item.text)[8:],
                                                 item.get("type").lower())
              for item in ElementTree.parse(path).iter("DataArray")}
    points = arrays["Points"].reshape(-1, 3)
    stream = iter(arrays.get("faces", []))
    volumes = []
    for kind, own in zip(arrays["types"], numpy.split(arrays["connectivity"], arrays["offsets"])):
        if kind == 42:
            faces = [[next(stream) for _ in range(next(stream))] for _ in range(next(stream))]
            assert sorted(own) == sorted(set(sum(faces, [])))
        else:
            faces = [[own[int(i)] for i in face] for face in VTK_FACES[kind].split()]
        volumes.append(enclosed(points[face] for face in faces))
    return arrays, volumes


def test_vtk(solved, tmp_path):
    cli("export", solved.case, "--output", tmp_path / "a&b <é>.pvd")
    frames = list(ElementTree.parse(tmp_path / "a&b <é>.pvd").iter("DataSet"))
    assert [frame.get("timestep") for frame in frames] == ["0", "50", "100"]
    for frame, T in zip(frames, solved.T.values()):
        arrays, volumes = read_vtu(tmp_path / frame.get("file"))
        assert list(arrays["T"]) == T
    # The dual's faces are warped, and where their middle is put then matters.
    tolerance = 0.05 if solved.kind == "polyhedral" else 1e-9
    assert volumes == pytest.approx(solved.volumes, rel=tolerance)
    assert sum(volumes) == pytest.approx(sum(solved.volumes))
    cli("export", solved.case, "--output", tmp_path / "last.vtu")
    assert (tmp_path / "last.vtu").read_bytes() == (tmp_path / frames[-1].get("file")).read_bytes()
    if solved.kind != "polyhedral":
        grid = meshio.read(tmp_path / "last.vtu")
        assert len(grid.cells_dict) == (4 if solved.kind == "mixed" else 1)
        assert list(numpy.concatenate(grid.cell_data["T"])) == solved.T[100]


def test_csv(solved, tmp_path):
    cli("export", solved.case, "--output", tmp_path / "a.csv")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text().splitlines()))
    assert len(rows) == 3 * len(solved.volumes) and "gradT z (K/m)" in rows[0]
    for row in rows:
        assert float(row["T (K)"]) == solved.T[int(row["time (s)"])][int(row["cell"])]
        assert float(row["volume (m^3)"]) == pytest.approx(solved.volumes[int(row["cell"])])


def test_gmsh(solved, tmp_path):
    case = empty_case(tmp_path)
    notes = cli("export", solved.case, "--output", case / "a.msh").stderr
    (case / "look.geo").write_text('Merge "a.msh"; Printf("%g views, %g steps, to %.12g",'
                                   "PostProcessing.NbViews, View[0].NbTimeStep, View[0].Max);"
                                   "Plugin(AnalyseMeshQuality).JacobianDeterminant = 1;"
                                   "Plugin(AnalyseMeshQuality).Run;\n")
    log = run("gmsh", case / "look.geo", "-").stdout
    assert float(re.search(r"minJ\s*=\s*(\S+),", log)[1]) > 0
    highest = max(map(max, solved.T.values()))
    assert f"2 views, 3 steps, to {highest:.12g}" in log
    cli("mesh", solved.case, "--output", case / "b.msh")
    foam(case, "gmshToFoam", "b.msh")
    volumes, patches = measure(case)
    T = numpy.concatenate(meshio.read(case / "a.msh", "gmsh").cell_data["T"])[:len(volumes)]
    assert sum(volumes) == pytest.approx(sum(solved.volumes))
    assert ("split" in notes) == (solved.kind == "polyhedral")
    if solved.kind == "polyhedral":
        assert patches.keys() == solved.patches.keys() and set(T) == set(solved.T[100])
    else:
        assert patches == solved.patches and list(T) == solved.T[100]
        assert volumes == pytest.approx(solved.volumes)


def test_fluent(solved, tmp_path):
    case = empty_case(tmp_path)
    cli("mesh", solved.case, "--output", case / "a.msh", "--format", "fluent")
    foam(case, "fluent3DMeshToFoam", "a.msh")
    volumes, patches = measure(case)
    assert sorted(volumes) == pytest.approx(sorted(solved.volumes)) and patches == solved.patches
    if solved.kind == "mixed":
        assert re.search(r"core\s*\{[^}]*?16\s*\(", body(case / "constant/polyMesh/cellZones"))


@pytest.mark.parametrize("name", ["a.obj", "a.stl"])
def test_surface(solved, tmp_path, name):
    cli("mesh", solved.case, "--output", tmp_path / name)
    log = foam(tmp_path, "surfaceCheck", name)
    assert "Surface is closed" in log and "Surface has no illegal triangles" in log
    assert "consistent normal) : 1\n" in log
    assert all(re.search(rf"^{patch}\s+\d+$", log, re.M) for patch in solved.patches)
    foam(tmp_path, "surfaceConvert", name, "b.obj")
    surface = meshio.read(tmp_path / "b.obj")
    faces = [surface.points[face] for block in surface.cells for face in block.data]
    assert enclosed(faces) == pytest.approx(sum(solved.volumes), rel=1e-4)


def test_triangles_stay_inside_a_hollow_face(tmp_path):
    cli("mesh", SAMPLES / "plate.xml", "--output", tmp_path / "a.stl")
    text = (tmp_path / "a.stl").read_text()
    corners = numpy.array(re.findall(r"vertex (\S+) (\S+) (\S+)", text), float).reshape(-1, 3, 3)
    areas = numpy.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]) / 2
    assert abs(areas[:, 2]).sum() == pytest.approx(2 * 2)


def test_fvlib(solved, tmp_path):
    case = empty_case(tmp_path)
    cli("export", solved.case, "--output", case / "a.xml")
    fields = ElementTree.parse(case / "a.xml").findall("FIELD[@name='T']")
    assert solved.T == {int(field.get("time")): list(map(float, field.text.split()))
                        for field in fields}
    cli("mesh", case / "a.xml", "--output", case)
    volumes, patches = measure(case)
    assert volumes == pytest.approx(solved.volumes)
    assert list(patches.values()) == list(solved.patches.values())
    assert read_labels(case, "neighbour") == read_labels(solved.case, "neighbour")


@pytest.mark.parametrize("name, dimension", [("rod", "1"), ("plate", "2"), ("nested-cubes", "3")])
def test_fvlib_samples(tmp_path, name, dimension):
    first, second = empty_case(tmp_path / "first"), empty_case(tmp_path / "second")
    text = (SAMPLES / f"{name}.xml").read_text("latin-1")
    (tmp_path / "wide.xml").write_text(text, "utf-16", newline="\r\n")
    cli("mesh", tmp_path / "wide.xml", "--output", first)
    assert "Mesh OK" in foam(first, "checkMesh")
    cli("mesh", SAMPLES / f"{name}.xml", "--output", tmp_path / "a.xml")
    ours, theirs = (ElementTree.parse(path).find("MESH")
                    for path in (tmp_path / "a.xml", SAMPLES / f"{name}.xml"))
    assert ours.get("dim") == dimension
    assert [level.attrib for level in ours] == [level.attrib for level in theirs]
    cli("mesh", tmp_path / "a.xml", "--output", second)
    volumes, patches = measure(first)
    assert measure(second) == (pytest.approx(volumes), patches)


@pytest.mark.parametrize("old, new, message", [
    ('nbface="24"', 'nbface="2000000000"', ":57: <FACE> holds fewer numbers"),
    ("1 1 4 1 3 2 4", "1 1 4 1 3 2 9", ":58: this face's edges do not form one ring"),
    ("1 1 4 1 3 2 4", "1 1 4 1 3 2 33", ":58: 33 stands where <FACE> needs a whole number"),
    ("2 0 4 5 7 6 8", "1 0 4 5 7 6 8", ":59: the label 1 was used on line 58")])
def test_fvlib_faults(tmp_path, old, new, message):
    shutil.copyfile(SAMPLES / "nested-cubes.xml", tmp_path / "a.xml")
    replace(tmp_path / "a.xml", old, new)
    assert message in cli("mesh", tmp_path / "a.xml", "--output", tmp_path / "b", status=1).stderr


def test_names_stay_text(box, tmp_path):
    cli("mesh", box, "--output", box)
    replace(box / "constant/polyMesh/boundary", "left", "Wärme(--><&)")
    replace(box / "constant/polyMesh/boundary", "right", "Warme_--____")
    (box / "system/blockMeshDict").unlink()
    for name in ("a.xml", "a.msh", "a.stl"):
        cli("mesh", box, "--output", tmp_path / name)
    assert ElementTree.parse(tmp_path / "a.xml").find("MESH").get("dim") == "2"
    names = {"Warme_--____", "Warme_--_____2"}
    assert names <= meshio.read(tmp_path / "a.msh", "gmsh").field_data.keys()
    assert names <= set(foam(tmp_path, "surfaceCheck", "a.stl").split())
    case = empty_case(tmp_path / "back")
    cli("mesh", box, "--output", case / "a.msh", "--format", "fluent")
    foam(case, "fluent3DMeshToFoam", "a.msh")
    assert names <= patch_sizes(case).keys()


@pytest.mark.parametrize("name", ["a.pvd", "a.vtu", "a.msh", "a.xml", "a.csv"])
def test_failure_keeps_the_earlier_export(box, tmp_path, name):
    shutil.copytree(box / "0", box / "1")
    cli("export", box, "--output", tmp_path / "out" / name)
    before = contents(tmp_path / "out")
    append(box / "0/T", "internalField uniform 1;")
    (box / "1/T").write_text("internalField nonuniform List<scalar> 2(1")
    assert "1/T" in cli("export", box, "--output", tmp_path / "out" / name, status=1).stderr
    assert contents(tmp_path / "out") == before
