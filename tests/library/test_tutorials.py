"""The programs in tutorials/, built against the installed library."""
import base64
import gzip
import re
import xml.etree.ElementTree as ElementTree

import meshio
import numpy
import pytest

from installed import compile_program, find, install
from programs import EXAMPLES, ROOT, TUTORIALS, append, copy_case, foam, run
from versus import body, read_field, read_labels, read_list

ELBOW = TUTORIALS / "incompressible/icoFoam/elbow/elbow.msh.gz"


@pytest.fixture(scope="module")
def stage(tmp_path_factory):
    return install(tmp_path_factory.mktemp("stage"))


@pytest.fixture(scope="module")
def poisson(stage, tmp_path_factory):
    return compile_program(stage, find(stage, "poisson.c"), tmp_path_factory.mktemp("poisson"))


def test_each_has_under_a_hundred_lines():
    lengths = [len(path.read_text().splitlines()) for path in (ROOT / "tutorials").glob("*.c")]
    assert 0 < max(lengths) < 100


def scalars(values):
    return f"nonuniform List<scalar> {len(values)} ({' '.join(map(str, values))})"


def openfoam_gradient(case, in_cells):
    """Without diffusion, laplacianFoam keeps T and writes its Gauss gradient."""
    append(case / "system/controlDict",
           "endTime 1; deltaT 1; writeInterval 1; writePrecision 14;")
    append(case / "constant/transportProperties", "DT 0;")
    foam(case, "fluentMeshToFoam", "elbow.msh")
    polymesh = case / "constant/polyMesh"
    points = numpy.reshape(read_list(body(polymesh / "points")), (-1, 3))
    faces = re.findall(r"\d+\(([\d ]+)\)", body(polymesh / "faces"))
    assert len(faces) == len(read_labels(case, "owner"))
    # The sides of the elbow's cells are rectangles, whose centre is the mean of their corners.
    centres = [points[[int(word) for word in face.split()]].mean(axis=0) for face in faces]
    on_faces = [x * x + 3 * y for x, y, _ in centres]
    patches = ""
    for name, kind, size, start in re.findall(
            r"(\S+)\s*\{\s*type\s+(\w+);.*?nFaces\s+(\d+);\s*startFace\s+(\d+);",
            body(polymesh / "boundary"), re.S):
        values = scalars(on_faces[int(start):int(start) + int(size)])
        condition = "empty" if kind == "empty" else f"fixedValue; value {values}"
        patches += f"{name} {{ type {condition}; }}\n"
    append(case / "0/T", f"internalField {scalars(in_cells)};\n"
           f"#remove boundaryField\nboundaryField {{ {patches} }}")
    foam(case, "laplacianFoam")
    return numpy.transpose([read_field(case / f"1/gradT{axis}", len(in_cells)) for axis in "xy"])


def test_the_gradient_on_the_elbow_is_openfoams(stage, tmp_path):
    program = compile_program(stage, find(stage, "gradient.c"), tmp_path)
    counts, _, *rows = run(program, ELBOW).stdout.splitlines()
    table = numpy.loadtxt(rows)
    # From chapter 7 of Moukalled, Mangani and Darwish, The Finite Volume Method in CFD.
    assert counts == "1074 vertices, 3290 faces (1300 internal), 918 cells, 6 patches"
    assert table[[19, 299], 1] == pytest.approx([3.2484, 1.9083], abs=1e-4)

    case = copy_case(EXAMPLES / "box", tmp_path / "elbow")
    (case / "elbow.msh").write_bytes(gzip.decompress(ELBOW.read_bytes()))
    assert table[:, 3:] == pytest.approx(openfoam_gradient(case, table[:, 2]), abs=1e-6)
    assert "no-such.msh" in run(program, tmp_path / "no-such.msh", status=1).stderr


def fvlib_square(n):
    """n by n rectangles that grow towards one corner, with code 1 on the left and the right side
    and code 2 on the others."""
    ticks = [round(i / n * (1 + i / n) / 2, 10) for i in range(n + 1)]
    nodes = [(i, j) for j in range(n + 1) for i in range(n + 1)]
    vertex = {node: label for label, node in enumerate(nodes, 1)}
    upright = [((i, j), (i, j + 1), 1 if i in (0, n) else 0) for i, j in nodes if j < n]
    level = [((i, j), (i + 1, j), 2 if j in (0, n) else 0) for i, j in nodes if i < n]
    edge = {(a, b): label for label, (a, b, _) in enumerate(upright + level, 1)}
    rows = {
        "vertex": [f"0 {ticks[i]} {ticks[j]}" for i, j in nodes],
        "edge": [f"{code} 2 {vertex[a]} {vertex[b]}" for a, b, code in upright + level],
        "cell": [f"0 4 {edge[(i, j), (i + 1, j)]} {edge[(i + 1, j), (i + 1, j + 1)]} "
                 f"{edge[(i, j + 1), (i + 1, j + 1)]} {edge[(i, j), (i, j + 1)]}"
                 for i, j in nodes if i < n and j < n]}
    root = ElementTree.Element("FVLIB")
    mesh = ElementTree.SubElement(root, "MESH", dim="2", name="square")
    for name, lines in rows.items():
        element = ElementTree.SubElement(mesh, name.upper(), {f"nb{name}": str(len(lines))})
        element.text = "".join(f"\n{label} {line}" for label, line in enumerate(lines, 1)) + "\n"
    ElementTree.indent(root, "")
    return '<?xml version="1.0"?>\n' + ElementTree.tostring(root, "unicode") + "\n"


def largest_error(path):
    result = meshio.read(path, "gmsh")
    x, y, _ = result.points[result.cells_dict["hexahedron"]].mean(axis=1).T
    exact = numpy.sin(numpy.pi * x) * numpy.cos(numpy.pi * y)
    return max(abs(result.cell_data_dict["u"]["hexahedron"] - exact))


def test_poissons_equation_converges_with_second_order(poisson, tmp_path):
    errors = []
    for n in (20, 40):
        (tmp_path / "square.xml").write_text(fvlib_square(n))
        said = run(poisson, tmp_path / "square.xml", tmp_path / "u.msh").stdout
        errors.append(largest_error(tmp_path / "u.msh"))
        assert float(said.split()[-1]) == pytest.approx(errors[-1], rel=1e-3)
    assert numpy.log2(errors[0] / errors[1]) == pytest.approx(2, abs=0.1)


def test_gmsh_shows_the_solution_on_the_installed_mesh(stage, poisson, tmp_path):
    run(poisson, find(stage, "square.xml"), tmp_path / "u.msh")
    (tmp_path / "look.geo").write_text(
        'Merge "u.msh";\n'
        'Printf("seen %g %g %g", PostProcessing.NbViews, View[0].Min, View[0].Max);\n')
    log = run("gmsh", tmp_path / "look.geo", "-")
    assert log.stderr == ""
    seen = [float(word) for word in re.search("seen (.*)", log.stdout)[1].split()]
    assert seen == pytest.approx([2, -1, 1], abs=0.05)


def test_others_read_fields_on_vertices(stage, tmp_path):
    """The plate has a pentagon, which is split for Gmsh. Its U is 1 along x everywhere."""
    program = compile_program(stage, ROOT / "tests/library/convert.c", tmp_path)
    samples = ROOT / "tests/io/fvlib"
    for name in ("plate.msh", "plate.pvd"):
        run(program, samples / "plate.xml", samples / "plate-fields.xml", tmp_path / name)
    (tmp_path / "look.geo").write_text(
        'Merge "plate.msh";\nPrintf("seen %g %g", View[0].Max, View[1].Max);\n')
    log = run("gmsh", tmp_path / "look.geo", "-")
    assert log.stderr == ""
    assert "seen 340 1.11803" in log.stdout
    assert meshio.read(tmp_path / "plate.msh", "gmsh").point_data["U"][:, 0] == pytest.approx(1)
    grid = ElementTree.parse(tmp_path / "plate-frames/frame_1.vtu")
    array = grid.find(".//PointData/DataArray")
    assert (array.get("Name"), array.get("NumberOfTuples")) == ("U", "16")
    values = numpy.frombuffer(base64.b64decode(array.text)[8:]).reshape(-1, 3)
    assert list(values[:, 1]) == 2 * [0, 0, 0, -0.5, -0.5, -0.5, -0.25, -0.25]


def react_on_a_line(n):
    """The tutorial's equations, solved together by Newton's method. Yields the two means."""
    ticks = numpy.array([i / n * (1 + i / n) / 2 for i in range(n + 1)])
    x, width = (ticks[1:] + ticks[:-1]) / 2, numpy.diff(ticks)
    steps = numpy.diff(numpy.eye(n), axis=0)
    laplacian = steps.T @ (steps / numpy.diff(x)[:, None]) / width[:, None]
    diffusion = numpy.kron(numpy.diag([0.1, 0.03]), laplacian)
    u = numpy.concatenate([2.0 * (x < 0.5), 1.0 * (x > 0.5)])
    for _ in range(20):
        old = u
        for _ in range(30):
            A, B = u[:n], u[n:]
            jacobian = (numpy.eye(2 * n) / 0.05 + diffusion
                        + 20 * numpy.tile(numpy.hstack([numpy.diag(B), numpy.diag(A)]), (2, 1)))
            u = u - numpy.linalg.solve(
                jacobian, (u - old) / 0.05 + diffusion @ u + 20 * numpy.tile(A * B, 2))
        yield u[:n] @ width, u[n:] @ width


def test_two_fields_react(stage, tmp_path):
    program = compile_program(stage, find(stage, "reaction.c"), tmp_path)
    (tmp_path / "square.xml").write_text(fvlib_square(10))
    printed = run(program, tmp_path / "square.xml", tmp_path / "reaction.pvd").stdout
    means = numpy.array(re.findall(r"mean A (\S+), mean B (\S+)", printed), float)
    assert means[:, 0] - means[:, 1] == pytest.approx(means[0, 0] - means[0, 1], abs=1e-8)
    assert means == pytest.approx(numpy.array(list(react_on_a_line(10))), abs=1e-7)
    assert (tmp_path / "reaction.pvd").read_text().count("<DataSet") == 20
